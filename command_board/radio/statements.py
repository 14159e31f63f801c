"""Divides a line into statements, each about one unit or none, and gives the readers a way to search them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import groupby, islice
from typing import Any

from accountability.crews.state import Crew, Crews
from command_board.radio.calling import THE_CALL, Call
from command_board.radio.tags import IN_TROUBLE, SEARCHES, Tag
from command_board.radio.tokens import Token
from fireground.board import Board

# A unit after one of these is spoken of, and is not the one reporting.
MAKES_AN_OBJECT = (Tag.WITH, Tag.TO, Tag.AT, Tag.OF, Tag.FOR, Tag.JOIN, Tag.SPLIT, Tag.VIA)
# These belong with the unit that follows them.
INTRODUCES = (
    Tag.NO_ANSWER,
    Tag.ORDER,
    Tag.SEND,
    Tag.CANCEL,
    Tag.REQUEST,
    Tag.WITHDRAW,
    Tag.NEED,
    Tag.FROM,
    Tag.HAVE,
    Tag.WE,
)
NEWS = (*SEARCHES, Tag.BENCHMARK, Tag.STATUS, Tag.CANCEL, Tag.NO_ANSWER, Tag.PAR, Tag.OUT, Tag.IN, Tag.ENTER)
MOST_UNITS = 12
# No real transmission says one thing more often, and a bound keeps the reading linear.
MOST_OF_A_KIND = 12
LONGEST_FORM = 40


@dataclass(frozen=True)
class Proposal:
    """An entry that a statement gives. One that is not `sure` is only offered."""

    kind: str
    fields: dict[str, Any]
    sure: bool = True
    # The word that gave it, whose clause must be of a known form.
    word: Token | None = field(default=None, compare=False)

    @property
    def entry(self) -> dict[str, Any]:
        return {"kind": self.kind} | {name: value for name, value in self.fields.items() if value is not None}


def propose(kind: str, *, sure: bool = True, word: Token | None = None, **fields: Any) -> Proposal:
    return Proposal(kind, fields, sure, word)


@dataclass
class Statement:
    line: str
    board: Board
    call: Call
    unit: str | None
    tokens: list[Token]
    # It is said of several units at once, so a count in it may be their sum.
    shared: bool = False
    # Words anywhere in the line that may spoil good news about any of its units. One of each kind is kept.
    warnings: list[Token] = field(default_factory=list)
    # What the earlier readers have proposed.
    read: list[Proposal] = field(default_factory=list)
    _tagged: dict[tuple[Tag, ...], list[Token]] = field(default_factory=dict)

    @property
    def crew(self) -> Crew:
        return self.board[Crews].of(self.unit or "")

    @property
    def ordered(self) -> bool:
        return self.call.ordering

    @cached_property
    def clauses(self) -> list[list[Token]]:
        return [list(clause) for _, clause in groupby(self.tokens, lambda token: token.clause)]

    def narrowed(self, tokens: list[Token]) -> "Statement":
        return Statement(self.line, self.board, self.call, self.unit, tokens)

    def gave(self, *kinds: str) -> bool:
        return any(each.sure and each.kind in kinds for each in self.read)

    def all(self, *tags: Tag) -> list[Token]:
        if tags not in self._tagged:
            self._tagged[tags] = [token for token in self.tokens if token.tag in tags]
        return self._tagged[tags]

    def has(self, *tags: Tag) -> bool:
        return not self._tags.isdisjoint(tags)

    def first(self, *tags: Tag) -> Token | None:
        """The first such token that is asserted."""
        return next((token for token in self.tokens if token.tag in tags and token.asserted), None)

    def value(self, tag: Tag) -> str | None:
        token = self.first(tag)
        return token.value if token else None

    def find(self, pattern: str) -> Iterator[list[Token]]:
        """The runs that fit a regular expression over tags and lower-case words. `_` is any one token."""
        shape, index_at = self._shape
        for match in islice(_compiled(pattern).finditer(shape), MOST_OF_A_KIND):
            yield self.tokens[index_at[match.start()] : index_at[match.end()]]

    def said(self, pattern: str) -> list[Token] | None:
        """The first such run that is asserted throughout."""
        return next((run for run in self.find(pattern) if all(token.asserted for token in run)), None)

    def clause_of(self, token: Token) -> list[Token]:
        return next(clause for clause in self.clauses if clause[0].clause == token.clause)

    def fits(self, token: Token, form: str) -> bool:
        """Whether the whole of this token's clause, less its filler, is of that form."""
        clause = [each for each in self.clause_of(token) if each.tag != Tag.FILLER]
        return len(clause) <= LONGEST_FORM and bool(_compiled(form).fullmatch("".join(map(_written, clause))))

    def words(self, tokens: list[Token]) -> str | None:
        """As they were typed."""
        return self.line[tokens[0].start : tokens[-1].end] if tokens else None

    @cached_property
    def _tags(self) -> set[Tag]:
        return {token.tag for token in self.tokens}

    @cached_property
    def _shape(self) -> tuple[str, dict[int, int]]:
        index_at, offset = {0: 0}, 0
        for index, token in enumerate(self.tokens, 1):
            offset += len(_written(token))
            index_at[offset] = index
        return "".join(map(_written, self.tokens)), index_at


def _written(token: Token) -> str:
    return f"<{token.tag}:{token.text.replace(' ', '')}>"


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """Raises ValueError if the pattern names a tag that does not exist."""
    return re.compile(re.sub("[A-Z_]+|[a-z]+", lambda name: _one_token(name[0]), pattern).replace(" ", ""))


def _one_token(name: str) -> str:
    if name == "_":
        return "(?:<[^>]+>)"
    return f"(?:<[A-Z_]+:{name}>)" if name.islower() else f"(?:<{Tag(name)}:[^>]*>)"


def statements_of(line: str, board: Board, call: Call, tokens: list[Token]) -> Iterator[Statement]:
    kinds = {
        (token.tag, token.ominous, token.asserted): token
        for token in tokens
        if token.strange or token.ominous or token.tag in IN_TROUBLE
    }
    for units, said in _by_unit(call, tokens):
        subjects: Sequence[str | None] = units[:MOST_UNITS]
        for unit in subjects or [None]:
            yield Statement(line, board, call, unit, said, len(units) > 1, list(kinds.values()))


def _by_unit(call: Call, tokens: list[Token]) -> Iterator[tuple[list[str], list[Token]]]:
    units = [call.unit] if call.unit else list(call.crews)
    # "Command to E12 and T2" calls both, where "Command to E12, T2 is out" does not.
    named = call.ordering and bool(tokens) and tokens[0].tag == Tag.AND
    said: list[Token] = []
    for token in tokens:
        if token.tag != Tag.UNIT or _is_object(token) or token.value in units:
            said.append(token)
        elif named and token.before and _lists(token.before) and not _has_other_news(said, token):
            units.append(token.value)
            said.append(token)
        else:
            lead = _lead_in(said, token, anyones=not units)
            if said:
                yield units, said
            units, said, named = [token.value], [*lead, token], True
    yield units, said


def _is_object(token: Token) -> bool:
    before = token.previous
    if (
        before.previous.tag == Tag.NO_ANSWER
        or (token.after and token.after.tag == Tag.NO_ANSWER)
        or (before.tag == Tag.OF and before.previous.tag == Tag.PEOPLE and _opens_its_clause(before.previous))
        or (before.text == "by" and before.previous.tag == Tag.DONE)
    ):
        return False
    if before.tag == Tag.FOR and any(each.tag == Tag.PAR for each in before.leading(4)):
        return any(each.tag == Tag.UNIT for each in before.leading())
    # "E54 relieves E12", "backing up E12".
    second = any(each.tag == Tag.UNIT for each in before.leading(3))
    acted_on = before.value == "backup_line" or (
        before.tag == Tag.WORD and (second or before.text.endswith("ing") or before.previous.tag == Tag.TO)
    )
    # "E54 going in to bring E12 out".
    fetched = before.previous.tag == Tag.TO and any(
        each.tag in (Tag.ENTER, Tag.IN) for each in before.leading(5)
    )
    fetched |= before.previous.text == "go" and before.text in ("get", "find")
    return before.tag in MAKES_AN_OBJECT or acted_on or fetched


def _opens_its_clause(people: Token) -> bool:
    """As in "both members of T2 are out"."""
    return [each.tag for each in people.leading(3)] in ([Tag.N], [Tag.N, Tag.ALL])


def _lists(before: Token) -> bool:
    unit = before.before if before.tag == Tag.AND else before
    return unit is not None and unit.tag == Tag.UNIT and (unit.clause == THE_CALL or not _is_object(unit))


def _has_other_news(said: list[Token], unit: Token) -> bool:
    """In "water on the fire E12, T2 primary negative" the two units stand together by chance."""
    return all(any(each.tag in NEWS for each in words) for words in (said[-MOST_UNITS:], unit.trailing(4)))


def _introduces(token: Token) -> bool:
    moves_it = token.text in ("release", "releasing") or token.value == "dispatched"
    return token.tag in INTRODUCES or (moves_it and token.next.tag == Tag.UNIT)


def _lead_in(said: list[Token], unit: Token, *, anyones: bool) -> list[Token]:
    """Takes from `said` the words that belong with this unit, though they come before it."""
    start = len(said)
    while start and said[start - 1].clause == unit.clause and (anyones or _introduces(said[start - 1])):
        start -= 1
    if anyones and unit.after is None:
        start = 0
    lead = said[start:]
    del said[start:]
    return lead
