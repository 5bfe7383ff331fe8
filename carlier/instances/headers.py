"""The names that people give to columns, in English and Polish.

A name is made of words, a symbol with its subscript, and a unit, as in "Release time r_j [h]".
It is understood only if all its words are known, so "Release cost" is not taken for r.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

Columns = tuple[str, ...]  # what each column of a table holds
TIMES = ("r", "p", "q", "d")
LABELS = ("id", "name")
SKIP = "-"
MAX_COLUMNS = 200
MACHINE = re.compile(r"(m|machine|maszyna|stage|etap)[ _]?[0-9]+", re.IGNORECASE)
WEIGHT = re.compile(r"w_?[ij]?|weights?|wag[ai]", re.IGNORECASE)

# The patterns are for folded text: lower case, with no accents, spaces or punctuation.
_BEFORE = "(jobs?|tasks?)?((times?|dates?)of|czasy?|terminy?|dat[ay]|momenty?|chwil[ae])?"
_AFTER = "(times?|dates?|at|by)?((of|for|per)(the|each)?(jobs?|tasks?)|zadan(ia)?|list|arr(ay)?)?"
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
INSTANCE = re.compile("(nr|numer)?(instance|instancj[ai]|dataset|zestawu?)(id|no|nr|name|danych)?")
_FILLER = re.compile(f"{_BEFORE}{_AFTER}(values?|vec|vector)?")
_SUBSCRIPT = r"[ _(\[]{0,2}(?:[1-9ij],?)?[ijk][)\]]?"
_SYMBOL = re.compile(f"(?<![a-z0-9])([rpqd])(?:{_SUBSCRIPT}|s)?(?![a-z0-9])")
_OTHER_SYMBOL = re.compile(r"(?<=[a-z]{4}) +[a-z]_[ij]$")  # as in "Release dates a_i"
_UNITS = "ms|s|sec|sek|seconds|sekund(y|ach)|mins?|minut(es|y|ach)|h|hrs?|hours|godz(iny|inach)?"
_UNIT = re.compile(f"(?<=.)(?<![a-z])((in|w)[ _])?({_UNITS}|days|dni(ach)?)(?![a-z])")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TYPESETTING = re.compile(r"\\[A-Za-z]+|</?\w+>|[${}*`\\]")
_LONGEST = 60  # characters in a name


class Meaning(NamedTuple):
    column: str = ""
    certainty: int = 0  # 3 for a symbol, 2 for known words, 1 for a guess such as "time" alone


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).lower().replace("ł", "l")
    return re.sub("[\u0300-\u036f]", "", letters)


def folded(text: str) -> str:
    """Lower-case letters and digits only, without accents."""
    return re.sub(r"[\W_]", "", _plain(text[:200]))


def _by_words(text: str) -> Meaning:
    for words in filter(None, map(folded, (_BRACKETS.sub("", text), *_BRACKETS.findall(text)))):
        for column, pattern in _PATTERNS.items():
            if pattern.fullmatch(words):
                return Meaning(column, 2)
        if vague := re.fullmatch("(times?|czasy?)|terminy?", words):
            return Meaning("p" if vague[1] else "d", 1)
    return Meaning()


@lru_cache(maxsize=4096)
def _meanings(cell: str) -> tuple[Meaning, Meaning]:
    """What the cell's symbol says, and what its words say."""
    text = "no" if cell == "#" else _UNIT.sub("", _plain(_TYPESETTING.sub("", cell)))
    rest = _SYMBOL.sub("", text)
    by_words = _by_words(_OTHER_SYMBOL.sub("", rest))
    symbols = set(_SYMBOL.findall(_BRACKETS.sub("", text)) or _SYMBOL.findall(text))
    if not symbols:
        return Meaning(), by_words
    if by_words.column in LABELS or len(symbols) > 1 or re.search("[0-9]", _BRACKETS.sub("", rest)):
        return Meaning(), Meaning()  # "Job P", "r + p" and "r = 5" name no column
    known = by_words.column or _FILLER.fullmatch(folded(_BRACKETS.sub("", rest)))
    return Meaning(symbols.pop(), 3 if known else 1), by_words


def meaning_of(cell: str, *, words_first: bool = False) -> Meaning:
    by_symbol, by_words = _meanings("" if len(cell) > _LONGEST or cell.isdigit() else cell)
    return by_words if not by_symbol.column or (words_first and by_words.column) else by_symbol


def column_of(cell: str) -> str:
    """r, p, q, d, id or name; or nothing, if the name is not understood."""
    return meaning_of(cell).column


def is_time(cell: str) -> bool:
    return column_of(cell) in TIMES


def is_surely_time(cell: str) -> bool:
    return is_time(cell) and meaning_of(cell).certainty > 1


def units_in(cells: Iterable[str]) -> set[str]:
    return {found[3] for cell in cells if (found := _UNIT.search(_plain(cell[:_LONGEST])))}


def without_job_word(label: str) -> str:
    """`Job 3` and `Zadanie 3` become `3`, but `Order 3` stays."""
    word, _, number = label.rpartition(" ")
    return number if number.isdigit() and column_of(word) == "id" else label


def times_named(columns: Iterable[str]) -> int:
    """How many of r, p and a third column, q or d, there are. All three make a header complete."""
    return len({column.replace("d", "q") for column in columns} & {"r", "p", "q"})


def meanings_of(cells: Sequence[str]) -> list[Meaning]:
    """A symbol wins over the words, unless only the words make sense: (d) may stand for days."""
    readings = ([meaning_of(cell, words_first=way) for cell in cells] for way in (False, True))
    return max(readings, key=lambda meanings: times_named(each.column for each in meanings))


def is_header(cells: Sequence[str], *, at_least: int = 3) -> bool:
    return times_named(each.column for each in meanings_of(cells[:MAX_COLUMNS])) >= at_least


def phrases(words: Sequence[str]) -> list[str]:
    """The names in a header that has only spaces between them, as in `Job Due date dj`."""
    found: list[str] = []
    while words:
        length = next((n for n in range(min(len(words), 6), 1, -1) if _is_one_name(words[:n])), 1)
        if length == 1 and not column_of(words[0]) and set(words[1:2]) & {"time", "times", "date"}:
            length = 2  # "Setup time" is one name, though not one we know
        found.append(" ".join(words[:length]))
        words = words[length:]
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
    agree = not symbols or not folded(rest) or by_words == Meaning(by_symbol.column, 2)
    return agree and symbols <= 1 and meaning_of(outside).certainty > 0


def names_in(text: str) -> list[str]:
    """The phrases of a sentence or a comment."""
    parts = re.split(r"[,;|\t](?![^()]*\))|\s{2,}", text[:400])
    return [phrase for part in parts for phrase in phrases(part.split())]


def header_in(text: str) -> list[str] | None:
    """The header that a comment or a sentence spells out, such as `a job is (p, r, q)`."""
    text = text[:400]
    symbols = re.findall(r"(?i)(?<!\S)(?:(?:[rpqd]_?[ij]?|id|j)(?:[\s,;]+|\.?$)){3,}", text)
    for part in (text, *re.split("[:=]", text), *_BRACKETS.findall(text), *symbols):
        names = [name for name in names_in(part) if folded(name) not in ("", "and", "oraz")]
        columns = [each.column for each in meanings_of(names)]
        known = [column for column in columns if column]
        plain = all(column or WEIGHT.fullmatch(name) for name, column in zip(names, columns))
        if plain and times_named(known) == 3 and len(set(known)) == len(known):
            return names
    return None
