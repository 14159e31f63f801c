"""A PAR: a crew's answer, which needs a count, and the start and end of the roll."""

from collections.abc import Iterator

from accountability.states.par import Pars
from command_board.radio.counts import head_counts
from command_board.radio.reports.whereabouts import own_place
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import OF_THE_CREW, Tag
from command_board.radio.tokens import Token

WHERE = (Tag.AT, Tag.IN, Tag.OUT, Tag.OPERATING, Tag.INSIDE, Tag.YARD, Tag.ROOM)
MAY_LEAD = (*OF_THE_CREW, *WHERE, Tag.AND, Tag.FOR, Tag.STATUS, Tag.ANYONE, Tag.TASK)
# While the roll is open, a number is answer enough.
BARE_ANSWER = "^UNIT? WE? (BE|HAVE)? WITH? ALL? N (OF N|MISSING N|N MISSING)? PEOPLE? ((AT|IN)? PLACE)?$"
_SHORT_BY = "^UNIT? WE? BE? ((minus|short|missing) N PEOPLE?|N PEOPLE? short)$"
# One member cannot answer for the crew.
_OF_ONE_MEMBER = "UNIT (firefighter|ff|driver|engineer|nozzleman|probie|irons) (BE|HAVE)? FILLER? PAR"


def read_answer(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.gave("no_answer"):
        return
    roll = said.board[Pars].open
    asked = roll is not None and said.unit in roll.rows
    if asked and said.crew.expected and (short := next(said.find(_SHORT_BY), None)):
        missing = next(int(each.value) for each in short if each.tag == Tag.N)
        yield propose("par_answer", unit=said.unit, count=max(said.crew.expected - missing, 0))
        return
    if any(said.find(_OF_ONE_MEMBER)):
        return
    if (
        said.crew.expected
        and any(said.find("(UNIT|WE) HAVE+ (ANYONE|ALL WE PEOPLE)$|ALL (together|present)$"))
        and not said.has(Tag.N)
    ):
        yield propose("par_answer", sure=False, unit=said.unit, count=said.crew.expected)
        return
    word = next((token for token in said.all(Tag.PAR, Tag.ACCOUNTED) if _of_the_crew(said, token)), None)
    if word is None and asked and said.said(BARE_ANSWER):
        word = said.all(Tag.N)[0]
    if word is None or word.mood in ("denied", "wanted", "ordered") or (said.gave("exit") and not asked):
        return
    # "PAR in 2" is a promise.
    counts = [each for each in head_counts(said.tokens) if each.previous.tag != Tag.IN] or [
        each for each in said.all(Tag.N) if each is word or _is_had(each)
    ]
    expected = said.crew.expected
    if counts:
        count, left = int(counts[0].value), said.gave("exit")
        if said.said("MISSING N") and expected and count >= expected:
            return
        sure = word.certain and all(each.certain and int(each.value) == count for each in counts)
        sure = sure and not said.ordered and (not said.shared or said.has(Tag.EACH))
        yield propose(
            "par_answer", sure=sure, unit=said.unit, count=count, place=None if left else own_place(said)
        )
    elif expected and not said.ordered and not said.has(Tag.MISSING) and not _is_excepted(said):
        yield propose("par_answer", sure=False, unit=said.unit, count=expected, place=own_place(said))


def _is_excepted(said: Statement) -> bool:
    """Neither "PAR done except T2" nor "T2 PAR -1" suggests that T2 has everyone."""
    return any(each.previous.text in ("except", "but", "minus") for each in said.all(Tag.UNIT, Tag.N))


def _is_had(number: Token) -> bool:
    led = number.previous.tag in (Tag.HAVE, Tag.BE) or (
        number.previous.tag == Tag.UNIT and number.previous.previous.tag == Tag.PAR
    )
    if number.next.tag == Tag.STILL and Tag.PAR in (number.previous.tag, number.previous.previous.tag):
        return number.previous.tag in (Tag.PAR, Tag.WITH, Tag.OF)
    return led and number.next.tag in (Tag.EDGE, Tag.AT, Tag.PLACE, Tag.FOR) and int(number.value) < 13


def _of_the_crew(said: Statement, word: Token) -> bool:
    if word.tag == Tag.ACCOUNTED and (
        said.has(Tag.CIVILIAN, Tag.SURVEY, Tag.OCCUPANCY) or word.text.endswith("evacuated")
    ):
        return False
    for token in word.leading():
        if token.tag == Tag.UNIT:
            return all(each.tag != Tag.WORD for each in token.leading(2))
        if token.tag not in MAY_LEAD:
            return False
    return True


def read_roll(said: Statement) -> Iterator[Proposal]:
    word = next(iter(said.all(Tag.PAR)), None)
    if word is None or word.mood in ("denied", "asked", "doubted") or (said.has(Tag.N) and said.unit):
        return
    if said.call.by_role or (said.unit and not (said.call.from_command and not said.ordered)):
        return
    is_open = said.board[Pars].open is not None
    if ended := next(said.find("PAR (BE|HAVE|FILLER){0,2} (DONE|END)|END OF? PAR"), None):
        yield propose("par_end", sure=is_open and all(token.certain for token in ended))
    elif _is_all_well(said, word):
        # There is no "everyone is fine": each crew gives its own count.
        if is_open:
            yield propose("par_end", sure=False)
    elif (
        Tag.N not in (word.next.tag, word.next.next.tag)
        and word.next.tag != Tag.WITH
        and not said.has(Tag.IF, Tag.TIME, Tag.WAS)
        and word.mood != "hedged"
    ):
        # In an evacuation the roll is called once the crews have had time to get out.
        yield propose(
            "par_start",
            sure=(word.mood != "future" or any(each.text == "prepare" for each in word.leading(4)))
            and not said.gave("evacuate", "withdraw"),
        )


def _is_all_well(said: Statement, word: Token) -> bool:
    everyone = next(said.find("(EVERYONE|ANYONE|ALL|WE) (BE|HAVE) FILLER? PAR|OUT WITH PAR"), None)
    return bool(everyone) or any(each.text in ("good", "ok", "okay") for each in word.trailing(2))
