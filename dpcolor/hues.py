"""How a coloring is shown, and what its legend says. Red is left out: it marks conflicts."""

# Okabe and Ito's color-blind-safe set without its vermilion and black, then five more.
HUES = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#F0E442",
    "#6F5BC8",
    "#999933",
    "#BBBBBB",
    "#44BB99",
    "#AA4499",
)
CONFLICT, UNCOLORED = "#E5342B", "#9AA0A8"
LEGEND = {
    "conflict": "Conflict: both ends share a color",
    "number": "Number: the node's color",
    "size": "Size: its conflicts (defect)",
    "ring": "Flagged",
}
NOT_A_RELEASE = "Drawn from the true edges: this picture is not a private release."
