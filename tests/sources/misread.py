"""The files that are easy to misread, and what each must give."""

from tests.support import ROOT, table

MISREAD = ROOT / "tests" / "data" / "misread"
LISTED = {row["file"]: row for row in table(MISREAD / "MANIFEST.tsv")}
# The start of the doubt, and the option and value that it advises.
TELL = {
    "missing-value.csv": ("Missing values", "missing", "NA"),
    "two-mode-ids.csv": ("Two kinds of node", "two_mode", "yes"),
    "zero-weight.csv": ("Weights", "weight", "3"),
    "several-names.csv": ("Several names", "split", ";"),
    "tuple-names.edgelist": ("Separator", "separator", "brackets"),
    "out.dynamic": ("Removals", "removals", "yes"),
}


def counts_of(name):
    return [int(LISTED[name][key]) for key in ("nodes", "edges", "max_degree")]
