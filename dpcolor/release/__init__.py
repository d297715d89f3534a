"""The one guarded way to publish a coloring. The library, the command line and the app all come through here."""

from dpcolor.release.publish import Release, private_release
from dpcolor.release.result import coloring_csv

__all__ = ["Release", "coloring_csv", "private_release"]
