"""Compares a drill's journal with what its radio traffic called for."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache

from command_board.engine.ledger import Ledger
from command_board.journal.ledgers import ledger_of
from command_board.practice.models import Drill
from command_board.practice.script import NO_ID, Message, Sent, canonical
from fireground.entry import Entry, Stamp
from fireground.profile import Profile
from fireground.roles import Role
from fireground.words import phrase, sentence

SCRIPT = "Drill script"
# A good commander calls the PAR, or asks for help, before the script does.
FORESIGHT = timedelta(minutes=3)
# The facts that an entry must have right. Wording, and details that the taps leave out, are not marked.
MUST_AGREE = {
    "status": ("unit", "status"),
    "assign": ("unit", "task"),
    "entry": ("unit", "count", "place"),
    "exit": ("unit", "count"),
    "can": ("unit",),
    "par_answer": ("unit", "count"),
    "command": ("unit",),
    "mode": ("mode",),
    "size_up": ("stories",),
    "report_360": ("basement",),
    "benchmark": ("name", "place"),
    "request": ("package",),
    "staging": ("level",),
    "occupants": ("occupants",),
    "plan_mark": ("symbol",),
    "mayday_update": ("air",),
}


@dataclass
class Answer:
    sent: Sent
    wanted: Entry
    words: str
    # The entry that met it.
    met_by: Entry | None = None

    @property
    def by_trainee(self) -> bool:
        return self.met_by is not None and self.met_by.stamp.by != SCRIPT

    def is_met_by(self, entry: Entry) -> bool:
        if self.met_by or entry.kind != self.wanted.kind:
            return False
        facts = MUST_AGREE.get(entry.kind, ())
        if entry.kind == "assign" and "task" not in self.sent:
            facts = ("unit", "place")
        given = [name for name in facts if getattr(self.wanted, name) is not None]
        return all(getattr(entry, name) == getattr(self.wanted, name) for name in given)


@dataclass(frozen=True)
class Marked:
    number: int
    at: datetime
    message: Message
    answers: tuple[Answer, ...]

    @property
    def missing(self) -> list[Answer]:
        return [answer for answer in self.answers if not answer.met_by]


def _answer(sent: Sent, at: datetime, profile: Profile) -> Answer:
    fields = canonical(sent, profile)
    stamp = Stamp(id=NO_ID, seq=0, at=at, recorded_at=at, by=SCRIPT, role=Role.SUPPORT, source="")
    wanted = Entry.kinds[sent["kind"]](stamp=stamp, **fields)
    return Answer(sent, wanted, sentence(phrase(fields.get("unit"), wanted.describe(profile))))


def _credit(entry: Entry, answers: list[Answer]) -> None:
    """Credits an entry to the latest message that called for it, or else to one that soon will."""
    fitting = [each for each in answers if each.is_met_by(entry)]
    heard = [each for each in fitting if each.wanted.at <= entry.at]
    foreseen = [each for each in fitting if entry.at < each.wanted.at <= entry.at + FORESIGHT]
    if found := heard[-1:] or foreseen[:1]:
        found[0].met_by = entry


def _unmarked(drill: Drill, profile: Profile) -> Iterator[Marked]:
    for number, message in enumerate(drill.script.messages):
        at = drill.moment(message.at)
        yield Marked(number, at, message, tuple(_answer(sent, at, profile) for sent in message.record))


@lru_cache(maxsize=32)
def _marked(drill: Drill, ledger: Ledger) -> tuple[Marked, ...]:
    messages = tuple(_unmarked(drill, ledger.board.profile))
    answers = [answer for each in messages for answer in each.answers]
    for entry in ledger.counted:
        _credit(entry, answers)
    return messages


def marked(drill: Drill) -> tuple[Marked, ...]:
    """The messages heard so far, oldest first."""
    return _marked(drill, ledger_of(drill.incident))[: drill.heard]


def tally(drill: Drill) -> str:
    answers = [answer for each in marked(drill) for answer in each.answers]
    own = sum(answer.by_trainee for answer in answers)
    if not answers or (drill.plays_itself and not own):
        return "Nothing in it was a real call."
    return f"You logged {own} of the {len(answers)} entries that the radio called for."
