import json

import pytest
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


def board_scripts():
    return Template('{% load scripts %}{% module "js/board/main.js" %}').render(Context())


@pytest.fixture
def restart():
    """Forgets what a process works out once."""

    def forget():
        for known in vars(assets).values():
            if hasattr(known, "cache_clear") and known is not assets.files:
                known.cache_clear()

    yield forget
    forget()


def test_a_module_names_what_its_imports_import_once_each(settings, restart):
    settings.BUNDLED = False
    restart()
    html = board_scripts()
    for needed in ("js/page.js", "js/board/floor/crews.js", "js/radio/index.js"):
        assert html.count(f'<link rel="modulepreload" href="{static(needed)}">') == 1
    assert "review" not in html


def test_a_board_loads_one_bundle_of_scripts_and_one_of_styles(client):
    assert assets.imported_by("js/board/main.js") == ("js/bundle.js",)
    styles = client.get(static("css/board/all.css")).content
    assert b".early" in styles
    assert b"@import" not in styles
    packed = client.get(static("js/bundle.js"), headers={"Accept-Encoding": "gzip, br"})
    assert (packed["Content-Encoding"], "immutable" in packed["Cache-Control"]) == ("br", True)
    assert len(packed.content) < 70_000


def test_a_bundled_module_still_answers_at_every_address(client):
    stub = client.get(static("js/page.js")).content
    assert b'load("js/page.js")' in stub
    assert client.get("/static/000000000000/js/page.js").content == stub
    assert client.get("/static/js/page.js").content == assets.files()["js/page.js"].read_bytes()


@pytest.mark.parametrize("name", ["js/outbox/outbox.js", "css/alerts.css"])
def test_a_bundle_of_older_files_is_never_sent(client, monkeypatch, tmp_path, restart, name):
    edited = tmp_path / "edited"
    edited.write_bytes(assets.files()[name].read_bytes() + b"\n")
    monkeypatch.setitem(assets.files(), name, edited)
    restart()
    assert "bundle.js" not in board_scripts()
    assert b"@import" in client.get(static("css/board/all.css")).content
    assert set(assets.worth_keeping()) == set(assets.files())


def test_a_tablet_keeps_whatever_a_page_or_a_later_script_can_ask_for(client, db):
    kept = set(json.loads(client.get("/worker.js").content.split(b" = ")[1].split(b";")[0])["files"])
    # The Plan imports record.js when it opens, and the list of incidents links live.css by itself.
    wanted = ["js/bundle.js", "js/board/main.js", "js/board/record.js", "css/board/all.css", "css/live.css"]
    for script in ("js/plan/on-board.js", "js/map/view.js", "js/devices/check.js", "js/engine/worker.js"):
        wanted += [script, *assets.imported_by(script)]
    assert set(map(static, wanted)) <= kept
    assert kept.isdisjoint(map(static, ["js/board/floor/par.js", "css/board/frame.css"]))
