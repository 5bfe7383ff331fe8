"""The Gantt chart: the machine's row, S* under it, and a row for each job."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from carlier.figures.arguments import MOST_ARGUMENTS, arguments, arguments_height
from carlier.figures.gantt_rows import TimeAxis, bar, job_row, placing, release_mark, thin_row
from carlier.figures.jobs import (
    K_KEY,
    K_spot,
    focus_key,
    folded,
    folded_spot,
    hint,
    job_key,
    roles_of,
    summary,
)
from carlier.figures.legend import Key, legend_of, stroke, swatch
from carlier.figures.lettering import SMALL, backed, clipped, spread, ticks, width_of
from carlier.figures.scene import (
    Box,
    Frozen,
    Item,
    Line,
    Part,
    Scene,
    Spot,
    Text,
    keyed,
    scene_of,
)
from carlier.messages import Rich, Words, join, literal, maths
from carlier.model import Order, Piece
from carlier.run.board import Board

_MACHINE_TOP, _MACHINE_HEIGHT, _BRACKET, _RELAXED_HEIGHT = 25, 22, 19, 16
_ROW_TIGHT, _ROW_LEAST, _ROW_MOST = 13, 15.5, 34
_TIME_LABELS, _NAME_ROOM = 17, 104
_FEW = 20  # jobs; with more, a number on every bar that has room for one is only noise


@dataclass(frozen=True)
class _Frame:
    board: Board
    words: Words
    axis: TimeAxis
    roles: dict[int, str]
    placed: dict[int, Piece]


def gantt(
    board: Board,
    words: Words,
    width: float = 540,
    height: float = 330,
    *,
    legend: bool = True,
    every_job: bool = False,
) -> Scene:
    """Jobs far from c and K share rows, unless `every_job` has the rows grow thin instead."""
    key, bottom = legend_of(gantt_keys(board, words) if legend else [], width, height)
    top = _rows_top(board)
    bottom -= _TIME_LABELS
    argued = board.arguments if every_job else board.arguments[:MOST_ARGUMENTS]
    below = arguments_height(len(argued))
    # An argument's rows come and go, so the jobs' rows close up for them before any is folded.
    small = board.data.n <= (_FEW if every_job else max(3, (bottom - top) / _ROW_LEAST))
    bottom -= below
    least = _ROW_TIGHT if small else _ROW_LEAST
    most = board.data.n if every_job else max(3, int((bottom - top) / least))
    rows = folded(board, board.data.jobs if small else board.sequence or board.data.jobs, most)
    pitch = min(_ROW_MOST * 1.5 if every_job else _ROW_MOST, (bottom - top) / len(rows))
    under_rows = top + pitch * len(rows)
    bottom = under_rows + below

    left = _gutter(board, words, small)
    axis = TimeAxis(left, width - 10, _horizon(board))
    frame = _Frame(board, words, axis, roles_of(board), {p.job: p for p in board.pieces})
    parts: list[Part] = [*key, *_time_labels(axis, bottom), *_markers(frame, bottom, width)]
    parts += _machine(frame)
    for k, jobs in enumerate(rows):
        parts += _row(frame, jobs, top + pitch * (k + 0.5), pitch)
    if argued:
        parts += arguments(board, argued, axis, under_rows, words)
    scene = scene_of(width, height, parts, words.text("alt.gantt", facts=summary(board, words)))
    frozen = Frozen(left=left - 7, top=top, bottom=height - bottom + 0.1)
    return replace(scene, focus=focus_key(board), frozen=frozen)


def gantt_height(board: Board, pitch: float) -> float:
    """What the chart takes, with no legend, if every job has a row this high."""
    return (
        _rows_top(board)
        + board.data.n * pitch
        + arguments_height(len(board.arguments))
        + _TIME_LABELS
    )


def _rows_top(board: Board) -> float:
    top = _MACHINE_TOP + _MACHINE_HEIGHT + _BRACKET
    return top + _RELAXED_HEIGHT + 5 if _has_relaxed_row(board) else top


def _has_relaxed_row(board: Board) -> bool:
    """S* makes way for an argument of more than two rows."""
    return board.relaxable and len(board.arguments) <= 2


def gantt_keys(board: Board, words: Words) -> list[Key]:
    keys: list[Key] = [
        ([release_mark(3, 0, "release")], words("legend.release")),
        (stroke("tail"), words("legend.tail")),
        (swatch("critical"), words("legend.critical")),
    ]
    if board.relaxable or board.c:
        keys += [
            (swatch("c"), maths("c")),
            (swatch("K"), maths("K")),
            (stroke("changed"), words("legend.changed")),
        ]
    return keys


def _label(board: Board, j: int) -> Rich:
    name = board.names[j - 1] if board.names else ""
    return clipped(join([j, name] if name else [j], "  "), _NAME_ROOM, 12)


def _gutter(board: Board, words: Words, small: bool) -> float:
    """Room for the row labels. It depends on the instance alone, so the axis never shifts."""
    labels = [words("figure.machine"), literal(board.data.n)]
    labels += [_label(board, j) for j in board.data.jobs] if board.names else []
    labels += [] if small else [words("figure.more_jobs", n=board.data.n)]
    return max(width_of(label, 12) for label in labels) + 13


def _horizon(board: Board) -> int:
    data, now = board.data, board.now or 0
    ends = {piece.job: piece.end for piece in board.pieces}
    delivered = [
        ends.get(j, max(r, now) + p) + q for j, r, p, q in zip(data.jobs, data.r, data.p, data.q)
    ]
    raised = [
        change.new + (ends.get(change.job, 0) if change.field == "q" else 0)
        for change in board.changes
    ]
    raised += [argument.total for argument in board.arguments]
    return max(1, board.horizon, board.ub or 0, board.lb or 0, *delivered, *raised)


def _time_labels(axis: TimeAxis, bottom: float) -> Iterator[Item]:
    label = width_of(literal(axis.horizon), SMALL)
    yield Line(((axis.left, bottom), (axis.right, bottom)), "axis")
    for t in ticks(0, axis.horizon, (axis.right - axis.left) / (label + 22)):
        yield Line(((axis.x(t), _MACHINE_TOP), (axis.x(t), bottom + 3)), "grid")
        if axis.x(t) + label / 2 <= axis.right + 10:
            yield Text(axis.x(t), bottom + 10, literal(t), "muted_text", SMALL)


def _markers(frame: _Frame, bottom: float, width: float) -> Iterator[Item]:
    """Labelled lines. Values that are equal share one."""
    board = frame.board
    named = [
        (board.now, "t", "now", "blue_text"),
        (board.lb, "LB", "lb", "green_text"),
        (board.cmax, "C_[max]", "cmax", "ink_text"),
        (board.ub, "UB", "ub", "red_text"),
    ]
    known = [(v, name, role, ink) for v, name, role, ink in named if v is not None]
    known.sort(key=lambda each: each[0])
    groups = [list(group) for _, group in groupby(known, key=lambda each: each[0])]
    labels = [maths(" = ".join([m[1] for m in group] + ["<v>"]), v=group[0][0]) for group in groups]
    widths = [width_of(label, 12, bold=True) + 10 for label in labels]
    shrink = min(1, width / max(1, sum(widths)))
    wanted = [frame.axis.x(group[0][0]) for group in groups]
    centres = spread(wanted, [each * shrink for each in widths], 0, width)
    for group, label, x, centre, room in zip(groups, labels, wanted, centres, widths):
        _, _, role, ink = group[-1]
        yield Text(centre, 7, label, ink, 12 * shrink, bold=True)
        reach = room * shrink / 2 - 8
        under = min(max(x, centre - reach), centre + reach)
        yield Line(((under, 16), (x, _MACHINE_TOP - 2), (x, bottom)), role)


def _machine(frame: _Frame) -> Iterator[Part]:
    board, axis = frame.board, frame.axis
    y = _MACHINE_TOP + _MACHINE_HEIGHT / 2
    yield Text(axis.left - 9, y, frame.words("figure.machine"), "muted_text", 12, "end")
    yield from _strip(frame, board.pieces, y, _MACHINE_HEIGHT, "machine")
    if board.c:
        yield from _bracket(frame, _MACHINE_TOP + _MACHINE_HEIGHT + 3)
    if board.relaxed and _has_relaxed_row(board):
        y = _MACHINE_TOP + _MACHINE_HEIGHT + _BRACKET + _RELAXED_HEIGHT / 2
        yield Text(axis.left - 9, y, maths("S*"), "muted_text", 12, "end")
        yield from _strip(frame, board.relaxed, y, _RELAXED_HEIGHT, "relaxed")


def _strip(
    frame: _Frame, pieces: Sequence[Piece], y: float, height: float, name: str
) -> Iterator[Part]:
    """Bars in one row. Neighbours too thin to tell apart become one bar."""
    axis = frame.axis
    seen: Counter[int] = Counter()  # S* may run a job in several pieces
    for role, run in _merged(frame, pieces):
        left, right = axis.x(run[0].start), axis.x(run[-1].end)
        numbered = len(run) == 1 and (frame.board.data.n <= _FEW or right - left > 20)
        j = run[0].job
        seen[j] += 1
        key = f"{job_key(j)}/{name}{seen[j]}"
        yield from keyed(key, bar(left, right, y, height, role, j if numbered else None))
        if len(run) == 1 and (name == "machine" or frame.board.data.n <= _FEW):
            told = hint(frame.board, frame.words, j, frame.placed.get(j))
            yield Spot(left, y - height / 2, max(right - left, 2), height, told, key=key)


def _merged(frame: _Frame, pieces: Sequence[Piece]) -> list[tuple[str, list[Piece]]]:
    pixel = frame.axis.horizon / (frame.axis.right - frame.axis.left)
    thin = 4 * pixel if frame.board.data.n > 100 else 0
    runs: list[tuple[str, list[Piece]]] = []
    for piece in pieces:
        role = frame.roles.get(piece.job, "job")
        if runs and runs[-1][0] == role and piece.end - runs[-1][1][-1].start < thin:
            runs[-1][1].append(piece)
        else:
            runs.append((role, [piece]))
    return runs


def _bracket(frame: _Frame, y: float) -> Iterator[Part]:
    board, axis = frame.board, frame.axis
    c = frame.placed[board.c or 0]
    left, right = axis.x(c.end) + 1, max(axis.x(frame.placed[board.K[-1]].end), axis.x(c.end) + 2)
    yield Line(((left, y), (left, y + 5), (right, y + 5), (right, y)), "K_outline", key=K_KEY)
    yield K_spot(board, (left, y, max(right - left, 18), 14))
    x = min(axis.x((c.start + c.end) / 2), left - 7)
    yield Text(x, y + 6, maths("c"), "red_text", 13, bold=True, key="c")
    x = (left + right) / 2 if right - left > 24 else min(right + 9, axis.right + 3)
    yield from keyed(K_KEY, backed(Text(x, y + 6, maths("K"), "blue_text", 13, bold=True)))


def _row(frame: _Frame, jobs: Order, y: float, pitch: float) -> Iterator[Part]:
    board, axis, words = frame.board, frame.axis, frame.words
    height = min(20 if pitch <= _ROW_MOST else 30, max(pitch - 4, pitch * 0.74))
    if len(jobs) > 1:
        more = words("figure.more_jobs", n=len(jobs))
        yield Text(axis.left - 9, y, more, "muted_text", SMALL, "end")
        yield folded_spot(jobs, (0, y - pitch / 2, axis.right, pitch), words)
        pieces = [frame.placed[j] for j in jobs if j in frame.placed]
        for role, run in groupby(pieces, key=lambda piece: frame.roles.get(piece.job, "job")):
            span = list(run)
            left, right = axis.x(span[0].start), axis.x(span[-1].end)
            yield Box(left, y - height / 4, right - left, height / 2, role)
        return
    j = jobs[0]
    piece, role = frame.placed.get(j), frame.roles.get(j, "job")
    if pitch >= 8:
        yield Text(
            axis.left - 9,
            y,
            _label(board, j),
            "ink_text",
            min(12, pitch),
            "end",
            key=f"{job_key(j)}/label",
        )
    row = job_row if pitch >= _ROW_TIGHT else thin_row
    yield from row(board, j, piece, role, axis, y, height)
    told = hint(board, words, j, piece)
    yield Spot(0, y - pitch / 2, axis.right, pitch, told, key=f"{job_key(j)}/row")
    left, right = (axis.x(t) for t in placing(board, j, piece)[1:])
    yield Spot(left, y - pitch / 2, max(right - left, 2), pitch, told, key=job_key(j))
