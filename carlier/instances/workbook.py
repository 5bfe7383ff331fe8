"""Excel workbooks (.xlsx). Each sheet is read like a text file."""

import io
import warnings
import zipfile
from dataclasses import replace

from carlier.instances.cells import Entry, Row, cell_text
from carlier.instances.layouts import read_rows
from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError

MAX_UNPACKED_MB = 40  # a sheet of 100,000 named jobs unpacks to about 25 MB
_MAX_CELLS = 20 * MAX_JOBS
_WHOLE_SHEET = 2**20  # the row count that a sheet states when whole columns are formatted


def read_workbook(content: bytes, name: str, stated: dict[str, int] | None) -> list[Entry]:
    """The instances of every sheet. A sheet with none is noted, if another has one."""
    try:
        sheets = _sheets(content)
    except CarlierError:
        raise
    except Exception as error:  # a damaged archive can fail in any way, at any depth of openpyxl
        raise CarlierError("error.workbook") from error
    entries: list[Entry] = []
    failures: list[CarlierError] = []
    for title, rows in sheets.items():
        try:
            entries += read_rows(rows, title if len(sheets) > 1 else name, stated)
        except CarlierError as error:
            failures.append(error)
    if not entries:
        raise failures[0] if failures else CarlierError("error.empty")
    skipped = [say("note.sheet", reason=error.message) for error in failures]
    return [replace(entry, notes=(*entry.notes, *skipped)) for entry in entries]


def _sheets(content: bytes) -> dict[str, list[Row]]:
    import openpyxl  # slow to import, and seldom needed

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
            raise CarlierError("error.unpacked", limit=MAX_UNPACKED_MB)
    sheets: dict[str, list[Row]] = {}
    seen = 0
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions we do not read
        for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True):
            if sheet.max_row and MAX_JOBS * 1.1 < sheet.max_row < _WHOLE_SHEET:
                raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
            sheet.reset_dimensions()  # some programs state them wrongly
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                seen += len(values) + 1
                if seen > _MAX_CELLS:
                    raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
                if any(cells := [cell_text(value) for value in values]):
                    sheets.setdefault(sheet.title, []).append(
                        Row(number, cells, "row", sheet.title)
                    )
    return sheets
