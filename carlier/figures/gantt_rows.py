"""One job's row in the Gantt chart: its release, its bar, its tail, and what has changed."""

from collections.abc import Iterator
from typing import NamedTuple

from carlier.figures.jobs import ink_on, job_key
from carlier.figures.lettering import SMALL, backed, width_of
from carlier.figures.scene import Box, Item, Line, Origin, Part, Text, keyed
from carlier.lesson.notation import symbol
from carlier.messages import join, literal, maths, unkeyed
from carlier.model import Piece
from carlier.run.board import Board
from carlier.solver.nodes import Change


class TimeAxis(NamedTuple):
    left: float
    right: float
    horizon: int

    def x(self, t: float) -> float:
        return self.left + (self.right - self.left) * t / self.horizon

    def line(self, start: float, end: float, y: float, role: str) -> Line:
        return Line(((self.x(start), y), (self.x(end), y)), role)

    def stop(self, t: float, y: float, role: str) -> Line:
        return Line(((self.x(t), y - 3.5), (self.x(t), y + 3.5)), role)


def release_mark(x: float, y: float, role: str) -> Line:
    return Line(((x - 6, y - 4), (x, y), (x - 6, y + 4)), role, closed=True)


def bar(left: float, right: float, y: float, height: float, role: str, j: int | None) -> list[Item]:
    """A bar, numbered if the number fits."""
    box = Box(left, y - height / 2, max(right - left, 0.8), height, role)
    size = 12 if height >= 15 else SMALL
    if j is None or len(str(j)) * size * 0.56 + 1 > right - left:
        return [box]
    return [box, Text((left + right) / 2, y, literal(j), ink_on(role), size)]


def placing(board: Board, j: int, piece: Piece | None) -> Piece:
    """A job that is not scheduled yet is shown at the earliest that it could start."""
    r, p, _ = board.data.job(j)
    start = max(r, board.now or 0)
    return piece or Piece(j, start, start + p)


def _role(board: Board, j: int, piece: Piece | None, role: str) -> str:
    if j in board.ready:
        return "ready"
    return role if piece else "unscheduled"


def thin_row(
    board: Board, j: int, piece: Piece | None, role: str, axis: TimeAxis, y: float, height: float
) -> Iterator[Part]:
    """A row with no room for words or marks: the wait, the bar and the tail."""
    r, _, q = board.data.job(j)
    role, (_, start, end) = _role(board, j, piece, role), placing(board, j, piece)
    yield from bar(axis.x(start), axis.x(end), y, height, role, None)
    if height < 2:
        yield axis.line(end, end + q, y, "critical_arc" if j in board.path[-1:] else "grid")
        return
    yield axis.line(r, start, y, "waiting")
    yield axis.line(end, end + q, y, "critical_arc" if j in board.path[-1:] else "tail")
    for change in board.changes:
        if change.job == j:
            zero = end if change.field == "q" else 0
            yield axis.line(zero + change.old, zero + change.new, y, "changed")


def job_row(
    board: Board, j: int, piece: Piece | None, role: str, axis: TimeAxis, y: float, height: float
) -> Iterator[Part]:
    r, _, q = board.data.job(j)
    role, piece = _role(board, j, piece, role), placing(board, j, piece)
    changes = [change for change in board.changes if change.job == j]
    key = job_key(j)

    yield from keyed(f"{key}/wait", [axis.line(r, piece.start, y, "waiting")])
    yield from keyed(f"{key}/bar", bar(axis.x(piece.start), axis.x(piece.end), y, height, role, j))
    tail, end = "critical_arc" if j in board.path[-1:] else "tail", piece.end + q
    yield from keyed(f"{key}/tail", [axis.line(piece.end, end, y, tail), axis.stop(end, y, tail)])
    if j in board.path[:1]:
        yield from keyed(f"{key}/head", [axis.line(0, r, y, "critical_arc")])
    if all(change.field != "r" for change in changes):
        yield from keyed(f"{key}/release", [release_mark(axis.x(r), y, "release")])
    taken = [(0 if j in board.path[:1] else r, r), (piece.start, piece.end + q)]
    for change in changes:
        zero = piece.end if change.field == "q" else 0
        old, new = zero + change.old, zero + change.new
        if change.field == "q":
            ends = [axis.stop(old, y, "changed"), axis.stop(new, y, "changed")]
        else:
            ends = [
                release_mark(axis.x(old), y, "old_release"),
                release_mark(axis.x(new), y, "new_release"),
            ]
        raised = f"{key}/raised-{change.field}"
        yield from keyed(raised, [axis.line(old, new, y, "changed"), *ends])
        yield Origin(raised, (axis.x(old), y))  # so that it is seen to stretch
        taken.append((old, new))
    if changes:
        yield from keyed(f"{key}/change", _change_label(changes, piece, taken, axis, y))


def _change_label(
    changes: list[Change], piece: Piece, taken: list[tuple[int, int]], axis: TimeAxis, y: float
) -> Iterator[Item]:
    """Old and new, in the emptiest part of the row; over a line if need be, never over the bar."""
    label = join(
        (maths("<x>: <old> → <new>", x=symbol(c), old=c.old, new=c.new) for c in changes), ", "
    )
    first, last = min(start for start, _ in taken), max(end for _, end in taken)
    released = max((end for start, end in taken if start < piece.start), default=piece.start)
    free = [(0, first), (last, axis.horizon), (released, piece.start)]
    gaps = [*free, (piece.end, axis.horizon), (0, piece.start)]
    width = width_of(label, SMALL)
    for k, (start, end) in enumerate(gaps):
        left, right = axis.x(start) + 5, axis.x(end) - 9
        if right - left >= width:
            x = right - width if k == 0 else left if k < len(free) else (left + right - width) / 2
            yield from backed(Text(x, y, unkeyed(label), "purple_text", SMALL, "start"))
            return
