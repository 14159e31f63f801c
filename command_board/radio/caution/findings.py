"""Whether a benchmark stands, and the good news in a 360."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from command_board.radio.caution.signs import Clause, dangles, has, takes_back
from command_board.radio.statements import Proposal, Statement
from command_board.radio.tags import IN_TROUBLE, SEARCHES, Tag
from command_board.radio.tokens import Token

# A clause with one of these has a subject of its own, so it does not qualify the clause beside it.
TOPICS = (
    *SEARCHES,
    Tag.BENCHMARK,
    Tag.TASK,
    Tag.NEED,
    Tag.REQUEST,
    Tag.PACKAGE,
    Tag.MODE,
    Tag.COMMAND,
    Tag.STATUS,
    Tag.SURVEY,
)
SCENERY = (
    Tag.FIRE,
    Tag.SMOKE,
    Tag.CONDITION,
    Tag.ACTION,
    Tag.STORY,
    Tag.OCCUPANCY,
    Tag.WALKOUT,
    Tag.MEASURE,
    Tag.SIZE,
    Tag.YARD,
)
A_BEGINNING = ("fire_located", "water_on_fire", "fire_knocked_down")
GROWING = ("extending", "spreading", "taking off", "took off", "flar", "lighting", "rekindl", "rollover")
FIRE_IS_BEATEN = ("under_control", "fire_out")


def benchmark_stands(said: Statement, name: str, place: str | None) -> bool:
    def gives_it(token: Token) -> bool:
        return token.value == name or token.text.endswith(name) or name == f"{token.tag.lower()}_negative"

    told = gives_it if any(map(gives_it, said.tokens)) else lambda token: token.tag == Tag.FIRE
    if name.endswith("negative") and any(
        token.tag in IN_TROUBLE and token.asserted for token in said.warnings
    ):
        return False
    burning = any(
        token.mood != "denied"
        and not any(map(told, (token, *token.trailing(4))))
        and (token.tag in (Tag.FIRE, Tag.INVOLVED) or token.text.startswith(GROWING))
        for token in said.tokens
    )
    if name in A_BEGINNING:
        # A fire that is still burning has been found or hit all the same.
        fight = (
            clause for clause in said.clauses if has(clause, Tag.FIRE, Tag.SMOKE, Tag.CONDITION, Tag.ACTION)
        )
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
            if has(words, Tag.TIME, Tag.DOUBT, Tag.CANCEL, Tag.UNKNOWN, *IN_TROUBLE) or any(
                map(dangles, clause)
            ):
                return False
        elif not _is_beside_the_point(clause, words, place):
            return False
    return True


def _is_beside_the_point(clause: Clause, words: Clause, place: str | None) -> bool:
    elsewhere = place is not None and any(token.tag == Tag.PLACE and token.value != place for token in clause)
    if any(map(dangles, clause[:2])) and not has(clause, *SEARCHES, Tag.TASK):
        return False
    if elsewhere or (has(clause, *TOPICS) and not has(clause, Tag.BUT, Tag.NOT)):
        return True
    if any(map(takes_back, words)) and not (
        has(clause, *SEARCHES, Tag.BENCHMARK) and not has(clause, Tag.BUT)
    ):
        return False
    return has(clause, *TOPICS, *SCENERY, Tag.PLACE) or not any(token.strange for token in words)


def vetted_360(said: Statement, news: Proposal) -> Iterator[Proposal]:
    """The rest of a 360 is recorded, and its good news only offered."""
    doubted: dict[str, None] = {}
    if news.fields.get("basement") in ("clear", "none") and not _basement_stands(said):
        doubted["basement"] = None
    if news.fields.get("occupants") == "accounted" and not _occupants_stand(said):
        doubted["occupants"] = None
    rest = news.fields | doubted
    if (
        not doubted
        or said.has(Tag.SURVEY)
        or any(value is not None for name, value in rest.items() if name != "unit")
    ):
        yield replace(news, fields=rest)
    if doubted:
        yield replace(news, sure=False)


def _basement_stands(said: Statement) -> bool:
    def told(token: Token) -> bool:
        return token.value == "basement" or token.tag == Tag.NO_BASEMENT

    # Words about the occupants cast no doubt on the report about the basement.
    kept = [
        token
        for clause in said.clauses
        if any(map(told, clause)) or not has(clause, Tag.CIVILIAN, Tag.ANYONE)
        for token in clause
        if token.tag not in IN_TROUBLE
        and not (token.tag == Tag.UNKNOWN and token.previous.tag == Tag.CIVILIAN)
    ]
    hedged = any(told(token) and token.mood == "hedged" and token.next.tag != Tag.CLEAR for token in kept)
    return not hedged and _stands(said.narrowed(kept), told, "basement")


def _occupants_stand(said: Statement) -> bool:
    def told(token: Token) -> bool:
        return token.tag in (Tag.ACCOUNTED, Tag.OUT)

    kept = [
        token
        for clause in said.clauses
        if any(map(told, clause)) or not any(_is_of_the_basement(token) for token in clause)
        for token in clause
    ]
    others = any(
        has(clause, Tag.CIVILIAN, Tag.INSIDE, Tag.ROOM)
        and not any(map(told, clause))
        and not has(clause, Tag.SAYS, Tag.FIRE, Tag.SMOKE, Tag.ENTER, Tag.FROM)
        for clause in said.clauses
    )
    return not others and not said.has(Tag.BUT) and _stands(said.narrowed(kept), told)


def _is_of_the_basement(token: Token) -> bool:
    return token.value == "basement" and token.previous.tag != Tag.IN
