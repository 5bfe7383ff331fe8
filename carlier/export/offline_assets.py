"""What an offline page holds for opening later: enlarged figures, and each step in full.

Each is gzipped by itself, and stored once however many steps have it.
"""

import gzip
from collections import Counter
from typing import NamedTuple

from carlier.figures.enlarged import enlarged
from carlier.figures.step_figures import FIGURES, FigureOptions
from carlier.figures.theme import Palette
from carlier.lesson.snapshots import snapshot_of
from carlier.messages import Words
from carlier.player.protocol import encode
from carlier.player.zoom_and_details import details_of, enlargement_of
from carlier.run.siblings import fan_named
from carlier.run.steps import Step, given
from carlier.run.tree_nodes import focus_of, node_named
from carlier.run.tree_view import fan, nodes_of

WINDOW = (1100, 390)  # what the figures are laid out for: the smallest laptop's
MOST_MB, MOST_TREE_MB = 8, 24  # for each figure; the steps after that are left without


class _StoredPart(NamedTuple):
    asset: int
    inner: set[str]  # the parts that it opens in turn


class OfflineAssets:
    def __init__(self, words: Words, view: FigureOptions, palette: Palette) -> None:
        self.words, self.view, self.palette = words, view, palette
        self.numbers: dict[bytes, int] = {}  # by packed content
        self.index: dict[str, dict[str, int]] = {}
        self._spent: Counter[str] = Counter()
        self._parts: dict[object, _StoredPart] = {}

    def add(self, step: Step) -> None:
        own = self.index[str(step.position)] = {}
        if self._has_room("details"):
            own["details"] = self._store("details", details_of(step, self.words))
        for name in filter(self._has_room, FIGURES):
            version: object = name, _what_is_drawn(step, name)
            if version not in self._parts:
                self._parts[version] = self._figure(step, name, "")
            own[name], waiting = self._parts[version]
            while waiting:
                part = min(waiting)  # in a fixed order, so that the same run gives the same page
                waiting = waiting - {part}
                if (version := _version(step, part)) not in self._parts:
                    self._parts[version] = self._figure(step, name, part)
                own[f"{name} {part}"] = self._parts[version].asset
                waiting |= {p for p in self._parts[version].inner if f"{name} {p}" not in own}

    def _figure(self, step: Step, name: str, part: str) -> _StoredPart:
        figure = enlarged(step, name, self.words, WINDOW, self.view, part, with_widest=False)
        inner = {spot.opens for spot in figure.sheets[0].spots if spot.opens and name == "tree"}
        return _StoredPart(self._store(name, enlargement_of(figure, self.palette)), inner)

    def _has_room(self, kind: str) -> bool:
        return self._spent[kind] < (MOST_TREE_MB if kind == "tree" else MOST_MB) * 10**6

    def _store(self, kind: str, value: object) -> int:
        packed = gzip.compress(encode(value), compresslevel=6, mtime=0)
        if packed not in self.numbers:
            self.numbers[packed] = len(self.numbers)
            self._spent[kind] += len(packed)
        return self.numbers[packed]


def _what_is_drawn(step: Step, name: str) -> object:
    """The graph is the same at most steps of an iteration, and is costly for many jobs."""
    if name != "graph":
        return step.position
    shown = snapshot_of(step)
    marked = shown.path, shown.K, shown.ready, shown.fixed, tuple(shown.roles.items())
    return shown.data, shown.order, shown.pieces, shown.stretches, marked


def _version(step: Step, part: str) -> object:
    """It is the same at two steps only if nothing under that node has changed between them."""
    if parent := fan_named(step, part):
        return tuple(nodes_of(fan(step, parent)).values())
    node = given(node_named(step, part))
    if node in focus_of(step).lineage():
        return part, step.position
    return part, step.run.subtree_sizes.solved_under(node, step.iteration), step.ub
