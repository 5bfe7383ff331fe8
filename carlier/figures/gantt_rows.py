"""One job's row in the Gantt chart: its release, its bar, its tail, and what has changed."""

from collections.abc import Iterator
from typing import NamedTuple

from carlier.figures.jobs import ink_on
from carlier.figures.lettering import SMALL, backed, width_of
from carlier.figures.scene import Box, Item, Line, Text
from carlier.lesson.notation import symbol
from carlier.messages import join, literal, maths
from carlier.model import Piece
from carlier.run.board import Board
from carlier.solver.nodes import Change


class TimeAxis(NamedTuple):
    left: float
    right: float
    horizon: int

    def x(self, t: float) -> float:
        return self.left + (self.right - self.left) * t / self.horizon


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
) -> Iterator[Item]:
    """A row with no room for words or marks: the wait, the bar and the tail."""
    r, _, q = board.data.job(j)
    role, (_, start, end) = _role(board, j, piece, role), placing(board, j, piece)
    yield Box(axis.x(start), y - height / 2, max(axis.x(end) - axis.x(start), 0.8), height, role)
    if height >= 2:
        yield Line(((axis.x(r), y), (axis.x(start), y)), "waiting")
    tail = "critical_arc" if j in board.path[-1:] else "tail" if height >= 2 else "grid"
    yield Line(((axis.x(end), y), (axis.x(end + q), y)), tail)
    for change in board.changes if height >= 2 else ():
        if change.job == j:
            zero = end if change.field == "q" else 0
            yield Line(((axis.x(zero + change.old), y), (axis.x(zero + change.new), y)), "changed")


def job_row(
    board: Board, j: int, piece: Piece | None, role: str, axis: TimeAxis, y: float, height: float
) -> Iterator[Item]:
    r, _, q = board.data.job(j)
    role, piece = _role(board, j, piece, role), placing(board, j, piece)
    changes = [change for change in board.changes if change.job == j]

    def line(start: float, end: float, role: str) -> Line:
        return Line(((axis.x(start), y), (axis.x(end), y)), role)

    def stop(t: float, role: str) -> Line:
        return Line(((axis.x(t), y - 3.5), (axis.x(t), y + 3.5)), role)

    yield line(r, piece.start, "waiting")
    yield from bar(axis.x(piece.start), axis.x(piece.end), y, height, role, j)
    tail = "critical_arc" if j in board.path[-1:] else "tail"
    yield from (line(piece.end, piece.end + q, tail), stop(piece.end + q, tail))
    if j in board.path[:1]:
        yield line(0, r, "critical_arc")
    if all(change.field != "r" for change in changes):
        yield release_mark(axis.x(r), y, "release")
    taken = [(0 if j in board.path[:1] else r, r), (piece.start, piece.end + q)]
    for change in changes:
        zero = piece.end if change.field == "q" else 0
        old, new = zero + change.old, zero + change.new
        yield line(old, new, "changed")
        if change.field == "q":
            yield from (stop(old, "changed"), stop(new, "changed"))
        else:
            yield release_mark(axis.x(old), y, "old_release")
            yield release_mark(axis.x(new), y, "new_release")
        taken.append((old, new))
    if changes:
        yield from _change_label(changes, piece, taken, axis, y)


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
            yield from backed(Text(x, y, label, "purple_text", SMALL, "start"))
            return
