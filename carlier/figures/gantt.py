"""The Gantt chart: the machine's row, S* under it, and a row for each job."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from carlier.figures.arguments import MOST_ARGUMENTS, arguments, arguments_height
from carlier.figures.gantt_axis import axis_of, markers, time_labels
from carlier.figures.gantt_machine import FEW, machine, machine_bottom
from carlier.figures.gantt_rows import Chart, job_row, release_mark, thin_row
from carlier.figures.jobs import (
    by_job,
    focus_key,
    folded,
    folded_spot,
    hint,
    job_key,
    prefix_keys,
    roles_of,
    summary,
)
from carlier.figures.legend import Key, room_above, stroke, swatch, with_legend
from carlier.figures.lettering import SMALL, clipped, width_of
from carlier.figures.scene import Box, Frozen, Line, Part, Scene, Spot, Text, scene_of
from carlier.messages import Rich, Terms, Words, join, literal, maths
from carlier.model import Order
from carlier.run.board import Board

_ROW_TIGHT, _ROW_LEAST, _ROW_MOST = 13, 15.5, 34
_TIME_LABELS, _NAME_ROOM = 17, 104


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
    words = replace(words, terms=Terms(board.max_due))
    keys = gantt_keys(board, words) if legend else []
    bottom = room_above(keys, width, height)
    top = machine_bottom(board)
    bottom -= _TIME_LABELS
    argued = board.arguments if every_job else board.arguments[:MOST_ARGUMENTS]
    below = arguments_height(len(argued))
    # An argument's rows come and go, so the jobs' rows close up for them before any is folded.
    small = board.data.n <= (FEW if every_job else max(3, (bottom - top) / _ROW_LEAST))
    bottom -= below
    least = _ROW_TIGHT if small else _ROW_LEAST
    most = board.data.n if every_job else max(3, int((bottom - top) / least))
    rows = folded(board, board.data.jobs if small else board.sequence or board.data.jobs, most)
    pitch = min(_ROW_MOST * 1.5 if every_job else _ROW_MOST, (bottom - top) / len(rows))
    under_rows = top + pitch * len(rows)
    bottom = under_rows + below

    left = _gutter(board, words, small)
    axis = axis_of(board, left, width - 10)
    chart = Chart(board, words, axis, roles_of(board), by_job(board))
    parts: list[Part] = [*time_labels(axis, bottom), *markers(board, axis, bottom, width)]
    parts += machine(chart)
    for k, jobs in enumerate(rows):
        parts += _row(chart, jobs, top + pitch * (k + 0.5), pitch)
    if argued:
        parts += arguments(board, argued, axis, under_rows, words)
    parts = with_legend(parts, keys, width, height)
    scene = scene_of(width, height, parts, words.text("alt.gantt", facts=summary(board, words)))
    frozen = Frozen(left=left - 7, top=top, bottom=height - bottom + 0.1)
    return replace(scene, focus=focus_key(board), frozen=frozen)


def gantt_height(board: Board, pitch: float) -> float:
    """What the chart takes, with no legend, if every job has a row this high."""
    return (
        machine_bottom(board)
        + board.data.n * pitch
        + arguments_height(len(board.arguments))
        + _TIME_LABELS
    )


def gantt_keys(board: Board, words: Words) -> list[Key]:
    keys: list[Key] = [([release_mark(3, 0, "release")], words("legend.release"))]
    if board.max_due is None:
        keys.append((stroke("tail"), words("legend.tail")))
    else:
        keys.append(([Line(((4, -6), (4, 6)), "due")], words("legend.due")))
        keys.append((stroke("late"), words("legend.late")))
    if board.prefix:
        return keys + prefix_keys(words)
    keys.append((swatch("critical"), words("legend.critical")))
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


def _row(chart: Chart, jobs: Order, y: float, pitch: float) -> Iterator[Part]:
    board, axis, words = chart.board, chart.axis, chart.words
    height = min(20 if pitch <= _ROW_MOST else 30, max(pitch - 4, pitch * 0.74))
    if len(jobs) > 1:
        more = words("figure.more_jobs", n=len(jobs))
        yield Text(axis.left - 9, y, more, "muted_text", SMALL, "end")
        yield folded_spot(jobs, (0, y - pitch / 2, axis.right, pitch), words)
        shared = [piece for j in jobs for piece in chart.placed.get(j, ())]
        for role, run in groupby(shared, key=lambda piece: chart.roles.get(piece.job, "job")):
            span = list(run)
            left, right = axis.x(span[0].start), axis.x(max(piece.end for piece in span))
            yield Box(left, y - height / 4, right - left, height / 2, role)
        return
    [j] = jobs
    key, pieces = job_key(j), chart.pieces(j)
    if pitch >= 8:
        label = _label(board, j)
        yield Text(axis.left - 9, y, label, size=min(12, pitch), anchor="end", key=f"{key}/label")
    row = job_row if pitch >= _ROW_TIGHT else thin_row
    yield from row(chart, j, y, height)
    told = hint(board, words, j, chart.placed.get(j, ()))
    yield Spot(0, y - pitch / 2, axis.right, pitch, told, key=f"{key}/row")
    left, right = axis.x(pieces[0].start), axis.x(pieces[-1].end)
    yield Spot(left, y - pitch / 2, max(right - left, 2), pitch, told, key=key)
