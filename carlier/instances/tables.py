"""Tables whose columns are named by a header, upright or sideways."""

from collections.abc import Sequence

from carlier.instances.cells import Entry, Row, instance_of, looks_numeric, shortened, whole
from carlier.instances.headers import column_of, is_header
from carlier.messages import Message, say
from carlier.model import CarlierError


def read_table(rows: Sequence[Row], name: str) -> Entry | None:
    """The instance, or None if the rows have no header."""
    for at_least in (3, 2):  # a header that lacks a column gets a message of its own
        for index, row in enumerate(rows):
            if is_header(row.cells, at_least=at_least):
                return _upright(rows[:index], row, rows[index + 1 :], name)
        labelled = [row for row in rows if column_of(row.cells[0]) and len(row.cells) > 1]
        if is_header([row.cells[0] for row in labelled], at_least=at_least):
            return _sideways(labelled, name)
    return None


def _upright(above: Sequence[Row], header: Row, body: Sequence[Row], name: str) -> Entry:
    columns, notes = _columns(header)
    counts = [row for row in above[-1:] if whole(row.text) is not None]
    if len(body) > 1 and whole(body[0].text) == len(body) - 1:
        body = body[1:]
    while body and _is_footer(body[-1], columns):
        notes.append(say("note.ignored_row", place=body[-1].place, text=shortened(body[-1].text)))
        body = body[:-1]
    for row in body:
        if any(row.cells[len(header.cells) :]):
            raise CarlierError(
                "error.row_width", place=row.place, found=len(row.cells), wanted=len(header.cells)
            )
    for row in counts:
        if whole(row.text) != len(body):
            raise CarlierError("error.count", place=row.place, count=row.text, rows=len(body))
    return Entry(instance_of(body, columns, name), notes=tuple(notes))


def _sideways(rows: Sequence[Row], name: str) -> Entry:
    """Rows r, p and q with a column per job, as in the textbook."""
    first = rows[0]
    columns, notes = _columns(Row(first.number, [row.cells[0] for row in rows], first.unit))
    width = max(len(row.cells) for row in rows)
    for row in rows:
        if len(row.cells) < width and column_of(row.cells[0]) != "name":
            raise CarlierError(
                "error.row_width", place=row.place, found=len(row.cells) - 1, wanted=width - 1
            )
    jobs = [
        Row(j, [row.cells[j] if j < len(row.cells) else "" for row in rows], "job", first.sheet)
        for j in range(1, width)
    ]
    return Entry(instance_of(jobs, columns, name), notes=tuple(notes))


def _columns(header: Row) -> tuple[dict[str, int], list[Message]]:
    columns: dict[str, int] = {}
    ignored = []
    for index, cell in enumerate(header.cells):
        column = column_of(cell)
        if column == "id" and "id" in columns:  # "no; job; r; p; q"
            column = "name"
        if column in columns and column != "name":
            raise CarlierError("error.column_twice", place=header.place, column=column)
        if column:
            columns[column] = index
        elif cell:
            ignored.append(cell)
    if "q" in columns and "d" in columns:
        ignored.append(header.cells[columns.pop("d")])
    for column in ("r", "p", "d" if "d" in columns else "q"):
        if column not in columns:
            raise CarlierError("error.no_column", place=header.place, column=column)
    listed = ", ".join(map(shortened, ignored[:10]))
    return columns, [say("note.ignored_columns", columns=listed)] if ignored else []


def _is_footer(row: Row, columns: dict[str, int]) -> bool:
    """A remark or a row of totals under the table."""
    if row.cells[0].lower().rstrip(":") in ("total", "sum", "suma", "razem"):
        return True
    return row.text == row.cells[0] and not looks_numeric(row.text) and " " in row.text
