"""The ways in which the word MAYDAY is only talk: a drill, a denial, a question, or the end of one."""

from command_board.radio.qualifiers import SUPPOSES
from command_board.radio.tokens import Token

SMALL = ("FILLER", "BE", "WAS", "HAVE", "UNIT", "DECLARE", "FROM", "FOR", "ALL")
ENDS_IT = ("CANCEL", "CLEAR", "ALL_CLEAR", "END", "DONE")
ABOUT = ("about", "during", "regarding", "re", "reference", "false", "disregard")
ARTICLES = ("a", "an", "any", "been")
CONTRACTED_DENIALS = ("isnt", "wasnt", "dont", "doesnt", "hasnt", "havent", "didnt")
DENIALS = (*CONTRACTED_DENIALS, "no", "not", "never", "negative", "nobody", "no 1", "no longer")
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


def repeats(call: Token) -> bool:
    return call.before is not None and call.before.tag == "MAYDAY"


def last_of(call: Token) -> Token:
    while call.after and call.after.tag == "MAYDAY":
        call = call.after
    return call


def calls_it_a_drill(drill: Token) -> bool:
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
        drill.previous.tag == "MAYDAY" and repeats(drill.previous) and drill.next.tag != "EDGE"
    )
    # "At the training center" is a place.
    ends_clause = drill.next.tag in ("EDGE", "DRILL") or drill.next.text == "only"
    return (beside and not drill.after_the) or (
        ends_clause and drill.previous.tag in ("FILLER", "EDGE", "FOR")
    )


def _before(call: Token) -> Token | None:
    return next((token for token in call.leading(6) if token.tag not in SMALL), None)


def is_ended(call: Token) -> bool:
    last, before = last_of(call), _before(call)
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
    # "Did you call a MAYDAY" asks about one, where "could you call a MAYDAY" asks for one.
    of_the_past = any(token.text.startswith(("did", "who")) for token in opening)
    return (
        (call.mood == "asked" or (call.mood == "future" and of_the_past))
        and (spoken_of or call.previous.text in (*ARTICLES, "that"))
        and any(
            token.tag in ("ASK", "BE", "WAS", "HAVE") and not token.text.startswith(("where", "can"))
            for token in opening
        )
    )


def is_denied(call: Token) -> bool:
    """ "Not calling a MAYDAY", but not "we are not okay MAYDAY" or "can't move MAYDAY"."""
    between = ("DECLARE", "HAVE", "BE", "NEED", "FOR", "TO", "AT")
    before = next(
        (each for each in call.leading(5) if each.tag not in between and each.text not in ARTICLES), call
    )
    return before.text in DENIALS


def is_supposed(call: Token) -> bool:
    """ "If we get a MAYDAY", but not "not sure if we can get out MAYDAY"."""
    opened = any(each.text in SUPPOSES for each in call.leading(6))
    return opened and call.previous.text in (*ARTICLES, "of") and call.previous.previous.tag != "FILLER"


def is_a_topic(call: Token) -> bool:
    before, after = _before(call), call.next
    if after.tag == "QUERY" or after.text in SUBJECT_OF_TALK or _is_asked_about(call):
        return True
    named = call.previous if call.previous.tag == "UNIT" else call
    referred_to = named.after_the and named.previous.tag in ("AT", "FOR", "TO", "OF", "FROM")
    return referred_to or (before is not None and before.text in ABOUT)
