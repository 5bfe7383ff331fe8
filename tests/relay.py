"""A bad network on loopback: a relay to the app that can be cut, stalled, slowed and measured."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress


class Relay:
    def __init__(self, port: int, rate: float | None) -> None:
        self.port, self.rate = port, rate
        self.downloaded = 0  # bytes from the app to the browser
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets: list[socket.socket] = []
        self._refusing = False
        self._flowing = threading.Event()
        self._flowing.set()
        self._wire = threading.Lock()  # all connections share the one rate
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}/"
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self) -> None:
        """End every connection, and each new one at once."""
        self._refusing = True
        while self._sockets:
            _hang_up(self._sockets.pop())

    def stall(self) -> None:
        """Let nothing through, and tell neither side."""
        self._flowing.clear()

    def mend(self) -> None:
        self._refusing = False
        self._flowing.set()

    def lead_to(self, port: int) -> None:
        """To a browser, it is as if the server had been replaced by the one at that port."""
        self.cut()
        self.port = port
        self.mend()

    def close(self) -> None:
        _hang_up(self._listener)
        self.cut()
        self._flowing.set()

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                self._join(self._listener.accept()[0])

    def _join(self, browser: socket.socket) -> None:
        app = socket.socket()
        self._sockets += [browser, app]
        if self._refusing or app.connect_ex(("127.0.0.1", self.port)):
            _hang_up(browser)
            return
        for source, target in ((browser, app), (app, browser)):
            target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
            threading.Thread(
                target=self._pump, args=(source, target, source is app), daemon=True
            ).start()

    def _pump(self, source: socket.socket, target: socket.socket, down: bool) -> None:
        with suppress(OSError):
            while chunk := source.recv(8192):
                self._flowing.wait()
                if down:
                    with self._wire:
                        self.downloaded += len(chunk)
                        if self.rate:
                            time.sleep(len(chunk) / self.rate)
                target.sendall(chunk)
        _hang_up(target)


def _hang_up(end: socket.socket) -> None:
    with suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)
    end.close()


@contextmanager
def relaying(port: int, *, rate: float | None = None) -> Iterator[Relay]:
    """A relay to a port of this machine, at so many bytes a second."""
    relay = Relay(port, rate)
    try:
        yield relay
    finally:
        relay.close()
