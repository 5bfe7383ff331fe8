"""A block: the jobs of one instance, and the rows around them."""

from dataclasses import dataclass, field

from carlier.instances.cells import Row, whole
from carlier.instances.layout.lines import (
    are_alike,
    is_label,
    with_words_joined,
)
from carlier.instances.layout.sideways import as_side
from carlier.instances.tables import usual_width


@dataclass
class Block:
    """Every row of a file ends up in just one field of one block."""

    rows: list[Row]
    sideways: bool = False
    label: Row | None = None
    header: Row | None = None
    count: Row | None = None
    before: list[Row] = field(default_factory=list)  # above the label
    above: list[Row] = field(default_factory=list)  # between the label and the last job
    below: list[Row] = field(default_factory=list)
    orders: list[Row] = field(default_factory=list)  # parts of the answers below

    @property
    def is_full(self) -> bool:
        return self.count is not None and whole(self.count.cells[0]) == len(self.rows)

    @property
    def width(self) -> int:
        return usual_width([with_words_joined(row) for row in self.rows[:50]])

    @property
    def jobs(self) -> int:
        return len(as_side(self.rows[-1]).cells) - 1 if self.sideways else len(self.rows)

    @property
    def all_rows(self) -> list[Row]:
        head = [row for row in (self.label, self.header, self.count) if row]
        rows = [*self.before, *head, *self.above, *self.rows, *self.below]
        return sorted(rows, key=lambda row: row.number)

    def is_labelled_apart_from(self, last: "Block") -> bool:
        """Whether its label is surely an instance's, by itself or as the next in a series."""
        if self.label is None:
            return False
        in_series = last.label is not None and are_alike(last.label.text, self.label.text)
        return in_series or is_label(self.label.text)
