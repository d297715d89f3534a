from dpcolor.cli import main

raise SystemExit(main())
