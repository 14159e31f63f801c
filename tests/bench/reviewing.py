"""A step of the replay and a search, from the request to the last byte of the answer."""

import time
from datetime import datetime
from urllib.parse import urlencode

from tests.bench.figures import Row, p95, spread
from tests.bench.servers import laptop, seed
from tests.bench.traffic import incident_id
from tests.support.watcher import sign_in

SEARCHES = (
    {},
    {"address": "malcolm"},
    {"address": "no such road"},
    {"number": "26-0412"},
    {"unit": "E7"},
    {"commander": "BC2", "maydays": "on"},
    {"since": "2021-01-01", "until": "2021-12-31", "call_type": "house_fire"},
    {"unsigned": "on", "page": 1000},
)


def _timed(server, cookie, path, query):
    started = time.perf_counter()
    headers = {"Cookie": cookie, "Accept-Encoding": "gzip"}
    status, _, _ = server.exchange("GET", f"{path}?{urlencode(query)}", headers=headers)
    assert status == 200, (path, query, status)
    return (time.perf_counter() - started) * 1000


def replay(scale):
    """Steps from entry to entry near the end, forwards and then back, in each of the two views."""
    waits, frame = [], f"/incidents/{incident_id(1)}/review/replay/frame/"
    with laptop() as server:
        seed(server, "fires", scale.entries, 1)
        cookie, after = sign_in(server, "chief"), scale.entries - 3 * scale.repeats
        last = server.api(f"/incidents/{incident_id(1)}/entries?after={after}")[1]["items"]
        moments = [datetime.fromisoformat(entry["at"]) for entry in last]
        _timed(server, cookie, frame, {"at": moments[-1], "view": "known"})  # as the page does on opening
        for view in ("happened", "known"):
            waits += [
                _timed(server, cookie, frame, {"at": at, "view": view}) for at in moments + moments[::-1]
            ]
    return [_row(f"A replay step at {scale.entries:,} entries", waits, 100)]


def search(scale):
    with laptop() as server:
        seed(server, "history", scale.history)
        cookie = sign_in(server, "chief")
        _timed(server, cookie, "/review/", {})
        waits = [_timed(server, cookie, "/review/", query) for query in SEARCHES * 5]
    return [_row(f"A search among {scale.history:,} incidents", waits, 200)]


def _row(measure, waits, most):
    return Row(
        measure, f"under {most} ms", f"95% within {p95(waits):.0f} ms, {spread(waits)}", p95(waits) < most
    )
