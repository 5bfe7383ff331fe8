"""Excel workbooks (.xlsx). Each sheet is read like a text file."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from functools import reduce

from carlier.instances.cells import UNCOMPUTED, Row, cell_text
from carlier.instances.forms.text import header_separator, text_rows
from carlier.instances.layout.find_tables import tables_in
from carlier.instances.tables import Table, name_apart
from carlier.messages import Message, say
from carlier.model import MAX_JOBS, CarlierError

MAX_UNPACKED_MB = 40  # a sheet of 100,000 named jobs unpacks to about 25 MB
_MAX_CELLS = 50 * MAX_JOBS  # in the rectangles of all the sheets
_FILLED = re.compile(
    rb"""<c\b[^<>]*?\sr\s*=\s*.([A-Za-z]{1,7})([0-9]{1,10})[^<>]*+(?<!/)>(?!</c>)"""
)
_FORMULA = rb"""<c( r=["']\w+["'])?(?:(?!t=.str)[^<>])*><f[^<>]*(?:/>|>[^<]*</f>)(?:%b)</c>"""


def workbook_tables(content: bytes, name: str) -> tuple[list[Table], list[Message]]:
    """The tables of every sheet, hidden ones last; and notes on the sheets."""
    try:
        sheets = sorted(_sheets(content), key=lambda sheet: sheet[1])
    except (CarlierError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a damaged archive fails in any way, even by a panic in Rust
        raise CarlierError("error.workbook") from error
    tables, failures, notes = [], [], []
    for rows, is_hidden in sheets:
        try:
            found = tables_in(*_split_if_csv(rows))
            name_apart(found, rows[0].sheet if len(sheets) > 1 else name)
            tables += found
            notes += [say("note.hidden_sheet", sheet=rows[0].sheet)] if is_hidden else []
        except CarlierError as error:
            failures.append(error)
            notes.append(say("note.sheet", reason=error.message))
    if not tables:
        raise failures[0] if failures else CarlierError("error.empty")
    # Beside a sheet with a header, bare numbers may be results, or in that header's order.
    for table in tables if any(table.header for table in tables) else ():
        if not (table.header or table.hint or table.count):
            table.notes.append(table.rows[0].note("note.no_header"))
    return tables, notes[:10]


def _split_if_csv(rows: list[Row]) -> tuple[list[Row], list[Row]]:
    """A CSV file opened with the wrong separator has each of its lines in one cell."""
    lines = [(row.number, row.text) for row in rows if len(row.filled) == 1]
    if len(lines) < len(rows) or not header_separator(lines):
        return rows, []
    split, comments = text_rows(lines)
    return [row._replace(sheet=rows[0].sheet) for row in split], comments


def _sheets(content: bytes) -> Iterator[tuple[list[Row], bool]]:
    """The rows of each sheet that has any, and whether it is hidden."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum  # seldom needed

    book = CalamineWorkbook.from_filelike(_checked(content))
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        top, left = sheet.start or (0, 0)
        cells = ([*[""] * left, *map(cell_text, values)] for values in sheet.to_python())
        if rows := [Row(n, x, "row", about.name) for n, x in enumerate(cells, top + 1) if any(x)]:
            yield rows, about.visible != SheetVisibleEnum.Visible


def _checked(content: bytes) -> io.BytesIO:
    """calamine makes room for the whole rectangle that a sheet's values span, so the limits come
    first. It shows errors and uncomputed formulas as empty, so they are turned into text."""
    out, room = io.BytesIO(), _MAX_CELLS
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(out, "w") as copy:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
            raise CarlierError("error.unpacked", limit=MAX_UNPACKED_MB)
        if "content.xml" in archive.namelist():
            raise CarlierError("error.open_document")
        book = archive.read("xl/workbook.xml") + archive.read("xl/_rels/workbook.xml.rels")
        links = re.findall(rb"""(?::id|Target)\s*=\s*["'][^"']*?([^"'/]+)["']""", book)
        if max(Counter(links).values()) > 4:  # many sheets that are all one huge member
            raise CarlierError("error.workbook")
        for name in dict.fromkeys(archive.namelist()):
            if b"sheetData" in (xml := archive.read(name)):
                xml = re.sub(rb"<(/?)[\w.-]{1,40}:", rb"<\1", xml) if b":row" in xml else xml
                if (room := room - _area(xml)) < 0:
                    raise CarlierError("error.sheet_size", limit=_MAX_CELLS)
                xml = _marked(xml, is_stale=b'fullCalcOnLoad="1"' in book)
            copy.writestr(name, xml)
    out.seek(0)
    return out


def _area(xml: bytes) -> int:
    """The number of cells from A1 to the last row and column that hold a value, or more."""
    rows = xml.split(b"<row")
    # Jobs are rows with the same number of cells, and of words in them.
    shapes = Counter((x.count(b"</c>"), x.count(b' t="') - x.count(b' t="n"')) for x in rows)
    if any(n > MAX_JOBS and cells - words >= 3 for (cells, words), n in shapes.items()):
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    addresses = _FILLED.findall(xml)
    height = max((int(row) for _, row in addresses), default=0)
    last = max((letters.upper().rjust(7, b"@") for letters, _ in addresses), default=b"")
    width = reduce(lambda number, letter: 26 * number + letter - ord("@"), last, 0)  # AB is 28
    if re.search(rb"<c(?=[\s>])(?![^<>]*\sr\s*=)", xml):  # a cell with no address follows the last
        numbers = re.findall(rb"""<row[^<>]*?\sr\s*=\s*["']([0-9]{1,10})""", xml)
        height = max([height, *map(int, numbers)]) + len(rows)
        width += max(row.count(b"<c") for row in rows)
    return height * width


def _marked(xml: bytes, *, is_stale: bool) -> bytes:
    """Some libraries store no value for a formula. Others store 0, and mark the book as stale."""
    stored = set(re.findall(rb"<(?:/f|f[^<>]*/)><v>([^<]+)", xml))
    no_value = b"<v>0</v>|" if is_stale and stored == {b"0"} else b""
    text = rb'<c\1 t="str"><v>%b</v></c>' % UNCOMPUTED.encode()
    xml = re.sub(_FORMULA % (no_value + b"<v ?/>|<v></v>|"), text, xml) if b"<f" in xml else xml
    return re.sub(rb""" t=["']e["']""", b' t="str"', xml)
