"""A radio link between a browser and a test's own server, on loopback, that can be made to fail."""

import socket
from contextlib import suppress
from threading import Thread


class Relay:
    """Use as `with Relay(server) as link`, and point the browser at `link.port`."""

    def __init__(self, server):
        self.server = server
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.port = self.listener.getsockname()[1]
        self.state = "up"
        self.ends = []
        self.dead = set()
        # While set, each entry reaches the server and its answer is lost.
        self.loses_answers = False
        self.answers_lost = 0

    def __enter__(self):
        Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.cut()
        _hang_up(self.listener)

    def cut(self):
        """Every connection fails at once."""
        self.state = "cut"
        for end in list(self.ends):
            _hang_up(end)

    def stall(self):
        """Every connection stays open and carries nothing, even after the link is back."""
        self.state = "stalled"
        self.dead.update(self.ends)

    def restore(self):
        self.state = "up"

    def _accept(self):
        with suppress(OSError):
            while True:
                self._join(self.listener.accept()[0])

    def _join(self, near):
        self.ends.append(near)
        if self.state == "cut":
            _hang_up(near)
        elif self.state == "up":
            far, unanswered = socket.create_connection(("127.0.0.1", self.server.port)), set()
            self.ends.append(far)
            for ends in ((near, far), (far, near)):
                Thread(target=self._carry, args=(*ends, unanswered), daemon=True).start()

    def _carry(self, source, sink, unanswered):
        with suppress(OSError):
            while data := source.recv(65536):
                if source in unanswered:
                    self.answers_lost += 1
                    break
                if self.loses_answers and data.startswith(b"POST ") and b"/entries " in data:
                    unanswered.add(sink)
                if source not in self.dead:
                    sink.sendall(data)
        if source not in self.dead:
            _hang_up(source)
            _hang_up(sink)


def _hang_up(end):
    with suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)
    end.close()
