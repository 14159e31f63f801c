"""A crew that may have gone in, in words that give no entry. It is offered, lest it go uncounted."""

from collections.abc import Iterator

from accountability.crews.state import Crews
from command_board.radio.counts import head_count
from command_board.radio.reports.entries import place_and_way_in
from command_board.radio.reports.whereabouts import is_an_opening, is_side, is_within, task_of
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import SEARCHES, Tag
from command_board.radio.tokens import EDGE, Token

# After one of these it is known where the crew is.
SETTLES_IT = ("exit", "no_answer", "withdraw", "size_up", "command", "split", "attach", "request")
OUTWARD = (Tag.OUT, Tag.LEAVING, Tag.WITHDRAW, Tag.EVACUATE, Tag.SURVEY, Tag.MAYDAY)
# What is in the attic, in "smoke from the attic", is not the crew.
SOMETHING_ELSE = (Tag.FIRE, Tag.SMOKE, Tag.INVOLVED, Tag.SHOWING, Tag.HAZARD, Tag.CIVILIAN, Tag.SAYS)
AFTER_A_PARTICLE = (
    Tag.EDGE,
    Tag.WITH,
    Tag.FOR,
    Tag.TO,
    Tag.AT,
    Tag.AND,
    Tag.VIA,
    Tag.FILLER,
    Tag.IF,
    Tag.PLACE,
    Tag.N,
)
THE_SHELL = (Tag.OPENING, Tag.WALKOUT, Tag.BUILDING, Tag.OCCUPANCY)
UNSAID = ("denied", "asked", "wanted")


def read(said: Statement) -> Iterator[Proposal]:
    if not _may_have_gone_in(said):
        return
    clauses = (clause for clause in said.clauses if not any(map(_is_outdoors, clause)))
    if any(_points_inward(said, each) for clause in clauses for each in clause if each.mood not in UNSAID):
        place, via = place_and_way_in(said)
        count = None if said.shared else head_count(said.tokens) or None
        task = task_of(said, "ordered", "future")
        yield propose("entry", sure=False, unit=said.unit, count=count, place=place, via=via, task=task)


def _may_have_gone_in(said: Statement) -> bool:
    if not said.unit or said.crew.inside or said.gave(*SETTLES_IT) or said.has(*OUTWARD):
        return False
    away = any(each.kind == "status" and each.fields["status"] != "on_scene" for each in said.read)
    return not away and all(each.kind != "entry" for each in said.read)


def _is_outdoors(token: Token) -> bool:
    return (
        token.tag in (Tag.YARD, Tag.APPARATUS) or "outdoors" in token.classes
    ) and token.previous.tag != Tag.FROM


def _points_inward(said: Statement, token: Token) -> bool:
    inward = (
        "inward" in token.classes
        or _is_indoors(token)
        or _is_a_way_in(token)
        or _is_work_indoors(token)
        or (token.tag == Tag.OPERATING and token.next.tag in (Tag.IN, Tag.FROM) and token.next.next.strange)
        or (token.text.startswith(("deploy", "activat")) and said.crew.task == "ric")
        or _leads_to_a_crew_inside(said, token)
    )
    return inward and not _is_of_something_else(token)


def _is_indoors(token: Token) -> bool:
    named = token.tag in (Tag.ROOM, Tag.INSIDE, Tag.ENTER) or (token.tag == Tag.PLACE and is_within(token))
    return (named or ("indoors" in token.classes and token.tag != Tag.TASK)) and not is_an_opening(token)


def _is_a_way_in(token: Token) -> bool:
    """Whatever the verb: "through the bulkhead", "down the bilco", "ducking in", "to the fire"."""
    if token.tag == Tag.VIA or token.text == "into":
        return "outside_verb" not in token.previous.classes
    if token.tag == Tag.TO or token.text == "on":
        return token.next.tag == Tag.FIRE or (token.text, token.next.text) == ("on", "air")
    if token.text not in ("in", "past", "down") or "outside_verb" in token.previous.classes:
        return False
    what = next((each for each in token.trailing(4) if not _is_an_adjective(each)), EDGE)
    particle = token.tag == Tag.IN and token.next.tag in AFTER_A_PARTICLE
    return what.tag in THE_SHELL or (particle and token.next.text not in ("a", "an", "front", "rear"))


def _is_an_adjective(token: Token) -> bool:
    return token.tag == Tag.FILLER or (token.tag == Tag.WORD and token.harmless) or is_side(token)


def _is_work_indoors(token: Token) -> bool:
    """The work must be under way: a crew that is only assigned to it has not gone in yet."""
    if token.tag in SEARCHES or token.value in ("search", "fire_attack", "overhaul"):
        verb = next((each for each in token.leading(3) if each.tag != Tag.FILLER), EDGE)
        return token.text.endswith("ing") or verb.text.endswith("ing") or verb.tag == Tag.JOIN
    return token.text.startswith(("opening up", "opening wall", "follow"))


def _leads_to_a_crew_inside(said: Statement, token: Token) -> bool:
    """As in "with T2" and "gone to find E12", but not "E54 RIC E12 PAR 3"."""
    other = token.next
    if other.tag != Tag.UNIT or other.value == said.unit or not said.board[Crews].of(other.value).inside:
        return False
    only_spoken_of = token.tag in (Tag.HAVE, Tag.SAYS) or any(
        each.tag in (*OUTWARD, Tag.PAR) for each in other.trailing()
    )
    return not only_spoken_of and (other.start <= said.tokens[-1].start or not said.read)


def _is_of_something_else(token: Token) -> bool:
    """A crew that is at work on the fire, or has found a victim, is where they are."""
    lead = list(token.leading())
    if any(
        each.tag in (Tag.FOUND, Tag.ACTION) or (each.strange and each.text.endswith("ing")) for each in lead
    ):
        return False
    owner = next((each for each in lead if each.tag in (Tag.WE, Tag.AND, *SOMETHING_ELSE)), EDGE)
    return owner.tag in SOMETHING_ELSE and not (owner.tag == Tag.CIVILIAN and owner.previous.tag == Tag.HAVE)
