"""A program's data files: their names, and patterns in which any instance can replace a block."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from carlier.model import Data

_MOST_BYTES = 2 * 2**20
_NOT_DATA = re.compile(r"\.(c|cc|cpp|h|hpp|cs|java|py|js|ts|rs|go|jl|m|md|tex|html|xml|json|ipynb)")
_QUOTED = re.compile(
    rb"""(?:["'\0]|(?=[A-Z]:\\))([^"'\0\n<>|*?%{}]{1,150}\.(?:txt|dat|data|csv|in))(?=["'\0])""",
    re.IGNORECASE,
)
_LARGEST_SEARCHED = 8 * 2**20  # bytes
_ROW = re.compile(r"([ \t]*)\d+([ \t,;]+)\d+(?:[ \t,;]+\d+){1,2}([ \t,;]*)")
_COUNT = re.compile(r"((?:\xef\xbb\xbf)?\D*?(?<![\w.]))(\d+)((?:[ \t,;]+\d+)?[ \t,;]*)")
_LINE = re.compile(r"([^\r\n]*)([\r\n]\s*[\r\n]|[\r\n]|$)")  # with any blank lines after it


class _Line(NamedTuple):
    text: str
    end: str


@dataclass(frozen=True)
class JobBlock:
    """How some jobs were written. The patterns are for str.format."""

    count: str  # the line before the rows, with {n}; or nothing
    row: str  # with {r}, {p}, {q}, and perhaps the job's number {j}
    between: str  # the rows
    first_number: int
    jobs: Data

    def text_of(self, data: Data) -> str:
        jobs = enumerate(zip(data.r, data.p, data.q), self.first_number)
        rows = (self.row.format(j=j, r=r, p=p, q=q) for j, (r, p, q) in jobs)
        return self.count.format(n=data.n) + self.between.join(rows)


@dataclass(frozen=True)
class DataFile:
    parts: tuple[str | JobBlock, ...]

    @property
    def blocks(self) -> list[JobBlock]:
        return [part for part in self.parts if isinstance(part, JobBlock)]

    def content_for(self, data: Data) -> bytes:
        texts, jobs = [], 0
        for part in self.parts:
            if isinstance(part, str):
                texts.append(_with_orders_of(data.n, part, jobs))
            else:
                texts.append(part.text_of(data))
                jobs = part.jobs.n
        return "".join(texts).encode("latin-1")


@lru_cache(maxsize=256)
def _with_orders_of(n: int, text: str, jobs: int) -> str:
    """A program may read past an answer's order by counting n numbers, so it gets n of them."""

    def shortened(found: re.Match[str]) -> str:
        numbers = list(re.finditer(r"\d+", found[0]))[-jobs:]
        values = sorted(int(number[0][:18]) for number in numbers)
        if jobs < 2 or values not in (list(range(jobs)), list(range(1, jobs + 1))):
            return found[0]
        return found[0][: numbers[0].start()] + " ".join(str(values[0] + k) for k in range(n))

    return re.sub(r"\d+(?:\s+\d+)+", shortened, text)


def data_file_at(path: Path) -> DataFile | None:
    """None if it has no block of jobs."""
    if _NOT_DATA.fullmatch(path.suffix.lower()) or path.stat().st_size > _MOST_BYTES:
        return None
    content = path.read_bytes()
    return None if b"\0" in content else data_file_of(content)


def data_file_of(content: bytes) -> DataFile | None:
    """Latin-1 gives every byte back as it was, whatever the real encoding."""
    lines = [_Line(*found) for found in _LINE.findall(content.decode("latin-1")) if any(found)]
    found = DataFile(tuple(_parts(lines)))
    return found if found.blocks else None


def _parts(lines: list[_Line]) -> Iterator[str | JobBlock]:
    runs = [(width, list(run)) for width, run in groupby(lines, key=_width)]
    before: list[_Line] = []
    for width, run in runs:
        above = before[-1] if before else None
        block = _block(above, run, is_alone=len(runs) <= 2) if width else None
        if block is None:
            before += run
            continue
        yield "".join(text + end for text, end in (before[:-1] if block.count else before))
        yield block
        before = [_Line("", run[-1].end)]
    yield "".join(text + end for text, end in before)


def _width(line: _Line) -> int:
    """How many numbers a row of a job has. For any other line it is 0."""
    return len(re.findall(r"\d+", line.text)) if _ROW.fullmatch(line.text) else 0


def _block(above: _Line | None, rows: list[_Line], *, is_alone: bool) -> JobBlock | None:
    """Rows are jobs if a line counts them, or if the file has nothing else but a header."""
    columns = list(zip(*(map(int, re.findall(r"\d{1,18}", row.text)) for row in rows)))
    heading = above.text if above else ""
    count = _COUNT.fullmatch(heading)
    is_counted = count is not None and int(count[2]) == len(rows)
    is_numbered = columns[0] in (tuple(range(len(rows))), tuple(range(1, len(rows) + 1)))
    if not (is_counted or (is_alone and len(rows) > 1)) or (len(columns) > 3 and not is_numbered):
        return None
    named = [name for name in re.findall(r"[a-z]+", heading.lower()) if name in ("r", "p", "q")]
    names = ["j"] * (len(columns) - 3) + (named if sorted(named) == ["p", "q", "r"] else [*"rpq"])
    [(indent, separator, trailing)] = _ROW.findall(rows[0].text)
    pattern = ""
    if above and count and (is_counted or not count[1].strip()):
        pattern = count[1].replace("{", "{{").replace("}", "}}") + "{n}" + count[3] + above.end
    return JobBlock(
        count=pattern,
        row=indent + separator.join(f"{{{name}}}" for name in names) + trailing,
        between=rows[0].end if len(rows) > 1 else above.end if above else "\n",
        first_number=columns[0][0] if len(columns) > 3 else 1,
        jobs=Data(*(columns[names.index(name)] for name in "rpq")),
    )


def names_in(content: bytes) -> list[str]:
    names = (name.decode(errors="replace") for name in _QUOTED.findall(content))
    return [name.replace("\\\\", "\\") for name in names if name.isprintable()]


def names_in_files(paths: Iterable[Path]) -> list[str]:
    small = (path for path in paths if path.is_file() and path.stat().st_size < _LARGEST_SEARCHED)
    return list(dict.fromkeys(name for path in small for name in names_in(path.read_bytes())))
