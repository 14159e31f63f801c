from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.models.signals import post_migrate

from command_board.journal import guards


def _guard_entries(using: str, **_signal: Any) -> None:
    guards.install(connections[using])


class JournalConfig(AppConfig):
    name = "command_board.journal"

    def ready(self) -> None:
        # Not in a migration: SQLite alters a table by making a new one, which drops its triggers.
        post_migrate.connect(_guard_entries, sender=self)
