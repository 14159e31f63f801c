"""The API with every feature's routes."""

from command_board.api.root import api
from command_board.devices import api as devices
from command_board.dispatch import api as dispatch
from command_board.rosters import api as rosters
from command_board.sites import api as sites
from command_board.transfer import api as transfer

__all__ = ["api"]

api.add_router("", rosters.router)
api.add_router("", dispatch.router)
api.add_router("", transfer.router)
api.add_router("", devices.router)
api.add_router("", sites.router)
