"""Look-up in the catalogues. A language is a folder here, with a TOML file for each topic.

In a message, <name> is a placeholder and $...$ is maths; rich.py describes the markup. A message
with a count <n> can be a table of its plural forms, such as { one = ..., other = ... }.

A message can have other wordings: `lab.why.result` is `why.result` under the lab method,
`due.why.result` is it with due dates, and `due.lab.why.result` is it with both.
"""

import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from babel import Locale

from carlier.messages.rich import Rich, html, join, plain
from carlier.messages.terms import TAILS, Terms

Template = str | dict[str, str]
_FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.parent.name for path in _FOLDER.glob("*/app.toml")))


def language_of(*wishes: str | None) -> str:
    """The first of these that we speak, or else English.

    >>> language_of(None, "de", "pl-PL,pl;q=0.9")
    'pl'
    """
    codes = (wish[:2].lower() for wish in wishes if wish)
    return next((code for code in codes if code in LANGUAGES), "en")


@dataclass(frozen=True)
class Message:
    """Something to say, before the language is known. Values may be Messages or lists of them."""

    key: str
    values: Mapping[str, object]


def say(key: str, /, **values: object) -> Message:
    return Message(key, values)


def together(messages: Iterable[Message]) -> Message:
    """Several sentences as one message."""
    return say("language.sentences", sentences=list(messages))


@dataclass(frozen=True)
class Words:
    """The catalogue of one language.

    >>> Words("pl").text("player.next_iteration")
    'Następna iteracja'
    """

    lang: str = "en"
    method: str = "textbook"
    terms: Terms = TAILS

    def __call__(self, message: str | Message, /, **values: object) -> Rich:
        if isinstance(message, Message):
            return self(message.key, **message.values)
        template = _worded(self.lang, self.method, self.terms.due)[message]
        if isinstance(template, dict):
            template = template.get(_plural_form(self.lang, values["n"]), template["other"])
        return self.terms.fill(template, {name: self._said(v) for name, v in values.items()})

    def _said(self, value: object) -> object:
        if isinstance(value, list):
            return join(map(self, value), " ")
        return self(value) if isinstance(value, Message) else value

    def text(self, message: str | Message, /, **values: object) -> str:
        return plain(self(message, **values))

    def html(self, message: str | Message, /, **values: object) -> str:
        return html(self(message, **values))

    def decimal(self, value: float, places: int) -> str:
        return f"{value:.{places}f}".replace(".", self.text("language.decimal_mark"))

    def section(self, name: str) -> list[str]:
        """The keys of one table of the catalogue, in their order. A method may have its own."""
        return list(_section(self.lang, self.method, name))


@lru_cache(maxsize=1024)
def _plural_form(lang: str, count: int) -> str:
    """
    >>> [_plural_form("pl", count) for count in (1, 2, 5, 22)]
    ['one', 'few', 'many', 'few']
    """
    return Locale(lang).plural_form(count)


@lru_cache(maxsize=256)
def _section(lang: str, method: str, name: str) -> tuple[str, ...]:
    keys = catalogue(lang)
    own = (key.partition(".")[2] for key in keys if key.startswith(f"{method}.{name}."))
    return tuple(own) or tuple(key for key in keys if key.startswith(f"{name}."))


@lru_cache(maxsize=32)
def _worded(lang: str, method: str, due: bool) -> dict[str, Template]:
    """The catalogue, with the closest wording of each message in place of the general one."""
    messages = catalogue(lang)
    worded = dict(messages)
    for prefix in ("due.", f"{method}.", f"due.{method}.") if due else (f"{method}.",):
        worded |= {
            key.removeprefix(prefix): messages[key] for key in messages if key.startswith(prefix)
        }
    return worded


@lru_cache(maxsize=len(LANGUAGES))
def catalogue(lang: str) -> dict[str, Template]:
    messages: dict[str, Template] = {}
    for topic in sorted((_FOLDER / lang).glob("*.toml")):
        messages.update(_flatten(tomllib.loads(topic.read_text("utf-8"))))
    return messages


def _flatten(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Template]]:
    for key, value in table.items():
        if isinstance(value, dict) and "other" not in value:
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
