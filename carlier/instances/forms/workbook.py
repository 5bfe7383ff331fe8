"""Excel workbooks (.xlsx). Each sheet is read like a text file."""

import io
from collections.abc import Iterator, Sequence

from carlier.instances.cells import Row, cell_text
from carlier.instances.forms.text import header_separator, text_rows
from carlier.instances.forms.workbook_scan import SheetScan, scan_sheets
from carlier.instances.layout.find_tables import tables_in
from carlier.instances.tables import Table, named_apart
from carlier.messages import say
from carlier.model import CarlierError


def workbook_tables(content: bytes, name: str) -> list[Table]:
    """The tables of every sheet, hidden ones last. A sheet with none is noted."""
    try:
        sheets = list(_sheets(content))
    except (CarlierError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a damaged archive fails in any way, even by a panic in Rust
        raise CarlierError("error.workbook") from error
    tables: list[Table] = []
    failures: list[CarlierError] = []
    notes = []
    for sheet, rows in sheets:
        try:
            tables += _sheet_tables(rows, sheet.title if len(sheets) > 1 else name)
            notes += [say("note.hidden_sheet", sheet=sheet.title)] if sheet.hidden else []
        except CarlierError as error:
            failures.append(error)
            notes.append(say("note.sheet", reason=error.message))
    if not tables:
        raise failures[0] if failures else CarlierError("error.empty")
    if any(table.header for table in tables):
        tables = [_doubted_if_bare(table) for table in tables]
    return [table.noting(*notes[:10]) for table in named_apart(tables, name)]


def _sheet_tables(rows: Sequence[Row], name: str) -> list[Table]:
    """A CSV file opened with the wrong separator has each of its lines in one cell."""
    if all(len(row.filled) == 1 for row in rows):
        lines = [(row.number, row.text) for row in rows]
        if header_separator(lines):
            split, comments = text_rows(lines)
            return tables_in([row._replace(sheet=rows[0].sheet) for row in split], comments, name)
    return tables_in(rows, [], name)


def _doubted_if_bare(table: Table) -> Table:
    """Beside a sheet with a header, bare numbers may be results, or in that header's order."""
    if table.header or table.hint or table.count:
        return table
    return table.noting(say("note.no_header", **table.rows[0].quoted))


def _sheets(content: bytes) -> Iterator[tuple[SheetScan, list[Row]]]:
    from python_calamine import CalamineWorkbook  # seldom needed

    scans = scan_sheets(content)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for scan in sorted(scans, key=lambda scan: scan.hidden):
        sheet = book.get_sheet_by_name(scan.title)
        top, left = sheet.start or (0, 0)
        indent = [""] * left
        lines = {
            number: [*indent, *map(cell_text, values)]
            for number, values in enumerate(sheet.to_python(), top + 1)
            if values.count("") < len(values)
        }
        for (number, column), text in scan.marks.items():
            cells = lines.setdefault(number, [])
            cells += [""] * (column - len(cells))
            cells[column - 1] = text
        rows = [Row(n, lines[n], "row", scan.title) for n in sorted(lines) if any(lines[n])]
        if rows:
            yield scan, rows
