"""The error for anything a user can get wrong."""

from collections.abc import Collection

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


def within(name: str, value: int, low: int, high: int) -> None:
    if not low <= value <= high:
        raise CarlierError("error.range", name=name, value=value, low=low, high=high)
