"""Who has command, and the mode."""

from collections.abc import Iterator

from accountability.evacuation.rules import Evacuation
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

NAME = "(WORD|MEASURE|YARD|STYLE|FILLER|DISPATCH|PLACE|OCCUPANCY|OPENING)"
_GOES_TO = "^COMMAND BE? (going|goes) TO UNIT$"
TAKEN = (
    f"(TAKE_COMMAND|HAVE|BE|IN|DONE|SEND) {NAME}{{0,6}} COMMAND"
    f"|UNIT {NAME}{{0,4}} COMMAND ($|DONE|AT)|COMMAND BE? DONE|^COMMAND BE FILLER? UNIT$"
)


def read_command(said: Statement) -> Iterator[Proposal]:
    if said.said(Tag.TERMINATE):
        yield propose("close", sure=False)
    elif said.said(
        "PASS_COMMAND _{0,4} COMMAND|COMMAND (BE|HAVE|FILLER|WILL|being){0,3} PASS_COMMAND"
    ) or said.said(_GOES_TO):
        named = next(said.find("TO UNIT"), None)
        to = named[-1].value if named else said.call.called
        if to:
            yield propose("command", sure=not said.has(Tag.WILL), unit=to)
        elif said.unit:
            yield propose("command_passed", unit=said.unit)
    elif handed := next(
        said.find("(turning|handing|turn|hand|turned|handed) (it|this|things) TO UNIT"), None
    ):
        yield propose("command", sure=False, unit=handed[-1].value)
    elif said.unit and (run := next((each for each in said.find(TAKEN) if _is_taken(said, each)), None)):
        style = next((token.text for token in said.all(Tag.STYLE)), None)
        yield propose("command", unit=said.unit, name=_name(said, run), style=style, post=_post(said))
    elif said.call.to_dispatch and said.unit and (run := said.said("^(WORD|MEASURE){1,3} COMMAND")):
        yield propose("command", unit=said.unit, name=said.words(run[:-1]), post=_post(said))
    elif not said.unit and (run := said.said(f"FROM UNIT {NAME}{{0,2}} TAKE_COMMAND")):
        yield propose("command", unit=run[1].value)


def _is_taken(said: Statement, run: list[Token]) -> bool:
    if run[0].tag == Tag.BE and run[0].previous.tag not in (Tag.UNIT, Tag.WE, Tag.YOU, Tag.WILL, Tag.EDGE):
        return False
    # "Go ahead, Command" answers a call, and "he'll have command" is said of another.
    if any(token.text == "go ahead" for token in run) or run[0].previous.text in ("he", "she", "they"):
        return False
    told = run[0].previous.tag == Tag.YOU or (said.ordered and said.has(Tag.YOU))
    return all(
        token.asserted
        or (token.mood == "future" and run[0].previous.text == "will")
        or (told and token.mood == "ordered")
        for token in run
    ) and (told or not said.ordered)


def _name(said: Statement, run: list[Token]) -> str | None:
    end = next(n for n, token in enumerate(run) if token.tag == Tag.COMMAND)
    name = said.words([token for token in run[1:end] if token.tag not in (Tag.STYLE, Tag.FILLER)])
    return name and name.rstrip(".")


def _post(said: Statement) -> str | None:
    post = next((token for token in said.all(Tag.YARD) if token.text in ("command post", "cp")), None)
    where = list(post.trailing()) if post else []
    while where and where[0].tag in (Tag.BE, Tag.AT, Tag.IN, Tag.WILL, Tag.FILLER):
        del where[0]
    return next((token.value for token in where if token.tag == Tag.PLACE), said.words(where))


def read_mode(said: Statement) -> Iterator[Proposal]:
    modes = [
        token
        for token in said.all(Tag.MODE)
        if token.previous.tag != Tag.FROM and token.mood not in ("denied", "asked")
    ]
    if _is_a_crews_task(said):
        modes = [token for token in modes if token.value != "investigating"]
    mode = modes[-1] if modes else None
    resumed = next(
        (token for token in said.all(Tag.ALL_CLEAR, Tag.RESUME) if token.mood not in ("denied", "asked")),
        None,
    )
    evacuated = said.board[Evacuation].ordered_at is not None
    # An "all clear" for a place is a search's, unless the line also speaks of going back in.
    of_a_search = said.has(Tag.PRIMARY, Tag.SECONDARY) or (said.has(Tag.PLACE) and not said.has(Tag.RESUME))
    if resumed and not of_a_search and (mode or evacuated):
        sure = (
            resumed.certain
            and mode is not None
            and mode.certain
            and (not said.unit or said.call.from_command)
        )
        yield propose("all_clear", sure=sure, mode=mode.value if mode else "offensive")
    elif mode:
        announced = (
            mode.mood == "future"
            and any(each.text in ("will", "gonna", "going to be", "going to go") for each in mode.leading(5))
            and not said.has(Tag.IF)
        )
        yield propose(
            "mode", sure=mode.certain or announced or mode.mood in ("ordered", "unsure"), mode=mode.value
        )


def _is_a_crews_task(said: Statement) -> bool:
    """Investigating is the mode, unless a crew is going somewhere to do it."""
    goes_in = any(each.next.tag == Tag.TO or each.next.text == "investigating" for each in said.all(Tag.IN))
    placed = said.unit and said.has(Tag.PLACE) and not said.gave("size_up", "report_360")
    return bool(goes_in or placed or said.has(Tag.ENTER, Tag.INSIDE, Tag.FOR) or said.crew.inside)
