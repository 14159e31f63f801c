"""A MAYDAY. The word declares one unless its nearest neighbours show that it is only talk."""

from collections.abc import Iterator

from accountability.rules.mayday import Maydays
from command_board.radio.reports.whereabouts import is_side
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tokens import Token

SMALL = ("FILLER", "BE", "WAS", "HAVE", "UNIT", "DECLARE", "FROM", "FOR", "ALL")
ENDS_IT = ("CANCEL", "CLEAR", "ALL_CLEAR", "END", "DONE")
ABOUT = ("about", "during", "regarding", "re", "reference", "false", "disregard")
ARTICLES = ("a", "an", "any", "been")
DENIALS = (
    "no",
    "not",
    "never",
    "negative",
    "isnt",
    "wasnt",
    "dont",
    "doesnt",
    "hasnt",
    "havent",
    "didnt",
    "nobody",
    "no 1",
    "no longer",
)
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
    beside = "MAYDAY" in (drill.previous.tag, drill.next.tag) and drill.next.tag in (
        "EDGE",
        "MAYDAY",
        "AT",
        "BE",
        "IN",
        "FOR",
    )
    # The call itself, three times over, is a drill only in so many words.
    beside = beside and not (
        drill.previous.tag == "MAYDAY" and _repeats(drill.previous) and drill.next.tag != "EDGE"
    )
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
        return _cancels(call.previous) or (
            last.after is not None and _cancels(last.after) and _is_bare(last.after)
        )
    if before and before.tag in ENDS_IT and before.mood not in ("future", "wanted"):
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
    if after.clause != call.clause and not _is_bare(after):
        return False
    # "MAYDAY clear the air" and "MAYDAY end of the hall" are calls.
    settled = after.next.tag in ("EDGE", "FILLER", "FOR", "AT", "UNIT", "AND")
    settled = settled or after.previous.tag in ("BE", "FILLER")
    return _cancels(after) or (after.tag in ENDS_IT and after.tag != "CANCEL" and settled)


def _is_bare(ending: Token) -> bool:
    """Nothing else follows that it could be cancelling."""
    return ending.next.tag in ("EDGE", "MAYDAY") or ending.next.text in ("that", "alarm")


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
    spoken_of = call.after_the or call.previous.tag in ("DECLARE", "REQUEST", "SAYS", "UNIT", "YOU")
    return (
        call.mood == "asked"
        and (spoken_of or call.previous.text in (*ARTICLES, "that"))
        and any(
            token.tag in ("ASK", "BE", "WAS", "HAVE") and not token.text.startswith(("where", "can"))
            for token in opening
        )
    )


def _declares(said: Statement, call: Token) -> bool:
    if _is_ended(call):
        return False
    if _last_of(call) is not call:
        return True
    if _is_denied(call) or _is_supposed(call):
        return False
    in_trouble = any(token.mood != "denied" for token in said.all("DISTRESS", "TRAPPED", "MISSING")) or any(
        token.text in ("lost", "help") for token in said.tokens
    )
    return not (_is_known(said, call) or (_is_a_topic(call) and not in_trouble))


def _is_denied(call: Token) -> bool:
    """ "Not calling a MAYDAY", but not "we are not okay MAYDAY" or "can't move MAYDAY"."""
    between = ("DECLARE", "HAVE", "BE", "NEED", "FOR", "TO", "AT")
    before = next(
        (each for each in call.leading(5) if each.tag not in between and each.text not in ARTICLES), call
    )
    return before.text in DENIALS


def _is_supposed(call: Token) -> bool:
    """ "If we get a MAYDAY", but not "not sure if we can get out MAYDAY"."""
    opened = any(each.text in ("if", "in case", "in event", "unless") for each in call.leading(6))
    return opened and call.previous.text in (*ARTICLES, "of") and call.previous.previous.tag != "FILLER"


def _is_a_topic(call: Token) -> bool:
    before, after = _before(call), call.next
    if after.tag == "QUERY" or after.text in SUBJECT_OF_TALK or _is_asked_about(call):
        return True
    named = call.previous if call.previous.tag == "UNIT" else call
    referred_to = named.after_the and named.previous.tag in ("AT", "FOR", "TO", "OF", "FROM")
    return referred_to or (before is not None and before.text in ABOUT)


def _is_known(said: Statement, call: Token) -> bool:
    """With one open, Command's announcement of it is not a second."""
    known = {mayday.unit for mayday in said.board[Maydays].open}
    relayed = (
        said.call.from_command
        or said.call.to_everyone
        or said.has("COPY")
        or call.next.text in ("update", "is", "has")
    )
    definite = call.after_the or (call.previous.tag == "UNIT" and call.previous.after_the)
    another = said.has("MORE") or call.previous.text in ("2nd", "new")
    return bool(known) and not another and (definite or (relayed and _unit(said) in {*known, None}))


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
