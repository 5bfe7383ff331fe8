"""Answers as people type them."""

import re
from collections import Counter
from collections.abc import Sequence

from carlier.lesson.notation import listed
from carlier.messages import LANGUAGES, Message, Words, say
from carlier.model import CarlierError, Order

_SEPARATORS = re.compile(r"(?:->|(?<=\d)\s*-\s*(?=\d)|[\s,;(){}\[\]<>→|])+")
_BETWEEN_NAMES = re.compile(r"""[-\s,;(){}\[\]<>→|"']+""")
_NOTHING = {"-", "–", "∅", "ø"} | {
    word for lang in LANGUAGES for word in Words(lang).text("practice.none_words").split(", ")
}


def is_nothing(text: str) -> bool:
    text = _after_equals(text).lower()
    return text in _NOTHING or re.fullmatch(r"[({\[]\s*[)}\]]", text) is not None


def numbers(text: str) -> list[int]:
    """
    >>> numbers("K = {4, 3, 2}"), numbers("6-1-2"), numbers("6 -> 1")
    ([4, 3, 2], [6, 1, 2], [6, 1])
    """
    words = [word for word in _SEPARATORS.split(_after_equals(text)) if word]
    if not words:
        raise CarlierError("error.no_answer")
    for word in words:
        if not re.fullmatch(r"[0-9]{1,18}(\.0+)?", word):
            raise CarlierError("error.typed_number", text=word[:30])
    return [int(word.partition(".")[0]) for word in words]


def exactly(count: int, text: str) -> list[int]:
    found = numbers(re.sub(r"(?<=\d),0\s*$", "", text) if count == 1 else text)
    if len(found) != count:
        raise CarlierError("error.typed_count", wanted=count, found=len(found))
    return found


def number(text: str) -> int:
    return exactly(1, text)[0]


def signed_number(text: str) -> int:
    """
    >>> signed_number("Lmax = −3"), signed_number("4")
    (-3, 4)
    """
    written = _after_equals(text)
    return -number(written[1:]) if written.startswith(("-", "−", "–")) else number(text)


def job_set(text: str, n: int) -> frozenset[int]:
    return frozenset(() if is_nothing(text) else jobs(text, n))


def jobs(text: str, n: int) -> list[int]:
    """Job numbers. With fewer than ten jobs they may be run together, as in 6123457."""
    found = numbers(text)
    if len(found) == 1 and n < 10 <= found[0]:
        return [int(digit) for digit in re.sub(r"\D", "", _after_equals(text))]
    return found


def pair(text: str) -> tuple[int, int]:
    a, b = exactly(2, re.sub(r"\b[ab]\s*=", " ", text))
    return a, b


def order(text: str, n: int) -> Order:
    return as_order(jobs(text, n), n)


def as_order(found: list[int], n: int) -> Order:
    """A permutation counted from 0 or from 1, returned counted from 1."""
    first = 0 if 0 in found else 1
    wanted = range(first, first + n)
    if faults := _faults([str(j) for j in sorted(found)], [str(j) for j in wanted]):
        raise CarlierError("error.order", first=first, last=wanted[-1], faults=faults)
    return tuple(j + 1 - first for j in found)


def named_order(text: str, names: Sequence[str]) -> tuple[Order, int | None]:
    """An order written in the jobs' own names, and a number that came before or after it.

    >>> named_order("π = ['b', 'Cut wood']", ["Cut wood", "B"])
    ((2, 1), None)
    """
    tries = [found for part in (text, _after_equals(text)) for found in _readings(part, names)]
    known = set(names)
    for found in tries:
        if len(found) == len(names) and set(found) == known:
            return _places(found, names), None
    for found in tries:
        for claim, rest in ((found[:1], found[1:]), (found[-1:], found[:-1])):
            is_claim = re.fullmatch("[0-9]{1,18}", "".join(claim)) and claim[0] not in known
            if is_claim and len(rest) == len(names) and set(rest) == known:
                return _places(rest, names), int(claim[0])
    closest = max(tries, key=lambda found: (len(known & set(found)), -len(set(found) - known)))
    if not text.strip():
        raise CarlierError("error.no_answer")
    raise CarlierError("error.named_order", jobs=listed(names), faults=_faults(closest, names))


def _readings(text: str, names: Sequence[str]) -> list[list[str]]:
    """The ways to take the text as a list of names. What is no name stays as it was typed."""
    words = _words(text)
    readings = [_matched(words, names), [part.strip() for part in text.split(", ")], text.split()]
    if len(words) == 1 and all(len(name) == 1 for name in names):  # BCAD
        readings.append(_matched(list(words[0]), names))
    stem = names[0].rstrip("0123456789")
    if stem and all(name.removeprefix(stem).isdecimal() for name in names):  # 2 1 for J2 J1
        by_number = {name.removeprefix(stem).lstrip("0"): name for name in names}
        readings.append([by_number.get(word.lstrip("0"), word) for word in words])
    return readings


def _matched(words: Sequence[str], names: Sequence[str]) -> list[str]:
    """Take the longest name at each point. Case matters only where it tells names apart."""
    by_words = {_words(name.casefold()): name for name in names}
    by_words |= {_words(name): name for name in names}
    lengths = sorted({len(key) for key in by_words if key}, reverse=True)[:20]
    found = []
    at = 0
    while at < len(words):
        spans = [tuple(words[at : at + length]) for length in lengths]
        keys = [key for span in spans for key in (span, tuple(map(str.casefold, span)))]
        key = next((key for key in keys if key in by_words), None)
        found.append(by_words[key] if key else words[at][:30])
        at += len(key) if key else 1
    return found


def _words(text: str) -> tuple[str, ...]:
    return tuple(word for word in _BETWEEN_NAMES.split(text) if word)


def _places(found: Sequence[str], names: Sequence[str]) -> Order:
    place = {name: j for j, name in enumerate(names, 1)}
    return tuple(place[name] for name in found)


def _faults(found: Sequence[str], wanted: Sequence[str]) -> list[Message]:
    counts, known = Counter(found), set(wanted)
    faults = {
        "missing": [job for job in wanted if job not in counts],
        "repeated": [job for job, count in counts.items() if count > 1],
        "unknown": [job for job in counts if job not in known],
    }
    return [say(f"fault.{fault}", jobs=listed(jobs)) for fault, jobs in faults.items() if jobs]


def node(text: str) -> str:
    """
    >>> node("1b"), node("2 . A")
    ('1.B', '2.A')
    """
    found = re.fullmatch(r"([0-9]{1,6})\W*([ABab])", _after_equals(text))
    if not found:
        raise CarlierError("error.typed_node", text=text[:30])
    return f"{int(found[1])}.{found[2].upper()}"


def _after_equals(text: str) -> str:
    return re.split("[=:]", text)[-1].strip().rstrip(".")
