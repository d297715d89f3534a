"""What a release holds, and its bytes."""

import io
import json
import os
import zipfile
from dataclasses import dataclass
from pathlib import Path

from dpcolor.algorithms.run import Coloring
from dpcolor.paths import write_whole
from dpcolor.release.statement import ReleaseStatement
from dpcolor.sources.writers import csv_text
from dpcolor.text import count


@dataclass(frozen=True, eq=False)
class Release(Coloring):
    """Names, colors, the palette's size and the statement. All of it may be published."""

    privacy: ReleaseStatement

    def to_bytes(self) -> bytes:
        """A zip of coloring.csv, privacy.txt and privacy.json."""
        table = coloring_csv(self)
        members = {
            # Excel needs the mark to read accents.
            "coloring.csv": table if table.isascii() else f"\ufeff{table}",
            "privacy.txt": f"{self.privacy.in_words()}\nPalette: {count(self.palette, 'color')}, numbered from 0.\n",
            "privacy.json": json.dumps({**self.privacy.as_dict(), "palette": self.palette}, indent=2) + "\n",
        }
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            for name, text in members.items():
                undated = zipfile.ZipInfo(name)  # The clock would tell how long the run took.
                undated.external_attr = 0o100644 << 16
                archive.writestr(undated, text.encode(errors="backslashreplace"), zipfile.ZIP_DEFLATED)
        return file.getvalue()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write that zip."""
        write_whole(Path(path), self.to_bytes())


def coloring_csv(coloring: Coloring) -> str:
    return csv_text(("node", "color"), zip(map(str, coloring.labels), coloring.colors.tolist(), strict=True))
