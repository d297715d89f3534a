"""Publish: a private release of the visitor's graph."""

from dpcolor.ui.explore import release_panel
from dpcolor.ui.graphs import graph_choice
from dpcolor.ui.shell.frame import page
from dpcolor.ui.shell.shared_params import current_settings

with page("Publish") as frame:
    with frame.controls:
        graph = graph_choice.picker()
    release_panel.show(graph, current_settings())
