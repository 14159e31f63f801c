from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules

# These declare their sections before any profile is read.
import command_board.dispatch.section
import command_board.review.questions  # noqa: F401


class CommandBoardConfig(AppConfig):
    name = "command_board"

    def ready(self) -> None:
        import command_board.rosters.knowledge  # noqa: F401  Importing it registers the roster with the journal.
        from command_board.joining.following import on_entries_stored
        from command_board.journal.signals import entries_stored, incident_changed, record_changed
        from command_board.live.publishing import publish
        from command_board.review.records import on_record_changed

        entries_stored.connect(on_entries_stored)
        incident_changed.connect(publish)
        record_changed.connect(on_record_changed)
        # Each app's `screen` package adds its parts to the board.
        autodiscover_modules("screen")
