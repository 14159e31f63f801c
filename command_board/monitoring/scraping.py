"""Answers Prometheus at /metrics."""

from collections.abc import Iterator

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.db import Error as DatabaseError
from django.db.models import Count, Q, Sum
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.crypto import constant_time_compare
from prometheus_client import Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily
from prometheus_client.registry import Collector

from command_board.backups.folder import History
from command_board.journal.models import Incident
from command_board.monitoring.processes import every_process
from command_board.web.middleware import Handler

_HEADERS = {"Content-Type": "text/plain; version=0.0.4; charset=utf-8", "Cache-Control": "no-store"}


def answer_scrape(get_response: Handler) -> Handler:
    """Not a view, for the same reasons as /healthz: any host name will do, and the database may be down."""
    if not settings.METRICS_TOKEN:
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path != "/metrics":
            return get_response(request)
        scheme, _, token = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not constant_time_compare(token.strip(), settings.METRICS_TOKEN):
            asking = _HEADERS | {"WWW-Authenticate": "Bearer"}
            return HttpResponse("Send the metrics token as a bearer token.\n", status=401, headers=asking)
        return HttpResponse(generate_latest(_Installation()), headers=_HEADERS)

    return middleware


class _Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from _journal()
        yield from _backups()
        try:
            yield from every_process()
        except OSError:
            return  # on a full disk, the other metrics matter more than ever


def _gauge(name: str, meaning: str, value: float) -> Metric:
    return GaugeMetricFamily(f"command_board_{name}", meaning, value)


def _journal() -> Iterator[Metric]:
    """From the database, so that it is right whichever process or command recorded an entry."""
    try:
        found = Incident.objects.aggregate(
            entries=Sum("seq", default=0), open=Count("pk", filter=Q(closed_at=None))
        )
    except DatabaseError:
        found = {}
    yield _gauge("database_up", "Whether the database answers.", bool(found))
    if found:
        yield CounterMetricFamily("command_board_entries", "Entries in every journal.", found["entries"])
        yield _gauge("open_incidents", "Incidents and drills that are open.", found["open"])


def _backups() -> Iterator[Metric]:
    history = History.read()
    last = history.last
    made_at = last.at.timestamp() if last else 0
    yield _gauge("last_backup_timestamp_seconds", "When the last backup was made, or 0.", made_at)
    yield _gauge("backup_ok", "Whether the Department page has no warning of backups.", not history.warning())
