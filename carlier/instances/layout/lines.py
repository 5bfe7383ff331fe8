"""What one row looks like, taken by itself."""

import re
from collections.abc import Sequence
from itertools import groupby

from carlier.instances.cells import Kind, Row, count_numeric, looks_numeric
from carlier.instances.headers import folded, is_header, is_surely_time, meaning_of, phrases
from carlier.instances.layout.answers import begins_an_answer

_COUNT = re.compile(
    r"(?i)(?:n|(?:n_?|num_?|number of |no\.? of )?(?:jobs|tasks)|(?:liczba|ilość) zadań)"
    r"(?: \(?n\)?)? ?[=:]? ?([0-9]+);?|([0-9]+) (?:jobs|tasks|zadań|zadania)"
)
_INSTANCE = "data|dane|instance|instancja|example|przykład|zestaw|test|case"
_COURSE_LABEL = re.compile(f"(?i)({_INSTANCE})[ ._-]?[0-9]+ ?:?")
_LABEL = re.compile(
    f"(?i)({_INSTANCE}|set|group|grupa|exercise|ćwiczenie|problem|variant|wariant)"
    "([ ._#-]{0,2}[0-9]+| [a-z]| [ivx]+) ?[:.)]?"
)
_TITLE_WORD = re.compile(
    "data|dane|instances?|instancj[aei]|examples?|przyklad(owe|y)?|zestaw|test(owe|y)?|set|group"
    "|grupa|exercise|cwiczenie|problem|variant|wariant|lab|laboratorium|homework|domowe|table"
    "|tabela|input|scheduling|szeregowanie|single|algorithm|algorytm|carliera?|schrage|author"
    "|autor|optimi[sz]ation|optymalizacja|university|politechnika|uniwersytet|the|my|for|dla"
    "|by|from|przez|generated|random|(wy)?generowan[aeo]|losow[aey]"
)
_FRAMED = re.compile(r"([-=*~_])\1+ .+ \1+")  # === hard ===
_NOTATION = re.compile(r"1 ?\|[^|]{0,40}\| ?\$?[CL]_?\{?\\?max", re.IGNORECASE)  # 1|r_j|Lmax


def kind_of(row: Row) -> Kind:
    """A row meant as a job is one even if a number in it is mistyped."""
    cells = row.cells
    if begins_an_answer(row):
        return "text"
    if 3 <= len(cells) <= 5 and cells[-1].isdigit() and cells[-2].isdigit() and cells[-3].isdigit():
        return "job"  # nearly every row of a large file
    numbers = count_numeric(cells)
    filled = len(cells) - cells.count("")
    if numbers == filled:
        if filled == 1 and cells[0].endswith("."):  # "2." heads an exercise
            return "text"
        return "job" if filled >= 3 or (filled == 2 and len(cells) > 2) else "count"
    names = phrases(cells) if row.spaced and numbers <= 1 and filled <= 60 else ()
    enough = 3 if numbers >= 3 else 2
    if filled - numbers >= 2 and any(is_header(x, at_least=enough) for x in (cells, names)):
        return "header"
    if numbers <= 1 and _COUNT.fullmatch(row.text):
        return "count"
    is_short = filled == 3 and all(len(cell) <= 2 for cell in cells[1:])
    is_mistyped = looks_numeric(cells[0]) and (2 * numbers >= filled or is_short)
    ends_in_numbers = all(map(looks_numeric, row.filled[-3:]))
    is_job = filled >= 3 and (2 * numbers > filled or is_mistyped or ends_in_numbers)
    return "job" if is_job else "text"


def count_in(row: Row) -> Row:
    """The row with only its number, so that `n = 4` is like `4`. Any other row as it is."""
    found = _COUNT.fullmatch(row.text)
    return row.with_cells([found[1] or found[2]]) if found else row


def is_label(text: str) -> bool:
    """Whether the text is surely an instance's label, like `data.001:` or `Group B`."""
    return _LABEL.fullmatch(text) is not None


def is_course_label(text: str) -> bool:
    """Whether the text names an instance even when the file has no other."""
    return _COURSE_LABEL.fullmatch(text) is not None


def shape_of(label: str) -> str:
    """What the labels of a series have in common.

    >>> [shape_of(label) for label in ("Week 12", "J3", "b)", "Part IV", "Total")]
    ['Week #', 'J#', '#)', 'Part #', 'Total']
    """
    return re.sub(r"[0-9]+|\b([A-Za-z]|[IVX]+)\b", "#", label[:80])


def is_series(labels: Sequence[str]) -> bool:
    return len(set(map(shape_of, labels[:20]))) == 1 and labels[0] not in labels[1:20]


def are_job_names(labels: Sequence[str]) -> bool:
    """J1 J2 J3 and A B C are jobs, but a b c and p1 p2 p3 may be a program's variables."""
    if any(label.islower() and label[0] not in "jtz" for label in labels):
        return False
    if all(len(label) == 1 for label in labels):
        return max(map(ord, labels)) - min(map(ord, labels)) == len(labels) - 1
    return is_series(labels)


def is_title(row: Row) -> bool:
    """Whether a line reads as a sentence or a heading rather than as the names of columns."""
    if _NOTATION.search(row.source[:200]) or _FRAMED.fullmatch(row.text[:200]):
        return True
    if not row.spaced or re.search(r"\S(\t|\s\s)\s*\S", row.source):
        return False
    if any(len(cell) > 1 and is_surely_time(cell) for cell in row.cells):
        return False
    first, *rest = row.cells
    sentence = first[0].isupper() and all(word.islower() and len(word) > 1 for word in rest)
    if sentence and meaning_of(first).certainty < 2:
        return True
    return row.text[-1] in ":.!" or any(map(str.isdigit, row.cells)) or has_title_word(row)


def has_title_word(row: Row) -> bool:
    words = map(folded, row.text[:400].split())
    return bool(_NOTATION.search(row.source[:200])) or any(map(_TITLE_WORD.fullmatch, words))


def with_words_joined(row: Row) -> Row:
    """A name of several words becomes one cell, in a row that only spaces divide."""
    if not row.spaced or "".join(row.cells).isdigit():
        return row
    cells: list[str] = []
    for is_number, group in groupby(row.cells, looks_numeric):
        words = list(group)
        cells += words if is_number else [" ".join(words)]
    return row.with_cells(cells)
