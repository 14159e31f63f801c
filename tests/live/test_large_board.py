import json

import pytest
from websockets.exceptions import ConnectionClosed

from command_board.web.limits import LARGEST_BODY
from tests.support.scenes import Scene
from tests.support.server import Server
from tests.support.watcher import open_socket, sign_in


def test_a_socket_sends_a_board_larger_than_any_message_that_it_would_take(tmp_path):
    with Server(tmp_path) as server:
        fire = Scene(server)
        for _ in range(20):
            fire.record("note", text="x" * 4000)
        with open_socket(server, f"/live/{fire.id}/board/", sign_in(server, "viewer")) as link:
            link.send(json.dumps({"probe": 1, "have": ""}))
            assert len(link.recv(timeout=10)) > LARGEST_BODY
            link.send(" " * (LARGEST_BODY + 1))
            with pytest.raises(ConnectionClosed):
                link.recv(timeout=10)
