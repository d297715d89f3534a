"""Where the app's own files and the user's cache live, and how a file is put in place."""

import uuid
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent

# A wheel carries app.py, pages/ and sample_graphs/ in `_app`; a clone has them beside the package.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent


def cache_folder() -> Path:
    return platformdirs.user_cache_path("dpcolor", appauthor=False)


def write_whole(path: Path, data: bytes) -> None:
    """Replace `path` only once the new content is complete, keeping its permissions."""
    partial = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        partial.write_bytes(data)
        if path.exists():
            partial.chmod(path.stat().st_mode)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
