"""All that one visitor has chosen. If the server forgets it, browser_state.py gets it back."""

import hashlib
import secrets
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import msgspec
import streamlit as st

from carlier.figures.step_figures import PLAIN, FigureOptions
from carlier.instances import links
from carlier.instances.entries import Entry
from carlier.instances.samples import sample_name
from carlier.messages import Message, Words
from carlier.model import Instance
from carlier.player.protocol import RunSpec
from carlier.player.shared_runs import query_of, run_of, source_of, step_in
from carlier.run.run import Run
from carlier.run.steps import Step
from carlier.solver.options import TEXTBOOK, Options

T = TypeVar("T")
RECENT = 5  # own instances that a visitor can go back to


@dataclass
class Session:
    entry: Entry
    options: Options = TEXTBOOK
    lang: str = "en"
    at: str = links.Link.at
    view: FigureOptions = PLAIN
    run_id: str = field(default_factory=lambda: secrets.token_hex(4))  # as the browser knows it
    revision: int = 0  # how often the student has changed that run in the player
    recent: list[Entry] = field(default_factory=list)
    trouble: Message | None = None  # with the link that the visitor came by
    resumed: bool = False  # true for the one run in which a forgotten session is rebuilt
    fields: dict[str, Any] = field(default_factory=dict)  # what was entered; a browser keeps it
    downloads: list[tuple[str, str]] = field(default_factory=list)  # each a token and a file name
    _states: dict[type, Any] = field(default_factory=dict)
    _memos: dict[str, tuple[object, Any]] = field(default_factory=dict)

    @property
    def instance(self) -> Instance:
        return self.entry.instance

    @property
    def digest(self) -> str:
        """A short name for the instance, to tell which one an entry was made for."""
        return hashlib.sha256(repr(self.instance).encode()).hexdigest()[:16]

    @property
    def words(self) -> Words:
        return Words(self.lang)

    @property
    def run(self) -> Run:
        return run_of(self.instance, self.options)

    @property
    def step(self) -> Step:
        """The step that the walkthrough is on."""
        return step_in(self.run, self.at)

    def go(
        self, entry: Entry | None = None, options: Options | None = None, at: str = links.Link.at
    ) -> None:
        """Begin another run."""
        self.take(entry or self.entry, options or self.options.without_picks)
        self.at, self.run_id, self.revision, self.trouble = at, secrets.token_hex(4), 0, None

    def take(self, entry: Entry, options: Options) -> None:
        self.entry, self.options = entry, options
        if not self.options.takes("third"):
            self.view = replace(self.view, third=False)
        if not sample_name(self.instance):
            others = [each for each in self.recent if each.instance.name != self.instance.name]
            self.recent = [self.entry, *others][:RECENT]

    def set_option(self, name: str, value: Any, at: str = links.Link.at) -> None:
        old = self.options
        options = old.under(value) if name == "method" else replace(old, **{name: value})
        self.go(options=options.without_picks, at=at)

    def state(self, kind: type[T]) -> T:
        """What a page keeps between its runs: the session's one object of that class."""
        if kind not in self._states:
            self._states[kind] = kind()
        state: T = self._states[kind]
        return state

    def enter(self, name: str, value: object) -> None:
        self.fields[name] = value

    def entered(self, name: str, kind: Any, default: T) -> T:
        """A field's value. It may have come back from a browser, so its type is checked."""
        try:
            value: T = msgspec.convert(self.fields[name], kind, str_keys=True)
        except (KeyError, msgspec.ValidationError):
            return default
        return value

    def memo(self, name: str, key: object, make: Callable[[], T]) -> T:
        """The latest result for each name."""
        if not self.made(name, key):
            self._memos[name] = (key, make())
        value: T = self._memos[name][1]
        return value

    def made(self, name: str, key: object) -> bool:
        return name in self._memos and self._memos[name][0] == key

    @property
    def link(self) -> links.Link:
        return links.Link(self.instance, self.options, self.lang, self.at)

    @property
    def query(self) -> dict[str, str]:
        """The address of where the visitor is. With the key "held" it is not one to pass on."""
        return query_of(self.link)[0]

    @property
    def source(self) -> RunSpec:
        return source_of(self.link, self.view)


def current() -> Session:
    """For code that runs inside a page, where page_frame.page has found the session."""
    session: Session = st.session_state["session"]
    return session
