"""The error for anything a user can get wrong."""

import reprlib
from collections.abc import Collection
from numbers import Real
from typing import Any

from carlier.messages import Message, Words, say


class CarlierError(ValueError):
    """Bad input. `str(error)` is English; `error.message` can be said in any language."""

    def __init__(self, key: str, /, **values: object) -> None:
        super().__init__(key)
        self.message: Message = say(key, **values)

    def __str__(self) -> str:
        return Words().text(self.message)


def one_of(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise CarlierError("error.choice", name=name, value=value, choices=", ".join(choices))


def of_type(name: str, value: object, kind: type | tuple[type, ...], wanted: str) -> None:
    """`wanted` is the key, in the catalogues' table `wanted`, of the words for that kind."""
    if not isinstance(value, kind):
        raise _wrong_type(name, value, wanted)


def within(name: str, value: Any, low: int, high: int) -> int:
    """The value as an int, if it is a whole number in this range."""
    is_number = isinstance(value, Real)
    if not is_number or value % 1 != 0:
        raise _wrong_type(name, value, "whole")
    if not low <= value <= high:
        raise CarlierError("error.range", name=name, value=value, low=low, high=high)
    return int(value)


def _wrong_type(name: str, value: object, wanted: str) -> CarlierError:
    shown = reprlib.repr(value)
    return CarlierError("error.type", name=name, wanted=say(f"wanted.{wanted}"), value=shown)
