"""Rows of cells, and the numbers in them."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple

from carlier.messages import Message, say
from carlier.model import MAX_VALUE
from carlier.model.instance import fault_of

Kind = Literal["job", "count", "header", "text", "comment", "code"]

UNCOMPUTED = "=…"  # stands for a workbook's formula that has no stored value
# A spreadsheet runs a cell that starts like this, so the writers put an apostrophe before it.
FORMULA = re.compile(r"'*[-=+@]")

_NUMBER = re.compile(r"[-+−–]?([0-9]+(\.[0-9]*|,[0-9]+)?|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
_SPACED_THOUSANDS = re.compile(r"-?[0-9]{1,3}([\s'’][0-9]{3})+([.,]0+)?")
_MARKED_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}((,[0-9]{3}){2,}|(\.[0-9]{3}){2,})")
_NUMERIC = re.compile("|".join(x.pattern for x in (_NUMBER, _SPACED_THOUSANDS, _MARKED_THOUSANDS)))
_THOUSANDS_OR_DECIMAL = re.compile(r"[-−–]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_ROUNDED_BY_SPREADSHEET = re.compile(r"[1-9][.,][0-9]{1,5}E\+1[12]")
_WHOLE = re.compile(r"([0-9]{1,18})([.,]0{1,2})?")


class Row(NamedTuple):
    number: int
    cells: Sequence[str]
    unit: str = "line"  # what the number counts: line, row or job; or json, which counts nothing
    sheet: str = ""
    source: str = ""  # the line as it was written, if it came from text
    spaced: bool = False  # only spaces part its cells, so one phrase may lie in several
    kind: Kind = "text"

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

    @property
    def quoted(self) -> dict[str, object]:
        """The values for a message that names this row and quotes it."""
        return {"place": self.place, "text": shortened(self.source.strip() or self.text, 100)}


def cell_text(value: object) -> str:
    """A typed value, from a workbook, JSON or the editor, as it would be written in a file."""
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        return "" if value != value else repr(value)  # NaN is how a table editor says "empty"
    return "" if value is None else str(value).strip()


def looks_numeric(cell: str) -> bool:
    return cell.isdecimal() or cell == UNCOMPUTED or _NUMERIC.fullmatch(cell) is not None


def count_numeric(cells: Iterable[str]) -> int:
    return sum(1 for cell in cells if looks_numeric(cell))


def whole(cell: str) -> int | None:
    """The cell's value if it is plainly a whole number, such as a count or a job's number."""
    found = _WHOLE.fullmatch(cell)
    return int(found[1]) if found else None


def is_numbering(cells: Sequence[str]) -> bool:
    """Whether the cells are the numbers from 1, or from 0, each once and in any order."""
    values = set(map(whole, cells))
    return values in (set(range(len(cells))), set(range(1, len(cells) + 1)))


def value_of(cell: str, *, signed: bool = False) -> int | str:
    """The cell as an r, p, q or d; or else the key of the message that says why it is none.

    >>> [value_of(cell) for cell in ("5", "5.0", "5,0", "1 000", "1e3", "-1")]
    [5, 5, 5, 1000, 1000, 'error.negative']
    """
    if len(cell) < 13 and cell.isascii() and cell.isdigit():
        return int(cell)
    if not cell:
        return "error.missing"
    if cell == UNCOMPUTED:
        return "error.formula"
    if _THOUSANDS_OR_DECIMAL.fullmatch(cell):
        return "error.ambiguous"
    if _ROUNDED_BY_SPREADSHEET.fullmatch(cell):
        return "error.rounded"
    if not _NUMERIC.fullmatch(cell):
        return "error.not_a_number"
    thousands = "[.,]" if _MARKED_THOUSANDS.fullmatch(cell) else r"[\s'’]"
    exact = Decimal(re.sub("[−–]", "-", re.sub(thousands, "", cell)).replace(",", "."))
    if exact.copy_abs() <= MAX_VALUE and exact != exact.to_integral_value():
        return "error.fraction"
    return fault_of(float(exact), signed=signed) or int(exact)


def each_noted(key: str, rows: Sequence[Row]) -> list[Message]:
    """A note that quotes each of the first few rows, and one for all the others."""
    notes = [say(key, **row.quoted) for row in rows[:5]]
    if rest := rows[5:]:
        notes.append(say("note.more_rows", n=len(rest), place=rest[0].place))
    return notes


def shortened(text: str, longest: int = 40) -> str:
    return text if len(text) <= longest else text[:longest] + "…"
