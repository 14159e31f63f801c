import asyncio

from asgiref.sync import async_to_sync

from command_board.serving.turns import AT_ONCE, entries_in_turn


def test_a_backlog_of_entries_is_taken_in_order_and_holds_up_no_page():
    started = []

    async def work():
        written = asyncio.Event()

        async def application(scope, _receive, _send):
            started.append(scope["name"])
            await written.wait()

        served = entries_in_turn(application)
        scopes = [{"method": "POST", "path": "/api/v1/incidents/1/entries", "name": n} for n in range(5)]
        scopes.append({"method": "GET", "path": "/", "name": "page"})
        requests = [asyncio.create_task(served(scope, None, None)) for scope in scopes]
        await asyncio.sleep(0)
        written.set()
        await asyncio.gather(*requests)

    async_to_sync(work)()
    assert started == [*range(AT_ONCE["sqlite"]), "page", *range(AT_ONCE["sqlite"], 5)]
