"""The `carlier` command."""

import atexit
import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from carlier.cli.parser import parse
from carlier.messages import Words
from carlier.model import CarlierError

BAD_INPUT, INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe's own encoding has no π
            stream.reconfigure(encoding="utf-8", errors="replace")
    gc.set_threshold(500_000)  # figures are very many tuples, which are slow to search for cycles
    atexit.register(gc.freeze)  # and there is no last search as Python exits
    words, status = Words(), 0
    try:
        args = _parse_and_flush(sys.argv[1:] if argv is None else argv)
        words = Words(args.lang)
        status = args.run(args, words) or 0
        sys.stdout.flush()
    except CarlierError as error:
        print(f"carlier: {words.text(error.message)}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # as in `carlier trace ... | head`
        _discard_output()
    except OSError as error:  # such as a full disk
        _discard_output()
        print(f"carlier: {words.text('error.output', reason=error.strerror)}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _parse_and_flush(argv: Sequence[str]) -> Namespace:
    """Parse the arguments. `--help` prints and exits, so its output is flushed here."""
    try:
        return parse(argv)
    finally:
        sys.stdout.flush()


def _discard_output() -> None:
    """Drop what is still buffered, or Python would try to write it again as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
