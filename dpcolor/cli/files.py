"""What the commands write."""

import os
import shutil
import sys
from itertools import count
from pathlib import Path

from dpcolor.errors import DpcolorError
from dpcolor.paths import write_whole


def say(message: object) -> None:
    print(message, file=sys.stderr)


def show_progress(done: int, total: int, step: str = "") -> None:
    if sys.stderr.isatty() and total:
        line = f"{done / total:4.0%} {step}"
        print(line if done < total else " " * len(line), end="\r", file=sys.stderr)


def check_output(path: Path | None, *inputs: object) -> None:
    """Refuse before the work is done, and never write over an input."""
    if path is None:
        return
    if path.is_dir() or not path.parent.is_dir():
        raise DpcolorError(
            f"Cannot write {path}: {'it is a folder' if path.is_dir() else 'its folder does not exist'}."
        )
    if path.exists() and any(Path(str(source)).is_file() and path.samefile(str(source)) for source in inputs if source):
        raise DpcolorError(f"The output would overwrite the input {path}.")


def keep_older(path: Path) -> Path | None:
    """Copy a file that is about to be replaced to the first free name like teams.older-1.zip."""
    if not path.is_file():
        return None
    names = (path.with_name(f"{path.stem}.older-{number}{path.suffix}") for number in count(1))
    return Path(shutil.copy2(path, next(name for name in names if not os.path.lexists(name))))


def write(path: Path | None, content: str | bytes) -> None:
    """To standard output, or to a file that is replaced only once the new one is whole."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if path is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    elif path.is_symlink() or (path.exists() and not path.is_file()):
        path.write_bytes(data)
    else:
        try:
            write_whole(path, data)
        except OSError as error:
            raise DpcolorError(f"Cannot write {path}: {error.strerror}.") from None
