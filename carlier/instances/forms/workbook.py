"""Excel workbooks (.xlsx). Each sheet is read like a text file."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace

from carlier.instances.cells import Row, cell_text
from carlier.instances.forms.text import header_separator, text_rows
from carlier.instances.forms.workbook_scan import WorkbookScan, surveys_of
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
    hidden = []
    for survey, rows in sheets:
        try:
            tables += _sheet_tables(rows, survey.title if len(sheets) > 1 else name)
        except CarlierError as error:
            failures.append(error)
        else:
            if survey.hidden:
                hidden.append(say("note.hidden_sheet", sheet=survey.title))
    if not tables:
        raise failures[0] if failures else CarlierError("error.empty")
    if any(table.header for table in tables):
        tables = [_doubted_if_bare(table) for table in tables]
    skipped = [say("note.sheet", reason=error.message) for error in failures]
    notes = (*hidden[:5], *skipped[:5])
    return [replace(x, notes=(*x.notes, *notes)) for x in named_apart(tables, name)]


def _sheet_tables(rows: Sequence[Row], name: str) -> list[Table]:
    """A CSV file opened with the wrong separator has each of its lines in one cell."""
    if all(len(row.filled) == 1 for row in rows):
        lines = [(row.number, row.text) for row in rows]
        if header_separator(lines):
            split, comments = text_rows(lines)
            return tables_in([row._replace(sheet=rows[0].sheet) for row in split], name, comments)
    return tables_in(rows, name)


def _doubted_if_bare(table: Table) -> Table:
    """Beside a sheet with a header, bare numbers may be results, or in that header's order."""
    if table.header or table.hint or table.count:
        return table
    return table.noting(say("note.no_header", **table.rows[0].quoted))


def _sheets(content: bytes) -> Iterator[tuple[WorkbookScan, list[Row]]]:
    from python_calamine import CalamineWorkbook  # seldom needed

    surveys = surveys_of(content)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for survey in sorted(surveys, key=lambda survey: survey.hidden):
        sheet = book.get_sheet_by_name(survey.title)
        top, left = sheet.start or (0, 0)
        indent = [""] * left
        lines = {
            number: [*indent, *map(cell_text, values)]
            for number, values in enumerate(sheet.to_python(), top + 1)
            if values.count("") < len(values)
        }
        for (number, column), text in survey.marks.items():
            cells = lines.setdefault(number, [])
            cells += [""] * (column - len(cells))
            cells[column - 1] = text
        rows = [Row(n, lines[n], "row", survey.title) for n in sorted(lines) if any(lines[n])]
        if rows:
            yield survey, rows
