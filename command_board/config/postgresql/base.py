from typing import Any

from django.core.exceptions import ImproperlyConfigured

try:
    import psycopg
except ImportError:
    raise ImproperlyConfigured(
        "DATABASE_URL needs PostgreSQL's client library, which is missing. "
        "Install it and put the folder that holds libpq on PATH, or leave DATABASE_URL unset for SQLite."
    ) from None

from django.db.backends.postgresql import base


class DatabaseWrapper(base.DatabaseWrapper):
    """Checks each connection as it leaves the pool. If one is dead, it checks all the others at once.

    A database restart kills them all. The pool's own check finds them one at a time and doubles its wait
    after each, so requests would go on timing out long after the database is back.
    """

    pool: Any

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        connection = super().get_new_connection(conn_params)
        if not self.pool:
            return connection
        try:
            self.pool.check_connection(connection)
        except psycopg.OperationalError:
            self.pool.putconn(connection)
            self.pool.check()
            return super().get_new_connection(conn_params)
        return connection
