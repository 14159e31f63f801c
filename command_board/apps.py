from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules

import command_board.dispatch.section  # noqa: F401  Declares its section before any profile is read.


class CommandBoardConfig(AppConfig):
    name = "command_board"

    def ready(self) -> None:
        import command_board.rosters.knowledge  # noqa: F401  Importing it registers the roster with the journal.
        from command_board.journal.signals import incident_changed
        from command_board.live.publishing import publish

        incident_changed.connect(publish)
        # Each app's `screen` package adds its parts to the board.
        autodiscover_modules("screen")
