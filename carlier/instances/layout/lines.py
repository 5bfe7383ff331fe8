"""What a row is: a job, a count, a header, a label, a title, or an answer that the file gives."""

import re
import string
from collections.abc import Sequence
from itertools import groupby

from carlier.instances.cells import (
    Row,
    count_numeric,
    is_numbering,
    looks_numeric,
    shortened,
    whole,
)
from carlier.instances.headers import folded, is_header, is_surely_time, meaning_of, phrases
from carlier.instances.tables import Answer

_COUNT = re.compile(
    r"(?i)(?:n|(?:n_?|num_?|number of |no\.? of )?(?:jobs|tasks)|(?:liczba|ilość) zadań)"
    r"(?: \(?n\)?)? ?[=:]? ?([0-9]+);?|([0-9]+) (?:jobs|tasks|zadań|zadania)"
)
_INSTANCE = "data|dane|instance|instancja|example|przykład|zestaw|test|case"
COURSE_LABEL = re.compile(f"(?i)({_INSTANCE})[ ._-]?[0-9]+ ?:?")  # names even a lone instance
_LABEL = re.compile(
    f"(?i)({_INSTANCE}|set|group|grupa|exercise|ćwiczenie|problem|variant|wariant)"
    "([ ._#-]{0,2}[0-9]+| [a-z]| [ivx]+) ?[:.)]?"
)
TITLE_WORD = re.compile(
    r"(?i)\b(data|dane|instances?|instancj[aei]|examples?|przyk[łl]ad(owe|y)?|zestaw|test(owe|y)?"
    "|set|grupa|group|exercise|[ćc]wiczenie|problem|[vw]ariant|lab|laboratorium|homework|domowe|the"
    "|table|tabela|input|scheduling|szeregowanie|single|algor(ith|yt)m|carliera?|schrage|my|for"
    "|auth?or|optimi[sz]ation|optymalizacja|university|politechnika|uniwersytet|dla|by|from|przez"
    r"|generated|random|(wy)?generowan[aeo]|losow[aey]|[CL]_?\{?\\?max)\b"
)
_TOTAL = re.compile(
    "(grand|sub)?totals?(times?|sum)?|sum[as]?(czasow|calkowita|koncowa)?|razem|lacznie|ogolem|σ"
    "|averages?|avg|mean|srednia|srednio"
)
_ANSWERS = {
    **dict.fromkeys(["schr", "schrage"], "schrage"),
    **dict.fromkeys(["schrpmtn", "schragepmtn", "pmtn", "preemptive"], "preemptive"),
    **dict.fromkeys(["carl", "carlier", "cmax", "opt", "optimum", "makespan"], "optimum"),
}
_OTHER_ANSWERS = re.compile(
    "lmax|wynik|results?|schedule|solution|answer|odpowiedz|(optimal|best|optymaln[ay])"
    "?(order|sequence|perm|permutation|kolejnosc|permutacja)|optimal(cmax|makespan|value)"
)
_ORDER = re.compile(r"([^:=]{1,30})[:=]([-0-9\s,;()\[\]>→]+)")
_WITH_VALUE = re.compile(r"(.{1,60}?)(\s*[:=]\s*|\s+)([0-9]{1,18})([.,]0{1,2})?")


def with_kind(row: Row) -> Row:
    """A row meant as a job is one even if a number in it is mistyped. A count keeps its number."""
    cells = row.cells
    if cells[0].endswith(":") and is_answer_label(cells[0]):
        return row._replace(kind="answer")
    if 3 <= len(cells) <= 5 and all(map(str.isdigit, cells[-3:])):  # most rows of a large file
        return row._replace(kind="job")
    numbers, filled = count_numeric(cells), len(row.filled)
    if numbers == filled and not (filled == 1 and cells[0].endswith(".")):  # "2." heads an exercise
        return row._replace(kind="job" if filled > 1 and len(cells) > 2 else "count")
    names = phrases(cells) if row.spaced and numbers <= 1 and filled <= 60 else ()
    enough = 3 if numbers >= 3 else 2
    if filled - numbers >= 2 and any(is_header(x, at_least=enough) for x in (cells, names)):
        return row._replace(kind="header")
    if found := _COUNT.fullmatch(row.text):
        return row._replace(kind="count", cells=[found[1] or found[2]])
    is_short = filled == 3 and all(len(cell) <= 2 for cell in cells[1:])
    is_mistyped = looks_numeric(cells[0]) and (2 * numbers >= filled or is_short)
    if filled >= 3 and (2 * numbers > filled or is_mistyped or count_numeric(row.filled[-3:]) == 3):
        return row._replace(kind="job")
    return row._replace(kind="answer") if answer_in(row) or is_answer_label(row.text) else row


def is_total_label(cell: str) -> bool:
    words = folded(cell.partition("(")[0] or cell)  # "Total (5 jobs)"
    return cell.startswith("∑") or _TOTAL.fullmatch(words) is not None


def is_label(text: str) -> bool:
    """Whether the text is surely an instance's label, like `data.001:` or `Group B`."""
    return _LABEL.fullmatch(text) is not None


def shape_of(label: str) -> str:
    """What the labels of a series have in common: `Week 12` gives `Week #`, and `b)` gives `#)`."""
    return re.sub(r"[0-9]+|\b([A-Za-z]|[IVX]+)\b", "#", label[:80])


def is_series(labels: Sequence[str]) -> bool:
    return len(set(map(shape_of, labels[:20]))) == 1 and labels[0] not in labels[1:20]


def are_job_names(labels: Sequence[str]) -> bool:
    """J1 J2 J3 and A B C are jobs, but a b c and p1 p2 p3 may be a program's variables."""
    letters = "".join(sorted(labels))
    are_variables = any(label.islower() and label[0] not in "jtz" for label in labels)
    are_scattered = len(letters) == len(labels) and letters.upper() not in string.ascii_uppercase
    return is_series(labels) and not are_variables and not are_scattered


def is_title(row: Row) -> bool:
    """Whether a line reads as a sentence or a heading rather than as the names of columns."""
    if re.search(r"1 ?\|[^|]+\| ?\$?[CL]_?\{?\\?max|^\s*([-=*~_])\1+ .+ \1\1", row.source[:200]):
        return True  # 1|r_j|Lmax, or === hard ===
    names_a_time = any(len(cell) > 1 and is_surely_time(cell) for cell in row.cells)
    if names_a_time or not row.spaced or re.search(r"\S(\t|\s\s)\s*\S", row.source):
        return False
    first, *rest = row.cells
    sentence = first[0].isupper() and all(word.islower() and len(word) > 1 for word in rest)
    has_marks = re.search(r"[:.!]$|\b[0-9]+\b", row.text) or TITLE_WORD.search(row.text[:400])
    return (sentence and meaning_of(first).certainty < 2) or has_marks is not None


def with_words_joined(row: Row) -> Row:
    """A name of several words becomes one cell, in a row that only spaces divide."""
    if not row.spaced or "".join(row.cells).isdigit():
        return row
    runs = [list(run) for _, run in groupby(row.cells, looks_numeric)]
    joined = (run if looks_numeric(run[0]) else [" ".join(run)] for run in runs)
    return row.with_cells([cell for run in joined for cell in run])


def is_answer_label(text: str) -> bool:
    return folded(text) in _ANSWERS or _OTHER_ANSWERS.fullmatch(folded(text)) is not None


def order_in(line: str) -> list[str] | None:
    """The label and the jobs of a line such as `Best order: [2, 1, 3]`."""
    found = _ORDER.fullmatch(line)
    jobs = re.findall("[0-9]+", found[2]) if found and is_answer_label(found[1]) else []
    return [f"{found[1].strip()}:", *jobs] if found and jobs[1:] and is_numbering(jobs) else None


def answer_in(row: Row) -> Answer | None:
    """A label that we know with a number, or any one word with a colon and a number."""
    if not (found := _WITH_VALUE.fullmatch(row.text[:100])):
        return None
    label = found[1]
    is_marked = found[2].strip() and " " not in label and label[0].isalpha()
    answer = Answer(shortened(label), _ANSWERS.get(folded(label)), int(found[3]))
    return answer if is_marked or is_answer_label(label) else None


def answer_table(rows: Sequence[Row]) -> tuple[dict[str, list[Answer]], list[Row]]:
    """By instance, the answers in a table with a column for each algorithm; and the other rows."""
    labels = {folded(row.text) for row in rows if len(row.cells) < 3}
    for start, header in enumerate(rows[:50]):
        kinds = [_ANSWERS.get(folded(cell)) for cell in header.cells[:20]]
        answers = {}
        for row in rows[start + 1 :] if any(kinds) else ():
            label, *values = row.cells
            if len(values) != len(kinds) or looks_numeric(label) or folded(label) not in labels:
                break
            named = zip(header.cells, kinds, map(whole, values))
            answers[folded(label)] = [Answer(x, kind, n) for x, kind, n in named if kind and n]
        if answers:
            return answers, [*rows[:start], *rows[start + 1 + len(answers) :]]
    return {}, list(rows)
