"""A firefighter in trouble.

A MAYDAY needs no details to declare, but needs a full PAR or a reason to clear.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from accountability.crews.evidence import had_not_seen, held, not_held, note_bad_news, unseen_by
from accountability.crews.places import Place, place_label
from accountability.crews.repeating_alerts import Repeatable
from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crews, change_crew
from accountability.states.mayday import Mayday, Member, MemberNumber, Psi, Reading, put_mayday
from accountability.states.mayday import Maydays as Maydays
from accountability.states.par import Pars, require_par
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import listing, phrase
from resources.requests.packages import Packages
from resources.requests.rules import RequestMade, Requests
from resources.units.call_signs import CallSign

subject = Subject()


PARTICULARS = ("unit", "who", "what", "where", "needs", "signals")


def _particulars(who: str | None, what: str | None, where: str | None, profile: Profile) -> str:
    return phrase(who, what, where and place_label(where, profile), between=" · ")


@dataclass(frozen=True, kw_only=True)
class MaydayDeclared(Entry, kind="mayday"):
    """A MAYDAY. Nothing is required. It answers the `emergency_button` or `possible_mayday` that it names."""

    unit: CallSign | None = None
    who: Text | None = None
    what: Text | None = None
    where: Place | None = None
    button: EntryId | None = None
    offer: EntryId | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("MAYDAY", _particulars(self.who, self.what, self.where, profile), between=": ")


@dataclass(frozen=True, kw_only=True)
class MaydayUpdated(Entry, kind="mayday_update"):
    """More is known of a MAYDAY's first member, or of the one numbered. What it leaves out is kept."""

    mayday: EntryId
    unit: CallSign | None = None
    who: Text | None = None
    what: Text | None = None
    where: Place | None = None
    member: MemberNumber | None = None
    # A gauge reading. Each one is kept.
    air: Psi | None = None
    signals: Text | None = None
    needs: Text | None = None
    notes: Text | None = None

    def describe(self, profile: Profile) -> str:
        particulars = phrase(
            self.member and self.member > 1 and f"member {self.member}",
            _particulars(self.who, self.what, self.where, profile),
            self.air is not None and f"air {self.air} psi",
            self.signals,
            self.needs and f"needs {self.needs}",
            self.notes,
            between=" · ",
        )
        return f"MAYDAY: {particulars}" if particulars else "has the MAYDAY" if self.unit else "MAYDAY update"


@dataclass(frozen=True)
class EarlyUpdates:
    """Updates that are timed before their MAYDAY, which happens when its time is corrected.

    They wait here, and are applied when the fold reaches the MAYDAY.
    """

    waiting: tuple[MaydayUpdated, ...] = ()


@dataclass(frozen=True, kw_only=True)
class MaydayCleared(Entry, kind="mayday_clear"):
    """Ends a MAYDAY. It needs a full PAR begun since, or a reason in `override`.

    Without that PAR it clears one member: the one numbered, or else the next.
    """

    correctable = False

    mayday: EntryId
    override: Text | None = None
    member: MemberNumber | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            "MAYDAY cleared",
            self.member and f"for member {self.member}",
            self.override and f"by override: {self.override}",
        )


def mark_sought(board: Board, unit: str | None) -> Board:
    """Ends the alarm that asks for a MAYDAY for this crew, now that one names it."""
    return change_crew(board, board[Crews].leader_of(unit), unaccounted=None) if unit else board


def _take_particulars(board: Board, mayday: Mayday, entry: MaydayDeclared | MaydayUpdated) -> Board:
    values = entry.values()
    number = values.get("member", 1)
    member = mayday.members.get(number, Member())
    given = {name: value for name, value in values.items() if name in PARTICULARS}
    if entry.unit and entry.unit != member.unit:
        given["named"] = entry.stamp
    if "air" in values:
        given["air"] = (*member.air, Reading(values["air"], entry.at, entry.stamp.by))
    if number > 1:
        given = {"others": {**mayday.others, number: replace(member, **given)}}
    if mayday.cleared_at is None:
        board = mark_sought(board, entry.unit)
    return put_mayday(board, replace(mayday, **given, notes=values.get("notes", mayday.notes)))


@subject.on(MaydayDeclared)
def declare(board: Board, entry: MaydayDeclared) -> Board:
    crews = board[Crews]
    places = {unit: place for unit in crews.named if (place := crews.of(crews.leader_of(unit)).place)}
    mayday = Mayday(entry.id, entry.at, len(board[Pars].rolls), places=places, declared_by=entry.stamp.by)
    board = _take_particulars(board, mayday, entry)
    for early in board[EarlyUpdates].waiting:
        board = update(board, early) if early.mayday == mayday.id else board
    return require_par(board, "the MAYDAY")


def _beside_unseen_crew(mayday: Mayday, entry: MaydayUpdated) -> MaydayUpdated:
    """Turns an update that names a different crew into one about another member, unless it is a correction.

    It is a correction only if its author had seen which crew was named. Otherwise both crews are sought.
    """
    member = mayday.members.get(entry.member or 1, Member())
    if entry.unit in (None, member.unit) or not member.named or entry.stamp.had_seen(member.named):
        return entry
    theirs = (number for number, each in mayday.members.items() if each.unit == entry.unit)
    return replace(entry, member=next(theirs, max(mayday.members) + 1))


@subject.on(MaydayUpdated)
def update(board: Board, entry: MaydayUpdated) -> Board:
    mayday = board[Maydays].find(entry.mayday)
    if mayday is None:
        return board.write(EarlyUpdates((*board[EarlyUpdates].waiting, entry)))
    named, entry = named_by_mayday(board), _beside_unseen_crew(mayday, entry)
    if (entry.member or 1) not in mayday.members:
        board, last = note_bad_news(board, mayday.id, entry), mayday.clears.get(1)
        if mayday.cleared_at and last and not entry.stamp.amendment and not last.stamp.had_seen(entry.stamp):
            board = _stays_open(board, mayday, last, had_not_seen(board, last, entry))
            mayday = replace(mayday, cleared_at=None, clears={})
    board = _take_particulars(board, mayday, entry)
    # If the update moved the MAYDAY to another crew, restore the first crew's alarm from the last PAR.
    for unit in sorted(named - named_by_mayday(board)):
        if (roll := board[Pars].last_ended) and (row := roll.rows.get(unit)) and not row.accounted:
            board = change_crew(board, board[Crews].leader_of(unit), unaccounted=row.failing)
    return board


@subject.on(RequestMade)
def note_next_alarm(board: Board, entry: RequestMade) -> Board:
    if entry.id in board[Requests].repeats:
        return board
    for mayday in board[Maydays].open if entry.package == "next_alarm" else ():
        board = put_mayday(board, replace(mayday, next_alarm_requested=True))
    return board


def in_the_way_of_clearing(board: Board, mayday: Mayday) -> list[str]:
    since = board[Pars].rolls[mayday.rolls_before :]
    if since and since[-1].complete:
        return []
    if not since:
        return ["No PAR has been started since this MAYDAY."]
    if since[-1].ended_at is None:
        return ["The PAR is still open."]
    return [
        f"The PAR left {listing(r.unit for r in since[-1].rows.values() if not r.accounted)} short or silent."
    ]


@subject.guard(MaydayCleared)
def guard_clearing(board: Board, entry: MaydayCleared) -> list[str]:
    mayday = board[Maydays].find(entry.mayday)
    return (
        [] if entry.override or mayday is None or mayday.cleared_at else in_the_way_of_clearing(board, mayday)
    )


@subject.on(MaydayCleared)
def clear(board: Board, entry: MaydayCleared) -> Board:
    mayday = board[Maydays].find(entry.mayday)
    if mayday is None or mayday.cleared_at:
        return board
    if not entry.stamp.weighed:
        counted = any(roll.complete for roll in board[Pars].rolls[mayday.rolls_before :])
        return _end(board, mayday, entry) if counted or entry.override or not entry.stamp.unjudged else board
    if why := _why_not(board, mayday, entry):
        return _stays_open(board, mayday, entry, why)
    mayday = replace(
        mayday, clears=dict.fromkeys(_members_cleared(board, mayday, entry), entry) | {**mayday.clears}
    )
    if left := len(mayday.members.keys() - mayday.clears.keys()):
        why = f"Each member is cleared apart: {left} of {len(mayday.members)} still to clear."
        return _stays_open(put_mayday(board, mayday), mayday, entry, why)
    return _end(board, mayday, entry)


def _end(board: Board, mayday: Mayday, entry: MaydayCleared) -> Board:
    return put_mayday(held(board, mayday.id), replace(mayday, cleared_at=entry.at, cleared_by=entry.stamp.by))


def _stays_open(board: Board, mayday: Mayday, entry: Entry, why: str) -> Board:
    return not_held(board, mayday.id, entry, "The MAYDAY is still open", why)


def _why_not(board: Board, mayday: Mayday, entry: MaydayCleared) -> str | None:
    if mayday.id != entry.mayday:
        return f"{entry.stamp.by} cleared a call that had been merged into it."
    if news := unseen_by(board, mayday.id, entry):
        return had_not_seen(board, entry, news)
    if entry.stamp.unjudged and (obstacles := guard_clearing(board, entry)):
        return " ".join(obstacles)
    # Two operators may each have cleared the other's MAYDAY as the duplicate, which would leave none open.
    for other in board[Maydays].declared.values() if in_the_way_of_clearing(board, mayday) else ():
        theirs = other.clears.get(1)
        if other.id != mayday.id and theirs and not entry.stamp.had_seen(theirs.stamp):
            return had_not_seen(board, entry, theirs)
    return None


def _members_cleared(board: Board, mayday: Mayday, entry: MaydayCleared) -> list[int]:
    if entry.member:
        return [entry.member] if entry.member in mayday.members else []
    if not entry.override or not in_the_way_of_clearing(board, mayday):
        return list(mayday.members)
    known = {number for number, each in mayday.clears.items() if entry.stamp.had_seen(each.stamp)}
    return sorted(mayday.members.keys() - known)[:1]


@subject.alert(
    "mayday",
    "alarm",
    rank=0,
    finding="MAYDAY",
    question="What led to the MAYDAY, and what helped or hindered the rescue?",
)
def mayday_open(board: Board) -> Iterator[Condition]:
    for mayday in board[Maydays].open:
        first, *more = mayday.sought.values() or [mayday]
        detail = phrase(
            first.unit,
            _particulars(first.who, first.what, mayday.place_of(first), board.profile),
            between=" · ",
        )
        detail = phrase(detail or "Who, what, where?", more and f"and {len(more)} more")
        causes = frozenset(mayday.members)
        yield Repeatable("MAYDAY", detail, mayday.unit, mayday.id, since=mayday.declared_at, causes=causes)


@subject.alert(
    "mayday_required",
    "alarm",
    rank=10,
    finding="Short or silent at a PAR",
    question="How was CREW accounted for, and was a MAYDAY considered?",
)
def mayday_required(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].named.values():
        if crew.unaccounted:
            place = crew.last_known
            detail = phrase(
                place and f"Last known: {place_label(place, board.profile)}.", "Declare a MAYDAY."
            )
            causes = frozenset({board[Pars].last_ended_at})
            yield Repeatable(
                f"{crew.unit} was {crew.unaccounted} at the PAR", detail, crew.unit, causes=causes
            )


@subject.alert(
    "next_alarm_due",
    "warning",
    rank=14,
    finding="Next alarm after a MAYDAY",
    question="When was the next alarm requested or confirmed?",
)
def next_alarm_due(board: Board) -> Iterator[Condition]:
    if causes := frozenset(mayday.id for mayday in board[Maydays].open if not mayday.next_alarm_requested):
        unasked = board.profile[Packages].named("next_alarm").unasked_on_mayday
        detail = "Confirm that dispatch has sent it." if unasked else "Request it from dispatch."
        yield Repeatable("Next alarm for the MAYDAY", detail, causes=causes)
