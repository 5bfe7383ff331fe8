"""Rows of cells, and the numbers in them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from carlier.messages import Message, say
from carlier.model import MAX_JOBS, CarlierError
from carlier.model.instance import fault_of

UNCOMPUTED = "=…"  # stands for a workbook's formula that has no stored value
# A spreadsheet runs a cell that starts like this, so the writers put an apostrophe before it.
FORMULA = re.compile(r"'*[-=+@]")

_PLAIN = r"[-+−–]?([0-9]+(\.[0-9]*|,[0-9]+)?|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?"
_SPACED_THOUSANDS = r"-?[0-9]{1,3}([\s'’][0-9]{3})+([.,]0+)?"
_MARKED_THOUSANDS = r"-?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(\.[0-9]{3}){2,})"
_NUMBER = re.compile(f"{_PLAIN}|{_SPACED_THOUSANDS}|{_MARKED_THOUSANDS}|{UNCOMPUTED}")
_WHOLE = re.compile(r"([0-9]{1,18})([.,]0{1,2})?")
_NO_VALUE = {
    "error.missing": "",
    "error.formula": UNCOMPUTED,
    "error.ambiguous": r"[-−–]?[1-9][0-9]{0,2}[.,][0-9]{3}",  # thousands, or a fraction
    "error.rounded": r"[1-9][.,][0-9]{1,5}E\+1[12]",
}


class Row(NamedTuple):
    number: int
    cells: Sequence[str]
    unit: str = "line"  # what the number counts: line, row or job; or json, which counts nothing
    sheet: str = ""
    source: str = ""  # the line as it was written, if it came from text
    spaced: bool = False  # only spaces part its cells, so one phrase may lie in several
    kind: str = "text"  # or job, count, header, answer, comment, code, or beside a table

    @property
    def place(self) -> Message:
        place = say(f"place.{self.unit}", n=self.number)
        return say("place.sheet", sheet=self.sheet, place=place) if self.sheet else place

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        return " ".join(self.filled)

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    def with_cells(self, cells: Sequence[str]) -> "Row":
        return Row(self.number, cells, self.unit, self.sheet, self.source, self.spaced, self.kind)

    def part(self, start: int, end: int | None = None) -> "Row":
        """Some of the cells, without empty ones at their end."""
        cells = list(self.cells[start:end])
        while cells and not cells[-1]:
            cells.pop()
        return self._replace(cells=cells, source="" if start else self.source)

    def note(self, key: str, **values: object) -> Message:
        """A message that may name this row's place and quote its text."""
        text = shortened(self.source.strip() or self.text, 100)
        return say(key, place=self.place, text=text, **values)

    def error(self, key: str, **values: object) -> CarlierError:
        return CarlierError(key, **self.note(key, **values).values)


def cell_text(value: object) -> str:
    """A typed value, from a workbook, JSON or the editor, as it would be written in a file."""
    if value is None or value != value:  # NaN is how a table editor says "empty"
        return ""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()


def looks_numeric(cell: str) -> bool:
    return cell.isdecimal() or _NUMBER.fullmatch(cell) is not None


def count_numeric(cells: Iterable[str]) -> int:
    return sum(map(looks_numeric, cells))


def whole(cell: str) -> int | None:
    """The cell's value if it is plainly a whole number, such as a count or a job's number."""
    found = _WHOLE.fullmatch(cell)
    return int(found[1]) if found else None


def is_numbering(cells: Sequence[str]) -> bool:
    """Whether the cells are the numbers from 1, or from 0, each once and in any order."""
    return set(map(whole, cells)) in (set(range(len(cells))), set(range(1, len(cells) + 1)))


def value_of(cell: str, *, signed: bool = False) -> int | str:
    """The cell as an r, p, q or d; or else the key of the message that says why it is none."""
    if len(cell) < 13 and cell.isascii() and cell.isdigit():
        return int(cell)
    for key, pattern in _NO_VALUE.items():
        if re.fullmatch(pattern, cell):
            return key
    if not _NUMBER.fullmatch(cell):
        return "error.not_a_number"
    thousands = "[.,]" if re.fullmatch(_MARKED_THOUSANDS, cell) else r"[\s'’]"
    exact = Decimal(re.sub("[−–]", "-", re.sub(thousands, "", cell)).replace(",", "."))
    fault = fault_of(float(exact), signed=signed)  # a float may have lost a fraction
    return fault or ("error.fraction" if exact % 1 else int(exact))


def check_size(size: int, per_job: int = 1) -> None:
    """Refuse at once what has more rows, values or tokens than the most jobs could need."""
    if size > per_job * (MAX_JOBS + 10):
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)


def each_noted(key: str, rows: Sequence[Row]) -> list[Message]:
    """A note that quotes each of the first few rows, and one for all the others."""
    others = [row.note("note.more_rows", n=len(rows) - 5) for row in rows[5:6]]
    return [row.note(key) for row in rows[:5]] + others


def shortened(text: str, longest: int = 40) -> str:
    return text if len(text) <= longest else text[:longest] + "…"
