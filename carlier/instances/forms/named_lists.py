"""Lists of numbers that the text around them names, whatever else that text has."""

import re

from carlier.instances.cells import Row, each_noted
from carlier.instances.headers import TIMES, column_of, is_header
from carlier.instances.layout.ignored_rows import asides
from carlier.instances.tables import Table, from_sides

_NUMBERS = r"(?P<numbers>-?\d++(?:[\s,]++-?\d++)++)"
_ON_A_LINE = r"(?P<numbers>-?\d++(?:[ \t,]++-?\d++)++)"
_OPENS = r"(?:[\w.]{1,20}!?\(?)?[\[{(]\s*+"
_CLOSES = r"[\s,]*+[\]})]\)?[,;]?"
_MARK = r"(?:#|//|%|/\*)[ \t]*+"
# r = [0, 2, 3]
_ASSIGNED = re.compile(
    rf"(?m)^[ \t]*+(?:[\w:<>\[\]]{{1,40}} ){{0,3}}(?P<name>\w{{1,40}})"
    r"(?:\[\w*\]|: [\w\[\]]+)? *+(?:=|<-) *+"
    rf"(?!sorted|range|reversed|set){_OPENS}{_NUMBERS}{_CLOSES}[ \t]*+(?:{_MARK}.*)?$"
)
_ROW = rf"(?:(?P<own>\w{{1,40}}) ?= ?)?[\[{{]?(?:{_OPENS})?{_ON_A_LINE}[\]}}), ;\t]*+"
# [0, 2, 3],  # release
_COMMENTED = re.compile(rf"(?m)^[ \t]*+{_ROW}{_MARK}(?P<name>[^\n*]{{1,60}})(?:\*/)?$")
# The same, with the comment on the line above.
_HEADED = re.compile(rf"(?m)^[ \t]*+{_MARK}(?P<name>[^\n*]{{1,60}})\n[ \t]*+{_ROW}$")
# r, p, q = data
_UNPACKED = re.compile(r"(?m)^[ \t(\[]*+(\w++(?:, ?\w++){2,4})[)\] ]*+= ?\w++;?[ \t]*$")
_CHANGE = r"\b(?:{0})\b\s*+(?:\[[^\]]*\]\s*+)?(?:[-+*/]?=(?!=)|<-|\+\+|--|\.\w+\()"
_CHANGER = r"(?:del |shuffle|sort|reverse|swap|rotate|fill)\W*\b(?:{0})\b"


def assigned_lists(text: str, name: str) -> Table | None:
    """r, p and q, each assigned once. A line that may change them gets a warning."""
    found = [each for each in _ASSIGNED.finditer(text) if column_of(each["name"]) in TIMES]
    return _table(text, name, found)


def commented_lists(text: str, name: str) -> Table | None:
    """Rows that a comment each calls r, p and q."""
    for pattern in (_COMMENTED, _HEADED) if len(text) < 2**20 else ():
        found = [each for each in pattern.finditer(text) if column_of(each["name"]) in TIMES]
        are_unnamed = not all(column_of(each["own"] or "") in TIMES for each in found)
        if are_unnamed and (table := _table(text, name, found)):
            return table
    return None


def as_unpacked(table: Table, text: str) -> Table:
    """After `r, p, q = data`, the rows of that matrix are r, p and q."""
    for found in _UNPACKED.finditer(text) if len(table.rows) <= 5 and not table.header else ():
        names = re.findall(r"\w+", found[1])
        if is_header(names) and len(names) == len(table.rows):
            sides = [row.with_cells([x, *row.cells]) for x, row in zip(names, table.rows)]
            return from_sides(sides, table.name).noting(*table.notes)
    return table


def _table(text: str, name: str, lists: list[re.Match[str]]) -> Table | None:
    names = [each["name"].strip() for each in lists[:5]]
    if not is_header(names) or len(set(map(column_of, names))) < len(lists):
        return None
    lines, sides = text.split("\n"), []
    used: set[int] = set()
    for label, each in zip(names, lists):
        first, last = (text.count("\n", 0, at) + 1 for at in each.span())
        used.update(range(first, last + 1))
        cells = [label, *re.findall(r"-?\d+", each["numbers"])]
        sides.append(Row(first, cells, source=lines[first - 1][:400]))
    others = [
        Row(number, line.split(), source=line)
        for number, line in enumerate(lines, 1)
        if number not in used and line.strip()
    ]
    either = "|".join(map(re.escape, names))
    changes = re.compile(f"{_CHANGE.format(either)}|{_CHANGER.format(either)}|\\d\\W+\\d+\\W+\\d")
    doubtful = [row for row in others if changes.search(row.source[:400])]
    harmless = [row for row in others if not changes.search(row.source[:400])]
    return from_sides(sides, name).noting(*each_noted("note.code", doubtful), *asides(harmless))
