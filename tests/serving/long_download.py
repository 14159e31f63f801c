"""The real listener, around an application that makes a download as fast as it is allowed to."""

import sys
from pathlib import Path

import django

PART, PARTS = bytes(64 * 1024), 1024
progress = {"made": 0, "under way": 0}


async def application(scope, _receive, send):
    await send({"type": "http.response.start", "status": 200, "headers": []})
    if scope["path"] != "/download":
        await send({"type": "http.response.body", "body": b"%d %d" % tuple(progress.values())})
        return
    progress.update({"made": 0, "under way": 1})
    for _ in range(PARTS):
        progress["made"] += 1
        await send({"type": "http.response.body", "body": PART, "more_body": True})
    await send({"type": "http.response.body"})
    progress["under way"] = 0


if __name__ == "__main__":
    django.setup()
    from command_board.serving import listening

    listening.get_default_application = lambda: application
    tls = listening.tls_options(Path(sys.argv[1]).read_bytes())
    listening.run("127.0.0.1", 0, tls, lambda port: print(port, flush=True))  # noqa: T201
