"""Buttons that make a file when they are clicked, and the route from which a browser fetches it.

st.download_button can make a file on click, but then forgets it once other visitors' pages have
run twice. With a class on the server, that is before the browser has fetched it.

A click starts the work and gives that visitor's page a secret token. The page asks for the file
with it, and is told the progress until the file is ready.
"""

import secrets
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait

import streamlit as st
from cachetools import TTLCache
from starlette.responses import Response

from carlier.instances.writers import spreadsheet
from carlier.model import CarlierError, Progress
from carlier.player.protocol import Name, Request
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.session import Session, current

_KEPT_SECONDS = 60  # after the browser last asked; work that nobody asks about stops then too
_WAIT_SECONDS = 0.3
_MOST_EACH = 20  # files that a visitor can be waiting for


class DownloadRequest(Request, frozen=True):
    token: Name
    cancel: bool = False


class _Download:
    def __init__(self, make: Callable[[Progress], bytes | str]) -> None:
        self.share, self.wanted_until = 0.0, time.monotonic() + _KEPT_SECONDS
        self.content = _workers.submit(make, self._report)

    def _report(self, share: float) -> None:
        if time.monotonic() > self.wanted_until:
            raise CancelledError
        self.share = share


_workers = ThreadPoolExecutor(8)
_downloads: TTLCache[str, _Download] = TTLCache(200, _KEPT_SECONDS)
_lock = threading.Lock()


def download(label: str, make: Callable[[], bytes | str], name: str) -> None:
    slow_download(label, lambda progress: make(), name)


def slow_download(label: str, make: Callable[[Progress], bytes | str], name: str) -> None:
    """The same, for a file whose maker reports how far it has got."""
    session = current()

    def start() -> None:
        token = secrets.token_hex(16)
        with _lock:
            _downloads[token] = _Download(make)
        session.downloads = [*session.downloads, (token, name)][-_MOST_EACH:]

    st.button(label, key=f"get-{name}", on_click=start)


def announce(session: Session) -> None:
    """Tell the page which files it has asked for. It fetches each of them once."""
    labels = {key: session.words.text(f"download.{key}") for key in ("cancel", "failed")}
    data = {"files": session.downloads, "base": base_path(), "labels": labels}
    mount("downloads.downloads", data, key="downloads")


def answer(request: DownloadRequest) -> Response | dict[str, float]:
    """The file, or the share of it that is done."""
    with _lock:
        if not (wanted := _downloads.pop(request.token, None)):
            raise CarlierError("download.failed")
        wanted.wanted_until = 0 if request.cancel else time.monotonic() + _KEPT_SECONDS
        if request.cancel:
            return {"share": wanted.share}
        _downloads[request.token] = wanted  # put back, it is kept longer
    if not wait([wanted.content], _WAIT_SECONDS).done:
        return {"share": wanted.share}
    if isinstance(wanted.content.exception(), CancelledError):
        raise CarlierError("download.failed")
    return Response(wanted.content.result(), media_type="application/octet-stream")


def csv_download(rows: Sequence[Sequence[object]], name: str) -> None:
    label = current().words.text("instance.download", format="CSV")
    download(label, lambda: spreadsheet(rows), f"{name}.csv")
