"""A crew that was called and did not answer."""

from collections.abc import Iterator

from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token


def read(said: Statement) -> Iterator[Proposal]:
    silence = next(iter(said.all(Tag.NO_ANSWER)), None) or _in_other_words(said)
    if silence and said.unit and silence.mood not in ("asked", "future"):
        # A crew that calls Command is not silent itself: it could not raise someone else.
        own_call = not said.ordered and (said.unit == said.call.unit or _is_of_a_member(silence))
        if not said.has(Tag.CIVILIAN, Tag.OPENING):
            yield propose("no_answer", sure=not own_call, unit=said.unit)


def _is_of_a_member(silence: Token) -> bool:
    """As in "can't raise my partner" and "one isn't responding"."""
    return (
        silence.next.text in ("my", "our") or silence.previous.text == "1" or "member" in silence.next.classes
    )


def _in_other_words(said: Statement) -> Token | None:
    """A crew at work that is "not responding" is silent. One in quarters is only not coming."""
    run = next(said.find("NOT STATUS"), None)
    at_work = said.crew.inside or said.crew.task
    return run[0] if run and run[1].text == "responding" and at_work else None
