"""One job's row in the Gantt chart: its release, its bars, its tail or due date, and any change."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from carlier.figures.gantt_axis import TimeAxis
from carlier.figures.job_marks import ink_on, job_key
from carlier.figures.scene import Box, Item, Line, Origin, Part, Text, keyed
from carlier.figures.text_layout import SMALL, backed, width_of
from carlier.lesson.notation import transition
from carlier.messages import Rich, Terms, Words, join, literal, maths, signed, unkeyed
from carlier.model import Piece
from carlier.model.instance import Job
from carlier.run.snapshot import Snapshot
from carlier.solver.nodes import Change


class Chart(NamedTuple):
    """What every part of one Gantt chart draws from."""

    snapshot: Snapshot
    words: Words
    axis: TimeAxis

    def pieces(self, j: int) -> tuple[Piece, ...]:
        """A job that is not scheduled yet is shown at the earliest that it could start."""
        r, p, _ = self.snapshot.data.job(j)
        start = max(r, self.snapshot.now or 0)
        return self.snapshot.placed.get(j) or (Piece(j, start, start + p),)

    def role(self, j: int) -> str:
        if j in self.snapshot.ready:
            return "ready"
        return self.snapshot.roles.get(j, "job" if j in self.snapshot.placed else "unscheduled")

    def row(self, j: int) -> "JobRow":
        snapshot = self.snapshot
        changes = tuple(change for change in snapshot.changes if change.job == j)
        ends = j in snapshot.path[:1], j == snapshot.latest
        job, terms = snapshot.data.job(j), self.words.terms
        return JobRow(j, job, self.pieces(j), self.role(j), changes, *ends, self.axis, terms)


class JobRow(NamedTuple):
    """All that one job's row shows."""

    j: int
    job: Job
    pieces: tuple[Piece, ...]
    role: str
    changes: tuple[Change, ...]
    begins_path: bool
    is_latest: bool  # its tail ends last
    axis: TimeAxis
    terms: Terms

    def times(self, change: Change) -> tuple[int, int]:
        """Where the old value and the new one lie on the time axis."""
        if change.field == "r":
            return change.old, change.new
        if self.terms.due:
            return self.terms.tail(change.old), self.terms.tail(change.new)
        return self.pieces[-1].end + change.old, self.pieces[-1].end + change.new


def release_mark(x: float, y: float, role: str) -> Line:
    return Line(((x - 6, y - 4), (x, y), (x - 6, y + 4)), role, closed=True)


def has_room_for(j: int, width: float) -> bool:
    return width_of(literal(j), SMALL) + 1 <= width


@lru_cache(maxsize=4096)
def bar(
    left: float, right: float, y: float, height: float, role: str, j: int | None, key: str = ""
) -> tuple[Item, ...]:
    """A bar, numbered if the number fits."""
    items: list[Item] = [Box(left, y - height / 2, max(right - left, 0.8), height, role)]
    size = 12 if height >= 15 and right - left > 7 * len(str(j)) + 2 else SMALL
    if j is not None and has_room_for(j, right - left):
        items.append(Text((left + right) / 2, y, literal(j), ink_on(role), size))
    return tuple(keyed(key, items) if key else items)


def due_marks(axis: TimeAxis, end: int, d: int, y: float, height: float) -> list[Item]:
    """A stroke at the due date. Lateness underlines the time since; slack is a dotted line."""
    if end > d:
        between = axis.line(d, end, y + height / 2, "late")
    else:
        between = axis.line(end, d, y, "slack")
    return [between, axis.stop(d, y, "due", height / 2 + 1.5)] if axis.has(d) else [between]


@lru_cache(maxsize=2048)  # most rows stay as they are from step to step
def row_parts(row: JobRow, y: float, height: float, *, is_thin: bool) -> tuple[Part, ...]:
    return tuple((_thin_row if is_thin else _full_row)(row, y, height))


def _thin_row(row: JobRow, y: float, height: float) -> Iterator[Part]:
    """A row with no room for words or marks: the wait, the bar and the tail."""
    axis, (r, _, q) = row.axis, row.job
    for _, start, end in row.pieces:
        yield from bar(axis.x(start), axis.x(end), y, height, row.role, None)
    if row.terms.due:
        yield from due_marks(axis, end, row.terms.tail(q), y, height)[1 if height < 2 else 0 :]
    elif row.is_latest:
        yield axis.line(end, end + q, y, "critical_arc")
    else:
        yield axis.line(end, end + q, y, "grid" if height < 2 else "tail")
    if height >= 2:
        yield axis.line(r, start, y, "waiting")
        yield from (axis.line(*row.times(change), y, "changed") for change in row.changes)


def _full_row(row: JobRow, y: float, height: float) -> Iterator[Part]:
    j, (r, p, q), pieces, role, changes, begins_path, is_latest, axis, terms = row
    whole, key = Piece(j, pieces[0].start, pieces[-1].end), job_key(j)
    yield from keyed(f"{key}/wait", [axis.line(r, pieces[-1].start, y, "waiting")])
    for k, (_, start, end) in enumerate(pieces):
        yield from bar(axis.x(start), axis.x(end), y, height, role, j, f"{key}/bar{k or ''}")
    if begins_path:
        yield from keyed(f"{key}/head", [axis.line(0, r, y, "critical_arc")])
    if all(change.field != "r" for change in changes):
        yield from keyed(f"{key}/release", [release_mark(axis.x(r), y, "release")])
    reach = terms.tail(q) if terms.due else whole.end + q
    if terms.due:
        yield from keyed(f"{key}/due", due_marks(axis, whole.end, reach, y, height))
    elif sum(end - start for _, start, end in pieces) == p:  # S* may be in the middle of it
        tail = "critical_arc" if is_latest else "tail"
        drawn = [axis.line(whole.end, reach, y, tail), axis.stop(reach, y, tail)]
        yield from keyed(f"{key}/tail", drawn)
    taken = [0 if begins_path else r, r, whole.end, reach]
    for change in changes:
        yield from _change(row, change, y)
        taken += row.times(change)
    if changes:
        label = unkeyed(join((transition(change, terms) for change in changes), ", "))
        yield from keyed(f"{key}/change", _label(label, "purple_text", whole, taken, axis, y))
    elif terms.due and is_latest:
        label = maths("L_[<j>] = <L>", j=j, L=signed(whole.end - reach))
        taken.append(axis.earliest)
        yield from keyed(f"{key}/lateness", _label(label, "red_text", whole, taken, axis, y))


def _change(row: JobRow, change: Change, y: float) -> Iterator[Part]:
    axis, (old, new) = row.axis, row.times(change)
    if change.field == "q":
        ends = [axis.stop(old, y, "changed"), axis.stop(new, y, "changed")]
    else:
        was = release_mark(axis.x(old), y, "old_release")
        ends = [was, release_mark(axis.x(new), y, "new_release")]
    key = f"{job_key(change.job)}/{'raised' if change.new > change.old else 'back'}-{change.field}"
    yield from keyed(key, [axis.line(old, new, y, "changed"), *ends])
    yield Origin(key, (axis.x(old), y))  # so that it is seen to stretch


def _label(
    label: Rich, ink: str, bars: Piece, taken: list[int], axis: TimeAxis, y: float
) -> Iterator[Item]:
    """In the emptiest part of the row; over a line if need be, never over the bars."""
    before = max((t for t in taken if t <= bars.start), default=bars.start)
    free = [(axis.earliest, min(taken)), (max(taken), axis.horizon), (before, bars.start)]
    gaps = [*free, (bars.end, axis.horizon), (axis.earliest, bars.start)]
    width = width_of(label, SMALL)
    for k, (start, end) in enumerate(gaps):
        left, right = axis.x(start) + 5, axis.x(end) - 12
        if right - left >= width:
            x = right - width if k == 0 else left if k < len(free) else (left + right - width) / 2
            yield from backed(Text(x, y, label, ink, SMALL, "start"))
            return
