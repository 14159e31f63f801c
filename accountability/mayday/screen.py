"""A worksheet for each open MAYDAY, what follows a cleared one, and the clock in the header."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from accountability.crews.places import place_label
from accountability.crews.situation import Limits
from accountability.crews.state import STANDBY_TASKS, Crews
from accountability.mayday.rules import in_the_way_of_clearing
from accountability.states.mayday import Mayday, Maydays, Member
from accountability.steps.boxes import Act, Box, Worksheet
from accountability.steps.prompts import LEFT_BLANK, names_on, spoken
from accountability.steps.rules import RESCUE, Checklists, Step, Ticks
from accountability.two_out.rules import standing_by
from fireground.board import Board
from fireground.screen import BOARD, Fragment
from fireground.words import phrase

STEPS = {key: Step(key, label) for key, label in RESCUE.items()}
MOST_MEMBERS = 99
# A placeholder for a member's number on the blank card. The tablet replaces it with the real number.
ANY_MEMBER = 9999
# Two MAYDAYs declared within this time may be two operators logging the same call.
_JUST_DECLARED = timedelta(minutes=2)


def _acts(sheet: Worksheet) -> Mapping[str, Act]:
    return {
        "talkgroup": Act(({"kind": "talkgroup", "restricted": True}, sheet.ticking("talkgroup"))),
        "next_alarm": Act(({"kind": "request", "package": "next_alarm"},)),
        "new_ric": Act(opens="standby", fill={"task": "ric"}),
        "par": Act(({"kind": "par_start"},)),
        "staging": Act(opens="staging"),
    }


def _steps(sheet: Worksheet, checklists: Checklists) -> dict[str, Any]:
    return {
        "id": sheet.whose,
        "announcements": sheet.boxes(checklists.mayday_announcements, _acts(sheet)),
        "command": sheet.boxes(checklists.mayday_command, _acts(sheet)),
        "deployed": [sheet.box(STEPS["deployed"])],
    }


def _member(sheet: Worksheet, number: int, member: Member) -> dict[str, Any]:
    return {
        "number": number,
        # The first member's entries carry no number.
        "field": number if number > 1 else None,
        "is": member,
        "air": member.air[-1] if member.air else None,
        "rescue": [sheet.box(STEPS[step], member=number) for step in ("located", "extricated")],
    }


def blank_card(checklists: Checklists) -> dict[str, Any]:
    sheet = Worksheet("NEW", {"worksheet": "mayday", "mayday": "NEW"}, Ticks(), LEFT_BLANK)
    members = [_member(sheet, number, Member()) for number in (1, ANY_MEMBER)]
    return _steps(sheet, checklists) | {"members": members, "next_member": 2}


def _worksheet(board: Board, mayday: Mayday) -> Worksheet:
    names = names_on(board) | {
        "unit": mayday.unit,
        "who": mayday.who or mayday.unit,
        "what": mayday.what,
        "where": mayday.last_known and place_label(mayday.last_known, board.profile),
    }
    return Worksheet(mayday.id, {"worksheet": "mayday", "mayday": mayday.id}, board[Ticks], names)


def _deployment(board: Board, mayday: Mayday, sheet: Worksheet) -> list[Box]:
    """A button for each crew standing by. One tap sends it to the last known place and counts it inside."""
    box, word = sheet.box(STEPS["deployed"]), board.profile[Limits].ric_word
    ready = standing_by(board, "ric") or standing_by(board, *STANDBY_TASKS)
    if box.tick or not ready:
        return [box]
    offers = []
    for unit, count in ready.items():
        entry = {"kind": "entry", "unit": unit, "count": count, "place": mayday.last_known, "task": "rescue"}
        act = Act(
            (sheet.ticking("deployed", detail=unit), {name: value for name, value in entry.items() if value})
        )
        role = board[Crews].of(unit).task == "ric" and word
        offers.append(replace(box, label=phrase("Send", role, unit, "in"), act=act))
    return offers


def _others(board: Board, mayday: Mayday) -> list[tuple[str, str | None, datetime]]:
    return [
        (each.id, each.unit or each.who, each.declared_at) for each in board[Maydays].open if each != mayday
    ]


def _merged(board: Board, mayday: Mayday) -> list[str]:
    """The ids of the MAYDAYs that were merged into this one."""
    return [each.id for each in board[Maydays].declared.values() if each.merged_into == mayday.id]


def _twin(board: Board, mayday: Mayday) -> Mayday | None:
    """A MAYDAY declared just before this one that may be the same call: no unit or name tells them apart."""
    open_maydays = board[Maydays].open
    for earlier in reversed(open_maydays[: open_maydays.index(mayday)]):
        pairs = ((earlier.unit, mayday.unit), (earlier.who, mayday.who))
        apart = any(ours and theirs and ours.casefold() != theirs.casefold() for ours, theirs in pairs)
        if not apart and mayday.declared_at - earlier.declared_at <= _JUST_DECLARED:
            return earlier
    return None


def _card(board: Board, mayday: Mayday) -> dict[str, Any]:
    crews, sheet = board[Crews], _worksheet(board, mayday)
    members = [
        _member(sheet, number, member)
        | {"where": mayday.place_of(member), "crew": member.unit and crews.of(crews.leader_of(member.unit))}
        | {"cleared": number in mayday.clears}
        for number, member in mayday.members.items()
    ]
    return _steps(sheet, board.profile[Checklists]) | {
        "mayday": mayday,
        "members": members,
        "next_member": min(max(mayday.members) + 1, MOST_MEMBERS),
        "deployed": _deployment(board, mayday, sheet),
        # Crews are in the order that they went in, so that adding the rescuers moves no other button.
        "inside": [
            crew.unit
            for crew in sorted(crews.inside, key=lambda crew: crew.inside_since or mayday.declared_at)
        ],
        "others": _others(board, mayday),
        "merged": _merged(board, mayday),
        "twin": _twin(board, mayday),
        "obstacles": in_the_way_of_clearing(board, mayday),
    }


def _cleared(board: Board, mayday: Mayday) -> Iterator[Fragment]:
    sheet, checklists = _worksheet(board, mayday), board.profile[Checklists]
    plan = sheet.box(STEPS["plan"])
    done = [
        *sheet.boxes((*checklists.steps("mayday"), STEPS["deployed"]), {}),
        *(
            box
            for number, member in mayday.members.items()
            for box in _member(sheet, number, member)["rescue"]
        ),
    ]
    context = {
        "mayday": mayday,
        "plan": plan,
        "others": _others(board, mayday),
        "merged": _merged(board, mayday),
        "say": not board[Maydays].open and spoken(checklists.mayday_over, sheet.names),
        "done": [box for box in done if box.tick],
    }
    order = (1, -mayday.declared_at.timestamp())
    yield Fragment(f"cleared-{mayday.id}", "maydays", "mayday/cleared.html", context, order)


@BOARD.part
def maydays(board: Board) -> Iterator[Fragment]:
    open_maydays = board[Maydays].open
    for mayday in open_maydays:
        order = (-mayday.declared_at.timestamp(),)
        yield Fragment(f"mayday-{mayday.id}", "maydays", "mayday/worksheet.html", _card(board, mayday), order)
    if open_maydays:
        clock = {"since": open_maydays[0].declared_at, "count": len(open_maydays)}
        yield Fragment("mayday-clock", "mayday-clock", "mayday/clock.html", clock)
    cleared = [each for each in board[Maydays].declared.values() if each.cleared_at and not each.merged_into]
    for mayday in cleared:
        yield from _cleared(board, mayday)
    if any(not board[Ticks].of(mayday.id, "plan") for mayday in cleared):
        reminder = {"opens": "mayday", "words": "Look at the plan again", "why": "after the MAYDAY"}
        yield Fragment("reminder-plan", "reminders", "crews/reminder.html", reminder)
