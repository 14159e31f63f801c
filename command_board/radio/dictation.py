"""Mends what dictation spells wrongly, and words whose part depends on their neighbours."""

from itertools import takewhile

from command_board.radio.floors import floor_by_number
from command_board.radio.tokens import Token
from command_board.radio.words import SOUNDS_LIKE

CALLED = ("COMMAND", "DISPATCH", "UNIT", "EVERYONE")
PASSIVE = ("got", "was", "were", "been", "am")
KNOCKED_OVER = ("OPENING", "PEOPLE", "CIVILIAN", "MEASURE", "TASK", "N")
STREETS = ("street", "st", "road", "rd", "avenue", "ave", "lane", "blvd", "drive")


def mend(tokens: list[Token], top_floor: int) -> None:
    for token in tokens:
        _mend_number(token, top_floor)
        token.tag = _two_faced(token) or _coloured_by_neighbours(token) or token.tag
        token.harmless = token.harmless or _is_a_proper_name(token)


def _is_a_proper_name(token: Token) -> bool:
    """Of a street, a command, or the company that shut off the gas."""
    if token.tag != "WORD":
        return False
    if token.next.text in STREETS or token.next.tag == "COMMAND":
        return token.previous.tag in ("AT", "EDGE", "N", "TO", "FROM", "WORD")
    lead = [each for each in token.leading(8) if each.tag not in ("WORD", "AND", "N")]
    of_a_service = any(each.value in ("water_supply", "utilities") for each in lead)
    return of_a_service and lead[0].tag in ("AT", "FROM")


def _mend_number(token: Token, top_floor: int) -> None:
    before, after = token.previous, token.next
    if token.text in SOUNDS_LIKE and _stands_for_a_number(token):
        token.tag, token.value, token.spelled = "N", SOUNDS_LIKE[token.text], True
    elif token.text == "2" and token.before and token.before.tag in CALLED and after.tag in CALLED:
        # "E12 two Command", but not the count of "E12 2 T2 2".
        if after.tag != "UNIT" or token.before.tag != "UNIT":
            token.tag = "TO"
    elif floor := floor_by_number(token, top_floor):
        token.tag, token.value = "PLACE", f"floor {floor}"
        for beside in (before, after):
            beside.tag = "FILLER" if beside.tag == "STORY" else beside.tag
    elif side := _side_in_short(token):
        token.tag, token.value = "PLACE", side
    elif _is_besides_the_speaker(token):
        token.value, before.tag, before.previous.tag = str(int(token.value) + 1), "ALL", "WITH"
    elif token.text == "both":
        of_units = after.tag == "UNIT" or (before.tag == "UNIT" and before.previous.tag == "AND")
        token.tag, token.value = ("ALL", "all") if of_units else ("N", "2")


def _is_besides_the_speaker(token: Token) -> bool:
    """ "Myself plus one" is read as "with all two"."""
    added = token.tag == "N" and token.previous.tag == "AND" and token.next.tag in ("EDGE", "PEOPLE")
    return added and token.previous.previous.text in ("me", "myself")


def _side_in_short(token: Token) -> str | None:
    """As in "2 front 3 back" and "360 2a 3c"."""
    near = list(token.leading(6))
    if token.text == "back" and token.next.tag in ("EDGE", "NO_BASEMENT", "WALKOUT", "PLACE"):
        return "side charlie" if any(each.value == "side alpha" for each in near[:3]) else None
    surveyed = token.previous.tag == "N" and any(each.tag == "SURVEY" for each in near)
    return {"a": "side alpha", "c": "side charlie"}.get(token.text) if surveyed else None


def _stands_for_a_number(token: Token) -> bool:
    if token.next.tag in ("PEOPLE", "STORY"):
        return token.previous.tag in ("WITH", "EDGE", "PAR", "FILLER", "STATUS")
    if token.previous.tag == "WITH":
        return True
    return token.previous.tag in ("PAR", "OF") and token.next.tag == "EDGE"


def _two_faced(token: Token) -> str | None:
    before, after = token.previous, token.next
    if token.text in ("near", "around") and after.tag in ("DONE", "BENCHMARK", "PAR", "CLEAR", "OUT"):
        return "WILL"
    if token.text == "floor" and before.tag == "N" and after.tag in ("AT", "IN", "PLACE"):
        return "STORY"
    if token.tag == "CORRECTION":
        # It put no figure right, so there is no telling what it takes back.
        return "DOUBT"
    if token.text == "knocked down" and _befell_a_member(token):
        return "PERIL"
    if token.text == "knocked down" and _is_of_a_thing(token):
        return "WORD"
    if token.text == "sec" and before.tag != "N":
        return "SECONDARY"
    if token.text.startswith("assum"):
        return "TAKE_COMMAND" if any(each.tag == "COMMAND" for each in token.trailing(6)) else "DOUBT"
    # "Smoke or fire" is a list, where "2 or 3" and "out or not" are doubts.
    if token.text == "or" and {"N", "UNIT", "NOT", "OUT", "EDGE"}.isdisjoint((before.tag, after.tag)):
        return "AND"
    if token.text == "can" and before.tag in ("UNIT", "EDGE") and after.tag in ("EDGE", "PLACE"):
        return "CAN"
    return None


def _befell_a_member(verb: Token) -> bool:
    """ "E12 got knocked down" and "we were knocked down", but not "E12 has knocked down"."""
    lead = [each for each in verb.leading(4) if each.tag != "FILLER" or each.text == "been" or each.rank]
    passive = list(takewhile(lambda each: each.tag in ("BE", "WAS", "HAVE") or each.text == "been", lead))
    if not any(each.text in PASSIVE for each in passive):
        return False
    who = next(iter(lead[len(passive) :]), None)
    if who is None:
        return passive[0].text == "got"
    return who.tag in ("UNIT", "PEOPLE") or who.rank or (who.tag == "WE" and who.text not in ("it", "its"))


def _is_of_a_thing(verb: Token) -> bool:
    """ "Knocked down the door", but not "knocked down heavy fire"."""
    what = [each.tag for each in verb.trailing(4) if each.tag != "FILLER"]
    return bool(what) and what[0] in (*KNOCKED_OVER, "WORD") and "FIRE" not in what


def _coloured_by_neighbours(token: Token) -> str | None:
    before, after = token.previous, token.next
    if token.tag == "IN" and after.tag == "N" and after.next.tag == "TIME":
        return "SOON"
    if token.text == "evacuated" and before.tag in ("UNIT", "WE", "HAVE"):
        return "OUT" if (after.next if after.tag == "BUILDING" else after).tag == "WITH" else None
    # "Out with 3 in five".
    if (
        token.tag == "IN"
        and after.tag == "N"
        and after.next.tag == "EDGE"
        and before.tag in ("N", "OUT", "PAR", "BENCHMARK", "DONE")
    ):
        return "SOON"
    # A slip for "is".
    if token.tag == "IN" and before.tag == "UNIT" and after.tag == "OUT" and after.text != "out":
        return "BE"
    numbered = after.tag == "N" and after.next.tag not in ("PEOPLE", "STORY")
    if token.text == "alpha" and numbered and "AT" in (before.tag, before.previous.tag):
        return "TALKGROUP"
    if before.tag == "TALKGROUP" and before.text != "alpha" and token.tag in ("UNIT", "PLACE"):
        return "TALKGROUP"
    return None
