"""A progress bar, on a terminal only."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from carlier.messages import Words

_WIDTH = 24


@contextmanager
def progress_bar() -> Iterator[Callable[..., None]]:
    """A function to call with the share that is done, and any note. The bar goes at the end."""
    shown = ""

    def write(line: str) -> None:
        nonlocal shown
        if line != shown and sys.stderr.isatty():
            print(f"\r{line.ljust(len(shown))}", end="\r", file=sys.stderr, flush=True)
        shown = line

    def show(share: float | None, note: str = "") -> None:
        bar = "" if share is None else f"[{'#' * round(share * _WIDTH):<{_WIDTH}}] {share:4.0%} "
        write(bar + note)

    try:
        yield show
    finally:
        write("")


@contextmanager
def seconds_counted(words: Words) -> Iterator[None]:
    """For work whose length is not known: once it takes a second, the seconds are shown."""
    done = threading.Event()

    def count() -> None:
        start = time.monotonic()
        with progress_bar() as show:
            while not done.wait(1):
                show(None, words.text("cli.working", seconds=int(time.monotonic() - start)))

    counter = threading.Thread(target=count)
    counter.start()
    try:
        yield
    finally:
        done.set()
        counter.join()
