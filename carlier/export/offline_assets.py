"""What an offline page holds for opening later: enlarged figures, and each step in full."""

import gzip
import re
from collections import defaultdict
from typing import NamedTuple

from msgspec.json import encode

from carlier.figures.enlarged import enlarged
from carlier.figures.step_figures import FIGURES, FigureOptions
from carlier.figures.theme import Palette
from carlier.lesson.methods import snapshot_of
from carlier.messages import Words
from carlier.player.zoom_and_details import details_of, enlargement_of
from carlier.run.siblings import fan_named
from carlier.run.steps import Position, Step, given
from carlier.run.tree_nodes import focus_of, node_named
from carlier.run.tree_view import fan, nodes_of

# A piece is about one shape, one list of labels, one spot or one paragraph.
# It starts after the quotation mark of one of these keys.
_PIECE_STARTS = re.compile(r'"(?=(?:type|box|title|textfont|keys|texts|spots)\\?":)')


class SharedPieces:
    """Many similar JSON texts, with each repeated piece kept once. web/offline.js joins them."""

    def __init__(self) -> None:
        self._pieces: dict[str, int] = {}
        self._texts: dict[tuple[int, ...], int] = {}
        self.size = 0  # characters in the pieces

    def add(self, value: object) -> int:
        """The number of the value's JSON text."""
        numbers = []
        for piece in _PIECE_STARTS.split(encode(value).decode()):
            if piece not in self._pieces:
                self._pieces[piece] = len(self._pieces)
                self.size += len(piece)
            numbers.append(self._pieces[piece])
        return self._texts.setdefault(tuple(numbers), len(self._texts))

    def packed(self) -> bytes:
        content = encode({"pieces": list(self._pieces), "texts": list(self._texts)})
        return gzip.compress(content, compresslevel=4, mtime=0)


WINDOW = (1100, 390)  # what the figures are laid out for: the smallest laptop's
MOST_MB, MOST_TREE_MB = 40, 120  # unpacked, for each figure; later steps are left without


class _StoredPart(NamedTuple):
    asset: int
    inner: set[str]  # the parts that it opens in turn


class OfflineAssets:
    def __init__(self, words: Words, view: FigureOptions, palette: Palette) -> None:
        self.words, self.view, self.palette = words, view, palette
        self.stores: dict[str, SharedPieces] = defaultdict(SharedPieces)  # by figure, or "details"
        self.index: dict[str, dict[str, int]] = {}
        self._parts: dict[object, _StoredPart] = {}

    def add(self, step: Step) -> None:
        own = self.index[str(step.position)] = {}
        if self._has_room("details"):
            own["details"] = self.stores["details"].add(details_of(step, self.words))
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
        figure = enlarged(step, name, self.words, WINDOW, self.view, part, one_sheet=True)
        inner = {spot.opens for spot in figure.sheets[0].spots if spot.opens and name == "tree"}
        return _StoredPart(self.stores[name].add(enlargement_of(figure, self.palette)), inner)

    def _has_room(self, kind: str) -> bool:
        return self.stores[kind].size < (MOST_TREE_MB if kind == "tree" else MOST_MB) * 10**6


def _what_is_drawn(step: Step, name: str) -> object:
    """The graph and the tree are the same at most steps of an iteration, and are costly."""
    if name == "graph":
        shown = snapshot_of(step)
        marked = shown.path, shown.K, shown.ready, shown.fixed, tuple(shown.roles.items())
        return shown.data, shown.order, shown.pieces, shown.stretches, marked
    if name != "gantt" and step.kind in ("path", "interference"):  # they change only the schedule
        return Position(step.iteration, "ub")
    return step.position


def _version(step: Step, part: str) -> object:
    """It is the same at two steps only if nothing under that node has changed between them."""
    if parent := fan_named(step, part):
        return tuple(nodes_of(fan(step, parent)).values())
    node = given(node_named(step, part))
    if node in focus_of(step).lineage():
        return part, step.position
    return part, step.run.subtree_sizes.solved_under(node, step.iteration), step.ub
