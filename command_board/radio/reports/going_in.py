"""A crew that may have gone in, in words that give no entry. It is offered, lest it go uncounted."""

from collections.abc import Iterator

from accountability.crews.state import Crews
from command_board.radio.counts import head_count
from command_board.radio.reports.entries import place_and_way_in
from command_board.radio.reports.whereabouts import is_an_opening, is_side, is_within, task_of
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import SEARCHES
from command_board.radio.tokens import EDGE, Token

# After one of these it is known where the crew is.
SETTLES_IT = ("exit", "no_answer", "withdraw", "size_up", "command", "split", "attach", "request")
OUTWARD = ("OUT", "LEAVING", "WITHDRAW", "EVACUATE", "SURVEY", "MAYDAY")
# What is in the attic, in "smoke from the attic", is not the crew.
SOMETHING_ELSE = ("FIRE", "SMOKE", "INVOLVED", "SHOWING", "HAZARD", "CIVILIAN", "SAYS")
AFTER_A_PARTICLE = ("EDGE", "WITH", "FOR", "TO", "AT", "AND", "VIA", "FILLER", "IF", "PLACE", "N")
THE_SHELL = ("OPENING", "WALKOUT", "BUILDING", "OCCUPANCY")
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
        token.tag in ("YARD", "APPARATUS") or "outdoors" in token.classes
    ) and token.previous.tag != "FROM"


def _points_inward(said: Statement, token: Token) -> bool:
    inward = (
        "inward" in token.classes
        or _is_indoors(token)
        or _is_a_way_in(token)
        or _is_work_indoors(token)
        or _leads_to_a_crew_inside(said, token)
    )
    return inward and not _is_of_something_else(token)


def _is_indoors(token: Token) -> bool:
    named = token.tag in ("ROOM", "INSIDE", "ENTER") or (token.tag == "PLACE" and is_within(token))
    return (named or ("indoors" in token.classes and token.tag != "TASK")) and not is_an_opening(token)


def _is_a_way_in(token: Token) -> bool:
    """Whatever the verb: "through the bulkhead", "down the bilco", "ducking in", "to the fire"."""
    if token.tag == "VIA" or token.text == "into":
        return "outside_verb" not in token.previous.classes
    if token.tag == "TO" or token.text == "on":
        return token.next.tag == "FIRE" or (token.text, token.next.text) == ("on", "air")
    if token.text not in ("in", "past", "down") or "outside_verb" in token.previous.classes:
        return False
    what = next((each for each in token.trailing(4) if not _is_an_adjective(each)), EDGE)
    particle = token.tag == "IN" and token.next.tag in AFTER_A_PARTICLE
    return what.tag in THE_SHELL or (particle and token.next.text not in ("a", "an", "front", "rear"))


def _is_an_adjective(token: Token) -> bool:
    return token.tag == "FILLER" or (token.tag == "WORD" and token.harmless) or is_side(token)


def _is_work_indoors(token: Token) -> bool:
    """Such work under way. To be assigned it is not yet to be in."""
    if token.tag in SEARCHES or token.value in ("search", "fire_attack", "overhaul"):
        verb = next((each for each in token.leading(3) if each.tag != "FILLER"), EDGE)
        return token.text.endswith("ing") or verb.text.endswith("ing") or verb.tag == "JOIN"
    return token.text.startswith(("opening up", "opening wall", "follow"))


def _leads_to_a_crew_inside(said: Statement, token: Token) -> bool:
    """As in "with T2" and "gone to find E12", but not "E54 RIC E12 PAR 3"."""
    other = token.next
    if other.tag != "UNIT" or other.value == said.unit or not said.board[Crews].of(other.value).inside:
        return False
    only_spoken_of = token.tag in ("HAVE", "SAYS") or any(
        each.tag in (*OUTWARD, "PAR") for each in other.trailing()
    )
    return not only_spoken_of and (other.start <= said.tokens[-1].start or not said.read)


def _is_of_something_else(token: Token) -> bool:
    """A crew that is at work on the fire, or has found a victim, is where they are."""
    lead = list(token.leading())
    if any(each.tag in ("FOUND", "ACTION") or (each.strange and each.text.endswith("ing")) for each in lead):
        return False
    owner = next((each for each in lead if each.tag in ("WE", "AND", *SOMETHING_ELSE)), EDGE)
    return owner.tag in SOMETHING_ELSE and not (owner.tag == "CIVILIAN" and owner.previous.tag == "HAVE")
