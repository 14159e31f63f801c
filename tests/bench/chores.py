"""A MAYDAY's push while the same process is busy with a large export or import."""

import asyncio
import http.client
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from functools import partial
from urllib.parse import urlencode

from tests.bench.figures import Row, spread
from tests.bench.servers import laptop, seed
from tests.bench.tablets import watched
from tests.bench.traffic import UNITS, incident_id
from tests.support.watcher import CSRF, sign_in

# What the soaks allow any entry.
HELD_UP_MS = 250
FORM = "application/x-www-form-urlencoded"


async def chores(scale):
    with laptop() as server:
        journal = server.data / "journal.json"
        seed(server, "fires", scale.entries, 1, 3)
        seed(server, "file", scale.many_entries, 2, journal)
        cookie, many = sign_in(server, "chief"), f"{scale.many_entries:,} entries"
        ask = partial(_ask, server, cookie)
        work = {
            "with nothing else to do": partial(time.sleep, 2),
            f"during the import of a journal of {many}": partial(
                ask, "/api/v1/journals/import", journal.read_bytes(), "application/json"
            ),
            f"during the export of journal.json, {many}": partial(ask, _export(2, "journal.json")),
            f"during the export of report.pdf, {scale.entries:,} entries": partial(
                ask, _export(3, "report.pdf")
            ),
            f"during a CAD import of {scale.cad_calls:,} calls": partial(_import_cad, ask, scale.cad_calls),
        }
        async with watched([server.port], cookie, 1, entries=scale.entries, screens=scale.screens) as fire:
            return [await _maydays_during(fire, name, chore) for name, chore in work.items()]


async def _maydays_during(fire, name, chore):
    started, working, waits = time.perf_counter(), asyncio.create_task(asyncio.to_thread(chore)), []
    while not working.done():
        mayday = fire.traffic.entry("mayday", unit=next(iter(fire.traffic.inside)))
        waits.append((await fire.record(mayday)).milliseconds)
        await fire.record(fire.traffic.entry("strike", entry=mayday["id"]))
        await asyncio.wait([working], timeout=0.2)
    await working
    measured = f"{spread(waits)} ({len(waits)} in {time.perf_counter() - started:.0f} s)"
    return Row(f"A MAYDAY's push {name}", f"within {HELD_UP_MS} ms", measured, max(waits) <= HELD_UP_MS)


def _export(tag, name):
    return f"/api/v1/incidents/{incident_id(tag)}/export/{name}"


def _ask(server, cookie, path, body=None, content_type=FORM):
    """Where the server sends the browser next, if anywhere."""
    headers = {"Cookie": cookie, "X-CSRFToken": CSRF, "Content-Type": content_type}
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=180)) as link:
        link.request("POST" if body else "GET", path, body, headers)
        reply = link.getresponse()
        said = reply.read()
    assert reply.status < 400, (path, reply.status, said[:300])
    return reply.headers["Location"]


def _import_cad(ask, calls):
    """Through the page, which does the work in the serving process."""
    part = 'Content-Disposition: form-data; name="file"; filename="calls.csv"'
    upload = f"--edge\r\n{part}\r\n\r\n{_cad_export(calls)}\r\n--edge--\r\n"
    preview = ask("/dispatch/import/", upload, "multipart/form-data; boundary=edge")
    assert any(ask(preview, urlencode({"import": ""})) for _ in range(calls))


def _cad_export(calls):
    lines = ["Incident #,Unit,Dispatched,En route,Arrived,Cleared"]
    for call in range(calls):
        dispatched = datetime(2024, 4, 1, tzinfo=UTC) + timedelta(hours=call)
        moments = ",".join(
            f"{dispatched + timedelta(minutes=after):%Y-%m-%d %H:%M}" for after in (0, 1, 6, 40)
        )
        lines += [f"24{call:05},{unit},{moments}" for unit in UNITS[:3]]
    return "\n".join(lines)
