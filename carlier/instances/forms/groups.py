"""Nested values, as JSON and code both give them."""

from dataclasses import dataclass
from typing import NamedTuple

from carlier.instances.cells import count_numeric


class NestedValue(NamedTuple):
    key: str  # empty if it has none
    value: "str | Group"
    line: int = 0  # 0 if it is not known

    @property
    def cell(self) -> str:
        return self.value if isinstance(self.value, str) else f"{self.value.maker}(…)"


@dataclass(frozen=True, slots=True)
class Group:
    """A list, a dictionary, the arguments of a call, or the statements of a program."""

    items: list[NestedValue]
    line: int = 0
    maker: str = ""  # what is called with it: Job, range, sorted
    computed: bool = False  # it is a part of an expression, so its value is something else
    is_program: bool = False  # its items are statements
    wrapped: bool = False  # one line of a bracket: a matrix's row, or a piece of a long list

    @property
    def keys(self) -> list[str]:
        return [item.key for item in self.items]

    @property
    def cells(self) -> list[str]:
        return [item.cell for item in self.items]

    @property
    def is_flat(self) -> bool:
        return all(isinstance(item.value, str) for item in self.items)

    @property
    def numbers(self) -> int:
        return count_numeric(self.cells)

    def get(self, key: str) -> "str | Group | None":
        return next((item.value for item in self.items if item.key == key), None)

    def unwrapped(self) -> "Group":
        """A long list that runs over several lines, as one list again."""
        lines = [item.value for item in self.items if isinstance(item.value, Group)]
        if len(lines) < len(self.items) or not all(line.wrapped for line in lines):
            return self
        items = [item for line in lines for item in line.items]
        return Group(items, self.line, self.maker, self.computed)
