"""Conditions, actions and needs, kept in the crew's own words."""

from collections.abc import Iterator
from itertools import groupby

from command_board.radio.reports.gauges import air_of
from command_board.radio.reports.orders import is_told
from command_board.radio.reports.whereabouts import own_place
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

CONDITIONS = (Tag.CONDITION, Tag.SMOKE, Tag.FIRE, Tag.INVOLVED, Tag.DISTRESS)
ACTIONS = (
    Tag.ACTION,
    Tag.TASK,
    Tag.OPERATING,
    Tag.MOVING,
    Tag.LEAVING,
    Tag.PRIMARY,
    Tag.SECONDARY,
    Tag.BENCHMARK,
    Tag.FOUND,
)
PADDING = (
    Tag.UNIT,
    Tag.WE,
    Tag.BE,
    Tag.HAVE,
    Tag.AND,
    Tag.BUT,
    Tag.FILLER,
    Tag.CAN,
    Tag.WILL,
    Tag.SAYS,
    Tag.URGENT,
)


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.ordered or is_told(said) or not _is_its_own_report(said):
        return
    parts: dict[str, list[str]] = {"conditions": [], "actions": [], "needs": []}
    for run in _runs(said):
        if (part := _part(run)) and (words := said.words(_trimmed(run, part))):
            parts[part].append(words)
    place, air = own_place(said), air_of(said)
    if air is not None or _is_worth_a_report(said, parts, place):
        conditions, actions, needs = (", ".join(each) or None for each in parts.values())
        yield propose(
            "can", unit=said.unit, place=place, conditions=conditions, actions=actions, needs=needs, air=air
        )


def _is_its_own_report(said: Statement) -> bool:
    """A CAN report shows that the crew was heard from, which ends an alarm for no contact."""
    if said.gave("no_answer", "size_up", "report_360", "command", "withdraw", "request", "split", "attach"):
        return False
    named = next(
        (token for token in said.all(Tag.UNIT) if token.value == said.unit),
        said.tokens[0] if said.tokens else None,
    )
    # A doubt in another clause, such as "looks like balloon frame", leaves it the crew's own report.
    own = ("", "hedged", "unsure") if said.has(Tag.WE) else ("", "hedged")
    spoken_of = named is None or (named.tag == Tag.UNIT and named.mood not in own)
    unheard = said.has(Tag.MAYDAY, Tag.MISSING, Tag.YOU, Tag.ASK, Tag.QUERY) or any(
        each.text in ("last", "seen", "known") for each in said.tokens
    )
    return not spoken_of and not unheard


def _is_worth_a_report(said: Statement, parts: dict[str, list[str]], place: str | None) -> bool:
    if said.call.to_dispatch or said.call.to_everyone:
        return False
    if parts["needs"] or said.has(Tag.CAN):
        return True
    if said.gave("entry", "exit", "status", "par_answer"):
        return bool(parts["conditions"]) and not said.gave("status")
    if parts["conditions"]:
        return bool(
            said.crew.inside or place or parts["actions"] or said.has(Tag.CONDITION, Tag.DISTRESS, Tag.SMOKE)
        )
    if place and said.first(Tag.OPERATING) and not said.has(Tag.TASK):
        return True
    if said.has(Tag.SEND) or not said.crew.inside:
        return bool(said.first(Tag.ACTION, Tag.FOUND)) and not said.has(Tag.TASK)
    doing = any(
        token.asserted and (token.tag in (Tag.ACTION, Tag.FOUND) or token.text.split()[0].endswith("ing"))
        for token in said.all(*ACTIONS)
    )
    if said.gave("benchmark") or any(not each.sure for each in said.read):
        return doing and (said.gave("benchmark") or place is not None)
    return (
        doing
        or (said.has(Tag.SOON) and said.has(*ACTIONS))
        or (
            place is not None
            and not said.has(Tag.TASK, Tag.NOT, Tag.PRIMARY, Tag.SECONDARY)
            and not said.said("UNIT TO PLACE")
        )
    )


def _runs(said: Statement) -> Iterator[list[Token]]:
    """Clauses, cut again where terse typing runs one part into the next."""
    for _, clause in groupby(said.tokens, lambda token: token.clause):
        run: list[Token] = []
        part = None
        for token in clause:
            begins = (
                "needs"
                if token.tag in (Tag.NEED, Tag.REQUEST)
                else "actions"
                if token.tag in ACTIONS
                else "conditions"
                if token.tag in CONDITIONS
                else None
            )
            if (
                begins
                and part not in (None, "needs", begins)
                and (begins != "conditions" or token.tag == Tag.CONDITION)
            ):
                adjective = (
                    [run.pop()]
                    if (begins == "conditions" and run[-1].tag in (Tag.WORD, Tag.NOT))
                    or run[-1].tag == Tag.NOT
                    else []
                )
                yield run
                run, part = adjective, None
            part = part or begins
            run.append(token)
        yield run


def _part(run: list[Token]) -> str | None:
    for token in run:
        if token.tag in (Tag.NEED, Tag.REQUEST):
            return "needs" if token.mood != "denied" else None
        if token.tag in CONDITIONS:
            return "conditions"
        if token.tag in ACTIONS:
            return "actions"
    return None


def _trimmed(run: list[Token], part: str) -> list[Token]:
    if part == "needs":
        run = run[next(n for n, token in enumerate(run) if token.tag in (Tag.NEED, Tag.REQUEST)) + 1 :]
        return run[1:] if run and run[0].text in ("a", "an") else run
    kept = [
        n
        for n, token in enumerate(run)
        if token.tag not in PADDING
        and not (token.tag == Tag.PLACE and token.previous.tag in (Tag.UNIT, Tag.EDGE, Tag.CAN))
    ]
    return run[kept[0] : kept[-1] + 1] if kept else []
