"""Marks each token that is denied, asked, ordered, wanted, doubted, hearsay, past or still to come."""

import re
from itertools import groupby, pairwise

from command_board.radio.tags import SEARCHES, Tag
from command_board.radio.tokens import Token

# These colour what follows them in their clause.
FORWARD = {
    Tag.NOT: "denied",
    Tag.CANCEL: "denied",
    Tag.WILL: "future",
    Tag.NEED: "wanted",
    Tag.REQUEST: "wanted",
    Tag.ORDER: "ordered",
    Tag.YOU: "ordered",
    Tag.COPY: "hearsay",
}
ENDS_A_REPORT = (Tag.N, Tag.PEOPLE, Tag.NEGATIVE, Tag.BENCHMARK, Tag.DONE, Tag.PAR, Tag.CLEAR, Tag.ALL_CLEAR)
FEARS = (Tag.TASK, Tag.FIRE, Tag.SMOKE, Tag.HAZARD, Tag.CIVILIAN, Tag.TRAPPED, Tag.CONDITION)
RETRACTS = ("disregard", "correction", "ignore", "wrong", "mistake", "incorrect", "scratch that")
SUPPOSES = ("if", "unless", "in case", "in event")
DENIALS = ("no", "not", "isnt", "cant", "cannot", "unable")
CHECKS = ("did", "who", "why", "do we", "anyone", "anybody")
QUIET = (Tag.FILLER, Tag.BUT, Tag.WE, Tag.BE)
_DENIED_ALONE = (Tag.TASK, Tag.SMOKE, Tag.FIRE, Tag.CONDITION, Tag.NEED)
_EVENTS = (Tag.HAZARD, Tag.TRAPPED, Tag.BENCHMARK, Tag.EVACUATE, Tag.INVOLVED)
_ASKED_ABOUT = (Tag.WE, Tag.BENCHMARK, Tag.PAR, Tag.FIRE, Tag.PLACE, Tag.CIVILIAN)


def mark_moods(tokens: list[Token], *, corrected: bool) -> None:
    """A figure that was `corrected` has been wrong once, so its line gives no good news for certain."""
    _settle_negatives(tokens)
    clauses = [list(clause) for _, clause in groupby(tokens, lambda token: token.clause)]
    for clause in clauses:
        _colour_forward(clause)
        _hedge_backward(clause)
        if any(map(_is_long_ago, clause)):
            _colour([token for token in clause if token.tag in _EVENTS], "past")
    for earlier, later in pairwise(clauses):
        if _only(later, Tag.NOT, Tag.SOON, Tag.WILL):
            _colour(earlier, "hedged")
    _colour_the_line(tokens)
    _defer_wants(tokens)
    if corrected:
        _colour([token for token in tokens if token.certain], "unsure")


def _colour(tokens: list[Token], mood: str) -> None:
    for token in tokens:
        if token.asserted:
            token.mood = mood


def _is_long_ago(token: Token) -> bool:
    year = token.previous.text.endswith("in") and re.fullmatch("(19|20)[0-9]{2}", token.text)
    return token.tag == Tag.LONG_AGO or bool(year)


def _only(clause: list[Token], *tags: Tag) -> bool:
    said = [token.tag for token in clause if token.tag not in QUIET]
    return bool(said) and all(tag in tags for tag in said)


def _settle_negatives(tokens: list[Token]) -> None:
    """After a search, "negative" is its result. Anywhere else it means no."""
    for index, token in enumerate(tokens):
        searched = any(
            each.tag in SEARCHES or each.value == "search" for each in tokens[max(0, index - 14) : index]
        )
        if token.tag == Tag.NEGATIVE and not searched and token.next.tag not in SEARCHES:
            token.tag = Tag.NOT


def _colour_forward(clause: list[Token]) -> None:
    mood = ""
    for token in clause:
        if token.tag == Tag.AND and token.next.tag == Tag.WE and mood == "denied":
            mood = ""
        if mood in ("", "hearsay") or token.tag in (Tag.NOT, Tag.CANCEL):
            mood = FORWARD.get(token.tag, mood)
        if not mood and token.tag == Tag.HAVE and token.next.tag == Tag.UNIT and token.previous.tag != Tag.WE:
            mood = "ordered"
        token.mood = mood
        if token.tag == Tag.PERIL and token.text.split()[0] in DENIALS:
            # "Not moving" is trouble, and still denies "to floor 2".
            mood = "denied"


def _hedge_backward(clause: list[Token]) -> None:
    """As in "water on the fire shortly"."""
    hedged = False
    for token in reversed(clause):
        # "No extension" denies the extension, and nothing before it.
        denies_another = token.tag == Tag.NOT and token.next.tag in _DENIED_ALONE
        # In "out with 3 is incorrect" the report is only what is being talked about.
        talked_of = (
            token.tag in (Tag.BE, Tag.WAS)
            and token.previous.tag in ENDS_A_REPORT
            and token.next.tag in (Tag.WORD, Tag.ASK, Tag.WE, Tag.WILL)
        )
        hedges = talked_of or (token.tag in (Tag.NOT, Tag.SOON) and not denies_another)
        hedged = token.tag != Tag.AND and (hedged or hedges)
        if hedged and not token.mood:
            token.mood = "hedged"


def _colour_the_line(tokens: list[Token]) -> None:
    """A question, a condition or hearsay reaches past a comma; a doubt reaches the whole line."""
    onward, asked_in, opened, unasked_until = "", -1, 0, 0
    for index, token in enumerate(tokens):
        if token.previous.tag == Tag.EDGE:
            opened = index
        if token.tag == Tag.ASK or _is_inverted(token):
            onward, asked_in = "asked", token.clause
        elif token.tag == Tag.IF:
            onward = "future"
            _colour(tokens[opened:index], "hedged")
            opened = index
        elif _is_hearsay(token) or (token.tag == Tag.SOON and token.previous.tag in (Tag.EDGE, Tag.UNIT)):
            onward = onward or "hearsay"
        elif token.tag == Tag.QUERY and asked_in != token.clause:
            unasked_until = index
        if onward:
            _colour([token], onward)
    marked_first = bool(tokens) and tokens[0].tag == Tag.QUERY
    _colour(tokens if marked_first else tokens[:unasked_until], "asked")
    if any(_is_hearsay(token) and (token.next.tag == Tag.EDGE or token.text == "per") for token in tokens):
        _colour(tokens, "hearsay")
    _doubt(tokens)


def _defer_wants(tokens: list[Token]) -> None:
    """ "We may need a second alarm", "if it spreads, send one" and "did you send one" ask for nothing."""
    supposed_from = next((token.clause for token in tokens if token.text in SUPPOSES), None)
    for token in (each for each in tokens if each.mood == "wanted"):
        opened = (each for each in token.leading() if each.next.tag in (Tag.NEED, Tag.REQUEST, Tag.HAVE))
        supposed = supposed_from is not None and token.clause >= supposed_from
        checked = any(each.tag == Tag.ASK and each.text.startswith(CHECKS) for each in token.leading())
        if (
            supposed
            or checked
            or any(each.tag == Tag.DOUBT and not each.text.startswith("think") for each in opened)
        ):
            token.mood = "future"


def _doubt(tokens: list[Token]) -> None:
    """A doubt spoils its own clause, and any good news in the line, unless it is plainly of another thing."""
    doubts = [token for token in tokens if token.tag in (Tag.DOUBT, Tag.DRILL)]
    feared = {each.next for each in doubts if each.text.startswith("possibl") and each.next.tag in FEARS}
    wide = [each for each in doubts if each.next not in feared]
    of_all = any(
        each.next.tag in (Tag.EDGE, Tag.QUERY) or each.tag == Tag.DRILL or each.text in RETRACTS
        for each in wide
    )
    clauses = {each.clause for each in wide}
    surveyed = any(token.tag == Tag.SURVEY for token in tokens)
    spreads = any(not (surveyed and _is_of_occupants(each)) for each in wide)
    for token in tokens:
        if token.mood in ("denied", "asked", "wanted"):
            continue
        if of_all or token.clause in clauses or token in feared:
            token.mood = "doubted"
        elif spreads and token.asserted:
            token.mood = "unsure"


def _is_of_occupants(doubt: Token) -> bool:
    return any(each.tag in (Tag.CIVILIAN, Tag.ANYONE) for each in doubt.trailing(3))


def _is_inverted(token: Token) -> bool:
    """A question that dictation gave no question mark: "is E12 out"."""
    after, before = token.next, token.before
    if token.tag not in (Tag.BE, Tag.WAS, Tag.HAVE) or token.previous.tag == Tag.WE:
        return False
    if after.tag == Tag.YOU or (
        after.tag in (Tag.WE, Tag.ANYONE) and token.previous.tag == Tag.EDGE and token.tag != Tag.HAVE
    ):
        return True
    subject = after.tag in (Tag.ALL, Tag.N, Tag.CIVILIAN, Tag.PEOPLE, Tag.FIRE, Tag.PLACE, Tag.BENCHMARK)
    if subject and token.tag != Tag.HAVE and token.previous.tag == Tag.EDGE:
        return True
    if _has_its_subject_after(token):
        return True
    if token.tag == Tag.HAVE:
        return (
            token.text == "has" and token.previous.tag == Tag.EDGE and (not before or after.tag == Tag.UNIT)
        )
    if after.tag in (*SEARCHES, Tag.UNIT) or after.text.startswith(("fire ", "there", "water", "utilities")):
        arrived = after.text == "there" and after.next.tag == Tag.EDGE
        return (
            token.previous.tag in (Tag.EDGE, Tag.UNIT, Tag.COMMAND) and after.tag != Tag.TASK and not arrived
        )
    return before is None


def _has_its_subject_after(verb: Token) -> bool:
    """As in "T2 has the primary been completed" and "E12 is the crew out"."""
    subject = verb.next
    if verb.tag == Tag.HAVE:
        been = subject.tag not in (Tag.FILLER, Tag.NOT, Tag.ALL) and any(
            "been" in each.text for each in verb.trailing(4)
        )
        return been or (verb.before is None and subject.after_the and subject.tag != Tag.PACKAGE)
    definite = subject.after_the and subject.tag in _ASKED_ABOUT
    everyone = subject.tag == Tag.ANYONE or (verb.text == "are" and subject.tag in (Tag.ALL, Tag.N))
    return verb.previous.tag == Tag.UNIT and (everyone or (definite and subject.next.tag != Tag.EDGE))


def _is_hearsay(token: Token) -> bool:
    """A crew may report on itself. What anyone says of another is hearsay."""
    if token.tag == Tag.FROM and token.text == "per":
        return token.next.tag not in (Tag.UNIT, Tag.COMMAND)
    if token.tag != Tag.SAYS:
        return False
    of_another = any(each.tag == Tag.UNIT for each in token.trailing(2))
    source = next((each.tag for each in token.leading(3) if each.tag not in (Tag.BE, Tag.FILLER)), Tag.EDGE)
    return of_another or source not in (Tag.UNIT, Tag.COMMAND, Tag.EDGE) or token.next.tag == Tag.EDGE
