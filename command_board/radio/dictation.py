"""Mends what dictation spells wrongly, and words whose part depends on their neighbours."""

from itertools import takewhile

from command_board.radio.floors import floor_by_number
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token
from command_board.radio.words import SOUNDS_LIKE

CALLED = (Tag.COMMAND, Tag.DISPATCH, Tag.UNIT, Tag.EVERYONE)
PASSIVE = ("got", "was", "were", "been", "am")
KNOCKED_OVER = (Tag.OPENING, Tag.PEOPLE, Tag.CIVILIAN, Tag.MEASURE, Tag.TASK, Tag.N)
STREETS = ("street", "st", "road", "rd", "avenue", "ave", "lane", "blvd", "drive")
_ALARMS = ("2nd", "3rd", "4th", "5th")
_STRIKES = ("strike", "transmit", "start", "request", "requesting", "bump", "make", "upgrade", "get")
_AFTER_A_CREW = (Tag.EDGE, Tag.PEOPLE, Tag.BE, Tag.ENTER, Tag.IN, Tag.INSIDE, Tag.MOVING, Tag.OUT, Tag.AT)
_ADDS_UNITS = ("added", "adding", "dispatching", "toning", "alerting")
_MAY_BE_NEARLY_SO = (Tag.DONE, Tag.BENCHMARK, Tag.PAR, Tag.CLEAR, Tag.OUT)


def mend(tokens: list[Token], top_floor: int) -> None:
    for token in tokens:
        _mend_number(token, top_floor)
        tag = _two_faced(token) or _in_a_size_up(token) or _in_local_use(token)
        token.tag = tag or _coloured_by_neighbours(token) or token.tag
        token.harmless = token.harmless or _is_a_proper_name(token)


def _is_a_proper_name(token: Token) -> bool:
    """The name of a street, a command, or the company that shut off the gas."""
    if token.tag != Tag.WORD:
        return False
    if token.next.text in STREETS or token.next.tag == Tag.COMMAND:
        return token.previous.tag in (Tag.AT, Tag.EDGE, Tag.N, Tag.TO, Tag.FROM, Tag.WORD)
    lead = [each for each in token.leading(8) if each.tag not in (Tag.WORD, Tag.AND, Tag.N)]
    of_a_service = any(each.value in ("water_supply", "utilities") for each in lead)
    return of_a_service and lead[0].tag in (Tag.AT, Tag.FROM)


def _mend_number(token: Token, top_floor: int) -> None:
    before, after = token.previous, token.next
    if token.text in SOUNDS_LIKE and _stands_for_a_number(token):
        token.tag, token.value, token.spelled = Tag.N, SOUNDS_LIKE[token.text], True
    elif token.text == "2" and token.before and token.before.tag in CALLED and after.tag in CALLED:
        # "E12 two Command", but not the count of "E12 2 T2 2".
        if after.tag != Tag.UNIT or token.before.tag != Tag.UNIT:
            token.tag = Tag.TO
    elif floor := floor_by_number(token, top_floor):
        token.tag, token.value = Tag.PLACE, f"floor {floor}"
        for beside in (before, after):
            beside.tag = Tag.FILLER if beside.tag == Tag.STORY else beside.tag
    elif side := _side_in_short(token):
        token.tag, token.value = Tag.PLACE, side
    elif _is_besides_the_speaker(token):
        token.value, before.tag, before.previous.tag = str(int(token.value) + 1), Tag.ALL, Tag.WITH
    elif token.text == "both":
        listed = any(each.tag == Tag.UNIT and each.previous.tag == Tag.AND for each in token.leading(2))
        of_units = after.tag == Tag.UNIT or listed
        token.tag, token.value = (Tag.ALL, "all") if of_units else (Tag.N, "2")


def _is_besides_the_speaker(token: Token) -> bool:
    """ "Myself plus one" is read as "with all two"."""
    added = (
        token.tag == Tag.N
        and token.previous.tag == Tag.AND
        and (token.next.tag in _AFTER_A_CREW or token.next.text.startswith("other"))
    )
    return added and token.previous.previous.text in ("me", "myself")


def _side_in_short(token: Token) -> str | None:
    """As in "2 front 3 back" and "360 2a 3c"."""
    near = list(token.leading(6))
    if token.text == "back" and token.next.tag in (Tag.EDGE, Tag.NO_BASEMENT, Tag.WALKOUT, Tag.PLACE):
        return "side charlie" if any(each.value == "side alpha" for each in near[:3]) else None
    surveyed = token.previous.tag == Tag.N and any(each.tag == Tag.SURVEY for each in near)
    return {"a": "side alpha", "c": "side charlie"}.get(token.text) if surveyed else None


def _stands_for_a_number(token: Token) -> bool:
    if token.next.tag in (Tag.PEOPLE, Tag.STORY):
        return token.previous.tag in (Tag.WITH, Tag.EDGE, Tag.PAR, Tag.FILLER, Tag.STATUS)
    if token.previous.tag == Tag.WITH:
        return True
    return token.previous.tag in (Tag.PAR, Tag.OF) and token.next.tag == Tag.EDGE


def _two_faced(token: Token) -> Tag | None:
    before, after = token.previous, token.next
    if token.text in ("near", "around") and after.tag in _MAY_BE_NEARLY_SO:
        return Tag.WILL
    if token.text == "floor" and before.tag == Tag.N and after.tag in (Tag.AT, Tag.IN, Tag.PLACE):
        return Tag.STORY
    if token.tag == Tag.CORRECTION:
        # This correction restated no figure, so anything in the line may be what it takes back.
        return Tag.DOUBT
    if token.text == "knocked down" and _befell_a_member(token):
        return Tag.PERIL
    if token.text == "knocked down" and _is_of_a_thing(token):
        return Tag.WORD
    if token.text == "sec" and before.tag != Tag.N:
        return Tag.SECONDARY
    if token.text.startswith("assum"):
        return Tag.TAKE_COMMAND if any(each.tag == Tag.COMMAND for each in token.trailing(6)) else Tag.DOUBT
    # "Smoke or fire" is a list, where "2 or 3" and "out or not" are doubts.
    if token.text == "or" and {Tag.N, Tag.UNIT, Tag.NOT, Tag.OUT, Tag.EDGE}.isdisjoint(
        (before.tag, after.tag)
    ):
        return Tag.AND
    if token.text == "can" and before.tag in (Tag.UNIT, Tag.EDGE) and after.tag in (Tag.EDGE, Tag.PLACE):
        return Tag.CAN
    return None


def _in_a_size_up(token: Token) -> Tag | None:
    before, after = token.previous, token.next
    if token.text == "fire out" and (after.tag in (Tag.N, Tag.OPENING) or after.text == "windows"):
        return Tag.FIRE
    if token.text == "fire out" and after.after_the and after.next.tag in (Tag.OPENING, Tag.MEASURE):
        return Tag.FIRE
    if (
        token.text == "fire floor"
        and not token.after_the
        and after.tag == Tag.N
        and after.next.tag == Tag.EDGE
    ):
        after.tag, after.value = Tag.PLACE, f"floor {after.value}"
        return Tag.FIRE
    if token.text in ("wood", "wooden", "frame") and before.tag in (Tag.STORY, Tag.HALF, Tag.SIZE):
        token.value = "5"
        return Tag.CONSTRUCTION
    return None


def _in_local_use(token: Token) -> Tag | None:
    """Everyday words that, in these places, are the fireground's own."""
    before, after = token.previous, token.next
    if after.tag == Tag.UNIT and (token.text in _ADDS_UNITS or _tells_what_is_sent(token)):
        token.value = "dispatched"
        return Tag.STATUS
    if (
        token.text == "nothing from"
        and Tag.UNIT not in (before.tag, after.tag)
        and not _is_a_bare_number(after)
    ):
        return Tag.NOTHING_SHOWING
    if token.text in _ALARMS and after.text in ("", "going", "started") and _is_asked_for(token):
        token.value = "next_alarm"
        return Tag.PACKAGE
    if token.text == "fire control" and token.before and token.before.tag == Tag.ALL_CLEAR:
        token.value = "under_control"
        return Tag.BENCHMARK
    if token.text in ("turning", "handing", "giving") and after.tag == Tag.COMMAND:
        return Tag.PASS_COMMAND
    if token.text == "fast" and after.tag == Tag.EDGE and (token.after_the or _is_given_to_a_unit(token)):
        token.value = "ric"
        return Tag.TASK
    return None


def _is_a_bare_number(token: Token) -> bool:
    return token.tag == Tag.N and len(token.text) > 1


def _tells_what_is_sent(word: Token) -> bool:
    """As in "dispatch is sending", "you're getting" and "your second alarm is"."""
    lead = next((each for each in word.leading(2) if each.tag != Tag.BE), word)
    if word.tag == Tag.BE:
        return lead.tag == Tag.PACKAGE
    return (word.text, lead.tag) in (("sending", Tag.DISPATCH), ("sent", Tag.DISPATCH), ("getting", Tag.YOU))


def _is_asked_for(word: Token) -> bool:
    """As in "strike a second", but not "give me a second"."""
    verb = word.previous.previous if word.previous.text == "a" else word.previous
    return verb.text.split(" ")[0] in _STRIKES


def _is_given_to_a_unit(word: Token) -> bool:
    return all(each.tag in (Tag.UNIT, Tag.YOU, Tag.BE, Tag.WILL, Tag.SEND) for each in word.leading())


def _befell_a_member(verb: Token) -> bool:
    """ "E12 got knocked down" and "we were knocked down", but not "E12 has knocked down"."""
    lead = [each for each in verb.leading(4) if each.tag != Tag.FILLER or each.text == "been" or each.rank]
    passive = list(
        takewhile(lambda each: each.tag in (Tag.BE, Tag.WAS, Tag.HAVE) or each.text == "been", lead)
    )
    if not any(each.text in PASSIVE for each in passive):
        return False
    who = next(iter(lead[len(passive) :]), None)
    if who is None:
        return passive[0].text == "got"
    return (
        who.tag in (Tag.UNIT, Tag.PEOPLE) or who.rank or (who.tag == Tag.WE and who.text not in ("it", "its"))
    )


def _is_of_a_thing(verb: Token) -> bool:
    """ "Knocked down the door", but not "knocked down heavy fire"."""
    what = [each.tag for each in verb.trailing(4) if each.tag != Tag.FILLER]
    return bool(what) and what[0] in (*KNOCKED_OVER, Tag.WORD) and Tag.FIRE not in what


def _coloured_by_neighbours(token: Token) -> Tag | None:
    before, after = token.previous, token.next
    if token.tag == Tag.IN and after.tag == Tag.N and after.next.tag == Tag.TIME:
        return Tag.SOON
    if token.text == "evacuated" and before.tag in (Tag.UNIT, Tag.WE, Tag.HAVE):
        return Tag.OUT if (after.next if after.tag == Tag.BUILDING else after).tag == Tag.WITH else None
    # "Out with 3 in five".
    if (
        token.tag == Tag.IN
        and after.tag == Tag.N
        and after.next.tag == Tag.EDGE
        and before.tag in (Tag.N, Tag.OUT, Tag.PAR, Tag.BENCHMARK, Tag.DONE)
    ):
        return Tag.SOON
    numbered = after.tag == Tag.N and after.next.tag not in (Tag.PEOPLE, Tag.STORY, Tag.AT, Tag.IN, Tag.PLACE)
    if token.text == "alpha" and numbered and Tag.AT in (before.tag, before.previous.tag):
        return Tag.TALKGROUP
    if before.tag == Tag.TALKGROUP and before.text != "alpha" and token.tag in (Tag.UNIT, Tag.PLACE):
        return Tag.TALKGROUP
    return None
