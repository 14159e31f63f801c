"""A plea made only of everyday words. No one of the profile's `cues` means trouble, but together they do."""

from accountability.crews.state import Crews
from command_board.radio.loose_phrases import LoosePhrases
from command_board.radio.reports.trouble import is_a_name, is_indoors, is_unexplained
from command_board.radio.rules import CUE_WEIGHTS
from command_board.radio.statements import Proposal, Statement
from command_board.radio.tags import Tag

_ENOUGH = 3
_LONGEST_SHOUT = 4
# One known word is enough to give these, whatever else the line says.
MAY_HIDE_ONE = ("can", "assign", "hazard", "no_answer", "withdraw", "priority_traffic")
# Even as offers, these account for a line.
_EXPLAINS = ("benchmark", "evacuate", "status")
_OURS = ("my", "our", "of ours", "of our own", "firefighter", "fireman")
_GRAVE = {"unwell", "member", "unable", "reaches_us"}


def may_be_a_plea(said: Statement, unit: str | None, others: list[Proposal], cues: LoosePhrases) -> bool:
    """`others` are what the line has given. It takes more cues where they account for it."""
    met, crews = _cues_in(said, cues), said.board[Crews]
    given, inside = {each.kind for each in others if each.sure}, crews.of(unit or "").inside
    explained = not given.issubset(MAY_HIDE_ONE) or any(each.kind in _EXPLAINS for each in others)
    calm = "at_ease" in met or ("work" in met and met.isdisjoint(_GRAVE))
    if inside and not explained and not calm and is_unexplained(said, unread=not given):
        return True
    exposed = inside or said.call.crews or (crews.inside and not unit and not said.call.from_command)
    doubts = 2 if explained or "withdraw" in given else not given.isdisjoint(("can", "hazard"))
    # Words of harm are heard whatever else the line reports.
    doubts = min(doubts, 1) if "unwell" in met else doubts
    exposed = exposed or {"member", "unwell"} <= met
    weights = [CUE_WEIGHTS[cue] for cue in met]
    # "We need two guys at the door" has many cues, and none of them tells of trouble.
    troubled = "danger" in met or max(weights, default=0) > 1
    return troubled and sum(weights) >= _ENOUGH + doubts + (not exposed)


def _cues_in(said: Statement, cues: LoosePhrases) -> set[str]:
    """Each kind counts once. Command's orders are full of them, and are no pleas."""
    if said.ordered or said.has(Tag.MAYDAY, Tag.DRILL):
        return set()
    found = list(cues.found_in([token for token in said.tokens if not token.routine]))
    met = {cue for cue, _ in found}
    words = {token for _, run in found for token in run} | {
        each for each in said.tokens if is_a_name(said, each)
    }
    if len(words) == 1 and len(said.tokens) > _LONGEST_SHOUT and not is_indoors(said):
        # "Somebody" is two kinds of cue, but one word in a sentence adds up to nothing.
        met.discard("person")
    ours = "member" in met and any(token.text in _OURS for token in said.tokens)
    if "unwell" in met and (ours or {"unable", "escape"} <= met):
        # A civilian in the line explains neither harm to one of ours, nor a way out that is shut.
        met = {cue for cue, run in found if run[0].tag != Tag.CIVILIAN}
    if not met.isdisjoint(("unwell", "reaches_us")):
        met.discard("work")
    # "I'm fine, but my partner is not".
    return (
        met - {"at_ease"}
        if said.has(Tag.BUT) and not met.isdisjoint(_GRAVE) and not said.has(Tag.CIVILIAN)
        else met
    )
