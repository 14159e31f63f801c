"""A staff post that a unit takes or is given."""

from collections.abc import Iterator

from command_board.radio.statements import Proposal, Statement, propose
from command_board.rules.organization import Posts
from resources.rules.callsigns import type_by_prefix

GIVEN = "(UNIT|YOU|WE|^) (BE|HAVE|WILL|SEND|TAKE_COMMAND|TO|WORD){0,3} (OFFICER|TASK) ($|AND|AT|FILLER)"


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit or said.has("NOT", "IF", "DOUBT", "QUERY"):
        return
    for run in said.find(GIVEN):
        title = next(token for token in run if token.tag in ("OFFICER", "TASK"))
        named = [{"ops": "operations", "pio": "information"}.get(word, word) for word in title.text.split()]
        role = next((word for word in named if word in said.board.profile[Posts].posts), None)
        # A company on water supply has a task, where a chief has the post.
        holds = title.tag == "OFFICER" or type_by_prefix(said.unit, said.board.profile) == "chief"
        if role and holds and title.mood != "asked" and not any(token.strange for token in run):
            yield propose("staff_post", role=role, unit=said.unit)
