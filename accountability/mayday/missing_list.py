"""One list of everyone who is missing, according to a MAYDAY, a short PAR, a short exit or the door.

Several of those sources may mean the same person. So a company's number missing is the highest that any
source gives, or the number of different names if that is higher. A MAYDAY's members are listed first.

A member who has been cleared stays on the list but is not counted. Anyone whom another source still has
missing then gets a separate row.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from accountability.crews.state import Crew, Crews
from accountability.entry_control.rules import TIME_TO_AGREE, Door, Visit, company_of, latest_air, tallies
from accountability.states.mayday import Maydays, Reading
from accountability.states.par import Pars
from accountability.steps.rules import RESCUE, Ticks
from fireground.board import Board
from fireground.screen import BOARD, Action, Fragment, key
from fireground.words import listing, phrase


@dataclass(frozen=True, kw_only=True)
class _Missing:
    id: str
    unit: str | None
    # Which source says that they are missing. The row shows `since` after these words.
    source: str
    since: datetime | None
    who: str | None = None
    what: str | None = None
    people: int = 1
    place: str | None = None
    air: Reading | None = None
    # What the other sources say about the same company.
    also: str = ""
    mayday: str | None = None
    rescue: str | None = None
    # The time by which the door and the radio should agree.
    due: datetime | None = None

    @property
    def title(self) -> str:
        who = self.who or ("one member" if self.people <= 1 else f"{self.people} members")
        return phrase(self.unit or "Crew not known", who, self.what, between=" · ")


def _company(board: Board, unit: str | None) -> str | None:
    return None if unit is None else company_of(board, unit)


def _same(one: str | None, other: str | None) -> bool:
    return bool(one and other and one.casefold() == other.casefold())


def _last_air(board: Board, row: _Missing) -> Reading | None:
    """The member's latest gauge reading, from the door or from the MAYDAY."""
    readings = [
        reading
        for visit in board[Door].inside
        if _same(visit.name, row.who) and _company(board, visit.unit) in (None, _company(board, row.unit))
        for reading in visit.readings
    ]
    return max([*readings, *([row.air] if row.air else [])], key=lambda each: each.at, default=None)


def _in_maydays(board: Board) -> Iterator[_Missing]:
    for mayday in board[Maydays].open:
        for number, member in mayday.members.items():
            done = (step for step in ("extricated", "located") if board[Ticks].of(mayday.id, step, number))
            yield _Missing(
                id=f"{mayday.id}/{number}",
                unit=member.unit,
                who=member.who,
                what=member.what,
                people=int(number in mayday.sought),
                place=mayday.place_of(member),
                air=member.air[-1] if member.air else None,
                source="MAYDAY at",
                since=mayday.declared_at,
                mayday=mayday.id,
                rescue="Cleared" if number in mayday.clears else RESCUE.get(next(done, "")),
            )


def _short_at_par(crew: Crew) -> _Missing | None:
    if not crew.owed:
        return None
    return _Missing(
        id=f"short/{crew.unit}",
        unit=crew.unit,
        who=crew.lacks,
        people=crew.owed,
        place=crew.last_known,
        source="Short at the PAR",
        since=min((answer.at for answer in crew.owed_by), default=None),
    )


def _of_crew(board: Board, crew: Crew) -> _Missing | None:
    """The crew's row, from whichever has the most missing: a short PAR answer, silence, or a short exit."""
    whole = _Missing(id=f"short/{crew.unit}", unit=crew.unit, place=crew.last_known, source="", since=None)
    found = [_short_at_par(crew)]
    if crew.unaccounted == "silent":
        people = crew.inside or crew.expected or 1
        found.append(
            replace(whole, people=people, source="Silent at the PAR", since=board[Pars].last_ended_at)
        )
    if crew.missing:
        source = "Not out with the crew. In at"
        found.append(replace(whole, people=crew.inside, source=source, since=crew.inside_since))
    most = max(filter(None, found), key=lambda each: each.people, default=None)
    return most and replace(most, who=crew.lacks)


def _by_name(board: Board, visit: Visit, due: datetime) -> _Missing:
    crews = board[Crews]
    crew = crews.of(crews.leader_of(visit.unit or ""))
    return _Missing(
        id=visit.id,
        unit=visit.unit,
        who=visit.name,
        place=crew.lacks_at or (crew.place if crew.inside else crew.last_inside) or visit.door,
        source="Not out at the door. In at",
        since=visit.in_at,
        due=due,
    )


def _at_the_door(board: Board) -> Iterator[_Missing]:
    inside = board[Door].inside
    for tally in tallies(board):
        due = tally.changed_at + TIME_TO_AGREE
        names = [_by_name(board, each, due) for each in inside if _company(board, each.unit) == tally.unit]
        if not tally.count:
            yield from names
        elif (people := tally.names - tally.count) > 0:
            among = f"Among {listing(each.who or '' for each in names)}"
            yield replace(names[0], id=f"door/{tally.unit}", who=None, people=people, also=among)
    if not board[Crews].total_inside:
        yield from (_by_name(board, each, each.in_at + TIME_TO_AGREE) for each in inside if not each.unit)


def _joined(listed: Sequence[_Missing], more: Sequence[_Missing]) -> list[_Missing]:
    """Adds another source's rows for one company, leaving out people who may be listed already."""
    rows = list(listed)
    # For each listed row, how many of its people have not yet been matched with this source's.
    spare = [row.people for row in rows]
    for new in sorted(more, key=lambda each: not any(_same(each.who, row.who) for row in listed)):
        left = new.people
        for index, row in sorted(enumerate(listed), key=lambda pair: not _same(pair[1].who, new.who)):
            apart = row.who and new.who and not _same(row.who, new.who) and row.people == new.people == 1
            if taken := 0 if apart else min(left, spare[index]):
                left, spare[index] = left - taken, spare[index] - taken
                rows[index] = _with_word_of(rows[index], new)
        if left or not new.people:
            named = any(row.people and _same(row.who, new.who) for row in listed)
            rows.append(replace(new, people=left, who=None if named else new.who))
    return rows


def _with_word_of(row: _Missing, other: _Missing) -> _Missing:
    said = other.also
    if other.who and not _same(row.who, other.who):
        said = phrase(f"Named missing: {other.who}", other.air and f"{other.air.psi} psi", between=", ")
    return replace(row, also=phrase(row.also, said, between=" · "), place=row.place or other.place)


def _everyone(board: Board) -> Iterator[_Missing]:
    crews = filter(None, (_of_crew(board, crew) for crew in board[Crews].named.values()))
    companies: dict[str | None, list[_Missing]] = defaultdict(list)
    for source in (_in_maydays(board), crews, _at_the_door(board)):
        theirs = defaultdict(list)
        for row in source:
            theirs[_company(board, row.unit)].append(replace(row, air=_last_air(board, row)))
        for company, rows in theirs.items():
            companies[company] = _joined(companies[company], rows) if company else companies[None] + rows
    for rows in companies.values():
        yield from rows


def _actions(board: Board, row: _Missing) -> list[Action]:
    if row.mayday:
        return [Action("MAYDAY sheet", opens="mayday", fill={"mayday": row.mayday})]
    fields = {"kind": "mayday", "unit": row.unit, "who": row.who, "what": "missing", "where": row.place}
    declare = Action("MAYDAY", {name: value for name, value in fields.items() if value}, opens="mayday")
    owed = board[Crews].of(row.unit or "").owed
    if not owed or row.due:
        return [declare]
    found = {"unit": row.unit, "who": row.who if row.people == 1 else None, "still_missing": owed - 1}
    return [Action("Found…", opens="found", fill=found), declare]


@BOARD.part
def missing(board: Board) -> Iterator[Fragment]:
    for row in _everyone(board):
        order = (int(not row.mayday), row.since.timestamp() if row.since else 0)
        crew_air = latest_air(board, board[Crews].leader_of(row.unit)) if row.unit else None
        if crew_air and row.air and row.air.at >= crew_air.at:
            crew_air = None
        context = {"row": row, "actions": _actions(board, row), "crew_air": crew_air}
        yield Fragment(f"missing-{key(row.id)}", "missing", "mayday/missing_row.html", context, order)
