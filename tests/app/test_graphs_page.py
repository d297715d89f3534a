import pytest

from dpcolor.sources.snap import DATASETS
from tests.app.visiting import visit
from tests.sources.misread import MISREAD, TELL, counts_of
from tests.support import TOY


def test_typing_and_editing_a_graph():
    app = visit("Graphs", source="type")

    def press(label):
        next(button for button in app.button if button.label == label).click().run()
        return [metric.value for metric in app.metric[:2]]

    app.text_area[0].set_value("a b\nb c")
    assert press("Use these edges") == ["3", "2"]
    app.text_area[0].set_value('a,b\nb,"c')
    assert press("Use these edges") == ["3", "2"]
    assert "never closed" in app.error[0].value

    app.button_group(key="widget-source").set_value("edit").run()
    app.selectbox(key="edit-One end").select("a")
    app.selectbox(key="edit-Other end").select("c").run()
    assert press("Add this edge") == ["3", "3"]
    assert press("Remove this edge") == ["3", "2"]


def test_overruling_the_reader_in_the_app():
    app = visit("Graphs", source="type")
    app.text_area[0].set_value("x,y\na,b\nb,c")
    next(button for button in app.button if button.label == "Use these edges").click().run()
    assert (app.metric[1].value, "Header" in app.main.warning[0].value) == ("3", True)
    app.selectbox(key="doubt-0-header").select("yes").run()
    assert (app.metric[1].value, len(app.main.warning)) == ("2", 0)
    assert app.selectbox(key="option-header").value == "yes"


def upload(app, *names):
    app.main.file_uploader[0].set_value([(name, (MISREAD / name).read_bytes(), "text/plain") for name in names]).run()
    return sizes(app)


def sizes(app):
    assert not app.exception
    return [int(metric.value) for metric in app.metric[:3]]


def test_each_ambiguous_file_is_settled_beside_its_doubt():
    app = visit("Graphs")
    for name, (_, option, value) in TELL.items():
        upload(app, name)
        app.selectbox(key=f"doubt-0-{option}").select(value).run()
        assert (sizes(app), len(app.main.warning)) == (counts_of(name), 0)


def test_a_refused_file_can_be_given_a_format():
    app = visit("Graphs")
    upload(app, "metis.graph")
    assert "METIS" in app.error[0].value
    app.selectbox(key="option-format").select("metis").run()
    assert sizes(app) == counts_of("metis.graph")


@pytest.mark.parametrize("order", [1, -1])
def test_a_node_table_with_its_edges_or_apart(order):
    names, app = ["by-label.csv", "by-label.nodes.csv"][::order], visit("Graphs")
    assert upload(app, *names) == [4, 3, 2]
    app = visit("Graphs")
    assert [upload(app, name) for name in names][-1] == [4, 3, 2]


def test_a_guess_stays_unsettled_after_an_edit():
    app = visit("Graphs")
    upload(app, "zero-weight.csv")
    app.button_group(key="widget-source").set_value("edit").run()
    app.selectbox(key="edit-One end").select("Ann")
    app.selectbox(key="edit-Other end").select("Bo").run()
    next(button for button in app.button if button.label == "Remove this edge").click().run()
    assert app.session_state.own_graph[1].graph.report.unsettled


def test_downloading_from_the_graphs_page(site, monkeypatch, tmp_path):
    monkeypatch.setitem(DATASETS, "toy", TOY)
    app = visit("Graphs", source="snap")
    site["status"] = 503
    app.button(key="fetch-toy").click().run()
    assert "503" in app.error[0].value
    assert any(str(tmp_path) in code.value for code in app.code)
    site["status"] = 200
    app.button(key="fetch-toy").click().run()
    assert (app.metric[0].value, len(app.error)) == ("3", 0)
