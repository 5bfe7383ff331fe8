"""Rows of cells, which every reader reduces its file to, and the numbers in them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from carlier.messages import Message, say
from carlier.model import MAX_JOBS, MAX_VALUE, CarlierError, Instance
from carlier.model.instance import fault_of

_NUMBER = re.compile(r"[-+−]?([0-9]+(\.[0-9]*|,[0-9]+)?|[.,][0-9]+)([eE][-+]?[0-9]{1,3})?")
_SPACED_THOUSANDS = re.compile(r"[0-9]{1,3}([\s'’][0-9]{3})+([.,]0+)?")
_MARKED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3}){2,}|[1-9][0-9]{0,2}(\.[0-9]{3}){2,}")
_THOUSANDS_OR_DECIMAL = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_ROUNDED_BY_SPREADSHEET = re.compile(r"[1-9][.,][0-9]{1,5}E\+1[12]")
# A spreadsheet runs a cell that starts like this, so the writers put an apostrophe before it.
FORMULA = re.compile(r"'*[-=+@]")


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    cells: Sequence[str]
    unit: str = "line"  # what the number counts: line, row, job or column
    sheet: str = ""

    @property
    def place(self) -> Message:
        place = say(f"place.{self.unit}", n=self.number)
        return say("place.sheet", sheet=self.sheet, place=place) if self.sheet else place

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


@dataclass(frozen=True)
class Answer:
    """A result that the file itself gives."""

    label: str
    kind: str | None  # schrage, preemptive or optimum, if the label is one we know
    value: int


@dataclass(frozen=True)
class Entry:
    """An instance as read, with the file's answers and whatever the reader had to assume."""

    instance: Instance
    answers: tuple[Answer, ...] = ()
    notes: tuple[Message, ...] = ()

    @property
    def surprises(self) -> list[Message]:
        """The notes, less the one that says only that the columns are the usual ones."""
        usual = [say("note.columns", columns=columns) for columns in ("r p q", "id r p q")]
        return [note for note in self.notes if note not in usual]


def cell_text(value: object) -> str:
    """A typed value, from a workbook, JSON or the editor, as it would be written in a file."""
    if value is None or value != value:  # NaN is how a table editor says "empty"
        return ""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return str(value).strip()


def looks_numeric(cell: str) -> bool:
    return cell.isdecimal() or any(
        pattern.fullmatch(cell) for pattern in (_NUMBER, _SPACED_THOUSANDS, _MARKED_THOUSANDS)
    )


def whole(cell: str) -> int | None:
    """The cell's value if it is plainly a whole number, such as a count or a job's number."""
    found = re.fullmatch(r"([0-9]{1,18})([.,]0{1,2})?", cell)
    return int(found[1]) if found else None


def number(cell: str, row: Row, column: str) -> int:
    """The cell as an r, p, q or d.

    >>> [number(cell, Row(1, []), "r") for cell in ("5", "5.0", "5,0", "1 000", "1e3")]
    [5, 5, 5, 1000, 1000]
    """
    if len(cell) < 13 and cell.isascii() and cell.isdigit():
        return int(cell)
    value = _value(cell)
    fault = value if isinstance(value, str) else fault_of(value)
    if fault:
        raise CarlierError(fault, place=row.place, column=column, value=shortened(cell))
    return int(value)


def _value(cell: str) -> float | str:
    """The number that a cell spells, or the key of the message that says why it spells none."""
    if not cell:
        return "error.missing"
    if _THOUSANDS_OR_DECIMAL.fullmatch(cell):
        return "error.ambiguous"
    if _ROUNDED_BY_SPREADSHEET.fullmatch(cell):
        return "error.rounded"
    if _MARKED_THOUSANDS.fullmatch(cell):
        cell = re.sub("[.,]", "", cell)
    elif _SPACED_THOUSANDS.fullmatch(cell):
        cell = re.sub(r"[\s'’]", "", cell)
    if not _NUMBER.fullmatch(cell):
        return "error.not_a_number"
    exact = Decimal(cell.replace(",", ".").replace("−", "-"))
    if 0 <= exact <= MAX_VALUE and exact != exact.to_integral_value():
        return "error.fraction"
    return float(exact)  # exact for whole numbers up to the limit


def instance_of(rows: Sequence[Row], columns: dict[str, int], name: str) -> Instance:
    """One job from each row. `columns` says which cell holds r, p, q or d, and name or id."""
    if len(rows) > MAX_JOBS:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)

    def cell(row: Row, column: str) -> str:
        return row.cells[columns[column]] if columns[column] < len(row.cells) else ""

    third = "q" if "q" in columns else "d"
    jobs = [[number(cell(row, x), row, x) for x in ("r", "p", third)] for row in rows]
    if not jobs:
        raise CarlierError("error.no_jobs")
    label = next((column for column in ("name", "id") if column in columns), None)
    names = [cell(row, label) for row in rows] if label else []
    if label == "id" and [whole(each) for each in names] == list(range(1, len(rows) + 1)):
        names = []
    make = Instance if third == "q" else Instance.from_due_dates
    r, p, last = zip(*jobs)
    return make(r, p, last, name=name, names=names)


def shortened(text: str) -> str:
    return text if len(text) <= 40 else text[:40] + "…"
