"""A file or pasted text, the tables found in it, and what the user has said about them."""

from dataclasses import dataclass, field, replace

from carlier.instances.entries import Entry, EntryOrError, failures_noted, outcome_of, proposal
from carlier.instances.forms.encodings import ENCODINGS, is_in_doubt
from carlier.instances.headers import SKIP, times_named
from carlier.instances.reading import tables_of
from carlier.instances.tables import Choice, Table, turned
from carlier.messages import Message
from carlier.model import CarlierError


@dataclass(frozen=True)
class Corrections:
    """What the user has said about a file, for the browser to keep through a reload."""

    encoding: str | None = None
    shown: int = 0
    turned: tuple[int, ...] = ()
    choices: dict[int, Choice] = field(default_factory=dict)


@dataclass
class Reading:
    """It is read once for each change, so a rerun costs nothing, even if reading failed."""

    content: bytes = b""
    name: str = ""
    encoding: str | None = None  # if the user chose one
    asks_encoding: bool = False
    failure: Message | None = None  # why there are no tables
    tables: list[Table] = field(default_factory=list)
    outcomes: list[EntryOrError] = field(default_factory=list)  # one for each table
    choices: dict[int, Choice] = field(default_factory=dict)  # the user's, by table
    shown: int = 0
    turned: tuple[int, ...] = ()  # the tables that the user has turned, each time
    _proposals: dict[int, Choice] = field(default_factory=dict)

    @property
    def table(self) -> Table:
        return self.tables[self.shown]

    @property
    def choice(self) -> Choice:
        return self._choice_for(self.shown)

    @property
    def entry(self) -> Entry | None:
        """The instance of the table that is shown, if it has one."""
        outcome = self.outcomes[self.shown] if self.outcomes else None
        if not isinstance(outcome, Entry):
            return None
        return replace(outcome, notes=(*outcome.notes, *failures_noted(self.outcomes)))

    @property
    def trouble(self) -> Message | None:
        outcome = self.outcomes[self.shown] if self.outcomes else None
        return outcome.message if isinstance(outcome, CarlierError) else self.failure

    @property
    def corrections(self) -> Corrections:
        return Corrections(self.encoding, self.shown, self.turned, self.choices)

    def correct(self, saved: Corrections) -> None:
        """Make the same corrections again, those that fit."""
        if saved.encoding in ENCODINGS:
            self.choose_encoding(saved.encoding)
        tables = range(len(self.tables))
        for k in saved.turned:
            if k in tables:
                self.shown = k
                self.turn()
        for k, choice in saved.choices.items():
            if k in tables and len(choice.columns) == len(self._choice_for(k).columns):
                self._decide(k, choice)
        self.shown = saved.shown if saved.shown in tables else 0

    def take(self, content: bytes, name: str = "") -> None:
        self.content, self.name, self.encoding = content, name, None
        self.asks_encoding = is_in_doubt(content)
        self._read()

    def take_edited(self, content: bytes) -> None:
        """The same text after an edit. The columns that the user chose stay, where they fit."""
        is_chosen = self.tables and self.choice.columns != self._proposals[self.shown].columns
        earlier = (_shape(self.table), self.choice) if is_chosen else None
        self.take(content)
        if earlier and self.tables and _shape(self.table) == earlier[0]:
            self._set_columns(earlier[1].columns)

    def choose_encoding(self, encoding: str | None) -> None:
        """The rows stay the same rows, so what was chosen for them stays too."""
        shapes, choices, shown = self._sizes(), self.choices, self.shown
        self.encoding = encoding
        self._read()
        if self._sizes() == shapes:
            self.shown = shown
            for k, choice in choices.items():
                self._decide(k, choice)

    def choose_column(self, index: int, column: str) -> None:
        """The column that had this meaning takes the other's, so that one click swaps two."""
        columns = list(self.choice.columns)
        rivals = ("q", "d") if column in ("q", "d") else (column,)
        for other, meaning in enumerate(columns):
            if other != index and meaning in rivals and column != SKIP:
                columns[other] = columns[index]
        columns[index] = column
        if times_named(columns) == 3:
            columns = [each or SKIP for each in columns]
        self._set_columns(tuple(columns))

    def leave_out(self, rows: list[int]) -> None:
        self._decide(self.shown, replace(self.choice, left_out=frozenset(rows)))

    def turn(self) -> None:
        k = self.shown
        try:
            self.tables[k] = turned(self.table)
        except CarlierError as error:
            self.outcomes[k] = error
            return
        self.turned += (k,)
        self.choices.pop(k, None)
        self._proposals.pop(k, None)
        self.outcomes[k] = outcome_of(self.table, None)

    def _read(self) -> None:
        self.choices, self._proposals, self.turned = {}, {}, ()
        try:
            self.tables, self.failure = tables_of(self.content, self.name, self.encoding), None
        except CarlierError as error:
            self.tables, self.failure = [], error.message
        self.outcomes = [outcome_of(table, None) for table in self.tables]
        self.shown = next((k for k, x in enumerate(self.outcomes) if isinstance(x, Entry)), 0)

    def _choice_for(self, k: int) -> Choice:
        if k not in self._proposals:
            self._proposals[k] = proposal(self.tables[k])
        return self.choices.get(k) or self._proposals[k]

    def _set_columns(self, columns: tuple[str, ...]) -> None:
        """For every table of this shape, since a file's instances are all written alike."""
        shape = _shape(self.table)
        for k, table in enumerate(self.tables):
            if _shape(table) == shape:
                left_out = self._choice_for(k).left_out
                if times_named(self._choice_for(k).columns) < 3:  # totals can be found only now
                    left_out |= proposal(table, columns).left_out
                self._decide(k, Choice(columns, left_out))

    def _decide(self, k: int, choice: Choice) -> None:
        self.choices[k] = choice
        self.outcomes[k] = outcome_of(self.tables[k], None, choice)

    def _sizes(self) -> list[tuple[int, int]]:
        return [(len(table.rows), table.width) for table in self.tables]


def _shape(table: Table) -> tuple[object, ...]:
    words = table.header or table.hint
    return (table.width, tuple(words.cells) if words else None)
