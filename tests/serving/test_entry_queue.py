import asyncio
import threading

from asgiref.sync import async_to_sync
from django.db import connection
from django.http import HttpResponse

from command_board.serving.entry_queue import AT_ONCE, EntryHandler, entries_in_turn

ENTRIES = "/api/v1/incidents/1/entries"


def test_a_backlog_of_entries_waits_for_a_few_threads_and_holds_up_no_page(monkeypatch):
    at_once, written = AT_ONCE[connection.vendor], threading.Event()
    busy = threading.Event()
    started, threads, answered = [], set(), []

    def write(_handler, request):
        started.append(int(request.body))
        threads.add(threading.current_thread())
        if len(started) == at_once:
            busy.set()
        assert written.wait(10)
        return HttpResponse(status=201)

    async def page(*_request):
        answered.append("page")

    async def post(served, number):
        async def receive():
            return {"type": "http.request", "body": str(number).encode()}

        async def send(message):
            answered.extend([message["status"]] if "status" in message else [])

        await served({"type": "http", "method": "POST", "path": ENTRIES}, receive, send)

    async def work():
        served = entries_in_turn(page)
        backlog = asyncio.gather(*(post(served, number) for number in range(at_once + 3)))
        await asyncio.to_thread(busy.wait, 10)
        await served({"type": "http", "method": "GET", "path": ENTRIES}, None, None)
        assert (sorted(started), answered) == ([*range(at_once)], ["page"])
        written.set()
        await backlog

    monkeypatch.setattr(EntryHandler, "get_response", write)
    async_to_sync(work)()
    assert (answered, len(threads)) == (["page", *[201] * (at_once + 3)], at_once)
