"""The `carlier` command."""

import io
import os
import sys
from collections.abc import Sequence

from carlier.cli.parser import parse
from carlier.messages import Words
from carlier.model import CarlierError

BAD_INPUT, INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe's own encoding has no π
            stream.reconfigure(encoding="utf-8", errors="replace")
    args = parse(sys.argv[1:] if argv is None else argv)
    words = Words(args.lang)
    status = 0
    try:
        status = args.run(args, words) or 0
        sys.stdout.flush()
    except CarlierError as error:
        print(f"carlier: {words.text(error.message)}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # as in `carlier trace ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return INTERRUPTED
    return status
