from django.template import Context, Template
from django.templatetags.static import static

from command_board.web import assets


def test_a_file_is_kept_for_good_only_under_this_version(client):
    ours = static("css/page.css")
    others = (ours.replace(assets.version(), "0" * 12), "/static/css/page.css")
    assert "immutable" in client.get(ours)["Cache-Control"]
    for reply in map(client.get, others):
        assert (reply.content, "max-age=0" in reply["Cache-Control"]) == (client.get(ours).content, True)


def test_a_change_to_any_file_changes_every_address(monkeypatch, tmp_path):
    edited = tmp_path / "page.js"
    edited.write_bytes(assets.files()["js/page.js"].read_bytes() + b"\n")
    before = assets.version()
    monkeypatch.setitem(assets.files(), "js/page.js", edited)
    assert assets.version.__wrapped__() != before


def test_a_module_names_what_its_imports_import_once_each():
    html = Template('{% load scripts %}{% module "js/board/main.js" %}').render(Context())
    for needed in ("js/page.js", "js/board/floor/crews.js", "js/radio/index.js"):
        assert html.count(f'<link rel="modulepreload" href="{static(needed)}">') == 1
    assert "review" not in html
