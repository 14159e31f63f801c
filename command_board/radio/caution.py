"""The one gate that all good news passes. What it holds back is offered, and the line is kept as a note.

News passes when every word of its own clause is known, and no other clause takes it back. A word that the
vocabulary lacks is never assumed to be harmless: it may be the name of the one who was left behind.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from command_board.radio.counts import head_counts
from command_board.radio.reports.whereabouts import is_within
from command_board.radio.statements import Proposal, Statement
from command_board.radio.tokens import Token

Clause = list[Token]
IN_TROUBLE = ("MISSING", "TRAPPED", "DISTRESS")
TAKES_BACK = ("NOT", "BUT", "STILL", "SOON", "UNKNOWN", "DOUBT", "CANCEL", "SPLIT", *IN_TROUBLE)
URGES = ("now", "right now", "immediately", "go ahead")
UNFINISHED = ("WAS", "WILL", "NEED", "REQUEST", "ORDER", "IF", "ASK")
# "No extension" and "but we need a fan" take nothing back.
NO_LOSS = ("NEED", "REQUEST", "TASK", "FIRE", "SMOKE", "CONDITION", "WALKOUT", "HAZARD")
SEARCHES = ("PRIMARY", "SECONDARY")
# A clause with one of these is about something, so it is no afterthought to its neighbour.
TOPICS = (*SEARCHES, "BENCHMARK", "TASK", "NEED", "REQUEST", "PACKAGE", "MODE", "COMMAND", "STATUS", "SURVEY")
SCENERY = ("FIRE", "SMOKE", "CONDITION", "ACTION", "STORY", "OCCUPANCY", "WALKOUT", "MEASURE", "SIZE", "YARD")
# "Move E12 out with 3" is done to the crew, and is not its report.
ACTS_ON_A_CREW = ("SEND", "MOVING", "LEAVING", "WITHDRAW", "EVACUATE", "DECLARE", "CIVILIAN", "ACTION")
A_BEGINNING = ("fire_located", "water_on_fire", "fire_knocked_down")
GROWING = ("extending", "spreading", "taking off", "took off", "flar", "lighting", "rekindl", "rollover")
FIRE_IS_BEATEN = ("under_control", "fire_out")


def vetted(said: Statement, news: Proposal) -> Iterator[Proposal]:
    if news.sure and news.kind == "report_360":
        yield from _survey(said, news)
    else:
        yield replace(news, sure=news.sure and _passes(said, news))


def _passes(said: Statement, news: Proposal) -> bool:
    fields = news.fields
    match news.kind:
        case "exit":
            return _count_stands(said, fields["count"] >= said.crew.inside, "OUT", "WITHDRAW")
        case "par_answer":
            return _count_stands(said, fields["count"] >= (said.crew.expected or 0), "PAR", "ACCOUNTED")
        case "benchmark" if fields["name"] != "working_incident":
            return _benchmark_stands(said, fields["name"], fields.get("place"))
        case "entry" if said.crew.inside:
            # It would pass for word from the crew, and end an alarm for no contact.
            return not said.has("UNKNOWN")
        case "par_end" | "all_clear":
            return not any(_is_amiss(token) for token in (*said.tokens, *said.warnings)) and not said.has(
                "INSIDE"
            )
        case "status" if said.crew.inside and fields["status"] != "on_scene":
            return said.gave("exit") or not any(_is_amiss(token) for token in said.tokens)
    return True


def _dangles(token: Token) -> bool:
    """The last word of "primary negative needed" and of "out with 3, confirm"."""
    if token.text in URGES and token.previous.tag == token.next.tag == "EDGE":
        return True
    return token.tag in UNFINISHED and token.next.tag == "EDGE" and token.mood != "denied"


def _takes_back(token: Token) -> bool:
    if token.tag not in TAKES_BACK:
        return token.ominous or _dangles(token)
    if token.tag == "NOT" and token.next.tag == "WE":
        return True
    about = next((each for each in token.trailing(4) if not _is_padding(each)), token)
    return (
        token.tag not in ("NOT", "BUT", "DOUBT") or token.text.startswith("los") or about.tag not in NO_LOSS
    )


def _is_padding(token: Token) -> bool:
    return token.tag in ("WE", "FILLER", "MORE", "WILL", "SHOWING", "OF") or token.harmless


def _is_amiss(token: Token) -> bool:
    return token.strange or _takes_back(token)


def _has(clause: Clause, *tags: str) -> bool:
    return any(token.tag in tags for token in clause)


def _count_stands(said: Statement, whole_crew: bool, *tags: str) -> bool:
    """A short count raises an alarm, so the words that explain it take nothing back."""
    named = next((token for token in said.all("UNIT") if token.value == said.unit), None)
    if named and (named.previous.tag in ACTS_ON_A_CREW or named.next.text == "be"):
        return False
    rest = next((token for token in said.tokens if _tells_of_the_rest(token)), None)
    if rest and not whole_crew:
        return not any(_is_amiss(each) for each in said.tokens if each.clause < rest.clause) and not any(
            each.strange for each in rest.leading() if each.previous.tag in tags
        )
    if any(token.strange or token.ominous for token in said.warnings):
        return False
    if any(token.mood == "ordered" for token in said.all("YOU")):
        return False
    where = ("STILL",) if "PAR" in tags else ()
    if any(_takes_back(token) and token.tag not in where for token in _apart_from_work(said, tags)):
        return False
    return not _speaks_of_another(said) and ("PAR" in tags or not _is_still_within(said))


def _tells_of_the_rest(token: Token) -> bool:
    counted = token.tag == "N" and token.previous.tag in ("EDGE", "N", "OUT", "OF", "BUT", "AND", "WE")
    return token.tag in ("STILL", "INSIDE", *IN_TROUBLE) or (counted and _follows_a_count(token))


def _follows_a_count(token: Token) -> bool:
    before = token.before
    return before is not None and any(each.tag == "N" for each in (before, *before.leading(4)))


def _apart_from_work(said: Statement, tags: tuple[str, ...]) -> Iterator[Token]:
    """That the primary is under way says nothing of the crew's number."""
    for clause in said.clauses:
        at_work = _has(clause, *SEARCHES, "BENCHMARK", "FIRE", "SMOKE", "TASK") and not _has(clause, *tags)
        yield from (token for token in clause if not at_work or token.tag in IN_TROUBLE)


def _speaks_of_another(said: Statement) -> bool:
    """A second number, or one member by rank."""
    counts = set(head_counts(said.tokens))
    numbers = [
        token
        for token in said.all("N")
        if token.next.tag not in ("CIVILIAN", "TIME", "MEASURE", "SIZE", "HALF", "STORY", "APPARATUS")
        and int(token.value) < 100
        and not (token.previous.tag == "OF" and token.previous.previous.value == token.value)
    ]
    apart = any(token not in counts or token.next.tag in ("IN", "INSIDE") for token in numbers[1:])
    unnumbered = any(
        token.previous.tag not in ("N", "ALL", "OF", "WE")
        and token.next.tag not in ("N", "ACCOUNTED", "EDGE")
        for token in said.all("PEOPLE")
    )
    return apart or unnumbered or any(token.is_a_member for token in said.tokens)


def _is_still_within(said: Statement) -> bool:
    """Once a crew is out, only the fire, a finished search or a fresh entry has a place indoors."""
    out = said.all("OUT", "WITHDRAW")[0]
    for clause in said.clauses:
        after = [token for token in clause if token.start > out.start]
        indoors = any(
            token.tag in ("INSIDE", "ROOM", "OPERATING", "LEAVING")
            or (token.tag == "PLACE" and is_within(token))
            for token in after
        )
        if indoors and not _has(after, *SEARCHES, "BENCHMARK", "FIRE", "SMOKE", "CONDITION", "ENTER"):
            return True
    return False


def _benchmark_stands(said: Statement, name: str, place: str | None) -> bool:
    def gives_it(token: Token) -> bool:
        return token.value == name or name == f"{token.tag.lower()}_negative"

    told = gives_it if any(map(gives_it, said.tokens)) else lambda token: token.tag == "FIRE"
    if name.endswith("negative") and any(
        token.tag in IN_TROUBLE and token.asserted for token in said.warnings
    ):
        return False
    burning = any(
        token.mood != "denied"
        and not any(map(told, (token, *token.trailing(4))))
        and (token.tag in ("FIRE", "INVOLVED") or token.text.startswith(GROWING))
        for token in said.tokens
    )
    if name in A_BEGINNING:
        # That the fire still burns does not take back that it was found or hit.
        fight = (clause for clause in said.clauses if _has(clause, "FIRE", "SMOKE", "CONDITION", "ACTION"))
        aside = {token for clause in fight if not any(map(told, clause)) for token in clause}
        said = said.narrowed([token for token in said.tokens if token not in aside])
    return not (burning and name in FIRE_IS_BEATEN and not place) and _stands(said, told, place)


def _stands(said: Statement, told: Callable[[Token], bool], place: str | None = None) -> bool:
    for clause in said.clauses:
        words = [token for token in clause if token.mood != "wanted"]
        if any(map(told, clause)):
            # A place that the board has no name for is accounted for: it is kept as typed.
            if any(
                token.ominous or (token.strange and token.text not in (place or "").lower())
                for token in words
            ):
                return False
            if _has(words, "TIME", "DOUBT", "CANCEL", "UNKNOWN", *IN_TROUBLE) or any(map(_dangles, clause)):
                return False
        elif not _is_beside_the_point(clause, words, place):
            return False
    return True


def _is_beside_the_point(clause: Clause, words: Clause, place: str | None) -> bool:
    elsewhere = place is not None and any(token.tag == "PLACE" and token.value != place for token in clause)
    if any(map(_dangles, clause[:2])) and not _has(clause, *SEARCHES, "TASK"):
        return False
    if elsewhere or (_has(clause, *TOPICS) and not _has(clause, "BUT", "NOT")):
        return True
    if any(map(_takes_back, words)) and not (
        _has(clause, *SEARCHES, "BENCHMARK") and not _has(clause, "BUT")
    ):
        return False
    return _has(clause, *TOPICS, *SCENERY, "PLACE") or not any(token.strange for token in words)


def _survey(said: Statement, news: Proposal) -> Iterator[Proposal]:
    """The rest of a 360 is recorded, and its good news only offered."""
    doubted: dict[str, None] = {}
    if news.fields.get("basement") in ("clear", "none") and not _basement_stands(said):
        doubted["basement"] = None
    if news.fields.get("occupants") == "accounted" and not _occupants_stand(said):
        doubted["occupants"] = None
    rest = news.fields | doubted
    if (
        not doubted
        or said.has("SURVEY")
        or any(value is not None for name, value in rest.items() if name != "unit")
    ):
        yield replace(news, fields=rest)
    if doubted:
        yield replace(news, sure=False)


def _basement_stands(said: Statement) -> bool:
    def told(token: Token) -> bool:
        return token.value == "basement" or token.tag == "NO_BASEMENT"

    # What is said of the occupants is no afterthought about the basement.
    kept = [
        token
        for clause in said.clauses
        if any(map(told, clause)) or not _has(clause, "CIVILIAN", "ANYONE")
        for token in clause
        if token.tag not in IN_TROUBLE and not (token.tag == "UNKNOWN" and token.previous.tag == "CIVILIAN")
    ]
    hedged = any(told(token) and token.mood == "hedged" and token.next.tag != "CLEAR" for token in kept)
    return not hedged and _stands(said.narrowed(kept), told, "basement")


def _occupants_stand(said: Statement) -> bool:
    def told(token: Token) -> bool:
        return token.tag in ("ACCOUNTED", "OUT")

    kept = [
        token
        for clause in said.clauses
        if any(map(told, clause)) or not any(_is_of_the_basement(token) for token in clause)
        for token in clause
    ]
    others = any(
        _has(clause, "CIVILIAN", "INSIDE", "ROOM")
        and not any(map(told, clause))
        and not _has(clause, "SAYS", "FIRE", "SMOKE", "ENTER", "FROM")
        for clause in said.clauses
    )
    return not others and not said.has("BUT") and _stands(said.narrowed(kept), told)


def _is_of_the_basement(token: Token) -> bool:
    return token.value == "basement" and token.previous.tag != "IN"
