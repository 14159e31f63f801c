"""A MAYDAY. The word declares one unless its nearest neighbours show that it is only talk."""

from collections.abc import Iterator

from accountability.rules.mayday import Maydays
from command_board.radio.reports.whereabouts import is_side
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tokens import Token

SMALL = ("FILLER", "BE", "WAS", "HAVE", "UNIT", "DECLARE", "FROM", "FOR", "ALL")
ENDS_IT = ("CANCEL", "CLEAR", "ALL_CLEAR", "END", "DONE")
ABOUT = ("about", "during", "regarding", "re", "reference", "possible", "potential", "false", "disregard")
SUBJECT_OF_TALK = (
    "procedure",
    "procedures",
    "worksheet",
    "checklist",
    "channel",
    "operations",
    "policy",
    "protocol",
    "review",
)


def read(said: Statement) -> Iterator[Proposal]:
    calls = said.all("MAYDAY")
    if not calls:
        if said.has("DISTRESS") or (
            _unit(said) and said.has("TRAPPED", "MISSING") and not said.has("CIVILIAN", "SURVEY")
        ):
            yield _mayday(said, sure=False)
        return
    drill = any(_calls_it_a_drill(token) for token in said.all("DRILL"))
    if not drill and any(_declares(said, call) for call in calls if not _repeats(call)):
        yield _mayday(said, sure=True)
    elif any(_is_ended(call) for call in calls):
        yield from _clearings(said)
    elif not drill:
        yield _mayday(said, sure=False)


def _repeats(call: Token) -> bool:
    return call.before is not None and call.before.tag == "MAYDAY"


def _last_of(call: Token) -> Token:
    while call.after and call.after.tag == "MAYDAY":
        call = call.after
    return call


def _calls_it_a_drill(drill: Token) -> bool:
    if any(token.tag == "NOT" for token in drill.leading(3)):
        return False
    beside = any(token and token.tag == "MAYDAY" for token in (drill.before, drill.after))
    # "At the training center" is a place.
    ends_clause = drill.next.tag in ("EDGE", "DRILL") or drill.next.text == "only"
    return (beside and not drill.after_the) or (
        ends_clause and drill.previous.tag in ("FILLER", "EDGE", "FOR")
    )


def _before(call: Token) -> Token | None:
    return next((token for token in call.leading(6) if token.tag not in SMALL), None)


def _is_ended(call: Token) -> bool:
    last, before = _last_of(call), _before(call)
    if last is not call:
        # The call itself, three times over, is taken back only in so many words.
        return any(token is not None and _cancels(token) for token in (call.previous, last.after))
    if before and before.tag in ENDS_IT and before.mood != "future":
        return before.previous.tag != "NOT" and (
            before.tag == "CANCEL"
            or call.after_the
            or call.previous.after_the
            or before.previous.tag == "EDGE"
        )
    after = call.after
    for _ in range(6):
        if after and (after.tag in SMALL or after.tag == "AT") and after.text != "over":
            after = after.after
    if after is None:
        return False
    # "MAYDAY, clear the air" and "MAYDAY, end of the hall" are calls.
    settled = after.next.tag in ("EDGE", "FILLER", "FOR", "AT", "UNIT", "AND") or after.previous.tag in (
        "BE",
        "FILLER",
    )
    return _cancels(after) or (after.tag in ENDS_IT and after.tag != "CANCEL" and settled)


def _cancels(token: Token) -> bool:
    if token.tag == "CANCEL" and token.next.tag in ("TASK", "PACKAGE", "PRIMARY", "SECONDARY", "PAR"):
        return False
    return (
        token.tag == "CANCEL"
        or token.value == "cancelled"
        or token.text in ("false", "disregard", "cancel that")
    )


def _is_asked_about(call: Token) -> bool:
    """ "Was that a MAYDAY?", but not "where are we, MAYDAY"."""
    opening = [token for token in call.leading(8) if token.tag not in ("UNIT", "COMMAND")][-1:]
    return call.mood == "asked" and any(
        token.tag in ("ASK", "BE", "WAS", "HAVE") and not token.text.startswith(("where", "can"))
        for token in opening
    )


def _declares(said: Statement, call: Token) -> bool:
    if _is_ended(call):
        return False
    if _last_of(call) is not call:
        return True
    before, after = _before(call), call.next
    if after.tag == "QUERY" or after.text in SUBJECT_OF_TALK or _is_asked_about(call):
        return False
    if before and (before.tag in ("NOT", "IF") or before.text in ABOUT):
        return before.text in ("lost", "losing")
    if any(
        token.tag == "IF" or (token.tag == "NOT" and token.next.tag == "NEED" and token.next is before)
        for token in call.leading(6)
    ):
        return False
    definite = any(token.after_the for token in (call, call.previous) if token.tag in ("MAYDAY", "UNIT"))
    # "I copy the MAYDAY" may be the first that the board hears of it.
    news = not said.board[Maydays].open and before is not None and before.tag in ("COPY", "WITH")
    if definite and not news and call.previous.tag not in ("DECLARE", "HAVE") and not said.has("DISTRESS"):
        return False
    # With one open, Command's announcement of it is not a second.
    known = {mayday.unit for mayday in said.board[Maydays].open}
    relayed = (
        said.call.from_command
        or said.call.to_everyone
        or said.has("COPY")
        or after.text in ("update", "is", "has")
    )
    return not (
        known
        and relayed
        and _unit(said) in {*known, None}
        and not said.has("MORE")
        and call.previous.text != "2nd"
    )


def _unit(said: Statement) -> str | None:
    """The crew in trouble: the one named beside the word, else the caller, else the first named."""
    beside = said.said("MAYDAY (FOR|FROM|AT) UNIT")
    if beside:
        return beside[-1].value
    caller = None if said.call.from_command and not said.ordered else said.unit
    return caller or next((token.value for token in said.all("UNIT")), said.unit)


def _mayday(said: Statement, *, sure: bool) -> Proposal:
    places = sorted(said.all("PLACE"), key=is_side) or said.all("ROOM")
    fallen_to = next((place for place in places if place.previous.tag == "TO"), None)
    place = fallen_to or next(iter(places), None)
    where = place and (place.value if place.tag == "PLACE" else place.text)
    opening = ("MAYDAY", "UNIT", "COMMAND", "TO", "FROM", "FILLER", "DECLARE", "HAVE", "FOR")
    start = next((n for n, token in enumerate(said.tokens) if token.tag not in opening), len(said.tokens))
    return propose("mayday", sure=sure, unit=_unit(said), what=said.words(said.tokens[start:]), where=where)


def _clearings(said: Statement) -> Iterator[Proposal]:
    """Only a person clears a MAYDAY: they have been cancelled on a mistaken identity."""
    unit, open_now = _unit(said), said.board[Maydays].open
    for mayday in [each for each in open_now if each.unit == unit] or open_now:
        yield propose("mayday_clear", sure=False, mayday=mayday.id)
