"""Sends each kind of good news to its own check."""

from collections.abc import Iterator
from dataclasses import replace

from command_board.radio.caution.crews import count_stands
from command_board.radio.caution.findings import benchmark_stands, vetted_360
from command_board.radio.caution.signs import is_amiss
from command_board.radio.statements import Proposal, Statement
from command_board.radio.tags import Tag


def vetted(said: Statement, news: Proposal) -> Iterator[Proposal]:
    if news.sure and news.kind == "report_360":
        yield from vetted_360(said, news)
    else:
        yield replace(news, sure=news.sure and _passes(said, news))


def _passes(said: Statement, news: Proposal) -> bool:
    fields = news.fields
    match news.kind:
        case "exit":
            return count_stands(said, fields["count"] >= said.crew.inside, Tag.OUT, Tag.WITHDRAW)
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
