"""A table of jobs as it stands in a file, before its columns are given a meaning."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from carlier.instances.cells import Row, looks_numeric
from carlier.instances.headers import names_instances
from carlier.messages import Message
from carlier.model import MAX_JOBS, CarlierError, Instance

MAX_COLUMNS = 200


@dataclass(frozen=True)
class Answer:
    """A result that the file itself gives."""

    label: str
    kind: str | None  # schrage, preemptive or optimum, if the label is one we know
    value: int


@dataclass(frozen=True)
class Table:
    name: str
    rows: Sequence[Row]  # one for each job; totals and stray rows are still among them
    header: Row | None = None
    hint: Row | None = None  # a comment, or an earlier table's header, that names the columns
    count: Row | None = None  # the number of jobs, and perhaps a second number
    sides: Sequence[Row] = ()  # if the jobs were in columns: the row that each column came from
    instance: Instance | None = None  # known already, if the file is our own JSON
    answers: tuple[Answer, ...] = ()
    notes: tuple[Message, ...] = ()

    @cached_property
    def width(self) -> int:
        return len(self.header.cells) if self.header else usual_width(self.rows)

    @property
    def top(self) -> Row:
        """The first row that has the table's width, for a message that tells of that width."""
        return self.header or next(row for row in self.rows if len(row.cells) == self.width)

    def column(self, index: int) -> list[str]:
        return [row.cell(index) for row in self.rows]

    def noting(self, *notes: Message) -> "Table":
        return replace(self, notes=(*self.notes, *notes))


@dataclass(frozen=True)
class Choice:
    """How to read a table: what each column holds, and the indices of rows that are no jobs."""

    columns: tuple[str, ...]
    left_out: frozenset[int] = frozenset()


def usual_width(rows: Sequence[Row]) -> int:
    """The number of cells that most rows have."""
    widths = Counter(len(row.cells) for row in rows)
    return max(widths, key=lambda width: (widths[width], width == 3), default=0)


def from_sides(sides: Sequence[Row], name: str) -> Table:
    """The table whose columns are these rows. Each begins with its label, which may be empty."""
    jobs = max(len(side.cells) for side in sides) - 1
    if jobs > MAX_JOBS + 1:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if len(sides) > MAX_COLUMNS:
        raise CarlierError("error.too_many_columns", place=sides[0].place, limit=MAX_COLUMNS)
    first = sides[0]
    labels = [side.cells[0] for side in sides]
    header = Row(first.number, labels, first.unit, first.sheet, ", ".join(filter(None, labels)))
    rows = [Row(j, [side.cell(j) for side in sides], "job") for j in range(1, jobs + 1)]
    return Table(name, rows, header if any(labels) else None, sides=sides)


def turned(table: Table) -> Table:
    """The same cells, with the rows taken for columns."""
    if not table.sides:
        sides = [table.header, *table.rows] if table.header else table.rows
        if any(looks_numeric(side.cell(0)) for side in sides):
            sides = [side.with_cells(["", *side.cells]) for side in sides]
        return replace(from_sides(sides, table.name), answers=table.answers, notes=table.notes)
    rows = [row if table.header else row.with_cells(row.cells[1:]) for row in table.sides]
    has_header = len(rows) > 1 and not any(map(looks_numeric, rows[0].cells))
    header = rows.pop(0) if has_header else None
    return replace(table, rows=rows, header=header, count=None, sides=())


def split_by_instance(table: Table) -> list[Table]:
    """A table for each value in a column headed "instance", or else the table as it is."""
    header = table.header
    found = [k for k, cell in enumerate(header.cells if header else ()) if names_instances(cell)]
    if not header or not found or table.sides or table.count:
        return [table]
    at = found[0]

    def without_it(row: Row) -> Row:
        return row.with_cells([*row.cells[:at], *row.cells[at + 1 :]])

    parts: dict[str, list[Row]] = {}
    name = ""
    for row in table.rows:
        name = row.cell(at) or name  # a merged cell has its value only in its first row
        parts.setdefault(name, []).append(without_it(row))
    if len(parts) == 1 or any(len(rows) == 1 for rows in parts.values()):
        return [table]
    return [
        replace(table, name=name, rows=rows, header=without_it(header), answers=())
        for name, rows in parts.items()
    ]


def named_apart(tables: Sequence[Table], name: str) -> list[Table]:
    """Give each table a name of its own. Those with none are called after the file."""
    unnamed = sum(1 for table in tables if not table.name)
    seen: Counter[str] = Counter()
    named = []
    for k, table in enumerate(tables, 1):
        title = table.name or (name if unnamed == k == 1 else f"{name}.{k}")
        seen[title] += 1
        named.append(replace(table, name=f"{title} ({seen[title]})" if seen[title] > 1 else title))
    return named
