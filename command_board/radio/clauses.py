"""A second look at a long line, one clause at a time, so that an unread clause does not lose the rest."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from command_board.radio.qualifiers import mark_moods
from command_board.radio.reports import READERS
from command_board.radio.statements import MOST_OF_A_KIND, Proposal, Statement
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

_SHORTEST_LINE = 6
# A crew has one of these from a line, so the first stands for the rest.
_WORK = ("can", "assign", "entry", "exit", "par_answer", "no_answer")
_ONE_THING = {"evacuate": "withdraw", "report_360": "size_up", "all_clear": "mode"}
# These need the whole line to be understood at all.
_NEVER_ALONE = ("exit", "par_answer", "par_end", "no_answer", "all_clear", "report_360")
# The words that are worth a second look, each with the kinds of entry that leave it nothing to add.
_GIVES: dict[Tag, tuple[str, ...]] = {
    **dict.fromkeys((Tag.STATUS, Tag.BENCHMARK, Tag.PACKAGE, Tag.MODE, Tag.HAZARD), ()),
    **dict.fromkeys((Tag.PRIMARY, Tag.SECONDARY, Tag.ALL_CLEAR, Tag.APPARATUS, Tag.PAR), ()),
    **dict.fromkeys((Tag.TASK, Tag.ACTION, Tag.CONDITION, Tag.NEED), _WORK),
    **dict.fromkeys((Tag.ENTER, Tag.INSIDE), ("entry",)),
    **dict.fromkeys((Tag.STORY, Tag.SHOWING, Tag.NOTHING_SHOWING, Tag.INVOLVED), ("size_up", "report_360")),
    **dict.fromkeys((Tag.EVACUATE, Tag.WITHDRAW, Tag.OUT), ("evacuate", "withdraw", "exit")),
    Tag.COMMAND: ("command",),
}


def overlooked(statements: list[Statement], found: list[Proposal]) -> Iterator[Proposal]:
    """What a clause gives by itself and the line as a whole did not. It is only offered."""
    if sum(len(said.tokens) for said in statements) < _SHORTEST_LINE:
        return
    clauses = [(said, clause) for said in statements if len(said.clauses) > 1 for clause in said.clauses]
    topics = set(map(_topic, found))
    for said, clause in [each for each in clauses if _may_tell_more(each[1], found)][:MOST_OF_A_KIND]:
        named = (each.value for each in said.all(Tag.UNIT) if each.start < clause[0].start)
        alone = replace(
            said.narrowed(_apart(clause)), unit=said.unit or next(named, None), shared=said.shared
        )
        for reader in READERS:
            alone.read += reader(alone)
        for each in alone.read:
            if each.sure and each.kind not in _NEVER_ALONE and _is_new(each, topics):
                topics.add(_topic(each))
                yield replace(each, sure=False)


def _may_tell_more(clause: list[Token], found: list[Proposal]) -> bool:
    """It has a word of some report, and no entry from the line accounts for that word."""
    kinds = {each.kind for each in found}
    values = {value for each in found for value in each.fields.values() if isinstance(value, str)}
    return any(
        token.tag in _GIVES and token.value not in values and kinds.isdisjoint(_GIVES[token.tag])
        for token in clause
    )


def _apart(clause: list[Token]) -> list[Token]:
    if all(token.certain for token in clause):
        return clause
    tokens = [replace(token, mood="", before=None, after=None) for token in clause]
    for token, following in pairwise(tokens):
        token.after, following.before = following, token
    mark_moods(tokens, corrected=False)
    return tokens


def _topic(news: Proposal) -> tuple[str, object]:
    if news.kind in (*_WORK, "status"):
        return news.kind, news.fields.get("unit")
    return _ONE_THING.get(news.kind, news.kind), news.fields.get(
        "name" if news.kind == "benchmark" else "package"
    )


def _is_new(news: Proposal, topics: set[tuple[str, object]]) -> bool:
    if news.kind in ("can", "assign"):
        return topics.isdisjoint((kind, news.fields["unit"]) for kind in _WORK)
    return _topic(news) not in topics
