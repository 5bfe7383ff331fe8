"""A table of jobs as it stands in a file, before its columns are given a meaning."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from carlier.instances.cells import Row, check_size, looks_numeric, whole
from carlier.instances.headers import INSTANCE, MAX_COLUMNS, folded, is_header
from carlier.messages import Message
from carlier.model import Instance


class Answer(NamedTuple):
    """A result that the file itself gives."""

    label: str
    kind: str | None  # schrage, preemptive or optimum, if the label is one we know
    value: int


@dataclass
class Table:
    """The stages of layout/ fill it in. After them, nothing changes it."""

    rows: list[Row]  # one for each job; totals and stray rows are still among them
    header: Row | None = None
    name: str = ""
    label: Row | None = None  # the line above it that may give it its name
    hint: Row | None = None  # a comment, or an earlier table's header, that names the columns
    count: Row | None = None  # the number of jobs, and perhaps a second number
    sides: Sequence[Row] = ()  # if the jobs were in columns: the row that each column came from
    instance: Instance | None = None  # known already, if the file is our own JSON
    unused: list[Row] = field(default_factory=list)  # the other rows around it
    answers: list[Answer] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    @property
    def lines(self) -> Sequence[Row]:
        """Its values, as they stand in the file."""
        return self.sides or self.rows

    @property
    def width(self) -> int:
        """The number of cells in the header, or else in most of the rows."""
        widths = Counter(len(row.cells) for row in ([self.header] if self.header else self.rows))
        return max(widths, key=lambda width: (widths[width], width == 3), default=0)

    @property
    def is_full(self) -> bool:
        """Whether it has as many jobs as its count says."""
        return self.count is not None and whole(self.count.cells[0]) == len(self.rows)

    @property
    def has_names(self) -> bool:
        return bool(self.sides or (self.header and is_header(self.header.cells)))

    def column(self, index: int) -> list[str]:
        return [row.cell(index) for row in self.rows]

    def set_sides(self, sides: Sequence[Row]) -> "Table":
        """Take these rows for the columns. Each begins with its label, which may be empty."""
        jobs = max(len(side.cells) for side in sides) - 1
        check_size(jobs)
        if len(sides) > MAX_COLUMNS:
            raise sides[0].error("error.too_many_columns", limit=MAX_COLUMNS)
        labels = [side.cells[0] for side in sides]
        header = sides[0]._replace(cells=labels, source=", ".join(filter(None, labels)))
        self.sides, self.header = sides, header if any(labels) else None
        self.rows = [Row(j, [side.cell(j) for side in sides], "job") for j in range(1, jobs + 1)]
        return self


def turned(table: Table) -> Table:
    """The same cells, with the rows taken for columns."""
    if not table.sides:
        sides = [table.header, *table.rows] if table.header else table.rows
        if any(looks_numeric(side.cell(0)) for side in sides):
            sides = [side.with_cells(["", *side.cells]) for side in sides]
        return replace(table, count=None, hint=None).set_sides(sides)
    rows = [row if table.header else row.with_cells(row.cells[1:]) for row in table.sides]
    header = rows.pop(0) if rows[1:] and not any(map(looks_numeric, rows[0].cells)) else None
    return replace(table, rows=rows, header=header, count=None, sides=())


def split_by_instance(table: Table) -> list[Table]:
    """A table for each value in a column headed "instance", or else the table as it is."""
    found = [bool(INSTANCE.fullmatch(folded(x))) for x in (table.header or Row(0, [])).cells]
    if not table.header or not any(found) or table.sides or table.count:
        return [table]
    at, name = found.index(True), ""
    rows = [table.header, *table.rows]
    header, *rows = (row.with_cells([*row.cells[:at], *row.cells[at + 1 :]]) for row in rows)
    parts: dict[str, list[Row]] = {}
    for cell, row in zip(table.column(at), rows):
        name = cell or name  # a merged cell has its value only in its first row
        parts.setdefault(name, []).append(row)
    if len(parts) == 1 or any(len(rows) == 1 for rows in parts.values()):
        return [table]
    return [replace(table, name=x, rows=parts[x], header=header, answers=[]) for x in parts]


def name_apart(tables: Sequence[Table], name: str) -> None:
    """Give each table a name of its own. Those with none are called after the file."""
    unnamed = sum(1 for table in tables if not table.name)
    seen: Counter[str] = Counter()
    for k, table in enumerate(tables, 1):
        title = table.name or (name if unnamed == k == 1 else f"{name}.{k}")
        seen[title] += 1
        table.name = f"{title} ({seen[title]})" if seen[title] > 1 else title
