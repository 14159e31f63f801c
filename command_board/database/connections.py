"""Database connections on threads that outlast a request."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection


@contextmanager
def lasting_connection() -> Iterator[None]:
    """PostgreSQL's goes back to its pool. SQLite has none, and would read its whole schema again."""
    try:
        yield
    finally:
        if connection.vendor != "sqlite" or connection.errors_occurred:
            connection.close()
