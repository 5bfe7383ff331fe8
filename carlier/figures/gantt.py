"""The Gantt chart: the machine's row, S* under it, and a row for each job."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from carlier.figures import job_marks
from carlier.figures.gantt_axis import axis_of, markers, time_labels
from carlier.figures.gantt_bound_rows import MOST_BOUND_ROWS, bound_rows, bound_rows_height
from carlier.figures.gantt_machine import FEW, machine, machine_bottom
from carlier.figures.gantt_rows import Chart, release_mark, row_parts
from carlier.figures.legend import LegendEntry, room_above, stroke, with_legend
from carlier.figures.scene import Box, FrozenMargins, Line, Part, Scene, Spot, Text, keyed
from carlier.figures.text_layout import SMALL, clipped, width_of
from carlier.messages import Rich, Terms, Words, join, literal
from carlier.model import Order
from carlier.run.snapshot import Snapshot

_ROW_TIGHT, _ROW_LEAST, _ROW_MOST = 13, 15.5, 42
_TIME_LABELS, _NAME_ROOM = 17, 90
_LOWEST_WITH_LEGEND = 290


def gantt(
    snapshot: Snapshot,
    words: Words,
    width: float = 540,
    height: float = 330,
    *,
    legend: bool = True,
    every_job: bool = False,
    steady: bool = False,
) -> Scene:
    """Jobs far from c and K share rows, unless `every_job` has the rows grow thin instead."""
    words = replace(words, terms=Terms(snapshot.max_due))
    keys = gantt_keys(snapshot, words) if legend and height >= _LOWEST_WITH_LEGEND else []
    bottom = room_above(keys, width, height)
    top = machine_bottom(snapshot)
    bottom -= _TIME_LABELS
    most_sums = MOST_BOUND_ROWS if height >= _LOWEST_WITH_LEGEND else 1 if steady else 2
    if every_job:  # all of them, if that leaves the jobs half of the room or all that they need
        for_sums = max((bottom - top) / 2, bottom - top - snapshot.data.n * _ROW_LEAST)
        counts = range(len(snapshot.bound_sums) + 1)
        most_sums = max((k for k in counts if bound_rows_height(k) <= for_sums), default=0)
    sums = snapshot.bound_sums[:most_sums]
    below = bound_rows_height(len(sums))
    # A bound's rows come and go, so the jobs' rows close up for them before any is folded.
    small = snapshot.data.n <= (FEW if every_job else max(3, (bottom - top) / _ROW_LEAST))
    if steady:
        spare = bottom - top - (snapshot.data.n * _ROW_TIGHT if small else 5 * _ROW_LEAST)
        below = max(below, min(spare, bound_rows_height(most_sums)))
    bottom -= below
    least = _ROW_TIGHT if small else _ROW_LEAST
    most = snapshot.data.n if every_job else max(3, int((bottom - top) / least + 1e-9))
    order = snapshot.data.jobs if small else snapshot.sequence or snapshot.data.jobs
    rows = job_marks.folded(snapshot, order, most)
    pitch = min(_ROW_MOST * 1.5 if every_job else _ROW_MOST, (bottom - top) / len(rows))
    under_rows = top + pitch * len(rows)
    bottom = under_rows + below

    left = _gutter(snapshot, words, small)
    axis = axis_of(replace(snapshot, bound_sums=sums), left, width - 10)
    chart = Chart(snapshot, words, axis)
    parts: list[Part] = [*time_labels(axis, bottom), *machine(chart)]
    for k, jobs in enumerate(rows):
        is_named = k % math.ceil(SMALL / pitch) == 0  # thin rows have room for only some labels
        parts += _row(chart, jobs, top + pitch * (k + 0.5), pitch, is_named=is_named)
    if sums:
        parts += bound_rows(snapshot, sums, axis, under_rows, words)
    parts += markers(snapshot, axis, bottom, width, [p for p in parts if isinstance(p, Text)])
    alt = words.text("alt.gantt", facts=job_marks.summary(snapshot, words))
    scene = with_legend(width, height, parts, keys, alt)
    frozen = FrozenMargins(left=left - 7, top=top, bottom=height - bottom + 0.1)
    return replace(scene, focus=job_marks.focus_key(snapshot), frozen=frozen)


def gantt_height(snapshot: Snapshot, pitch: float) -> float:
    """What the chart takes, with no legend, if every job has a row this high."""
    below = bound_rows_height(len(snapshot.bound_sums)) + _TIME_LABELS
    return machine_bottom(snapshot) + snapshot.data.n * pitch + below


def gantt_keys(snapshot: Snapshot, words: Words) -> list[LegendEntry]:
    keys: list[LegendEntry] = [([release_mark(3, 0, "release")], words("legend.release"))]
    if snapshot.max_due is None:
        keys.append((stroke("tail"), words("legend.tail")))
    else:
        keys.append(([Line(((4, -6), (4, 6)), "due")], words("legend.due")))
        keys.append((stroke("late"), words("legend.late")))
    keys += job_marks.role_legend(snapshot, words)
    return [*keys, (stroke("changed"), words("legend.changed"))]


def _label(snapshot: Snapshot, j: int) -> Rich:
    name = snapshot.names[j - 1] if snapshot.names else ""
    return clipped(join([j, name] if name else [j], "  "), _NAME_ROOM, 12)


def _gutter(snapshot: Snapshot, words: Words, small: bool) -> float:
    """Room for the row labels. It depends on the instance alone, so the axis never shifts."""
    labels = [words("figure.machine"), literal(snapshot.data.n)]
    labels += [_label(snapshot, j) for j in snapshot.data.jobs] if snapshot.names else []
    counts = () if small else snapshot.data.jobs[-10:]  # which have every plural form
    labels += [words("count.jobs", n=n) for n in counts]
    return max(width_of(label, 12) for label in labels) + 13


def _row(chart: Chart, jobs: Order, y: float, pitch: float, *, is_named: bool) -> Iterator[Part]:
    snapshot, axis, words = chart.snapshot, chart.axis, chart.words
    height = min(20 if pitch <= _ROW_MOST else 30, max(pitch - 4, pitch * 0.74))
    if len(jobs) > 1:
        more = words("count.jobs", n=len(jobs))
        items: list[Text | Box] = [Text(axis.left - 9, y, more, "muted_text", SMALL, "end")]
        yield job_marks.folded_spot(jobs, (0, y - pitch / 2, axis.right, pitch), words)
        shared = [piece for j in jobs for piece in snapshot.placed.get(j, ())]
        for role, group in groupby(shared, key=lambda piece: snapshot.roles.get(piece.job, "job")):
            span = list(group)
            left, right = axis.x(span[0].start), axis.x(max(piece.end for piece in span))
            items.append(Box(left, y - height / 4, right - left, height / 2, role))
        yield from keyed(job_marks.folded_key(jobs), items)
        return
    [j] = jobs
    key, pieces = job_marks.job_key(j), chart.pieces(j)
    if is_named:
        label, size = _label(snapshot, j), 12 if pitch >= 12 else SMALL
        yield Text(axis.left - 9, y, label, size=size, anchor="end", key=f"{key}/label")
    yield from row_parts(chart.row(j), y, height, is_thin=pitch < _ROW_TIGHT)
    told = job_marks.hint(snapshot, words, j)
    yield Spot(0, y - pitch / 2, axis.right, pitch, told, key=f"{key}/row")
    left, right = axis.x(pieces[0].start), axis.x(pieces[-1].end)
    yield Spot(left, y - pitch / 2, max(right - left, 2), pitch, told, key=key)
