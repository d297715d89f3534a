"""Where the app's own files and the user's cache live."""

from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries app.py, pages/ and sample_graphs/ in `_app`; a clone has them beside the package.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent


def cache_folder() -> Path:
    return platformdirs.user_cache_path("dpcolor", appauthor=False)
