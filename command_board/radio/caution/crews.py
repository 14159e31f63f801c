"""Whether the count of an exit or a PAR answer stands."""

from collections.abc import Iterator

from command_board.radio.caution.signs import has, is_amiss, takes_back
from command_board.radio.counts import head_counts
from command_board.radio.reports.whereabouts import is_within
from command_board.radio.statements import Statement
from command_board.radio.tags import IN_TROUBLE, SEARCHES, Tag
from command_board.radio.tokens import Token

# "Move E12 out with 3" is done to the crew, and is not its report.
ACTS_ON_A_CREW = (
    Tag.SEND,
    Tag.MOVING,
    Tag.LEAVING,
    Tag.WITHDRAW,
    Tag.EVACUATE,
    Tag.DECLARE,
    Tag.CIVILIAN,
    Tag.ACTION,
)
_BEFORE_A_COUNT = (Tag.EDGE, Tag.N, Tag.OUT, Tag.OF, Tag.BUT, Tag.AND, Tag.WE)


def count_stands(said: Statement, whole_crew: bool, *tags: Tag) -> bool:
    """A short count raises an alarm, so the words that explain it take nothing back."""
    named = next((token for token in said.all(Tag.UNIT) if token.value == said.unit), None)
    if named and (named.previous.tag in ACTS_ON_A_CREW or named.next.text == "be"):
        return False
    rest = next((token for token in said.tokens if _tells_of_the_rest(token)), None)
    if rest and not whole_crew:
        return not any(is_amiss(each) for each in said.tokens if each.clause < rest.clause) and not any(
            each.strange for each in rest.leading() if each.previous.tag in tags
        )
    if any(token.strange or token.ominous for token in said.warnings):
        return False
    if any(token.mood == "ordered" for token in said.all(Tag.YOU)):
        return False
    where = (Tag.STILL,) if Tag.PAR in tags else ()
    if any(takes_back(token) and token.tag not in where for token in _apart_from_work(said, tags)):
        return False
    return not _speaks_of_another(said) and (Tag.PAR in tags or not _is_still_within(said))


def _tells_of_the_rest(token: Token) -> bool:
    counted = token.tag == Tag.N and token.previous.tag in _BEFORE_A_COUNT
    return token.tag in (Tag.STILL, Tag.INSIDE, *IN_TROUBLE) or (counted and _follows_a_count(token))


def _follows_a_count(token: Token) -> bool:
    before = token.before
    return before is not None and any(each.tag == Tag.N for each in (before, *before.leading(4)))


def _apart_from_work(said: Statement, tags: tuple[Tag, ...]) -> Iterator[Token]:
    """Leaves out words about work, such as a search under way, which say nothing of the count."""
    for clause in said.clauses:
        at_work = has(clause, *SEARCHES, Tag.BENCHMARK, Tag.FIRE, Tag.SMOKE, Tag.TASK) and not has(
            clause, *tags
        )
        yield from (token for token in clause if not at_work or token.tag in IN_TROUBLE)


def _speaks_of_another(said: Statement) -> bool:
    """A second number, or one member by rank."""
    counts = set(head_counts(said.tokens))
    numbers = [
        token
        for token in said.all(Tag.N)
        if token.next.tag
        not in (Tag.CIVILIAN, Tag.TIME, Tag.MEASURE, Tag.SIZE, Tag.HALF, Tag.STORY, Tag.APPARATUS)
        and int(token.value) < 100
        and not (token.previous.tag == Tag.OF and token.previous.previous.value == token.value)
    ]
    apart = any(token not in counts or token.next.tag in (Tag.IN, Tag.INSIDE) for token in numbers[1:])
    unnumbered = any(
        token.previous.tag not in (Tag.N, Tag.ALL, Tag.OF, Tag.WE)
        and token.next.tag not in (Tag.N, Tag.ACCOUNTED, Tag.EDGE)
        for token in said.all(Tag.PEOPLE)
    )
    return apart or unnumbered or any(token.is_a_member for token in said.tokens)


def _is_still_within(said: Statement) -> bool:
    """Once a crew is out, only the fire, a finished search or a fresh entry has a place indoors."""
    out = said.all(Tag.OUT, Tag.WITHDRAW)[0]
    for clause in said.clauses:
        after = [token for token in clause if token.start > out.start]
        indoors = any(
            token.tag in (Tag.INSIDE, Tag.ROOM, Tag.OPERATING, Tag.LEAVING)
            or (token.tag == Tag.PLACE and is_within(token))
            for token in after
        )
        if indoors and not has(
            after, *SEARCHES, Tag.BENCHMARK, Tag.FIRE, Tag.SMOKE, Tag.CONDITION, Tag.ENTER
        ):
            return True
    return False
