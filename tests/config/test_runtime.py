"""How the server offers tablets their Python, and what it says when it has none."""

import gzip
import io
import zipfile

import pytest

from command_board.management.commands.serve import Command
from command_board.web import assets, runtime, vendor

needs_runtime = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))


def test_the_source_holds_the_rules_and_nothing_of_the_server(client):
    reply = client.get(runtime.source_address())
    names = zipfile.ZipFile(io.BytesIO(reply.content)).namelist()
    assert "immutable" in reply["Cache-Control"]
    assert {
        "accountability/mayday/rules.py",
        "command_board/engine/fold.py",
        "command_board/profiles/shipped/generic/radio.toml",
        "command_board/templates/scene/tile.html",
    } <= set(names)
    assert not [name for name in names if name.endswith(("settings.py", "models.py", "views.py"))]


def test_no_other_version_of_the_source_is_served(client):
    for path in ("/static/000000000000/source.zip", "/static/source.zip"):
        assert client.get(path).status_code == 404
    assert client.post(runtime.source_address()).status_code == 405


def test_an_upgrade_changes_the_rules_and_not_the_runtimes_addresses(monkeypatch):
    rules, libraries = runtime.rules_version(), runtime.addresses()[1:]
    monkeypatch.setitem(runtime._source(), "command_board/templates/scene/tile.html", b"new")
    monkeypatch.setattr(assets, "version", lambda: "0" * 12)
    assert runtime.rules_version.__wrapped__() != rules
    assert runtime.addresses()[1:] == libraries
    assert not [name for name in assets.files() if name.startswith("vendor")]


@needs_runtime
def test_wasm_is_sent_compressed_and_kept_for_good_only_under_its_own_version(client):
    address = vendor.address("pyodide", "pyodide.asm.wasm")
    reply = client.head(address, headers={"Accept-Encoding": "gzip"})
    assert (reply["Content-Type"], reply["Content-Encoding"]) == ("application/wasm", "gzip")
    assert int(reply["Content-Length"]) < 4_000_000
    assert "immutable" in reply["Cache-Control"]
    other = client.head(f"/static/{assets.version()}/vendor/pyodide/pyodide.asm.wasm")
    assert "immutable" not in other["Cache-Control"]
    script = client.get(vendor.address("pyodide", "pyodide.mjs"), headers={"Accept-Encoding": "gzip"})
    assert b"loadPyodide" in gzip.decompress(script.content)


@pytest.mark.django_db
def test_only_the_engines_worker_may_run_wasm(client):
    assert "'wasm-unsafe-eval'" in client.get("/static/js/engine/python.js")["Content-Security-Policy"]
    assert "eval" not in client.get("/accounts/login/")["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("manifest", "words"),
    [
        ({}, "lacks static/vendor/pyodide"),
        ({"pyodide": {"missing": "npm could not fetch it."}}, "npm could not"),
    ],
)
@pytest.mark.django_db
def test_without_the_runtime_serve_says_what_is_missing_and_how_to_get_it(
    monkeypatch, client, manifest, words
):
    monkeypatch.setattr(vendor, "manifest", lambda: manifest)
    said = io.StringIO()
    Command(stdout=said)._announce("127.0.0.1", 8000, None)
    assert words in said.getvalue()
    assert "python -m scripts.vendor" in said.getvalue()
    assert runtime.for_page() is None
    assert b'"engine": []' in client.get("/worker.js").content
