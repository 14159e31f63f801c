"""Migrates the database when it is behind."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock

from command_board.journal import guards

ADVISORY_LOCK = 0xC0B0A2D  # any number that other users of the database are unlikely to pick


def bring_up_to_date() -> None:
    with _one_process_at_a_time():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        guards.install(connection)


@contextmanager
def _one_process_at_a_time() -> Iterator[None]:
    if connection.vendor == "sqlite":
        with FileLock(settings.DATA_DIR / "migrate.lock"):
            yield
        return
    import psycopg  # slow to import, and SQLite installations never need it

    # A connection of its own fails at once and says why; the pool would wait, then report only a timeout.
    with connection.wrap_database_errors, psycopg.connect(**connection.get_connection_params()) as holder:
        holder.execute(f"SELECT pg_advisory_lock({ADVISORY_LOCK})")
        holder.commit()
        yield
