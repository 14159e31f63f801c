"""Database connections on threads that outlast a request."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection


@contextmanager
def lasting_connection() -> Iterator[None]:
    """Returns a PostgreSQL connection to its pool afterwards.

    A SQLite connection stays open, because it has no pool and a new one would read the whole schema again.
    """
    try:
        yield
    finally:
        if connection.vendor != "sqlite" or connection.errors_occurred:
            connection.close()
