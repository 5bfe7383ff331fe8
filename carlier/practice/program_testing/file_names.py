"""The names of the data files that a program opens, as far as its text shows them."""

import re
from collections.abc import Iterable
from pathlib import Path

_QUOTED = re.compile(
    rb"""(?:["'\0]|(?=[A-Z]:\\))([^"'\0\n<>|*?%{}]{1,150}\.(?:txt|dat|data|csv|in))(?=["'\0])""",
    re.IGNORECASE,
)
_LARGEST_SEARCHED = 8 * 2**20  # bytes


def names_in(content: bytes) -> list[str]:
    names = (name.decode(errors="replace") for name in _QUOTED.findall(content))
    return [name.replace("\\\\", "\\") for name in names if name.isprintable()]


def names_in_files(paths: Iterable[Path]) -> list[str]:
    small = (path for path in paths if path.is_file() and path.stat().st_size < _LARGEST_SEARCHED)
    return list(dict.fromkeys(name for path in small for name in names_in(path.read_bytes())))
