"""Hazards, and the orders to evacuate or withdraw."""

from collections.abc import Iterator

from accountability.crews.state import Crews
from command_board.radio.caution.forms import is_of_a_known_form
from command_board.radio.statements import MOST_OF_A_KIND, Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

# A hazard beside one of these has not happened.
FEARED = (
    "zone",
    "zones",
    "risk",
    "potential",
    "hazard",
    "danger",
    "imminent",
    "signs",
    "sign",
    "watch",
    "conditions",
    "pre",
    "near",
    "concern",
    "worried",
    "threat",
)
_FETCHES = ("pull", "pulling", "back", "backing", "take")
_CREWS = (
    "(EVERYONE|ANYONE|UNIT (AND? UNIT)*|them|em|YOU (WE|PEOPLE|line|lines)?"
    "|(ALL|WE)? INSIDE? (PEOPLE|crews|units|companies))"
)
_AWAY = "(back? OUT|off(?=PLACE|FILLER? (floor|ROOM))|back down|backdownto)"
_SENT_OUT = (
    f"(ORDER|NEED|{'|'.join(_FETCHES)}) {_CREWS} {_AWAY}|(EVERYONE|ANYONE|ALL PEOPLE) {_AWAY}|UNIT? OUT"
)
_WITH_AN_EVACUATION = (Tag.FILLER, Tag.EVACUATION, Tag.EVERYONE, Tag.DECLARE, Tag.OF, Tag.BUILDING)
_ANOTHER_PLACE = (Tag.WORD, Tag.OCCUPANCY, Tag.STORY, Tag.MEASURE, Tag.YARD)


def read_hazard(said: Statement) -> Iterator[Proposal]:
    for token in said.all(Tag.HAZARD)[:3]:
        if token.mood in ("denied", "asked", "past"):
            continue
        feared = any(each.text in FEARED for each in (*token.leading(3), token.next))
        near = (*token.leading(2), *token.trailing(4), *said.all(Tag.PLACE))
        place = next((each.value for each in near if each.tag == Tag.PLACE), None)
        subject = token.previous.previous if token.previous.text == "just" else token.previous
        of_a_member = subject.tag == Tag.PEOPLE or subject.rank or "member" in subject.classes
        if not feared and not of_a_member:
            yield propose("hazard", sure=token.asserted, event=token.value, place=place)


def read_order(said: Statement) -> Iterator[Proposal]:
    """Of several such words in a line, each gives the order, and the gate keeps any that is plain."""
    words = [token for token in said.all(Tag.EVACUATE, Tag.EVACUATION, Tag.WITHDRAW) if _is_an_order(token)]
    words += [run[-1] for run in said.find(_SENT_OUT) if _sends_them_out(said, run)]
    words = [word for word in words[:MOST_OF_A_KIND] if _is_for_crews(said, word)]
    orders = [_order(said, word) for word in sorted(words, key=lambda word: word.start)]
    if orders:
        yield next((each for each in orders if each.sure and is_of_a_known_form(said, each)), orders[0])


def _order(said: Statement, word: Token) -> Proposal:
    sure = word.mood in ("", "ordered", "wanted", "hearsay") and not said.has(Tag.END)
    # "We need to get out" is said of the speaker's own crew, and orders nobody.
    wished = [each.tag for each in word.leading(3)] == [Tag.TO, Tag.NEED, Tag.WE] and word.tag == Tag.WITHDRAW
    sure = sure and not wished
    places = [each for each in word.trailing(6) if each.tag == Tag.PLACE]
    to = next((each.value for each in places if each.previous.tag == Tag.TO), None)
    source = next((each.value for each in places if each.previous.text.endswith(("from", "of", "off"))), None)
    near = (*word.leading(4), *word.trailing(4))
    everyone = said.has(Tag.EVERYONE) or said.call.to_everyone or any(each.tag == Tag.ANYONE for each in near)
    own = said.unit == said.call.unit and not said.ordered
    if word.tag in (Tag.EVACUATE, Tag.EVACUATION) and (everyone or own or not said.unit) and not source:
        return propose("evacuate", sure=sure and not said.call.by_role, word=word)
    if said.unit and not (everyone and not said.call.by_role):
        # One crew's word to another, or to Command, is no order from Command.
        told = not own and not any(each.tag == Tag.BE for each in word.leading(3))
        unit = (said.call.called if own else None) or said.unit
        # Said to a unit that is not inside, it may be about its apparatus.
        return propose(
            "withdraw", sure=sure and told and bool(said.crew.inside), word=word, units=[unit], to=to
        )
    if not everyone and (named := _crews_named_after(said, word)):
        # "Withdraw, Engine 12 and Truck 2" must not fall on everyone.
        return propose("withdraw", sure=False, word=word, units=named, to=to)
    if word.text.startswith(("out", "get", "exit", "leave")) and not places and not said.call.by_role:
        return propose("evacuate", sure=sure, word=word)
    there = [crew.unit for crew in said.board[Crews].inside if source and crew.place == source]
    # With nobody shown at the place that it names, it would fall on everyone inside.
    sure = sure and (bool(there) or not (source or said.call.by_role))
    # Said to nobody, among words about something else, it may be meant for a driver.
    sure = sure and (
        everyone or bool(there) or not any(each.strange or each.tag == Tag.N for each in said.tokens)
    )
    return propose("withdraw", sure=sure, word=word, units=there or None, to=to)


def _crews_named_after(said: Statement, word: Token) -> list[str]:
    """Those that are inside, anywhere in the rest of the line."""
    named, token = [], word.after
    while token:
        if token.tag == Tag.UNIT and said.board[Crews].of(token.value).inside:
            named.append(token.value)
        token = token.after
    return list(dict.fromkeys(named))


def _is_an_order(word: Token) -> bool:
    if word.tag == Tag.EVACUATION:
        return all(each.tag in _WITH_AN_EVACUATION for each in (*word.leading(4), *word.trailing(4)))
    # "We are back out" and "back out on the lawn" report an exit.
    there = word.next.text in ("on", "in") and word.next.next.tag == Tag.YARD
    reported = word.text.startswith("back out") and (word.previous.tag == Tag.BE or there)
    return (
        not reported
        and word.next.tag != Tag.DONE
        and not (word.next.tag == Tag.WITH and word.next.next.tag == Tag.N)
    )


def _sends_them_out(said: Statement, run: list[Token]) -> bool:
    """ "Everybody out" is an order, unless it is a crew's report, or said of the occupants."""
    if run[0].tag in (Tag.ORDER, Tag.NEED) or run[0].text in _FETCHES:
        return (
            (run[1].tag != Tag.UNIT or any(each.value == said.unit for each in run))
            and (said.ordered or not said.unit or run[0].previous.tag != Tag.BE)
            and not (run[1].text in ("them", "em") and (said.crew.inside or said.has(Tag.CIVILIAN)))
        )
    if run[0].tag in (Tag.OUT, Tag.UNIT):
        told = said.ordered and run[-1].text.startswith("out of")
        exits = run[-1].text == "exit" and run[-1].next.tag == Tag.BUILDING
        return (told or exits or (said.ordered and run[-1].text == "exit")) and not said.has(Tag.N)
    reported = said.has(Tag.SURVEY, Tag.SAYS, Tag.N, Tag.ACCOUNTED, Tag.CIVILIAN, Tag.STORY)
    counted = any(each.tag == Tag.PAR for each in run[-1].trailing(3))
    return (said.ordered or not said.unit) and not reported and not counted


def _is_for_crews(said: Statement, word: Token) -> bool:
    """It is not said of smoke, of civilians or of another building."""
    near = (*word.leading(4), *word.trailing(4))
    if word.mood in ("denied", "asked") or any(
        each.tag == Tag.CIVILIAN or each.value == "cancelled" for each in near
    ):
        return False
    if any(each.tag in (Tag.EVERYONE, Tag.ANYONE) for each in near):
        return True
    if word.tag == Tag.EVACUATE:
        cleared = [each for each in word.trailing(3) if each.tag != Tag.FILLER]
        return not cleared or cleared[0].tag not in _ANOTHER_PLACE
    return not any(each.tag in (Tag.SMOKE, Tag.FIRE) or each.text == "steam" for each in word.leading(5))
