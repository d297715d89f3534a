#!/bin/sh
# Leaves a .venv that dpcolor can run in, or says what is needed and changes nothing.
# The one argument, if there is one, is the Python to make it with.

# The last numba for Intel Macs is 0.62, which stops at Python 3.13.
if [ "$(uname -sm)" = "Darwin x86_64" ]; then
  needed="Python 3.11, 3.12 or 3.13" newest=13
else
  needed="Python 3.11 or later" newest=999
fi

is_suitable() {
  "$1" -c "import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, $newest))" >/dev/null 2>&1
}

if is_suitable .venv/bin/python; then
  [ -e .venv/bin/pip ] || .venv/bin/python -m ensurepip --default-pip >/dev/null
  exit
fi

[ $# -gt 0 ] || set -- python3 python3.14 python3.13 python3.12 python3.11 python
for python in "$@"; do
  if is_suitable "$python"; then
    [ ! -e .venv ] || echo "Replacing .venv, whose Python is gone or cannot run dpcolor."
    exec "$python" -m venv --clear .venv
  fi
done

found=$("$1" --version 2>&1) || found="not there"
cat >&2 <<END
dpcolor needs $needed, and $1 is $found.
Install one from https://www.python.org/downloads/ and try again.
If you have one already, name it: make run PYTHON=/path/to/python
END
exit 1
