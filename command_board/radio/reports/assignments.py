"""A task or a place for a crew. It puts nobody inside, and brings nobody out."""

from collections.abc import Iterator
from typing import Any

from accountability.crews.state import STANDBY_TASKS
from command_board.radio.counts import head_count
from command_board.radio.reports.orders import may_be_told
from command_board.radio.reports.whereabouts import is_an_opening, is_side, is_within, place_given, task_of
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

WORK = (Tag.TASK, Tag.PRIMARY, Tag.SECONDARY)
GIVEN = ("ordered", "wanted", "future")


def read(said: Statement) -> Iterator[Proposal]:
    if said.unit and said.gave("withdraw") and task_of(said, *GIVEN) == "recycle":
        yield propose("assign", unit=said.unit, task="recycle")
    if said.gave("can") and may_be_told(said) and (task := task_of(said, *GIVEN)):
        # "E12, get me a backup line" may be either the crew's words or Command's.
        yield propose("assign", sure=False, unit=said.unit, task=task, place=place_given(said))
    for each in _assignment(said):
        yield each
        if (
            each.sure
            and each.fields["task"] in STANDBY_TASKS
            and (pair := next(said.find("TASK WITH UNIT"), None))
        ):
            yield Proposal("assign", each.fields | {"unit": pair[-1].value, "count": None})


def _assignment(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.gave(
        "entry",
        "exit",
        "can",
        "par_answer",
        "benchmark",
        "no_answer",
        "withdraw",
        "split",
        "attach",
        "report_360",
        "request",
        "tanker",
    ):
        return
    if (
        said.has(Tag.PAR, Tag.IF, Tag.MAYDAY, Tag.CAN, Tag.NEGATIVE, Tag.LEAVING, Tag.MISSING, Tag.WAS)
        and not said.ordered
        and not (said.has(Tag.IF) and _lasts_until(said))
        and not any(said.find("YOU (BE|WILL){1,3} FILLER? TASK"))
    ) or any(not each.sure and each.kind != "status" for each in said.read):
        return
    if (
        said.has(Tag.DOUBT)
        or (said.has(Tag.NOT) and not said.ordered)
        or (said.call.to_everyone and said.unit == said.call.unit)
    ):
        return
    if said.has(Tag.COPY) and any(each.text.endswith("you") for each in said.all(Tag.COPY, Tag.YOU)):
        return
    task = task_of(said, *GIVEN)
    # "RIC established" begins a task, where "overhaul complete" ends one.
    if any(token.text not in ("established", "est") for token in said.all(Tag.DONE)) and not said.ordered:
        return
    places = [
        each
        for each in said.all(Tag.PLACE)
        if (each.asserted or each.mood in GIVEN) and not _is_left(each) and not is_an_opening(each)
    ]
    if (
        said.gave("size_up", "hazard", "command")
        or (said.has(Tag.FIRE, Tag.SMOKE, Tag.CIVILIAN) and not task)
        or (said.has(Tag.PAR, Tag.CAN, Tag.BENCHMARK) and not task)
    ):
        places = []
    if said.gave("size_up", "mode") and task == "investigation":
        task = None
    place = next(
        (each for each in places if not is_side(each)), None if said.crew.inside else next(iter(places), None)
    )
    if not task and not place:
        return
    count = None if said.shared else head_count(said.tokens)
    fields: dict[str, Any] = {
        "unit": said.unit,
        "task": task,
        "place": place.value if place else None,
        "count": count,
    }
    yield propose("assign", **fields)
    if place and is_within(place) and not said.crew.inside:
        yield propose("entry", sure=False, **fields)


def _lasts_until(said: Statement) -> bool:
    """ "Stay as the two-out until the RIC is here" begins now."""
    return may_be_told(said) and all(each.text in ("until", "till") for each in said.all(Tag.IF))


def _is_left(place: Token) -> bool:
    """ "Out of the basement", but not "a search of the basement"."""
    before = place.previous
    return before.tag == Tag.FROM or (before.tag == Tag.OF and before.previous.tag not in WORK)
