"""Freezes a journal and a database that hold every kind of entry, for the tests to go on opening.

Usage: python -m scripts.freeze_fixtures NAME
Add a set for each release. Never remake a released one: it stands for what users have stored.
"""

import json
import lzma
import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from urllib.parse import urlencode

import django

FROZEN = Path(__file__).resolve().parent.parent / "tests" / "journal" / "frozen"
ROSTERS = {
    "apparatus.csv": "unit,type,station,staffing\nE91,engine,9,4\nTW3,truck,3,5\n",
    "members.csv": "name,member id,tag\nMember One,101,green\n",
}


def work_a_fire(server):
    from tests.support.samples import SAMPLES, record_sample
    from tests.support.scenes import house_fire

    fire = house_fire(server)
    for kind in SAMPLES:
        record_sample(fire, kind, {})
    first = fire.record("entry", unit="E81", count=2, user="aide")
    fire.record("entry", unit="E81", count=3, replaces=first)
    fire.record("close", override="Frozen for the tests")
    fire.record("note", text="Überprüft 🚒", amendment="Missed on the night", user="supervisor")
    late = fire.record("entry", unit="E123", count=2)
    fire.record("entry", unit="E123", count=3, replaces=late)
    return fire


def use_every_other_table(server):
    """A closed fire with its review and NERIS answers, a drill, and a profile of the department's own."""
    from tests.review.story import mayday_fire
    from tests.support.scenes import Scene
    from tests.support.watcher import CSRF, sign_in

    signed_in = {"Cookie": sign_in(server, "admin"), "Content-Type": "application/x-www-form-urlencoded"}

    def post(path, **fields):
        status = server.exchange("POST", path, urlencode(fields | {"csrfmiddlewaretoken": CSRF}), signed_in)[
            0
        ]
        if status != 302:
            sys.exit(f"{path} answered {status}.")

    fire = Scene(server, 120, call_type="house_fire")
    mayday_fire(lambda minute, kind, **fields: fire.record(kind, minute, **fields))
    post(f"{fire.path}review/comments/", text="Stage further out.")
    post(f"{fire.path}review/sign-off/", head=fire.entries()[-1]["hash"])
    post(f"{fire.path}neris/", version=0, outcome_narrative="Held to one room.")
    post("/practice/", work="house")
    post("/profiles/generic/copy/", name="Station 9")


def empty_tables(file):
    with closing(sqlite3.connect(file)) as database:
        tables = [row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return [name for name in tables if not database.execute(f'SELECT 1 FROM "{name}"').fetchone()]


def run(server, *arguments):
    done = server.cli(*arguments)
    if done.returncode:
        sys.exit(done.stderr)


def main(name):
    from tests.support.server import Server

    folder = FROZEN / name
    if folder.exists():
        sys.exit(f"{folder} is already frozen. Choose a new name.")
    with tempfile.TemporaryDirectory() as temporary, Server(temporary) as server:
        scratch = Path(temporary)
        for file, text in ROSTERS.items():
            (scratch / file).write_text(text)
            run(server, "import_roster", scratch / file)
        fire = work_a_fire(server)
        run(server, "export_journal", fire.id, scratch / "journal.json")
        use_every_other_table(server)
        run(server, "backup", scratch / "backup.sqlite3")
        folder.mkdir(parents=True)
        for file in ("journal.json", "backup.sqlite3"):
            (folder / f"{file}.xz").write_bytes(lzma.compress((scratch / file).read_bytes()))
        (folder / "board.json").write_text(json.dumps(fire.board(), separators=(",", ":")) + "\n")
        print(f"Froze {len({entry['kind'] for entry in fire.entries()})} kinds in {folder}.")
        print("With no rows:", ", ".join(empty_tables(scratch / "backup.sqlite3")))


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    main(*sys.argv[1:])
