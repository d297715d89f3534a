from dpcolor.sources.snap import DATASETS
from tests.app.visiting import visit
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
    app.selectbox(key="typed-header").select("Yes").run()
    assert (app.metric[1].value, len(app.main.warning)) == ("2", 0)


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
