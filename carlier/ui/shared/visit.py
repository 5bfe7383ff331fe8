"""Everything that one visitor has chosen. It lasts across pages; the address carries it further."""

import secrets
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import streamlit as st

from carlier.figures.of_step import PLAIN, View
from carlier.instances import links
from carlier.instances.cells import Entry
from carlier.instances.samples import sample, sample_name
from carlier.messages import LANGUAGES, Message, Words, say
from carlier.model import CarlierError, Instance
from carlier.run.walk import Walk
from carlier.solver.iteration import TEXTBOOK, Options

T = TypeVar("T")
_RECENT = 5  # own instances that a visitor can go back to
_HELD, _HELD_JOBS = 200, 500_000

# Instances too long for an address, under unguessable keys, so that a reload still finds them.
_held: dict[str, Instance] = {}
_held_lock = threading.Lock()


@dataclass
class Visit:
    entry: Entry
    options: Options = TEXTBOOK
    lang: str = "en"
    at: str = links.Link.at
    view: View = PLAIN
    run: str = field(default_factory=lambda: secrets.token_hex(4))  # names this walk to the player
    recent: list[Entry] = field(default_factory=list)
    trouble: Message | None = None  # with the link that the visitor came by
    resumed: bool = False  # true for the one run in which a forgotten visit is rebuilt
    fields: dict[str, Any] = field(default_factory=dict)  # the widgets' values, by name
    parcel: dict[str, str] = field(default_factory=dict)  # a file on its way to the browser
    _states: dict[type, Any] = field(default_factory=dict)
    _memos: dict[str, tuple[object, Any]] = field(default_factory=dict)

    @property
    def instance(self) -> Instance:
        return self.entry.instance

    @property
    def words(self) -> Words:
        return Words(self.lang)

    @property
    def walk(self) -> Walk:
        key = (self.instance, self.options)
        return self.memo("walk", key, lambda: Walk(*key))

    def go(
        self, entry: Entry | None = None, options: Options | None = None, at: str = links.Link.at
    ) -> None:
        """Begin another walk."""
        self.entry, self.options, self.at = entry or self.entry, options or self.options, at
        self.run, self.trouble = secrets.token_hex(4), None
        if not sample_name(self.instance):
            others = [each for each in self.recent if each.instance.name != self.instance.name]
            self.recent = [self.entry, *others][:_RECENT]

    def set_option(self, name: str, value: Any, at: str = links.Link.at) -> None:
        self.go(options=replace(self.options, **{name: value}), at=at)

    def state(self, kind: type[T]) -> T:
        """What a page keeps between its runs: the visit's one object of that class."""
        if kind not in self._states:
            self._states[kind] = kind()
        state: T = self._states[kind]
        return state

    def memo(self, name: str, key: object, make: Callable[[], T]) -> T:
        """A cache of one value for each name."""
        if name not in self._memos or self._memos[name][0] != key:
            self._memos[name] = (key, make())
        value: T = self._memos[name][1]
        return value

    def made(self, name: str, key: object) -> bool:
        return name in self._memos and self._memos[name][0] == key

    @property
    def query(self) -> dict[str, str]:
        """The address of where the visitor is. With the key "held" it works only on this server."""
        source = self.memo(
            "query",
            self.instance,
            lambda: links.instance_query(self.instance) or _hold(self.instance),
        )
        return (
            links.settings_query(links.Link(self.instance, self.options, self.lang, self.at))
            | source
        )


def current() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = _arrive(st.query_params.to_dict(), st.context.locale or "")
    visit: Visit = st.session_state["visit"]
    return visit


def _arrive(query: Mapping[str, str], locale: str) -> Visit:
    wishes = (query.get("lang"), locale[:2].lower(), "en")
    visit = Visit(Entry(sample()), lang=next(lang for lang in wishes if lang and lang in LANGUAGES))
    try:
        link = links.parse(query)
        instance = _held.get(query["held"]) if "held" in query else link.instance
        if instance is None:
            raise CarlierError("error.not_held")
        visit.go(Entry(instance), link.options, link.at)
    except CarlierError as error:
        visit.trouble = say("app.bad_link", reason=error.message)
    return visit


def _hold(instance: Instance) -> dict[str, str]:
    key = secrets.token_urlsafe(16)
    with _held_lock:
        _held[key] = instance
        while len(_held) > _HELD or sum(each.n for each in _held.values()) > _HELD_JOBS:
            del _held[next(iter(_held))]
    return {"held": key}
