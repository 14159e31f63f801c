"""Trouble told in any phrasing. No list holds every cry for help, so it is sought from both ends.

A word of injury, falling, being held, pleading or failing air is a sign of it. So is a crew inside that says
what the grammar cannot read, unless it is plainly talking of its work.
"""

from command_board.radio.phrasebook import TROUBLE
from command_board.radio.statements import Statement
from command_board.radio.tags import SEARCHES, Tag
from command_board.radio.tokens import EDGE, Token

Clause = list[Token]
ONESELF = ("i", "im", "me", "my", "myself", "us")
# "The fire is gone" and "the owner fell" are no firefighter's trouble.
SOMETHING_ELSE = (Tag.CIVILIAN, Tag.FIRE, Tag.SMOKE, Tag.CONDITION, Tag.BENCHMARK, Tag.MEASURE, Tag.SURVEY)
# In "emergency button" and "lost pressure" the word has its meaning already.
HAS_A_PART = (
    Tag.FILLER,
    Tag.UNIT,
    Tag.PLACE,
    Tag.TASK,
    Tag.BENCHMARK,
    Tag.ENTER,
    Tag.BUTTON,
    Tag.URGENT,
    Tag.CONDITION,
)
WORK = (
    *SEARCHES,
    Tag.BENCHMARK,
    Tag.TASK,
    Tag.ACTION,
    Tag.ALL_CLEAR,
    Tag.FOUND,
    Tag.NOTHING_FOUND,
    Tag.CIVILIAN,
    Tag.TIME,
    Tag.WARNING,
)
# A line with one of these is some other report, which failed for its own reasons.
OTHER_REPORTS = (
    Tag.PAR,
    Tag.ACCOUNTED,
    Tag.STATUS,
    Tag.PACKAGE,
    Tag.MODE,
    Tag.COPY,
    Tag.SAYS,
    Tag.ASK,
    Tag.QUERY,
    Tag.TALKGROUP,
)
_BEFORE_A_CHORE = (Tag.UNIT, Tag.WE, Tag.BE, Tag.FILLER, Tag.AND, Tag.WILL, Tag.MOVING, Tag.TO)
UNABLE = ("cant", "cannot", "unable", "dont know")
# A third of a cylinder is 740 to 1,800 psi, by its kind. At this pressure any of them is near its reserve.
LOW_PSI = 1000
# A longer line that has no word of trouble in it is only talk.
_LONGEST_CRY = 12
_SHORTEST_CRY = 4


def has_a_sign_of_trouble(said: Statement, *, inside: bool) -> bool:
    """For a crew that is not `inside`, or for no crew, it has to be said of the speaker or a member."""
    spoken_of = any(_is_a_member(token) or _is_a_person(token) for token in said.tokens)
    # A few words from nobody in particular may be all that someone could say.
    blurted = said.unit is None and len(said.tokens) <= _SHORTEST_CRY and not said.has(Tag.UNIT)
    of_a_member = (spoken_of or blurted) and not said.has(Tag.CIVILIAN)
    if not of_a_member and (said.ordered or not inside):
        elsewhere = said.has(Tag.CIVILIAN, Tag.OUT, Tag.LEAVING, Tag.STATUS)
        return not elsewhere and bool(said.said("lowonair|lowair"))
    if any(_is_a_bad_word(said, token) or _befalls_someone(token) for token in said.tokens):
        return True
    # Low air is the usual reason for coming out.
    clauses = (
        [each for each in clause if not is_a_water_tank(said, each, inside=inside)] for clause in said.clauses
    )
    return not said.has(Tag.OUT, Tag.LEAVING) and any(map(_air_is_failing, clauses))


def is_a_water_tank(said: Statement, token: Token, *, inside: bool) -> bool:
    """The "quarter tank" of a unit with nobody inside is its pump operator's."""
    if not token.text.endswith("tank"):
        return False
    of_water = token.previous.text in ("booster", "water") or token.next.text == "water"
    return of_water or not (inside or token.previous.text in ("my", "his", "her", "air") or is_indoors(said))


def is_indoors(said: Statement) -> bool:
    """The line may put its speaker in the building, whatever the board shows."""
    return said.has(Tag.PLACE, Tag.ROOM, Tag.INSIDE) or any("indoors" in each.classes for each in said.tokens)


def is_unexplained(said: Statement, *, unread: bool) -> bool:
    """Of a crew inside. Where the line gave a report, only talk of a person or of being unable counts."""
    if said.ordered or said.has(Tag.CIVILIAN) or len(said.tokens) > _LONGEST_CRY:
        return False
    clauses = [clause for clause in said.clauses if not (_is_routine(clause) or _is_a_chore(said, clause))]
    speakers = (*ONESELF, *(("we", "our") if unread else ())) if _is_from_the_crew(said) else ()
    if any(_is_unable(clause) or _is_personal(said, clause, speakers) for clause in clauses):
        return True
    if not unread or len(clauses) < len(said.clauses) or said.has(*OTHER_REPORTS, Tag.N):
        return False
    return not any(map(_is_a_thing, said.tokens)) and _is_mostly_odd(said.tokens)


def _is_a_person(token: Token) -> bool:
    """The speaker, or a name that is the subject of its clause."""
    named = token.strange and token.previous.tag in (Tag.EDGE, Tag.UNIT, Tag.AND) and not token.after_the
    return token.text in (*ONESELF, "we", "our") or (
        named and not token.classes and token.next.tag != Tag.EDGE
    )


def _is_from_the_crew(said: Statement) -> bool:
    return said.unit is not None or any(token.tag == Tag.UNIT for token in said.tokens[:1])


def _is_a_member(token: Token) -> bool:
    ranked = token.is_a_member or (token.rank and token.next.tag == Tag.BE)
    one_of_us = token.text == "1" and token.next.tag in (Tag.BE, Tag.NOT) and token.previous.tag != Tag.PLACE
    return ranked or one_of_us or ("member" in token.classes and token.tag not in (Tag.TASK, Tag.UNIT))


def _is_someone(token: Token) -> bool:
    return (token.tag in (Tag.WE, Tag.PEOPLE) and token.text not in ("it", "its")) or _is_a_member(token)


def _is_a_thing(token: Token) -> bool:
    return token.tag in (Tag.MEASURE, Tag.OPENING) or "work" in token.classes


def _is_mostly_odd(tokens: Clause) -> bool:
    """Unlike "charge it" and "hatch is open", in which an everyday word answers the unknown one."""
    everyday = sum(token.harmless or token.text == "it" for token in tokens)
    return any(map(_is_a_denial, tokens)) or sum(token.strange for token in tokens) > everyday


def _is_a_denial(token: Token) -> bool:
    """That a crew is "not out", or that "nobody fell", is plain enough."""
    denies = token.tag == Tag.NOT and token.text != "hold off"
    return denies and all(
        each.tag not in (Tag.OUT, Tag.WITHDRAW, Tag.PERIL, Tag.NEED) for each in token.trailing(6)
    )


def _is_a_bad_word(said: Statement, word: Token) -> bool:
    """It is said of a person nearby in the line, and not of "the breaker" or "the window"."""
    if word.classes.isdisjoint(TROUBLE) or word.tag in HAS_A_PART:
        return False
    if word.text == "alone" and any(each.text == "leave" for each in word.leading(4)):
        return False
    if word.previous.tag == Tag.NOT and word.previous.text not in UNABLE:
        return False
    if word.previous.text in ("a", "an", "some") and _is_a_thing(word.next):
        # "A broken pipe", but not "a trapped nozzle man".
        return _is_someone(word.next.next)
    if word.next.tag == Tag.YOU or (word.next.after_the and any(map(_is_a_thing, word.trailing(2)))):
        # "Lost you" and "broke the window" are done to something else.
        return "falling" in word.classes
    behind = () if "falling" in word.classes else word.trailing(3)
    for token in (*word.leading(6), *behind):
        if _is_someone(token):
            return True
        if token.tag in SOMETHING_ELSE or _is_a_thing(token) or token.text in ("hydrant", "plug"):
            return any(each.text in ("us", "me") or _is_a_member(each) for each in word.trailing(4))
    return not said.has(Tag.CIVILIAN)


def _befalls_someone(token: Token) -> bool:
    """As in "my driver collapsed", "firefighter on fire" and "the roof is on us"."""
    if token.tag in (Tag.HAZARD, Tag.INVOLVED):
        return any(_is_a_member(each) or each.text in ("been", "i", "im") for each in token.leading(3))
    threat = token.tag in (Tag.FIRE, Tag.PLACE) and token.next.tag in (Tag.BE, Tag.HAVE)
    return threat and any(each.text in ("us", "me") and each.asserted for each in token.trailing(5))


def _air_is_failing(clause: Clause) -> bool:
    if any(token.text == "psi" and _is_low(token.previous) for token in clause):
        pumped = any(token.text == "up to" or "work" in token.classes for token in clause)
        return not pumped and all(token.asserted for token in clause)
    classes = {name for token in clause for name in token.classes}
    plenty = any(token.text in ("quarters", "thirds", "half") for token in clause)
    return {"air", "failing"} <= classes and not plenty and "well" not in classes


def _is_low(number: Token) -> bool:
    return number.tag == Tag.N and int(number.value) <= LOW_PSI


def _is_routine(clause: Clause) -> bool:
    """It names a task, says all is well, asks for a tool, or is at work on one: "draining the line"."""
    denied = any(token.tag == Tag.NOT for token in clause)
    verb = next(
        (token for token in clause if token.tag not in (Tag.UNIT, Tag.WE, Tag.BE, Tag.FILLER, Tag.AND)), EDGE
    )
    busy = verb.text.endswith("ing") or verb.tag in (Tag.NEED, Tag.REQUEST) or verb.next.text in ("us", "me")
    return (
        any(token.tag in WORK or (token.tag == Tag.NEED and token.mood == "denied") for token in clause)
        or any(token.routine for token in clause)
        or (busy and any(map(_is_a_thing, clause)))
        or (not denied and (verb.text.startswith("will") or any("well" in token.classes for token in clause)))
    )


def _is_a_chore(said: Statement, clause: Clause) -> bool:
    """As in "we're soaking the sofa", with nothing unknown in the rest of the line."""
    verb = next((token for token in clause if token.tag not in _BEFORE_A_CHORE), EDGE)
    at_it = verb.text.endswith("ing") or verb.previous.tag in (Tag.WILL, Tag.TO)
    if "chore" not in verb.classes or not at_it:
        return False
    if any(token.tag == Tag.NOT or (token.strange and token not in clause) for token in said.tokens):
        return False
    return not any(map(_may_be_more_than_a_chore, clause[clause.index(verb) + 1 :]))


def _may_be_more_than_a_chore(token: Token) -> bool:
    """A person, a way to somewhere, or a member's own gear. An unknown word with no article may be a name."""
    nouns = (token, token.previous) if token.previous.tag == Tag.WORD else (token,)
    named = token.strange and not any(
        each.after_the or each.previous.text in ("a", "an", "some") for each in nouns
    )
    ours = _is_someone(token) or token.rank or "air" in token.classes or token.text in ("pass", "way")
    return named or ours or token.tag in (Tag.TO, Tag.N)


def _is_unable(clause: Clause) -> bool:
    no_way = any(token.tag in (Tag.NOT, Tag.ASK) and token.next.text in ("way", "exit") for token in clause)
    unable = any(token.text.startswith(UNABLE) and token.tag != Tag.NO_ANSWER for token in clause)
    return no_way or (unable and not any(token.tag in (Tag.MEASURE, Tag.FIRE) for token in clause))


def _is_personal(said: Statement, clause: Clause, speakers: tuple[str, ...]) -> bool:
    """Something unknown is said of the speaker, a member or a name. "My camera" is only a tool."""
    people = {
        token
        for token in clause
        if _is_a_member(token)
        or is_a_name(said, token)
        or (token.text in speakers and not _is_a_thing(token.next))
    }
    rest = [token for token in clause if token not in people]
    amiss = any(token.ominous or _is_a_denial(token) or token.tag == Tag.NO_ANSWER for token in rest)
    unknown = any(token.strange for token in rest)
    return bool(people) and (amiss or (unknown and all("work" not in token.classes for token in rest)))


def is_a_name(said: Statement, token: Token) -> bool:
    return token.strange and token.before is not None and (said.words([token]) or "").istitle()
