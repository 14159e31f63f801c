"""The ways in which the word MAYDAY is only talk: a drill, a denial, a question, or the end of one."""

from command_board.radio.qualifiers import SUPPOSES
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

SMALL = (Tag.FILLER, Tag.BE, Tag.WAS, Tag.HAVE, Tag.UNIT, Tag.DECLARE, Tag.FROM, Tag.FOR, Tag.ALL)
ENDS_IT = (Tag.CANCEL, Tag.CLEAR, Tag.ALL_CLEAR, Tag.END, Tag.DONE)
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
_AFTER_A_DRILL = (Tag.EDGE, Tag.MAYDAY, Tag.AT, Tag.BE, Tag.IN, Tag.FOR)
_OTHER_THINGS_CANCELLED = (Tag.TASK, Tag.PACKAGE, Tag.PRIMARY, Tag.SECONDARY, Tag.PAR)


def repeats(call: Token) -> bool:
    return call.before is not None and call.before.tag == Tag.MAYDAY


def last_of(call: Token) -> Token:
    while call.after and call.after.tag == Tag.MAYDAY:
        call = call.after
    return call


def calls_it_a_drill(drill: Token) -> bool:
    if any(token.tag == Tag.NOT for token in drill.leading(3)):
        return False
    beside = Tag.MAYDAY in (drill.previous.tag, drill.next.tag) and drill.next.tag in _AFTER_A_DRILL
    # MAYDAY said three times is a drill only if the line says so outright.
    beside = beside and not (
        drill.previous.tag == Tag.MAYDAY and repeats(drill.previous) and drill.next.tag != Tag.EDGE
    )
    # "At the training center" is a place.
    ends_clause = drill.next.tag in (Tag.EDGE, Tag.DRILL) or drill.next.text == "only"
    return (beside and not drill.after_the) or (
        ends_clause and drill.previous.tag in (Tag.FILLER, Tag.EDGE, Tag.FOR)
    )


def _before(call: Token) -> Token | None:
    return next((token for token in call.leading(6) if token.tag not in SMALL), None)


def is_ended(call: Token) -> bool:
    last, before = last_of(call), _before(call)
    if last is not call:
        # MAYDAY said three times is taken back only if the line says so outright.
        return _cancels(call.previous) or (
            last.after is not None and _cancels(last.after) and _is_bare(last.after)
        )
    if before and before.tag in ENDS_IT and before.mood not in ("future", "wanted"):
        return before.previous.tag != Tag.NOT and (
            before.tag == Tag.CANCEL
            or call.after_the
            or call.previous.after_the
            or before.previous.tag == Tag.EDGE
        )
    after = call.after
    for _ in range(6):
        if after and (after.tag in SMALL or after.tag == Tag.AT) and after.text != "over":
            after = after.after
    if after is None:
        return False
    if after.clause != call.clause and not _is_bare(after):
        return False
    # "MAYDAY clear the air" and "MAYDAY end of the hall" are calls.
    settled = after.next.tag in (Tag.EDGE, Tag.FILLER, Tag.FOR, Tag.AT, Tag.UNIT, Tag.AND)
    settled = settled or after.previous.tag in (Tag.BE, Tag.FILLER)
    return _cancels(after) or (after.tag in ENDS_IT and after.tag != Tag.CANCEL and settled)


def _is_bare(ending: Token) -> bool:
    """Nothing else follows that it could be cancelling."""
    return ending.next.tag in (Tag.EDGE, Tag.MAYDAY) or ending.next.text in ("that", "alarm")


def _cancels(token: Token) -> bool:
    if token.tag == Tag.CANCEL and token.next.tag in _OTHER_THINGS_CANCELLED:
        return False
    return (
        token.tag == Tag.CANCEL
        or token.value == "cancelled"
        or token.text in ("false", "disregard", "cancel that")
    )


def _is_asked_about(call: Token) -> bool:
    """ "Was that a MAYDAY?", but not "where are we, MAYDAY"."""
    opening = [token for token in call.leading(8) if token.tag not in (Tag.UNIT, Tag.COMMAND)][-1:]
    spoken_of = call.after_the or call.previous.tag in (Tag.DECLARE, Tag.REQUEST, Tag.SAYS, Tag.UNIT, Tag.YOU)
    # "Did you call a MAYDAY" asks about one, where "could you call a MAYDAY" asks for one.
    of_the_past = any(token.text.startswith(("did", "who")) for token in opening)
    return (
        (call.mood == "asked" or (call.mood == "future" and of_the_past))
        and (spoken_of or call.previous.text in (*ARTICLES, "that"))
        and any(
            token.tag in (Tag.ASK, Tag.BE, Tag.WAS, Tag.HAVE) and not token.text.startswith(("where", "can"))
            for token in opening
        )
    )


def is_denied(call: Token) -> bool:
    """ "Not calling a MAYDAY", but not "we are not okay MAYDAY" or "can't move MAYDAY"."""
    between = (Tag.DECLARE, Tag.HAVE, Tag.BE, Tag.NEED, Tag.FOR, Tag.TO, Tag.AT)
    before = next(
        (each for each in call.leading(5) if each.tag not in between and each.text not in ARTICLES), call
    )
    return before.text in DENIALS


def is_supposed(call: Token) -> bool:
    """ "If we get a MAYDAY", but not "not sure if we can get out MAYDAY"."""
    opened = any(each.text in SUPPOSES for each in call.leading(6))
    return opened and call.previous.text in (*ARTICLES, "of") and call.previous.previous.tag != Tag.FILLER


def is_a_topic(call: Token) -> bool:
    before, after = _before(call), call.next
    if after.tag == Tag.QUERY or after.text in SUBJECT_OF_TALK or _is_asked_about(call):
        return True
    named = call.previous if call.previous.tag == Tag.UNIT else call
    referred_to = named.after_the and named.previous.tag in (Tag.AT, Tag.FOR, Tag.TO, Tag.OF, Tag.FROM)
    return referred_to or (before is not None and before.text in ABOUT)
