"""The app on a free loopback port, and a browser to drive it. The benchmarks use this too."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
CARLIER = (sys.executable, "-m", "carlier", "--no-browser", "--port")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Under this name the browser takes loopback for another machine, as a student's would.
ELSEWHERE = "class.test"
ARGUMENTS = [*QUIET, f"--host-resolver-rules=MAP {ELSEWHERE} 127.0.0.1", "--no-proxy-server"]


@dataclass(frozen=True)
class Server:
    port: int
    pid: int
    log: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}/"


def streamlit(script: Path, *flags: str) -> tuple[str, ...]:
    run = (sys.executable, "-m", "streamlit", "run", str(script), "--server.headless=true")
    private = ("--server.address=127.0.0.1", "--browser.gatherUsageStats=false")
    return (*run, *private, *flags, "--server.port")


@contextmanager
def serving(command: Sequence[str] = CARLIER, cwd: Path = ROOT, port: int = 0) -> Iterator[Server]:
    """Run a command that takes the port as its last argument; by default, a free port."""
    if not port:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as log:
        process = subprocess.Popen([*command, str(port)], cwd=cwd, stdout=log, stderr=log)
        try:
            _wait_for(port, process, Path(log.name))
            yield Server(port, process.pid, Path(log.name))
        finally:
            process.kill()
            process.wait()


def _wait_for(port: int, process: subprocess.Popen[bytes], log: Path) -> None:
    deadline = time.monotonic() + 60
    while not _answers(port):
        if process.poll() is not None or time.monotonic() > deadline:
            raise RuntimeError(f"The app did not start:\n{log.read_text()}")
        time.sleep(0.02)


def _answers(port: int) -> bool:
    """Whether a request gets a reply. An open port is not enough: it opens before the app runs."""
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=5)) as connection:
            connection.request("GET", "/_stcore/health")
            connection.getresponse()
    except OSError:
        return False
    return True


def chromium_path(*, light: bool = False) -> str | None:
    """With `light`, the headless shell if there is one: it opens a page sooner."""
    names = ["chromium", "chromium-browser", "google-chrome"]
    if light:
        names.insert(0, "chromium-headless-shell")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=ARGUMENTS)
