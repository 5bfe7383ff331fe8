"""What one row looks like, taken by itself."""

import re
from typing import Literal

from carlier.instances.cells import Row, count_numeric, looks_numeric
from carlier.instances.headers import TIMES, folded, is_header, meaning_of
from carlier.instances.layout.answers import begins_an_answer

Kind = Literal["job", "count", "header", "text"]

_COUNT = re.compile(
    r"(?:n|n_?jobs|num_?jobs|jobs|tasks|(?:number|no\.?) of (?:jobs|tasks)|(?:liczba|ilość) zadań)"
    r"(?: \(?n\)?)? ?[=:]? ?([0-9]+);?|([0-9]+) (?:jobs|tasks|zadań|zadania)",
    re.IGNORECASE,
)
_COURSE_LABEL = re.compile(
    r"(data|dane|instance|instancja|example|przykład|zestaw|test|case)[ ._-]?[0-9]+ ?:?",
    re.IGNORECASE,
)
_LABEL = re.compile(
    r"(data|dane|instance|instancja|example|przykład|zestaw|test|case|set|group|grupa|exercise"
    r"|ćwiczenie|problem|variant|wariant)([ ._#-]{0,2}[0-9]+| [a-z]| [ivx]+) ?[:.)]?",
    re.IGNORECASE,
)
_TITLE_WORD = re.compile(
    "data|dane|instances?|instancj[aei]|examples?|przyklad(owe|y)?|zestaw|test(owe|y)?|set|group"
    "|grupa|exercise|cwiczenie|problem|variant|wariant|lab|laboratorium|homework|domowe|table"
    "|tabela|input|scheduling|szeregowanie|single|algorithm|algorytm|carliera?|schrage|author"
    "|autor|optimi[sz]ation|optymalizacja|university|politechnika|uniwersytet|the|my|for|dla"
    "|by|from|przez|generated|random|(wy)?generowan[aeo]|losow[aey]"
)
_FRAMED = re.compile(r"([-=*~_])\1+ .+ \1+")  # === hard ===
_KNOWN = {(column, certainty) for column in TIMES for certainty in (2, 3)}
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
    if filled - numbers >= 2 and is_header(cells, at_least=3 if numbers >= 3 else 2):
        return "header"
    if numbers <= 1 and _COUNT.fullmatch(row.text):
        return "count"
    if filled < 3:
        return "text"
    if looks_numeric(cells[0]):
        mistyped = filled == 3 and all(len(cell) <= 2 for cell in cells[1:])
        if 2 * numbers >= filled or mistyped:
            return "job"
    ends_so = numbers >= 3 and all(map(looks_numeric, row.filled[-3:]))
    return "job" if 2 * numbers > filled or ends_so else "text"


def as_count(row: Row) -> Row:
    """The row with only its numbers, so that `n = 4` is like `4`."""
    found = _COUNT.fullmatch(row.text)
    return row.with_cells([found[1] or found[2]] if found else row.filled)


def is_label(text: str) -> bool:
    """Whether the text is surely an instance's label, like `data.001:` or `Group B`."""
    return _LABEL.fullmatch(text) is not None


def is_course_label(text: str) -> bool:
    """Whether the text names an instance even when the file has no other."""
    return _COURSE_LABEL.fullmatch(text) is not None


def are_alike(first: str, second: str) -> bool:
    """Whether two labels belong to a series, like `Week 1` and `Week 2`, or `a)` and `b)`."""
    shapes = [re.sub(r"[0-9]+|\b([A-Za-z]|[IVX]+)\b", "#", text[:80]) for text in (first, second)]
    return first != second and shapes[0] == shapes[1]


def is_title(row: Row) -> bool:
    """Whether a line reads as a sentence or a heading rather than as the names of columns."""
    if _NOTATION.search(row.source[:200]) or _FRAMED.fullmatch(row.text[:200]):
        return True
    if not row.spaced or re.search(r"\S(\t|\s\s)\s*\S", row.source):
        return False
    if any(len(cell) > 1 and meaning_of(cell) in _KNOWN for cell in row.cells):
        return False
    first, *rest = row.cells
    sentence = first[0].isupper() and all(word.islower() and len(word) > 1 for word in rest)
    return (
        (sentence and meaning_of(first).certainty < 2)
        or row.text.endswith((":", ".", "!"))
        or any(map(str.isdigit, row.cells))
        or has_title_word(row)
    )


def has_title_word(row: Row) -> bool:
    words = row.text[:400].split()
    return bool(_NOTATION.search(row.source[:200])) or any(
        _TITLE_WORD.fullmatch(folded(word)) for word in words
    )


def with_words_joined(row: Row) -> Row:
    """A name of several words becomes one cell, in a row that only spaces divide."""
    if not row.spaced:
        return row
    groups: list[list[str]] = []
    for cell in row.cells:
        if groups and not looks_numeric(cell) and not looks_numeric(groups[-1][-1]):
            groups[-1].append(cell)
        else:
            groups.append([cell])
    return row.with_cells([" ".join(group) for group in groups])
