"""The names that people give to columns, in English and Polish.

A name is made of words, a symbol with its subscript, and a unit, as in "Release time r_j [h]".
It is understood only if all its words are known, so "Release cost" is not taken for r.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

TIMES = ("r", "p", "q", "d")
LABELS = ("id", "name")
SKIP = "-"

# The patterns are for folded text: lower case, with no accents, spaces or punctuation.
_BEFORE = "(jobs?|tasks?)?((times?|dates?)of|czasy?|terminy?|dat[ay]|momenty?|chwil[ae])?"
_AFTER = (
    "(times?|dates?|at|by)?((of|for|per)(the|each)?(jobs?|tasks?)|zadania|zadan|list|array|arr)?"
)
_JOB = "(jobs?|tasks?|zadani[ea]|zadan|zad)"
_WORDS = {
    "id": f"lp|(nr|numery?|no|number|id|index|indeks)?(of)?{_JOB}?(ids?|no|nr|numbers?|index)?",
    "name": f"{_JOB}?(names?|labels?)|nazw[ay]{_JOB}?",
    "d": f"{_BEFORE}(absolute)?(due|deadlines?){_AFTER}"
    "|((po)?zadan[ye]|wymagan[ye]|ostateczn[ye])?"
    f"terminy?(zakonczenia|ukonczenia|wykonania|realizacji){_JOB}?|(po)?zadan[ye]terminy?",
    "r": f"{_BEFORE}(release[sd]?|rel|heads?|ready|arrivals?|arr|availab(le|ility)|earlieststart"
    f"|prep(aration)?|dostepnosci?|gotowosci?|przygotowani[ea]|przybyci[ea]|glow[ay]){_AFTER}",
    "p": f"{_BEFORE}(processing|proc|process(?=time)|durations?|dur|lengths?|exec(ution)?|burst"
    "|(run(ning)?|service|operation|work|machining)(?=time)|bod(y|ies)|wcet"
    f"|wykon(yw)?ani[ea]|trwani[ea]|obrobk[ai]|przetwarzani[ea]){_AFTER}|czasy?realizacji",
    "q": f"(?!termin|dat|.*date){_BEFORE}(tails?|deliver(y|ies)|deliv|cooling|postprocessing"
    "|shipping(?=time)"
    f"|dostarcz[ea]ni[ea]|dostaw[ay]|stygnieci[ea]|ogony?){_AFTER}",
}
_PATTERNS = {column: re.compile(f"(?:{words})[ijk]?") for column, words in _WORDS.items()}
_INSTANCE = re.compile("(nr|numer)?(instance|instancj[ai]|dataset|zestawu?)(id|no|nr|name|danych)?")
_VAGUE = {"time": "p", "times": "p", "czas": "p", "czasy": "p", "termin": "d", "terminy": "d"}
_FILLER = re.compile(f"{_BEFORE}{_AFTER}(values?|vec|vector)?")
_SYMBOL = re.compile(
    r"(?<![a-z0-9])([rpqd])(?:[ _(\[]{0,2}(?:[1-9ij],?[ijk]|[ijk])[)\]]?|s)?(?![a-z0-9])"
)
_OTHER_SYMBOL = re.compile(r"(?<=[a-z]{4}) +[a-z]_[ij]$")  # as in "Release dates a_i"
_UNITS = {
    "milliseconds": "ms",
    "seconds": "s|sec|seconds|sek|sekundy|sekundach",
    "minutes": "min|mins|minutes|minuty|minutach",
    "hours": "h|hr|hrs|hours|godz|godziny|godzinach",
    "days": "days|dni|dniach",
}
_UNIT = re.compile(f"(?<=.)(?<![a-z])((in|w)[ _])?({'|'.join(_UNITS.values())})(?![a-z])")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TYPESETTING = re.compile(r"\\[A-Za-z]+|</?\w+>|[${}*`\\]")
_LONGEST = 60  # characters in a name
_MOST_CELLS = 200  # in a header


class Meaning(NamedTuple):
    column: str = ""
    certainty: int = 0  # 3 for a symbol, 2 for known words, 1 for a guess such as "time" alone


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).lower().replace("ł", "l")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def folded(text: str) -> str:
    """Lower-case letters and digits only, without accents."""
    return re.sub(r"[\W_]", "", _plain(text[:200]))


def _by_words(text: str) -> Meaning:
    for part in (_BRACKETS.sub("", text), *_BRACKETS.findall(text)):
        if words := folded(part):
            for column, pattern in _PATTERNS.items():
                if pattern.fullmatch(words):
                    return Meaning(column, 2)
            if words in _VAGUE:
                return Meaning(_VAGUE[words], 1)
    return Meaning()


@lru_cache(maxsize=4096)
def _meanings(cell: str) -> tuple[Meaning, Meaning]:
    """What the cell's symbol says, and what its words say."""
    if cell == "#":
        return Meaning(), Meaning("id", 2)
    text = _UNIT.sub("", _plain(_TYPESETTING.sub("", cell)))
    rest = _SYMBOL.sub("", text)
    by_words = _by_words(rest)
    if not by_words.column:
        by_words = _by_words(_OTHER_SYMBOL.sub("", rest))
    symbols = set(_SYMBOL.findall(_BRACKETS.sub("", text)) or _SYMBOL.findall(text))
    if not symbols:
        return Meaning(), by_words
    if by_words.column in LABELS or len(symbols) > 1 or re.search("[0-9]", _BRACKETS.sub("", rest)):
        return Meaning(), Meaning()  # "Job P", "r + p" and "r = 5" name no column
    known = by_words.column or _FILLER.fullmatch(folded(_BRACKETS.sub("", rest)))
    return Meaning(symbols.pop(), 3 if known else 1), by_words


def meaning_of(cell: str, *, words_first: bool = False) -> Meaning:
    if not cell or len(cell) > _LONGEST or cell.isdigit():
        return Meaning()
    by_symbol, by_words = _meanings(cell)
    if words_first and by_words.column:
        return by_words
    return by_symbol if by_symbol.column else by_words


def column_of(cell: str) -> str:
    """
    >>> [column_of(cell) for cell in ("R_j", "Czas wykonania [min]", "Delivery (d)", "weight")]
    ['r', 'p', 'd', '']
    """
    return meaning_of(cell).column


def is_time(cell: str) -> bool:
    return column_of(cell) in TIMES


def is_surely_time(cell: str) -> bool:
    return is_time(cell) and meaning_of(cell).certainty > 1


def names_instances(cell: str) -> bool:
    """Whether the column says which instance each job belongs to."""
    return _INSTANCE.fullmatch(folded(cell)) is not None


def unit_of(cell: str) -> str:
    """
    >>> unit_of("Release [h]"), unit_of("Czas w godzinach"), unit_of("p_min"), unit_of("p")
    ('hours', 'hours', 'minutes', '')
    """
    found = _UNIT.search(_plain(cell[:_LONGEST]))
    return next((x for x, names in _UNITS.items() if found and re.fullmatch(names, found[3])), "")


def without_job_word(label: str) -> str:
    """
    >>> without_job_word("Job 3"), without_job_word("Zadanie 12"), without_job_word("Order 3")
    ('3', '12', 'Order 3')
    """
    word, _, number = label.rpartition(" ")
    return number if number.isdigit() and column_of(word) == "id" else label


def times_named(columns: Iterable[str]) -> int:
    """How many of r, p and a third column, q or d, there are. All three make a header complete."""
    named = {"q" if column == "d" else column for column in columns}
    return len(named & {"r", "p", "q"})


def meanings_of(cells: Sequence[str]) -> list[Meaning]:
    """A symbol wins over the words, unless only the words make sense: (d) may stand for days."""
    readings = [
        [meaning_of(cell, words_first=words_first) for cell in cells]
        for words_first in (False, True)
    ]
    return max(readings, key=lambda meanings: times_named(each.column for each in meanings))


def is_header(cells: Sequence[str], *, at_least: int = 3) -> bool:
    if len(cells) < at_least:
        return False
    return times_named(each.column for each in meanings_of(cells[:_MOST_CELLS])) >= at_least


def lacking_column(cells: Sequence[str]) -> str:
    """The first of r, p and q that a header does not name, if any."""
    named = {column_of(cell).replace("d", "q") for cell in cells}
    return next((column for column in "rpq" if column not in named), "")


def phrases(words: Sequence[str]) -> list[str]:
    """The names in a header that has only spaces between them.

    >>> phrases("Job Release time [h] Setup time p j Due date dj".split())
    ['Job', 'Release time [h]', 'Setup time', 'p j', 'Due date dj']
    """
    found: list[str] = []
    start = 0
    while start < len(words):
        ends = range(min(len(words), start + 6), start + 1, -1)
        end = next((end for end in ends if _is_one_name(words[start:end])), start + 1)
        if found and not column_of(found[-1]) and words[start] in ("time", "times", "date"):
            found[-1] += f" {words[start]}"  # "Setup time" is one name, though not one we know
            start += 1
        else:
            found.append(" ".join(words[start:end]))
            start = end
    return found


def _is_one_name(words: Sequence[str]) -> bool:
    phrase = " ".join(words)
    meaning, first = meaning_of(phrase), meaning_of(words[0])
    if meaning.certainty < 2 or phrase.count("(") != phrase.count(")") or not folded(words[-1]):
        return False
    if first.certainty >= 2 and first.column in LABELS:  # "Job name", but not "Job Release"
        return meaning.column in LABELS and folded(words[-1]) not in ("job", "task", "zadanie")
    outside = _BRACKETS.sub("", phrase)  # "Delivery (d)" is one name, "Release d" is two
    by_symbol, by_words = _meanings(outside)
    rest, symbols = _SYMBOL.subn("", _UNIT.sub("", _plain(_TYPESETTING.sub("", outside))))
    if symbols == 1 and folded(rest):
        return by_words == Meaning(by_symbol.column, 2)
    return symbols <= 1 and meaning_of(outside).certainty > 0


def wide_apart(line: str) -> list[str]:
    """The names in a header that has a tab, or several spaces, between them."""
    return [" ".join(name.split()) for name in re.split(r"\t|\s\s", line) if name.strip()]


def names_in(text: str) -> list[str]:
    """The phrases of a sentence or a comment."""
    parts = re.split(r"[,;|\t](?![^()]*\))|\s{2,}", text[:400])
    return [phrase for part in parts for phrase in phrases(part.split())]


def header_in(text: str) -> list[str] | None:
    """The header that a comment or a sentence spells out, if it does.

    >>> header_in("columns: p r d"), header_in("a job is (p, r, q)"), header_in("p is positive")
    (['p', 'r', 'd'], ['p', 'r', 'q'], None)
    """
    text = text[:400]
    symbols = re.findall(r"(?i)(?<!\S)(?:(?:[rpqd]_?[ij]?|id|j)(?:[\s,;]+|\.?$)){3,}", text)
    for part in (text, *re.split("[:=]", text), *_BRACKETS.findall(text), *symbols):
        names = [name for name in names_in(part) if folded(name) not in ("", "and", "oraz")]
        columns = [each.column for each in meanings_of(names)]
        unknown = [name for name, column in zip(names, columns) if not column]
        known = [column for column in columns if column]
        plain = all(folded(name) in ("w", "wj", "weight", "waga") for name in unknown)
        if plain and times_named(known) == 3 and len(set(known)) == len(known):
            return names
    return None
