"""Sends each kind of good news to its own check."""

from collections.abc import Iterator
from dataclasses import replace

from accountability.crews.state import Crews
from command_board.radio.caution.crews import count_stands
from command_board.radio.caution.findings import benchmark_stands, vetted_360
from command_board.radio.caution.forms import is_of_a_known_form
from command_board.radio.caution.signs import is_amiss
from command_board.radio.statements import Proposal, Statement
from command_board.radio.tags import Tag
from fireground.board import Board

_GOOD_NEWS = ("exit", "par_answer", "par_end", "benchmark", "all_clear", "mayday_clear", "close")
_OF_THE_WHOLE_DIVISION = ("benchmark", "size_up", "report_360")


def vetted(said: Statement, news: Proposal) -> Iterator[Proposal]:
    if news.sure and news.kind == "report_360":
        yield from vetted_360(said, news)
    elif said.unit in said.call.crews and news.kind in _OF_THE_WHOLE_DIVISION:
        yield replace(news, fields=news.fields | {"unit": None}, sure=_stands(said, news))
    else:
        # Which of a division's crews is speaking is for a person to say.
        guessed = said.unit in said.call.crews and "unit" in news.fields
        yield replace(news, sure=not guessed and _stands(said, news))


def beside_a_plea(proposals: list[Proposal], board: Board) -> list[Proposal]:
    """No good news is offered beside a call for help."""
    if all(each.kind != "mayday" for each in proposals):
        return proposals
    kept = [each for each in proposals if each.sure or each.kind not in _GOOD_NEWS]
    # "One of us is in the basement" tells where a member fell, and is no fresh entry report.
    return [
        replace(each, sure=False)
        if each.kind == "entry" and board[Crews].of(each.fields["unit"]).inside
        else each
        for each in kept
    ]


def _stands(said: Statement, news: Proposal) -> bool:
    return news.sure and is_of_a_known_form(said, news) and _passes(said, news)


def _passes(said: Statement, news: Proposal) -> bool:
    fields = news.fields
    if news.kind in ("exit", "par_answer", "withdraw") and any(each.by_number for each in said.tokens):
        # "12 out" may be a count.
        return False
    match news.kind:
        case "exit":
            return count_stands(said, fields["count"] >= said.crew.inside, Tag.OUT, Tag.WITHDRAW)
        case "par_answer" if said.has(Tag.DOUBT) and not said.has(Tag.PAR, Tag.ACCOUNTED):
            # "Minus one" is short, which is bad news.
            return bool(fields["count"] < (said.crew.expected or 0))
        case "par_answer":
            return count_stands(said, fields["count"] >= (said.crew.expected or 0), Tag.PAR, Tag.ACCOUNTED)
        case "benchmark" if fields["name"] != "working_incident":
            return benchmark_stands(said, fields["name"], fields.get("place"))
        case "entry" if said.crew.inside:
            # It would pass for word from the crew, and end an alarm for no contact.
            return not said.has(Tag.UNKNOWN)
        case "par_end" | "all_clear":
            return not any(is_amiss(token) for token in (*said.tokens, *said.warnings)) and not said.has(
                Tag.INSIDE
            )
        case "status" if said.crew.inside and fields["status"] != "on_scene":
            return said.gave("exit") or not any(is_amiss(token) for token in said.tokens)
    return True
