"""The known forms of the reports that can do harm. One is recorded only if its whole clause fits.

Each is a pattern for `Statement.fits`, with the clause's filler left out. A reader may be generous, since
whatever it finds in a clause of another form is only offered.
"""

from command_board.radio.statements import Proposal, Statement
from command_board.radio.tags import Tag

# Another report may stand before or after, joined by "and".
_AND_BEFORE, _AND_AFTER = "(_* (AND|BUT)|BUT)?", "((AND|BUT) _*)?"
_CREW = "(UNIT|WE|PEOPLE|ALL|N|OF|WITH|AND|ANYONE|BE|HAVE|SAYS|COMMAND|FROM)"
_OUTSIDE = "(AT|IN|TO|VIA|FROM|OF|PLACE|YARD|OPENING|WALKOUT|BUILDING|OCCUPANCY|STATUS|exterior)"
_NEWS = "(PRIMARY|SECONDARY|NEGATIVE|DONE|BENCHMARK|PLACE)"
_COUNTED = f"({_CREW}|PAR|ACCOUNTED|EACH|MISSING|STILL|INSIDE|FOR|minus)"
# What the crew does next, or where it is working.
_THEN = "((NEED|MOVING|ENTER|TASK|ACTION|WILL|TO|FOR|NOT|OPERATING|WORD|PRIMARY|SECONDARY|BENCHMARK) _*)?"
_EXIT = f"{_AND_BEFORE} ({_COUNTED}|{_NEWS})* (OUT|WITHDRAW) ({_COUNTED}|{_OUTSIDE}|OUT|CIVILIAN)* {_THEN}"
_WHERE = f"({_OUTSIDE}|ROOM|OUT|OPERATING|TASK|MEASURE|SIZE)"
_PAR = f"{_AND_BEFORE} ({_COUNTED}|{_WHERE}|{_NEWS})+ {_THEN}"

_ORDERED = "(EVERYONE|ANYONE|UNIT|YOU|WE|PEOPLE|ALL|OF|INSIDE|AND|crews|units|companies|line|lines|OPERATING)"
_ORDERING = (
    "(COMMAND|DISPATCH|URGENT|BE|HAVE|NEED|ORDER|REQUEST|DECLARE|SEND|TO|FROM|MODE|MOVING|STYLE|WILL"
    "|pull|pulling|backing)"
)
_LEAVE = "(EVACUATE|EVACUATION|(getoff|comeoff) (PLACE|ROOM)|WITHDRAW|OUT)"
_FROM_WHERE = "((OF|FROM|off) (PLACE|ROOM)|(OF|FROM)? (FIRE? BUILDING|house))"
_TO_WHERE = "(TO|under|below) (PLACE|ROOM|YARD|OUT|exterior) OPENING?"
_ORDER = (
    f"{_AND_BEFORE} ({_ORDERING}|{_ORDERED})* ({_LEAVE}|{_ORDERED}|{_FROM_WHERE}|{_TO_WHERE})+"
    f" (FOR PAR|(WE|MOVING|BE)* MODE)? {_AND_AFTER}"
)

_SEEN = "(SMOKE|FIRE|INVOLVED|NOTHING_SHOWING)"
_DESCRIBED = "(STORY|CONSTRUCTION|OCCUPANCY|LIGHTWEIGHT)"
_ARRIVING = (
    "(UNIT|WE|BE|HAVE|STATUS|WITH|OF|AT|PLACE|N|MEASURE|YARD|SAYS|COMMAND|AND|BUT|BENCHMARK|PEOPLE|BUILDING)"
)
_SIZE_UP = (
    f"({_ARRIVING}|WORD|SIZE|HALF)* {_DESCRIBED} _*"
    f"|{_ARRIVING}* WORD{{0,3}} ({_SEEN}|AND|WORD|CONDITION)* {_SEEN} SHOWING?"
    " ((FROM|AT|IN|VIA|OF|OUT|AND|WITH|PLACE|MODE|BUILDING|CONDITION) (?!WE$)_*)?"
)

# For each kind, the words that give it and the form of their clause.
_FORMS = {
    "exit": ((Tag.OUT, Tag.WITHDRAW), _EXIT),
    "par_answer": ((Tag.PAR, Tag.ACCOUNTED, Tag.N), _PAR),
    "size_up": (
        (Tag.STORY, Tag.CONSTRUCTION, Tag.OCCUPANCY, Tag.LIGHTWEIGHT, Tag.NOTHING_SHOWING),
        _SIZE_UP,
    ),
}


def is_of_a_known_form(said: Statement, news: Proposal) -> bool:
    """A benchmark's forms are in `reports.benchmark_clause`."""
    if news.kind in ("evacuate", "withdraw"):
        return news.word is not None and said.fits(news.word, _ORDER)
    if news.kind not in _FORMS:
        return True
    tags, form = _FORMS[news.kind]
    words = [news.word] if news.word else said.all(*tags) or said.all(Tag.SMOKE, Tag.FIRE, Tag.INVOLVED)
    return not words or any(said.fits(word, form) for word in words[:3])
