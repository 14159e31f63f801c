"""Going in and coming out, which set the number inside. When in doubt, the board shows the higher number."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from accountability.crews.doubts import confirmed, crossed_an_exit, doubted, may_repeat_an_exit, note_count
from accountability.crews.duplicates import Heard, counted_already, first_logging
from accountability.crews.owed import least_expected
from accountability.crews.places import Areas
from accountability.crews.repeating_alerts import Repeatable
from accountability.crews.reports import Entered, Exited
from accountability.crews.situation import Limits
from accountability.crews.state import (
    STANDBY_TASKS,
    Crew,
    Crews,
    exception_in_force,
    inside_and_bound_by,
    put_crew,
)
from fireground.alerts import Condition
from fireground.board import Board
from fireground.subject import Subject
from fireground.words import people
from resources.units.renaming import bearer_of
from resources.units.rules import Units, set_status
from resources.units.statuses import status_in_words

subject = Subject()

USUAL_CREW = 2


@subject.on(Entered)
def enter(board: Board, entry: Entered) -> Board:
    crews = board[Crews]
    crew = crews.of(entry.unit)
    if first := first_logging(board, entry):
        # If nobody is inside, the crew has joined another since the first report, so there is nothing to add.
        return put_crew(board, _filled_in(crew, first, entry)) if crew.inside else board
    if not crews.inside:
        board = board.write(replace(crews, occupied_since=entry.at))
    board, bearer = note_count(board, entry, entry.unit), bearer_of(entry)
    crossed = crossed_an_exit(board, entry)
    counted, task = _count_in(board, crew, entry), entry.task or crew.task
    # The count may be left over from the crew's last trip inside.
    if crossed and crew.inside and crew.unconfirmed:
        counted = doubted(counted)
    crew = replace(
        counted,
        expected=max(counted.expected or 0, least_expected(board, crew)),
        place=entry.place or crew.place,
        via=entry.via or counted.via,
        # A crew that has gone in is no longer waiting outside for anyone.
        task=None if task in STANDBY_TASKS else task,
        task_count=None,
        exception=entry.exception or counted.exception,
        attached_to=None,
        has_entered=True,
        unconfirmed=counted.unconfirmed or counted.may_be_more,
        may_be_out=crew.may_be_out or crossed,
        bearers=crew.bearers | {bearer},
    )
    if bearer.doubt:
        crew = replace(crew, mismatch=bearer.doubt)
    return set_status(put_crew(board, crew), entry.unit, "on_scene", entry.at)


def _filled_in(crew: Crew, first: Heard, second: Entered) -> Crew:
    """Adds the details that a duplicate entry report gives and the first one lacked.

    The duplicate describes an earlier moment, so it does not override an order or a move made since.
    """
    if second.place and first.place is None and crew.place == first.was_at:
        crew = replace(crew, place=second.place)
    reassigned = crew.assigned_at and crew.assigned_at > first.at
    if second.task and second.task not in STANDBY_TASKS and not reassigned:
        crew = replace(crew, task=second.task)
    return replace(crew, via=second.via or crew.via, exception=second.exception or crew.exception)


def _count_in(board: Board, crew: Crew, entry: Entered) -> Crew:
    guessed, staffing = entry.count is None, board[Units].named[entry.unit].staffing
    count = entry.count or staffing or USUAL_CREW
    staffing = None if crew.staffing_partial else staffing
    if guessed and (staffing is None or count < (crew.expected or 0)) and (entry.separate or not crew.inside):
        crew = replace(crew, may_be_more=True)
    # This looks like a move, but the crew may be going in again with more people.
    if guessed and crew.may_be_out:
        crew = doubted(crew)
    if not crew.inside:
        if crew.heard_inside_at and (
            entry.separate or board[Areas].differ(entry.place, crew.heard_inside_at)
        ):
            crew = doubted(crew)  # These may not be the people who were heard inside.
        crew = replace(crew, inside_since=entry.at, via=None, exception=None)
        return replace(crew, inside=count, expected=count, assumed=guessed, unconfirmed=guessed)
    if entry.separate:
        # A second team's count does not confirm how many were already inside.
        return _add(crew, count, in_doubt=guessed or crew.assumed or crew.unconfirmed)
    elsewhere = board[Areas].differ(entry.place, crew.place)
    if crew.name_shared or bearer_of(entry).is_none_of(crew.bearers, elsewhere=elsewhere and not guessed):
        crew = replace(crew, mismatch=f"Two crews may have this name, with {crew.inside} and {count}.")
        return _add(crew, count, in_doubt=guessed or crew.assumed)
    if crew.assumed and not (guessed or elsewhere or crew.owed):
        return replace(confirmed(crew), inside=count, expected=count, assumed=False)
    if crew.missing:
        crew = replace(crew, may_be_more=crew.may_be_more or guessed)
        return _add(crew, entry.count or crew.missing, in_doubt=guessed or crew.unconfirmed)
    return crew if guessed else _restate(crew, count, staffing, elsewhere=elsewhere)


def _add(crew: Crew, count: int, *, in_doubt: bool) -> Crew:
    crew, inside = replace(crew, name_shared=False), crew.inside + count
    # The total now includes a reported number, so it is not `assumed` and no later count may replace it.
    return replace(
        crew, inside=inside, expected=max(inside, crew.expected or 0), assumed=False, unconfirmed=in_doubt
    )


def _restate(crew: Crew, count: int, staffing: int | None, *, elsewhere: bool) -> Crew:
    if count < crew.inside:
        return replace(crew, mismatch=f"It reported in with {count}, but {crew.inside} were already inside.")
    if elsewhere and (staffing or 0) >= crew.inside + count:
        crew = replace(crew, mismatch=f"Its entry with {count} could be a second team, beside {crew.inside}.")
    # With no staffing given, nothing rules a second team out.
    unsure = elsewhere and staffing is None
    crew = replace(crew, unconfirmed=unsure, may_be_more=crew.may_be_more or unsure)
    return replace(crew, inside=count, expected=count, assumed=False)


@subject.on(Exited)
def leave(board: Board, entry: Exited) -> Board:
    if counted_already(board, entry):
        return board
    crew = board[Crews].of(entry.unit)
    if crew.inside and may_repeat_an_exit(board, entry):
        board, crew = note_count(board, entry, entry.unit), doubted(crew)
    if entry.count > crew.inside:
        # More came out than were counted inside, so the exit also covers those outside, such as on the roof.
        crew = replace(crew, sent_to=None, told_to_clear=False)
        board = note_count(board, entry, entry.unit)
        crew = replace(crew, mismatch=f"{entry.count} came out, but {crew.inside} were shown inside.")
    if crew.inside and entry.count >= crew.inside:
        worked = exception_in_force(board, crew) != "no_idlh"
        crew = replace(crew, cycles=crew.cycles + worked, cycles_since_rest=crew.cycles_since_rest + worked)
        crew = replace(emptied(crew), out_since=entry.at, last_inside=crew.place, name_shared=False)
    elif crew.inside and entry.count:
        crew = replace(crew, inside=crew.inside - entry.count, assumed=False)
    return put_crew(board, crew)


def emptied(crew: Crew) -> Crew:
    """The crew with nobody inside, and so with no timer, exception or order to leave."""
    crew = replace(crew, inside=0, inside_since=None, assumed=False, exception=None, bearers=frozenset())
    return replace(crew, may_be_out=False, evacuating=False, withdrawing=False, withdraw_to=None)


@subject.alert(
    "crew_short",
    "alarm",
    rank=30,
    finding="Crew not together",
    question="Did CREW separate, or was an exit logged with the wrong count?",
)
def crew_short(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].inside:
        if crew.missing:
            detail = f"{crew.inside} of {crew.expected} still inside."
            yield Repeatable(
                f"{crew.unit} is not together", detail, crew.unit, causes=frozenset(range(crew.missing))
            )


@subject.alert(
    "count_mismatch",
    "alarm",
    rank=40,
    finding="Count did not match",
    question="Why did the count from CREW differ from the board's?",
)
def count_mismatch(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].named.values():
        if crew.mismatch:
            yield Repeatable(
                f"{crew.unit} count does not match",
                crew.mismatch,
                crew.unit,
                causes=frozenset({crew.mismatch}),
            )


@subject.alert(
    "released_inside",
    "alarm",
    rank=70,
    finding="Stood down while shown inside",
    question="Had CREW come out without an exit being logged?",
)
def released_inside(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].inside:
        unit = board[Units].named[crew.unit]
        if unit.gone or unit.status == "rehab":
            state = status_in_words(unit.status)
            detail = f"No exit was reported for {people(crew.inside)}."
            yield Condition(f"{crew.unit} is {state} but still inside", detail, crew.unit)


@subject.alert(
    "crew_alone",
    "warning",
    rank=36,
    finding="One person inside",
    question="Did the member of CREW have a partner who was not logged?",
)
def crew_alone(board: Board) -> Iterator[Condition]:
    for crew in inside_and_bound_by(board, "crew_alone"):
        if crew.expected == 1:
            yield Condition(
                f"{crew.unit} is inside alone", "Nobody works inside without a partner.", crew.unit
            )


@subject.alert(
    "count_unconfirmed",
    "warning",
    rank=38,
    finding="Head count assumed",
    question="Did CREW give a head count?",
)
def count_unconfirmed(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].named.values():
        if crew.unconfirmed:
            detail = f"The board shows {crew.inside} inside. Ask for its count."
            yield Condition(f"{crew.unit} count not confirmed", detail, crew.unit)


@subject.alert(
    "work_cycle",
    "warning",
    rank=45,
    finding="Work cycle passed",
    question="Was the air of CREW checked, and was relief at hand?",
)
def work_cycle(board: Board) -> Iterator[Condition]:
    minutes = board.profile[Limits].work_cycle_minutes
    for crew in inside_and_bound_by(board, "work_cycle"):
        if crew.inside_since:
            due = crew.inside_since + timedelta(minutes=minutes)
            yield Condition(
                f"{crew.unit} inside {minutes} min", "Check air, or relieve it.", crew.unit, due=due
            )
