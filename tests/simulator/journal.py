"""The server, and a tablet that may have no link to it. Both use the journal's real intake."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cache

from command_board.engine.authors import Author
from command_board.engine.intake import take_in
from command_board.engine.radio_line import reading_of
from command_board.engine.shapes import Envelope
from command_board.engine.snapshot import snapshot
from fireground.refusals import ConflictError
from tests.support.cast import CAST
from tests.support.fire import DISPATCH, Fire, an_id

INCIDENT = {"call_type": "house_fire", "profile": "carroll"}
_ENVELOPE = set(Envelope.model_fields)


def moment(seconds):
    return DISPATCH + timedelta(seconds=seconds)


@cache
def _opening():
    return Fire(**INCIDENT).ledger


@dataclass(eq=False)
class Logging:
    """One entry as an operator made it. `report` is what it was meant to record."""

    id: str
    by: str
    kind: str
    at: int
    seen: int
    fields: dict
    report: object = None
    # The words, where it was typed as a radio line. They are read when they reach the server.
    line: str | None = None
    read_late: bool = False
    read_as: dict | None = None
    seq: int | None = None

    @property
    def sight(self):
        return {"seen": self.seen} | ({"read_late": True} if self.read_late else {})

    @property
    def sent(self):
        # Earlier rules would refuse a field that they do not know.
        sight = {name: value for name, value in self.sight.items() if name in _ENVELOPE}
        fields = self.read_as or self.fields
        return {"id": self.id, "kind": self.kind, "at": moment(self.at).isoformat(), **sight, **fields}


def _with(ledger, logging, now):
    """The ledger with this entry in it, or as it was if a guard refuses the entry."""
    author = Author(logging.by, CAST[logging.by], "tablet")
    try:
        return take_in(ledger, logging.sent, author, moment(now))[1]
    except ConflictError:
        return ledger


class Server:
    def __init__(self):
        self.ledger, self.now = _opening(), 0
        # Every entry that anybody has made, and those in the journal in order of arrival.
        self.made, self.taken = [], []

    def receive(self, logging):
        if logging.line:
            self._read(logging)
        before, self.ledger = self.ledger, _with(self.ledger, logging, self.now)
        if self.ledger is not before:
            logging.seq = self.ledger.seq
            self.taken.append(logging)

    def _read(self, logging):
        """Where the line gives no such entry, its operator taps the right one."""
        heard_at = moment(logging.at)
        for entry in reading_of(logging.line, self.ledger.board_at(heard_at), heard_at)["entries"]:
            if entry.pop("kind") == logging.kind:
                logging.read_as = entry

    def board(self):
        return snapshot(self.ledger.board, self.ledger.seq, moment(self.now))


class Tablet:
    """Its screen shows the journal as far as it has seen it, and its own outbox."""

    def __init__(self, name, server, seed):
        self.name, self.server, self.seed = name, server, seed
        self.linked, self.outbox = True, []
        self._seen, self._local, self._drawn = 0, None, 0

    @property
    def seen(self):
        return self.server.ledger.seq if self.linked else self._seen

    def lose_link(self):
        if self.linked:
            self._seen, self._local, self._drawn = self.seen, self.server.ledger, 0
            self.linked = False

    def regain_link(self):
        waiting, self.outbox, self.linked = self.outbox, [], True
        for logging in waiting:
            self.server.receive(logging)

    def log(self, kind, fields, report=None, at=None, line=None):
        at = self.server.now if at is None else at
        key = an_id((self.seed + 1) * 2**64 + len(self.server.made))
        logging = Logging(key, self.name, kind, at, self.seen, fields, report, line)
        self.server.made.append(logging)
        if self.linked:
            self.server.receive(logging)
        else:
            logging.read_late = bool(line)
            self.outbox.append(logging)
        return logging

    def loggings(self):
        """The log on its screen."""
        return self.server.taken[: self.seen] + self.outbox

    def board(self):
        if self.linked:
            return self.server.board()
        for logging in self.outbox[self._drawn :]:
            if not logging.line:
                self._local = _with(self._local, logging, self.server.now)
        self._drawn = len(self.outbox)
        return snapshot(self._local.board, self._local.seq, moment(self.server.now))
