import pytest

from dpcolor.viewer import modules


@pytest.mark.parametrize("slip", ["export const one = ;", "export const one = missing();"])
def test_an_error_names_its_file(browser, tmp_path, monkeypatch, slip):
    folder = tmp_path / "dpcolor" / "viewer" / "web"
    folder.mkdir(parents=True)
    (folder / "link.js").write_text(modules.script("viewer/web/link.js"))
    (folder / "entry.js").write_text('import { one } from "./slipped.js";\nconsole.log(one);')
    (folder / "slipped.js").write_text(slip)
    monkeypatch.setattr(modules, "_ROOT", tmp_path)
    with browser.new_page() as page, page.expect_event("pageerror") as error:
        page.set_content(f"<script type=module>{modules.script.__wrapped__('viewer/web/entry.js')}</script>")
    assert "dpcolor/viewer/web/slipped.js" in error.value.message
