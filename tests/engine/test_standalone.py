"""The engine runs with no apps, no database and no request, as it must on a tablet."""

import subprocess
import sys
from pathlib import Path

PROGRAM = """
import sys
from datetime import UTC, datetime
from uuid import uuid4

from command_board.engine.standalone import configure

configure("templates")

import command_board.engine.questions
from command_board.engine.authors import Author
from command_board.engine.decoding import board_from_opening, decode
from command_board.engine.drawing import draw
from command_board.engine.intake import take_in
from command_board.engine.ledger import Ledger
from command_board.engine.profile_toml import read_profile
from command_board.engine.radio_line import reading_of
from command_board.engine.screens import fragments_of, shared_context
from command_board.engine.shipped_profiles import shipped_profiles
from fireground.refusals import MalformedError
from fireground.roles import Role
from fireground.screen import BOARD

now, chief = datetime(2026, 1, 5, 3, tzinfo=UTC), Author("chief", Role.COMMANDER, "tablet")
profile = read_profile(shipped_profiles()["generic"])
opening = ledger = Ledger.opening(board_from_opening(profile, {"dispatched_at": now.isoformat()}))
try:
    take_in(ledger, {"id": str(uuid4()), "kind": "entry", "unit": "E1", "count": "many"}, chief, now)
except MalformedError:
    print("refused")

rows = []
for line in ("engine 1 on scene", "engine 1 entering first floor with 3", "mayday mayday mayday engine 1"):
    for sent in reading_of(line, ledger.board, now)["entries"]:
        row, ledger = take_in(ledger, {"id": str(uuid4()), **sent}, chief, now)
        rows.append(row)
assert {"entry", "mayday"} <= {row.kind for row in rows}, rows

def drawn(ledger):
    drawing = draw(fragments_of(BOARD, ledger), shared_context(ledger.board), {})
    return {name: each.shown for name, each in drawing.items()}

shown = drawn(ledger)
assert any(each.slot == "maydays" and "E1" in each.html for each in shown.values())
assert drawn(opening.plus([decode(row) for row in rows])) == shown

ours = ("command_board.", "resources.", "accountability.")
print([name for name in sys.modules if name.startswith(ours) and name.endswith(".models")])
"""


def test_it_checks_folds_reads_a_radio_line_and_draws_with_no_apps():
    checkout = Path(__file__).parents[2]
    ran = subprocess.run(
        [sys.executable, "-c", PROGRAM], cwd=checkout, capture_output=True, text=True, check=False
    )
    assert ran.stdout.split() == ["refused", "[]"], ran.stderr
    assert ran.returncode == 0
