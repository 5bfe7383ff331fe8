"""The names that people give to columns, in English and Polish."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from carlier.model import CarlierError

_NAMES = {
    "r": "r, rj, ri, release, releases, release time, release date, head, heads, ready, "
    "ready time, arrival, arrival time, termin dostepnosci, czas dostepnosci, dostepnosc, "
    "termin gotowosci, czas gotowosci, gotowosc, czas przygotowania, przygotowanie, glowa",
    "p": "p, pj, pi, processing, processing time, duration, length, time, czas wykonania, "
    "czas wykonywania, wykonanie, czas trwania, czas obrobki, czas przetwarzania, czas",
    "q": "q, qj, qi, tail, tails, delivery, delivery time, cooling time, czas dostarczenia, "
    "dostarczenie, czas dostawy, dostawa, czas stygniecia, stygniecie, ogon",
    "d": "d, dj, di, due, due date, due dates, deadline, termin, termin zakonczenia, "
    "termin wykonania, zadany termin zakonczenia, pozadany termin zakonczenia",
    "id": "j, i, id, no, nr, lp, number, numer, index, job, jobs, job id, job number, task, "
    "zadanie, zadania, nr zadania, numer zadania",
    "name": "name, names, job name, task name, label, nazwa, nazwa zadania",
}
_COLUMN = {
    name.replace(" ", ""): column for column, names in _NAMES.items() for name in names.split(",")
}


def folded(text: str) -> str:
    """Lower-case letters and digits only, without accents."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("ł", "l"))
    return re.sub("[^a-z0-9]", "", letters)


@lru_cache(maxsize=256)
def _column_of(cell: str) -> str | None:
    bracketed = re.fullmatch(r"(.*?)[(\[](.*)[)\]]", cell)
    for part in [cell, *(bracketed.groups() if bracketed else ())]:
        if folded(part) in _COLUMN:
            return _COLUMN[folded(part)]
    return "id" if cell == "#" else None


def column_of(cell: str) -> str | None:
    """
    >>> [column_of(cell) for cell in ("R_j", "Czas wykonania [min]", "Ogon (q)", "weight")]
    ['r', 'p', 'q', None]
    """
    return None if cell.isdigit() or len(cell) > 60 else _column_of(cell)


def is_header(cells: Sequence[str], *, at_least: int = 3) -> bool:
    """Whether the cells name that many of r, p and a third column, q or d."""
    named = {column_of(cell) for cell in cells}
    return len(named & {"r", "p"}) + bool(named & {"q", "d"}) >= at_least


def stated_columns(text: str) -> dict[str, int]:
    """A user's statement of the columns of a file that has no header, such as "p r d"."""
    words = [word for word in re.split(r"[\s,;]+", text) if word]
    if len(words) == 1:
        words = list(words[0])
    names = [column_of(word) or "" for word in words]
    distinct = len(set(names)) == len(names) and not {"q", "d"} <= set(names)
    if "" in names or not distinct or not is_header(words):
        raise CarlierError("error.column_order", value=text)
    return {name: index for index, name in enumerate(names)}
