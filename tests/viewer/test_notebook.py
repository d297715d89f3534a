import html
import json
import re

import networkx as nx

import dpcolor


def test_show_outside_ipython_returns_a_frame_that_opens_on_the_same_run_as_color():
    graph = nx.karate_club_graph()
    graph.name = '"></iframe><b>'
    frame = dpcolor.show(graph, "control", epsilon=3)._repr_html_()
    assert re.findall(r"<(\w+)", frame) == ["iframe", "p", "style"]

    page = html.unescape(frame)
    content = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    assert (content["algorithm"], content["state"]) == ("control", {"epsilon": 3, "scale": 1})
    first = next(one for one in content["frames"] if one["settings"][:3] == ["control", "total ε = 3", "scale 1"])
    run = dpcolor.color(graph, "control", epsilon=3, seed=int(re.search(r"Seed (\d+)", page)[1]))
    assert (first["palette"], first["conflicts"]) == (run.palette, dpcolor.defects(graph, run.colors).sum() // 2)
