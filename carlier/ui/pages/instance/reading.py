"""A file or pasted text, the tables found in it, and what the user has said about them."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from carlier.instances.entries import Choice, Entry, outcomes_of, proposal
from carlier.instances.forms.encodings import ENCODINGS
from carlier.instances.headers import SKIP, times_named
from carlier.instances.reading import tables_of
from carlier.instances.tables import Table, turned
from carlier.messages import Message
from carlier.model import CarlierError


@dataclass(frozen=True)
class Corrections:
    """What the user has said about a file, for the browser to keep through a reload."""

    encoding: str | None = None
    shown: int = 0
    turned: tuple[int, ...] = ()  # the tables that were turned, each time
    choices: dict[int, Choice] = field(default_factory=dict)  # by table


@dataclass
class Reading:
    """It is read once for each change, so a rerun costs nothing, even if reading failed."""

    content: bytes = b""
    name: str = ""
    corrections: Corrections = field(default_factory=Corrections)
    tables: list[Table] = field(default_factory=list)
    outcomes: list[Entry | CarlierError] = field(default_factory=list)  # one for each table
    choice: Choice = field(default_factory=lambda: Choice(()))  # for the table that is shown
    _as_found: list[Table] = field(default_factory=list)
    _failure: Message | None = None  # why there are no tables

    @property
    def table(self) -> Table:
        return self.tables[self.corrections.shown]

    @property
    def entry(self) -> Entry | None:
        """The instance of the table that is shown, if it has one."""
        outcome = self.outcomes[self.corrections.shown] if self.tables else None
        return outcome if isinstance(outcome, Entry) else None

    @property
    def trouble(self) -> Message | None:
        outcome = self.outcomes[self.corrections.shown] if self.tables else None
        return outcome.message if isinstance(outcome, CarlierError) else self._failure

    @property
    def asks_encoding(self) -> bool:
        notes = self.table.notes if self.tables else []
        return bool(self.corrections.encoding) or any(x.key == "note.encoding" for x in notes)

    def take(self, content: bytes, name: str = "", saved: Corrections | None = None) -> None:
        """Read it, and make those of the saved corrections that fit."""
        self.content, self.name = content, name
        encoding = saved.encoding if saved and saved.encoding in ENCODINGS else None
        try:
            self._as_found, self._failure = tables_of(content, name, encoding), None
        except CarlierError as error:
            self._as_found, self._failure = [], error.message
        self._correct(replace(saved or Corrections(), encoding=encoding))
        if not saved:
            self.show(next((k for k, x in enumerate(self.outcomes) if isinstance(x, Entry)), 0))

    def take_edited(self, content: bytes) -> None:
        """The same text after an edit. The columns that the user chose stay, where they fit."""
        is_chosen = self.tables and self.choice.columns != proposal(self.table).columns
        earlier = (_shape(self.table), self.choice.columns) if is_chosen else None
        self.take(content)
        if earlier and self.tables and _shape(self.table) == earlier[0]:
            self._set_columns(earlier[1])

    def show(self, k: int) -> None:
        self.corrections = replace(self.corrections, shown=k if 0 <= k < len(self.tables) else 0)
        if self.tables:
            self.choice = self._choice_for(self.corrections.shown)

    def choose_encoding(self, encoding: str | None) -> None:
        """The rows stay the same rows, so what was chosen for them stays too."""
        self.take(self.content, self.name, replace(self.corrections, encoding=encoding))

    def choose_column(self, index: int, column: str) -> None:
        """The column that had this meaning takes the other's, so that one click swaps two."""
        rivals = ("q", "d") if column in ("q", "d") else () if column == SKIP else (column,)
        old = self.choice.columns
        columns = [old[index] if meaning in rivals else meaning for meaning in old]
        columns[index] = column
        self._set_columns(tuple(x or SKIP if times_named(columns) == 3 else x for x in columns))

    def leave_out(self, rows: list[int]) -> None:
        self._choose({self.corrections.shown: Choice(self.choice.columns, frozenset(rows))})

    def turn(self) -> None:
        old = self.corrections
        others = {k: choice for k, choice in old.choices.items() if k != old.shown}
        self._correct(replace(old, turned=(*old.turned, old.shown), choices=others))

    def _correct(self, corrections: Corrections) -> None:
        tables = self.tables = list(self._as_found)
        for k in (k for k in corrections.turned if 0 <= k < len(tables)):
            with suppress(CarlierError):  # it would have too many columns
                tables[k] = turned(tables[k])
        choices = {
            k: choice
            for k, choice in corrections.choices.items()
            if 0 <= k < len(tables) and len(choice.columns) == len(proposal(tables[k]).columns)
            if choice.left_out <= set(range(len(tables[k].rows)))
        }
        self.corrections = replace(corrections, choices=choices)
        self.outcomes = outcomes_of(tables, None, choices)
        self.show(corrections.shown)

    def _choose(self, choices: dict[int, Choice]) -> None:
        self._correct(replace(self.corrections, choices=self.corrections.choices | choices))

    def _choice_for(self, k: int) -> Choice:
        return self.corrections.choices.get(k) or proposal(self.tables[k])

    def _set_columns(self, columns: tuple[str, ...]) -> None:
        """For every table of this shape, since a file's instances are all written alike."""
        choices = {}
        for k, table in enumerate(self.tables):
            if _shape(table) == _shape(self.table):
                old = self._choice_for(k)
                is_first_time = times_named(old.columns) < 3  # totals can be found only now
                totals = proposal(table, columns).left_out if is_first_time else frozenset()
                choices[k] = Choice(columns, old.left_out | totals)
        self._choose(choices)


def _shape(table: Table) -> tuple[object, ...]:
    words = table.header or table.hint
    return (table.width, tuple(words.cells) if words else None)
