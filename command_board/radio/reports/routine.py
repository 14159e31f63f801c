"""Words that only sound like trouble. They alone are set aside, so a plea beside them is still heard."""

from command_board.radio.loose_phrases import LoosePhrases
from command_board.radio.tags import Tag
from command_board.radio.tokens import EDGE, Token

# These befall a tool or a fitting as often as a person.
_MISHAPS = ("stuck", "hung up", "tangled", "burned", "burnt")
# Some departments call a member by the tool that they carry.
_POSITIONS = ("nozzle", "irons", "hook")


def mark_routine(tokens: list[Token], cues: LoosePhrases) -> None:
    for cue, run in cues.found_in(tokens):
        for token in run if cue == "routine" else ():
            token.routine = True
    for token in tokens:
        if token.text in _MISHAPS and _is_said_of_a_thing(token):
            token.routine = True


def _is_said_of_a_thing(mishap: Token) -> bool:
    """As in "the valve is stuck", with nobody in the clause. A window that is stuck may be the way out."""
    leading = list(mishap.leading())
    subject = next((each for each in leading if each.tag not in (Tag.BE, Tag.ALL, Tag.FILLER)), EDGE)
    if subject.tag != Tag.WORD or "work" not in subject.classes or subject.text in _POSITIONS:
        return False
    # "Lee under the wall is stuck" has another subject.
    others = leading[leading.index(subject) + 1 :]
    alone = all(each.tag in (Tag.UNIT, Tag.PLACE, Tag.ROOM, Tag.FILLER) for each in others)
    people = (each.tag in (Tag.WE, Tag.PEOPLE) or "member" in each.classes for each in mishap.trailing())
    return alone and subject.next.tag == Tag.BE and not any(people)
