"""Answers as people type them."""

import re
from collections import Counter

from carlier.lesson.notation import listed
from carlier.messages import LANGUAGES, Words, say
from carlier.model import CarlierError, Order

_SEPARATORS = re.compile(r"(?:->|(?<=\d)\s*-\s*(?=\d)|[\s,;(){}\[\]<>→|])+")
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


def jobs(text: str, n: int) -> list[int]:
    """Job numbers. With fewer than ten jobs they may be run together, as in 6123457."""
    found = numbers(text)
    run_together = len(found) == 1 and n < 10 <= found[0]
    return (
        [int(digit) for digit in re.sub(r"\D", "", _after_equals(text))] if run_together else found
    )


def pair(text: str) -> tuple[int, int]:
    a, b = exactly(2, re.sub(r"\b[ab]\s*=", " ", text))
    return a, b


def order(text: str, n: int) -> Order:
    return as_order(jobs(text, n), n)


def as_order(found: list[int], n: int) -> Order:
    """A permutation counted from 0 or from 1, returned counted from 1."""
    first = 0 if 0 in found else 1
    wanted, counts = range(first, first + n), Counter(found)
    faults = {
        "missing": [j for j in wanted if j not in counts],
        "repeated": sorted(j for j, count in counts.items() if count > 1),
        "unknown": sorted(j for j in counts if j not in wanted),
    }
    told = [say(f"fault.{fault}", jobs=listed(js)) for fault, js in faults.items() if js]
    if told:
        raise CarlierError("error.order", first=first, last=wanted[-1], faults=told)
    return tuple(j + 1 - first for j in found)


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
