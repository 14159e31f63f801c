from django.apps import AppConfig
from django.core import checks


class CommandBoardConfig(AppConfig):
    name = "command_board"

    def ready(self) -> None:
        # Importing these two tells the journal what the rosters know.
        import command_board.rosters.member_tags
        import command_board.rosters.unit_facts  # noqa: F401
        from command_board.config.checks import check_slots
        from command_board.joining.following import on_entries_stored
        from command_board.joining.joining import join
        from command_board.joining.neighbours import other_incidents
        from command_board.journal.append import RECORDERS
        from command_board.journal.signals import entries_stored, incident_changed, record_changed
        from command_board.live.publishing import publish
        from command_board.live.sources import ADDITIONS
        from command_board.monitoring import events
        from command_board.preplans.copying import on_readdressed, on_started
        from command_board.review.records import on_record_changed

        checks.register(check_slots, "slots")
        RECORDERS["join"] = join
        ADDITIONS["other_incidents"] = other_incidents
        entries_stored.connect(on_entries_stored)
        entries_stored.connect(on_readdressed)
        incident_changed.connect(publish)
        incident_changed.connect(on_started)
        record_changed.connect(on_record_changed)
        events.listen()
