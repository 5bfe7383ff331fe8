"""A quick look at a workbook's XML, before calamine reads its values.

calamine makes room for the whole rectangle that a sheet's values span, so the limits must be
checked first. It also shows as empty both an error and a formula that was never computed.
"""

import io
import posixpath
import re
import zipfile
from collections import Counter
from dataclasses import dataclass
from xml.etree import ElementTree

from carlier.instances.cells import UNCOMPUTED
from carlier.model import MAX_JOBS, CarlierError

MAX_UNPACKED_MB = 40  # a sheet of 100,000 named jobs unpacks to about 25 MB
_MAX_CELLS = 50 * MAX_JOBS  # in the rectangles of all the sheets
_LARGE = 5 * 2**20  # bytes of XML

_OUTLYING = re.compile(rb"""<c(?! r="[A-P](?:1[01][0-9]{4}|[0-9]{1,5})")[\s>/]""")
_PREFIX = re.compile(rb"<(/?)[\w.-]{1,40}:")
_ADDRESS = rb"""\sr\s*=\s*["']([A-Za-z]{1,7})([0-9]{1,10})["']"""
_FILLED = re.compile(rb"<c(?=\s)[^<>]*?" + _ADDRESS + rb"[^<>]*+(?<!/)>(?!</c>)")
_UNADDRESSED = re.compile(rb"<c(?=[\s>/])(?![^<>]*?" + _ADDRESS + rb")")
_ROW_NUMBER = re.compile(rb"""<row(?=\s)[^<>]*?\sr\s*=\s*["']([0-9]{1,10})""")
_VALUE = re.compile(rb"<v(?:\s[^<>]*)?>([^<]+)")
_NOT_A_NUMBER = re.compile(rb"""\st\s*=\s*["'](?!n["'])""")


@dataclass(frozen=True)
class SheetScan:
    title: str
    hidden: bool
    marks: dict[tuple[int, int], str]  # errors and uncomputed formulas, by row and column from 1


def scan_sheets(content: bytes) -> list[SheetScan]:
    """One for each worksheet, in the workbook's order."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 2**20:
            raise CarlierError("error.unpacked", limit=MAX_UNPACKED_MB)
        if "content.xml" in archive.namelist():
            raise CarlierError("error.open_document")
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        paths = {
            link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/")
            for link in links
            if link.get("Type", "").endswith("/worksheet")
        }
        stale = book.find("{*}calcPr[@fullCalcOnLoad='1']") is not None
        scans = []
        room, unread = _MAX_CELLS, MAX_UNPACKED_MB * 2**20
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            link = next(value for key, value in sheet.items() if key.endswith("}id"))
            if link not in paths:  # a chart
                continue
            title, xml = sheet.get("name", ""), archive.read(paths[link])
            unread -= len(xml)  # several sheets could name one member
            if unread < 0:
                raise CarlierError("error.unpacked", limit=MAX_UNPACKED_MB)
            if re.search(rb":c[\s>]", xml):
                xml = _PREFIX.sub(rb"<\1", xml)
            room -= _area(xml)
            if room < 0:
                raise CarlierError("error.sheet_size", sheet=title, limit=_MAX_CELLS)
            hidden = sheet.get("state", "visible") != "visible"
            scans.append(SheetScan(title, hidden, _marks(xml, stale=stale)))
        return scans


def _area(xml: bytes) -> int:
    """The number of cells from A1 to the last row and column that hold a value, or more."""
    if _has_too_many_jobs(xml):
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if len(xml) > _LARGE and not _OUTLYING.search(xml):
        return 0  # the usual large sheet: its rectangle costs less than its XML does
    addresses = _FILLED.findall(xml)
    height = max(map(int, {row for _, row in addresses}), default=0)
    width = max(map(_column, {letters for letters, _ in addresses}), default=0)
    if len(addresses) < xml.count(b"</c>") and _UNADDRESSED.search(xml):  # each follows the last
        rows = xml.split(b"<row")
        height = max([height, *map(int, _ROW_NUMBER.findall(xml))]) + len(rows)
        width += max(row.count(b"<c") for row in rows)
    return height * width


def _has_too_many_jobs(xml: bytes) -> bool:
    """Whether more rows than the limit have the same number of cells, and of numbers in them."""
    if xml.count(b"<row") <= MAX_JOBS:
        return False
    rows = (row for row in xml.split(b"<row") if b"<f" not in row)
    sizes = Counter((row.count(b"</c>"), len(_NOT_A_NUMBER.findall(row))) for row in rows)
    return any(n > MAX_JOBS and cells - words >= 3 for (cells, words), n in sizes.items())


def _marks(xml: bytes, *, stale: bool) -> dict[tuple[int, int], str]:
    """Some libraries store no value for a formula. Others store 0, and mark the book as stale."""
    if not any(sign in xml for sign in (b"<f", b'"e"', b"'e'")):
        return {}
    marks, stored = {}, {}
    cells = list(_FILLED.finditer(xml))
    for cell, end in zip(cells, [*(each.start() for each in cells[1:]), len(xml)]):
        inside = xml[cell.end() : end].partition(b"</c>")[0]
        place = (int(cell[2]), _column(cell[1]))
        value = _VALUE.search(inside)
        if re.search(rb"""\st=["']e["']""", cell[0]):
            marks[place] = value[1][:20].decode(errors="replace") if value else "#N/A"
        elif b"<f" in inside and value:
            stored[place] = value[1]
        elif b"<f" in inside and not re.search(rb"""\st=["']str["']""", cell[0]):
            marks[place] = UNCOMPUTED
    if stale and set(stored.values()) == {b"0"}:
        marks |= dict.fromkeys(stored, UNCOMPUTED)
    return marks


def _column(letters: bytes) -> int:
    """
    >>> _column(b"A"), _column(b"AB")
    (1, 28)
    """
    number = 0
    for letter in letters.upper():
        number = 26 * number + letter - ord("A") + 1
    return number
