"""Importing this attaches the routes, which must happen before the API's URLs are built."""

from command_board.api.root import api
from command_board.transfer.api import router

api.add_router("", router)
