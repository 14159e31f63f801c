"""Freezes a journal, a database and a tablet's outbox, for the tests of later versions to go on opening.

Usage: python -m scripts.freeze_fixtures [NAME]
The set is named for the version in pyproject.toml. One that exists is never replaced, because it stands for
what users have stored. The database is a backup, and holds a department's own profile.
"""

import io
import json
import lzma
import os
import re
import sqlite3
import sys
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

import django
from PIL import Image
from playwright.sync_api import sync_playwright

CHECKOUT = Path(__file__).resolve().parent.parent
FROZEN = CHECKOUT / "tests" / "journal" / "frozen"
# Each is a command with its options, and the file that it reads.
IMPORTS = [
    (
        "import_roster --column call_sign=Wagon",
        "Wagon,type,station,staffing\nE91,engine,9,4\nTW3,truck,3,5\n",
    ),
    ("import_roster", "name,member id,tag\nMember One,101,green\n"),
    ("import_hydrants", "id,latitude,longitude,gpm\nH1,39.5756,-76.9958,1200\n"),
    ("import_addresses", "address,latitude,longitude\n14 Main St,39.5754,-76.9958\n"),
    (
        "import_buildings",
        'wkt\n"POLYGON((-76.996 39.5753,-76.9956 39.5753,-76.9956 39.5755,-76.996 39.5753))"\n',
    ),
]
PAGES = [
    {"box": "0412", "call": "SLO", "address": "18 Mill Race Rd", "units": "E4 TT4"},
    {"box": "0907", "call": "House fire", "address": "220 Quarry Ln", "units": "E9"},
]
# The product makes these rows only by asking another server.
OTHER_SERVERS = """
from command_board.accounts.models import User
from command_board.sites.models import TileServer
aide = User.objects.get(username="aide")
aide.identities.create(issuer="https://login.invalid", subject="1001", name="aide")
TileServer.objects.create(address="https://tiles.invalid/{z}/{x}/{y}.png", credit="The county")
"""


def work_a_fire(server):
    from tests.support.samples import SAMPLES, record_sample
    from tests.support.scenes import Scene, house_fire

    fire = house_fire(server)
    for kind in SAMPLES:
        if kind in ("join", "not_same_fire"):
            other = Scene(server, 20, address="1202 Bethel Rd")
            other.record("entry", 15, unit="E44", count=2, place="floor 1")
            fire.record(kind, incident=other.id)
        else:
            record_sample(fire, kind, {})
    first = fire.record("entry", unit="E81", count=2, user="aide")
    fire.record("entry", unit="E81", count=3, replaces=first)
    fire.record("close", override="Frozen for the tests")
    fire.record("note", text="Überprüft 🚒", amendment="Missed on the night", user="supervisor")
    late = fire.record("entry", unit="E123", count=2)
    fire.record("entry", unit="E123", count=3, replaces=late)
    return fire


def as_administrator(server):
    """Gives a function that posts a form and returns where it leads, and one that gets a page."""
    from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

    from tests.support.watcher import CSRF, sign_in

    signed_in = {"Cookie": sign_in(server, "admin"), "Content-Type": MULTIPART_CONTENT}

    def post(path, expected=302, **fields):
        body = encode_multipart(BOUNDARY, fields | {"csrfmiddlewaretoken": CSRF})
        status, headers, _ = server.exchange("POST", path, body, signed_in)
        if status != expected:
            sys.exit(f"{path} answered {status}.")
        return headers.get("Location")

    return post, lambda path: server.request(path, None, signed_in)[2].decode()


def use_every_other_table(server):
    """A closed fire with its review and NERIS answers, a drill, and a profile of the department's own."""
    from tests.review.story import mayday_fire
    from tests.support.scenes import Scene

    post, get = as_administrator(server)
    fire = Scene(server, 120, call_type="house_fire")
    mayday_fire(lambda minute, kind, **fields: fire.record(kind, minute, **fields))
    post(f"{fire.path}review/comments/", text="Stage further out.")
    post(f"{fire.path}review/sign-off/", head=fire.entries()[-1]["hash"])
    post(f"{fire.path}neris/", version=0, outcome_narrative="Held to one room.")
    post("/practice/", work="house")
    post("/profiles/generic/copy/", name="Station 9")
    take_a_call_at_a_preplan(server, post, get)
    run(server, "shell", "--no-imports", "-c", OTHER_SERVERS)


def take_a_call_at_a_preplan(server, post, get):
    """A feed sends a page in a taught format, for a building that has a preplan with a photograph."""
    photograph = io.BytesIO()
    Image.new("RGB", (16, 16), "red").save(photograph, "PNG")
    photograph.seek(0)
    preplan = post("/preplans/new/", address="14 Main St", name="Sofa Barn").removesuffix("edit/")
    photograph.name = "front.png"
    post(f"{preplan}files/", expected=200, file=photograph)
    marks = {f"{field}-{index}": words for index, page in enumerate(PAGES) for field, words in page.items()}
    pages = ["~".join(page.values()) for page in PAGES]
    post("/dispatch/formats/mark/", page=pages, name="County", save="yes", **marks)
    feed = re.search(r"/api/v1/dispatch/feed/[^<]+", get(post("/dispatch/feeds/", name="Pager")))[0]
    if server.request(feed, b"0415~SLO~14 Main St~E4", {"Content-Type": "text/plain"})[0] != 201:
        sys.exit("The feed did not start an incident.")


def fill_an_outbox(server):
    """What a browser stores for a few taps and a radio line that it cannot send. This stops the server."""
    from tests.support.cast import PASSWORD
    from tests.support.chromium import find_chromium
    from tests.support.engine import ENGINE_OFF
    from tests.support.hand import Hand
    from tests.support.scenes import Scene

    fire = Scene(server, 10)
    fire.record("entry", 5, unit="TW3", count=2, place="floor 1")
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_chromium()) as browser,
    ):
        page = browser.new_page(base_url=server.url, has_touch=True, service_workers="block")
        page.add_init_script(ENGINE_OFF)
        page.goto(f"/accounts/login/?next={fire.path}", timeout=90_000)
        page.locator("[name=username]").fill("chief")
        page.locator("[name=password]").fill(PASSWORD)
        page.keyboard.press("Enter")
        page.wait_for_url(fire.path, timeout=90_000)
        chief = Hand(page)
        chief.wait_until_live()
        server.kill()
        page.locator("#note").fill("Gas company on the way")
        page.keyboard.press("Enter")
        chief.tap(chief.tile("TW3"))
        chief.bar("Out with")
        chief.tap("MAYDAY", ".life-safety")
        stored = page.evaluate("Object.entries(localStorage).filter(([key]) => key.startsWith('outbox:'))")
    return dict(sorted(((key, json.loads(item)) for key, item in stored), key=lambda pair: pair[1]["turn"]))


def empty_tables(file):
    with closing(sqlite3.connect(file)) as database:
        tables = [row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return [name for name in tables if not database.execute(f'SELECT 1 FROM "{name}"').fetchone()]


def run(server, *arguments):
    done = server.cli(*arguments)
    if done.returncode:
        sys.exit(done.stderr)


def main(name=None):
    from tests.support.server import Server

    folder = FROZEN / (name or tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]["version"])
    if folder.exists():
        sys.exit(f"{folder} is already frozen. A released set is never made again.")
    with tempfile.TemporaryDirectory() as temporary, Server(temporary) as server:
        scratch = Path(temporary)
        for command, text in IMPORTS:
            (scratch / "rows.csv").write_text(text)
            run(server, *command.split(), scratch / "rows.csv")
        fire = work_a_fire(server)
        run(server, "export_journal", fire.id, scratch / "journal.json")
        use_every_other_table(server)
        run(server, "backup", scratch / "backup.sqlite3")
        board, kinds = fire.board(), {entry["kind"] for entry in fire.entries()}
        outbox = fill_an_outbox(server)
        folder.mkdir(parents=True)
        for file in ("journal.json", "backup.sqlite3"):
            (folder / f"{file}.xz").write_bytes(lzma.compress((scratch / file).read_bytes()))
        for file, held in (("board.json", board), ("outbox.json", outbox)):
            (folder / file).write_text(json.dumps(held, separators=(",", ":")) + "\n")
        print(f"Froze {len(kinds)} kinds in {folder}.")
        print("With no rows:", ", ".join(empty_tables(scratch / "backup.sqlite3")))


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    main(*sys.argv[1:])
