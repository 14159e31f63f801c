"""The forms that a call for help takes when no one word of it is a sign of trouble."""

from accountability.mayday.rules import Maydays
from command_board.radio.statements import Statement
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

AFTER_A_CRY = (Tag.EDGE, Tag.FILLER, Tag.AT, Tag.IN, Tag.PLACE, Tag.ROOM, Tag.WE)
_A_JOB = (Tag.MEASURE, Tag.FIRE, Tag.TASK, Tag.CIVILIAN, Tag.OPENING, Tag.ACTION, Tag.PRIMARY, Tag.SECONDARY)

_OF_A_VICTIM = ("he", "she", "him", "her", "they", "them", "man", "guy", "people", "ladder")
_MEMBER = (
    "(PEOPLE|captain|cap|lieutenant|lt|officer|chief|partner|probie|rookie|nozzleman|driver|engineer|he|she)"
)
_OURS = f"({_MEMBER}|UNIT|crew|company|team|us|me|him|them|we|i|im|they)"
_SOME_OF = "((N|ALL|some) OF)? (my|our|N|a|ALL)?"
_SPEAKER = "(we|i|im)"
_UNABLE = "(cant|cannot|unable|couldnt) (FILLER|seem|TO)*"
_THE_WAY = "(way|exit|door|stairs|stairwell|hose|line|hoseline|rope|OUT|back|WE|him|her|ANYONE)"
_GEAR = "(gear|coat|hood|gloves|pants|helmet|turnouts|bunkers|boots|pack)"
_WRECKAGE = "(it|there|wall|PLACE|HAZARD|debris|rubble)"
_AT_A_WINDOW = f"{_OURS} BE? (AT|IN) _{{0,3}} (window|ledge|balcony)"
_FORMS = (
    # Lost, or unable to go on.
    f"{_UNABLE} (find|locate|see|make it?|feel) (TO|back|my|our)* {_THE_WAY}",
    f"{_UNABLE} (get|make it) (OUT|to|back|down|off|up|free|loose|past|him|her)",
    f"{_SPEAKER} (BE|FILLER)* {_UNABLE} (stand|walk|hold|feel|take it|last|stay)",
    "(NEED|ASK|NOT|find|finding|looking FOR) (FILLER|BE|WE|MORE|TO|find)* way (OUT|down|back)",
    f"{_SPEAKER} BE? (dontknow|notsure) (which|where|how)",
    f"{_SPEAKER} (HAVE|BE)? lost (my|our)? (line|hose|hoseline|rope|wall|way)(?!WORD)",
    # Down, fallen or struck.
    f"({_SPEAKER}|{_MEMBER}) BE? (not|isnt) (doing|feeling|looking)? (so|too)? (good|well|okay|ok|alright)",
    "PEOPLE down(?!FILLER|stairs|PLACE|ROOM|TO)",
    f"{_MEMBER} WORD? (BE|WAS|HAVE|went|just)+ down(?!FILLER|stairs|PLACE|ROOM)",
    f"{_MEMBER} (FILLER|HAVE|WAS|went)* (hit by|off PLACE|off ladder|VIA (PLACE|floor|ceiling))",
    f"{_MEMBER} BE? NOT (responding|waking|talking|conscious)",
    f"(came|come|fell|landed|dropped|down|HAZARD) FILLER? (on|onto) (top OF)? {_SOME_OF} {_OURS}",
    f"({_SPEAKER}|{_MEMBER}) (FILLER|HAVE)* (dropped|crashed) FILLER? (into|VIA) (PLACE|ROOM|floor|ceiling)",
    f"({_MEMBER}|UNIT|crew) (BE|WAS|STILL)* (under|underneath|beneath) FILLER? {_WRECKAGE}",
    f"HAZARD _{{0,6}} {_OURS} (BE|WAS|STILL)+ (on|in|under|INSIDE)",
    f"{_SPEAKER} BE? (burning|cooking|roasting|frying)",
    f"{_SPEAKER} (BE|WAS|HAVE|FILLER)+ (caught IN FILLER?)? (flashed|flashedover|backdraft)",
    f"(my|our|his) (PEOPLE BE)? {_GEAR} (BE|HAVE|FILLER)* (INVOLVED|burning|melting|smoking|caught)",
    "FIRE _{0,4} (front AND behind|above AND below|ahead AND behind|ALL_ROUND (OF? (us|me)))",
    "(line|hose|hoseline) (BE|HAVE|FILLER)* (burned|burnt) (VIA|IN|off|up)",
    "HAZARD _{0,4} (PEOPLE|crew|UNIT) (went|BE)? (IN|TO|VIA|down) (PLACE|ROOM|it)",
    "(regulator|mask|pack|scba|facepiece|bottle) (BE|HAVE)? (NOT|stopped) (working|flowing|giving|sealing)",
    # Not seen since.
    "NOT (BE|HAVE)? (heard FROM|seen) (UNIT|WORD|him|her|them) since",
    f"{_SPEAKER} BE? only N (here|left|IN|OUT|up|down|that|who)",
    "only HAVE N OF (my|our) N",
    f"{_SPEAKER} had N PEOPLE? WITH (me|us) _{{0,4}} HAVE N",
    "(WORD|UNIT) (HAVE)? never (WITHDRAW|OUT)|WORD (hasnt|didnt|has not|did not) (WITHDRAW|OUT|make it OUT)",
    f"({_MEMBER}|UNIT|WORD|somebody|someone) BE STILL (in there|up there|down there)",
    f"{_MEMBER} BE? NOT with",
    f"{_MEMBER} WORD? (HAVE|BE)? (hasnt|havent|never|didnt|not) (WITHDRAW|OUT|make)",
    f"{_MEMBER} BE? STILL (FILLER|IN|INSIDE)+ _{{0,8}} (HAZARD|went|gone)",
    f"(anybody|anyone) (seen|see|have eyes on|got eyes on) (WORD|UNIT|(my|our) {_MEMBER})",
    "(hear|hearing|HAVE|there BE) (a|an) pass",
    # A way out is wanted.
    "NEED TO (be|get) (rescued|extricated|freed|(pulled|dug|cut|dragged) OUT)",
    f"{_AT_A_WINDOW} _{{0,12}} (ladder|rit|ric)|(ladder|rit|ric) _{{0,12}} {_AT_A_WINDOW}",
    "NEED a ladder _{0,6} (NEED a ladder|now|rightnow|quick|fast|hurry)",
)


def pleads(said: Statement) -> bool:
    if any(_cries_help(said, word) for word in said.tokens if word.text == "help"):
        return True
    runs = (run for form in _FORMS for run in said.find(form))
    plain = (run for run in runs if run[0].previous.tag != Tag.NOT and run[0].mood != "future")
    if said.has(Tag.CIVILIAN):
        return any(map(_is_of_the_rescuers, plain))
    return any(plain) or _names_one_down(said) or _sends_for_the_ric(said)


def _is_of_the_rescuers(run: list[Token]) -> bool:
    """A crew that has a victim may be in trouble itself: "we have her, but can't find the stairs"."""
    near = (*run[0].leading(2), *run, run[-1].next)
    return not any(each.tag == Tag.CIVILIAN or each.text in _OF_A_VICTIM for each in near)


def _cries_help(said: Statement, word: Token) -> bool:
    """Any call for help is one, unless it is for a job or a unit: "help with the fan", "help E12"."""
    if said.ordered or word.mood == "denied":
        return False
    job = any(each.tag in _A_JOB or "work" in each.classes for each in word.trailing(5))
    asked = word.mood == "wanted" or word.previous.tag == Tag.EDGE
    return word.next.tag in AFTER_A_CRY or (asked and not job and word.next.tag != Tag.UNIT)


def _names_one_down(said: Statement) -> bool:
    """As in "Smitty's down", but not "the fan's down"."""
    return any(
        run[0].strange
        and not run[0].after_the
        and not run[0].classes
        and run[-1].next.tag in (Tag.EDGE, Tag.IN)
        for run in said.find("WORD (is|went) down")
    )


def _sends_for_the_ric(said: Statement) -> bool:
    if said.ordered or said.call.to_dispatch or said.board[Maydays].open:
        return False
    sent = said.find(
        "(need|send|get|deploy|activate) in? TASK (TO|IN|INSIDE|PLACE|ROOM|now|rightnow|here|up|back|down|$)"
    )
    return any(task.value == "ric" and task.mood != "denied" for run in sent for task in run)
