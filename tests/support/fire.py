"""An incident for testing the rules: the journal's own checking, admission and ledger, with no database.

    fire = Fire(call_type="house_fire")
    slip = fire.record("6:30", "entry", unit="E91", count=2, by="aide")
    assert fire.crew("E91").inside == 2
    assert "work_cycle:E91" in fire.alerts("21:30")

Times are minutes and seconds after dispatch. Where a time is left out, it is the latest one recorded.
"""

from datetime import UTC, datetime, timedelta
from types import SimpleNamespace
from uuid import UUID

from command_board.engine.authors import Author
from command_board.engine.intake import take_in
from command_board.engine.ledger import Ledger
from command_board.engine.profile_toml import read_profile
from command_board.engine.snapshot import snapshot
from command_board.profiles.catalog import profile_text
from fireground.board import Board
from fireground.details import Details
from tests.support.cast import CAST

DISPATCH = datetime(2025, 3, 1, 8, 0, tzinfo=UTC)


def moment(clock):
    """The time that `6:30` stands for."""
    minutes, seconds = clock.split(":")
    return DISPATCH + timedelta(minutes=int(minutes), seconds=int(seconds))


def an_id(number):
    """An id of a test's own choosing, to name an entry that has not arrived yet."""
    return str(UUID(int=number))


class Fire:
    def __init__(self, *, profile="carroll", toml=None, **details):
        """`toml` is a whole profile, in place of a shipped one."""
        self.profile = read_profile(profile_text(profile) if toml is None else toml)
        self.ledger = Ledger.opening(Board(self.profile).write(Details(DISPATCH, **details)))
        self.now = DISPATCH

    def record(self, at, kind, *, by="chief", device="tablet", known=None, **fields):
        """Returns the entry's id, or raises the journal's refusal. An earlier time makes a late entry."""
        sent = {"id": an_id(2**64 + self.ledger.seq), "kind": kind, **fields}
        if at:
            sent["at"] = moment(at).isoformat()
            self.now = max(self.now, moment(at))
        _, self.ledger = take_in(self.ledger, sent, Author(by, CAST[by], device), self.now, lambda *_: known)
        return sent["id"]

    def par(self, at, **answers):
        """A whole roll call: `fire.par("12:00", E91=2, TW3=4)`. Any other crew is silent."""
        self.record(at, "par_start")
        for unit, count in answers.items():
            self.record(at, "par_answer", unit=unit, count=count)
        self.record(at, "par_end")

    def sheets(self, at=None):
        """The rules' own board: `fire.sheets()[Crews]`."""
        return self.ledger.board_at(moment(at)) if at else self.ledger.board

    def board(self, at=None):
        """The board as the API gives it: `fire.board().inside`."""
        return SimpleNamespace(**snapshot(self.sheets(at), self.ledger.seq, moment(at) if at else self.now))

    def crew(self, unit, at=None):
        return SimpleNamespace(**{crew["unit"]: crew for crew in self.board(at).crews}[unit])

    def roll(self, at=None):
        """Each crew on the latest roll, with its result."""
        return {row["unit"]: row["result"] for row in self.board(at).par["roll"]}

    def alerts(self, at=None):
        """The standing alerts, each under its `code` and, if it has a unit, under `code:unit` too."""
        found = {}
        for alert in reversed(self.board(at).alerts):
            found[alert["code"]] = SimpleNamespace(**alert)
            if alert["unit"]:
                found[f"{alert['code']}:{alert['unit']}"] = found[alert["code"]]
        return found

    def stands(self, alert, *times):
        """Those of the times at which this alert stands."""
        return [at for at in times if alert in self.alerts(at)]
