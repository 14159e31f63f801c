"""Freezes a journal and a database that hold every kind of entry, for the tests to go on opening.

Usage: python -m scripts.freeze_fixtures NAME
Add a set for each release. Never remake a released one: it stands for what users have stored.
"""

import json
import lzma
import os
import sys
import tempfile
from pathlib import Path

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
        run(server, "backup", scratch / "backup.sqlite3")
        folder.mkdir(parents=True)
        for file in ("journal.json", "backup.sqlite3"):
            (folder / f"{file}.xz").write_bytes(lzma.compress((scratch / file).read_bytes()))
        (folder / "board.json").write_text(json.dumps(fire.board(), separators=(",", ":")) + "\n")
        print(f"Froze {len({entry['kind'] for entry in fire.entries()})} kinds in {folder}.")


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    main(*sys.argv[1:])
