"""A progress bar, on a terminal only."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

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

    def show(share: float, note: str = "") -> None:
        write(f"[{'#' * round(share * _WIDTH):<{_WIDTH}}] {share:4.0%} {note}")

    try:
        yield show
    finally:
        write("")
