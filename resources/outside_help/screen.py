"""Outside help: who can be asked for, who has been, and who is here."""

from collections.abc import Iterator

from fireground.board import Board
from fireground.profile import label_of
from fireground.screen import BOARD, Fragment, key
from resources.outside_help.rules import Notification, Notifications, Parties


@BOARD.part
def notifications(board: Board) -> Iterator[Fragment]:
    labels = board.profile[Parties].labels
    everyone = {party: Notification(party) for party in labels} | dict(board[Notifications].made)
    for index, (name, notification) in enumerate(everyone.items()):
        awaited = None if notification.arrived_at else notification.asked_at
        context = {"notice": notification, "awaited": awaited, "label": label_of(labels, notification.party)}
        yield Fragment(f"party-{key(name)}", "parties", "outside_help/party.html", context, (index,))
        if awaited:
            order = (1, awaited.timestamp())
            yield Fragment(f"awaited-{key(name)}", "requests", "outside_help/awaited.html", context, order)
