"""Look-up in the catalogues. A new language is one more `xx.toml` in this folder."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from carlier.messages.rich import Rich, fill, html, plain

_FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@dataclass(frozen=True)
class Message:
    """Something to say, before the language is known. A value may be a Message too."""

    key: str
    values: Mapping[str, object]


def say(key: str, /, **values: object) -> Message:
    return Message(key, values)


@dataclass(frozen=True)
class Words:
    """The catalogue of one language.

    >>> Words("pl").text("player.next_iteration")
    'Następna iteracja'
    """

    lang: str = "en"

    def __call__(self, message: str | Message, /, **values: object) -> Rich:
        if isinstance(message, Message):
            message, values = message.key, dict(message.values)
        said = {name: self(v) if isinstance(v, Message) else v for name, v in values.items()}
        return fill(catalogue(self.lang)[message], said)

    def text(self, message: str | Message, /, **values: object) -> str:
        return plain(self(message, **values))

    def html(self, message: str | Message, /, **values: object) -> str:
        return html(self(message, **values))

    def section(self, name: str) -> list[str]:
        """The keys of one table of the catalogue, in their order."""
        return [key for key in catalogue(self.lang) if key.startswith(f"{name}.")]


@lru_cache(maxsize=len(LANGUAGES))
def catalogue(lang: str) -> dict[str, str]:
    return dict(_flatten(tomllib.loads((_FOLDER / f"{lang}.toml").read_text("utf-8"))))


def _flatten(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
