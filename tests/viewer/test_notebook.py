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
    assert (content["algorithm"], content["state"]) == ("control", {"epsilon": 3})
    first = next(one for one in content["frames"] if one["settings"][:3] == ["control", "total ε = 3", "scale 1"])
    run = dpcolor.color(graph, "control", epsilon=3, seed=int(re.search(r"Seed (\d+)", page)[1]))
    assert (first["palette"], first["conflicts"]) == (run.palette, dpcolor.defects(graph, run.colors).sum() // 2)


def test_show_with_equal_sizes_offers_the_algorithms_that_can_and_opens_on_the_same_run():
    graph, arguments = nx.karate_club_graph(), {"epsilon": 3, "palette": 3, "seed": 1}
    page = dpcolor.show(graph, "onepass", equal_sizes=True, **arguments).page
    content = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    assert [one["name"] for one in content["algorithms"]] == content["compared"] == ["onepass", "noisygraph"]
    first = next(one for one in content["frames"] if one["settings"][:2] == ["onepass", "total ε = 3"])
    equal, free = (dpcolor.color(graph, "onepass", equal_sizes=flag, **arguments) for flag in (True, False))
    assert 2 * first["conflicts"] == dpcolor.defects(graph, equal.colors).sum()
    assert 2 * first["conflicts"] != dpcolor.defects(graph, free.colors).sum()
