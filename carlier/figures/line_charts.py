"""Line charts: the bounds by iteration, and the series of an experiment."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from carlier.figures.legend import LegendEntry, legend_of, room_above, stroke
from carlier.figures.scene import Circle, Item, Line, Point, Scene, Text, scene_of
from carlier.figures.text_layout import SMALL, ticks, width_of
from carlier.lesson.notation import listed
from carlier.messages import Rich, Terms, Words, join, literal, maths, plain, signed
from carlier.run.steps import Step

Range = tuple[float, float]


class _Axes(NamedTuple):
    place: Callable[[Point], Point]
    items: list[Item]


def bounds(
    step: Step, words: Words, width: float = 420, height: float = 240, *, legend: bool = True
) -> Scene:
    """UB and the global LB after each iteration so far. The optimum lies between them."""
    run = step.run
    k = min(step.iteration, len(run))
    (ub, upper), (lb, lower) = _curves(step, words)
    keys = [(stroke("ub"), ub), (stroke("lb"), lb)]
    iterations = run.lower_bounds[0][0], max(2, len(run) if run.short else k)
    shown = [key for key, points in zip(keys, (upper, lower)) if legend and points]
    room = height - room_above(keys if legend else [], width, height)
    label = words("figure.iteration")
    axes = _axes(iterations, _span(step), label, shown, width, height, room=room)
    items = [*axes.items, *_stairs(axes, upper, k, "ub", 0), *_stairs(axes, lower, k, "lb", 2)]
    facts = "; ".join(plain(meaning) for _, meaning in keys)
    return scene_of(width, height, items, words.text("alt.bounds", k=k, facts=facts))


def bounds_of_two(
    runs: Sequence[tuple[Rich, Step]], words: Words, width: float, height: float
) -> Scene:
    """The same for two named runs, each up to a step of its own."""
    lasts = [min(step.iteration, len(step.run)) for _, step in runs]
    curves = [
        (join([name, bound], ": "), points, last)
        for (name, step), last in zip(runs, lasts)
        for bound, points in _curves(step, words)
    ]
    keys = _series_keys([name for name, _, _ in curves])
    lows, highs = zip(*(_span(step) for _, step in runs))
    span = (min(lows), max(highs))
    first = min(step.run.lower_bounds[0][0] for _, step in runs)
    axes = _axes((first, max(2, *lasts)), span, words("figure.iteration"), keys, width, height)
    items = axes.items
    for k, (_, points, last) in enumerate(curves):
        items += _stairs(axes, points, last, f"series_{k}", k)
    facts = "; ".join(plain(name) for name, _, _ in curves)
    return scene_of(width, height, items, words.text("alt.bounds", k=max(lasts), facts=facts))


def _curves(step: Step, words: Words) -> list[tuple[Rich, list[tuple[int, int]]]]:
    """UB and the global LB: each with its latest value, and the iterations at which it changed."""
    run, value = step.run, Terms(step.run.instance.max_due).value
    known = [each for each in run.improvements if step.passed(each.iteration, each.phase)]
    upper = [(each.iteration, value(each.ub)) for each in known]
    lower = [(i, value(lb)) for i, lb in run.lower_bounds if step.passed(i, run.phases(i)[-1])]
    ub, lb = signed(upper[-1][1]) if upper else "∞", signed(lower[-1][1]) if lower else "–"
    return [(maths("UB = <v>", v=ub), upper), (words("legend.global_lb", v=lb), lower)]


def _series_keys(names: list[Rich]) -> list[LegendEntry]:
    return [([*stroke(f"series_{k}"), _marker(k, (0, 0))], name) for k, name in enumerate(names)]


def _span(step: Step) -> Range:
    """From the first LB to the first UB; or while that may be far off, to the LB so far."""
    run, value = step.run, Terms(step.run.instance.max_due).value
    by = len(run) if run.short else max(1, step.iteration)
    known = [each.ub for each in run.improvements[:1] if each.iteration <= by]
    known += [lb for i, lb in run.lower_bounds if i <= by]
    return value(min(known)), value(max(known))


def _stairs(
    axes: _Axes, points: Sequence[tuple[int, int]], last: int, role: str, marker: int
) -> Iterator[Item]:
    """A value that holds until its next change, and a marker where it ends."""
    if not points:
        return
    corners = [(x, y) for (i, y), (j, _) in pairwise([*points, (last, 0)]) for x in (i, j)]
    on_grid = dict.fromkeys((round(x, 0), round(y, 0)) for x, y in map(axes.place, corners))
    if len(on_grid) > 1:
        yield Line(tuple(on_grid), role)
    yield _marker(marker, axes.place(corners[-1]))


def line_chart(
    series: Sequence[tuple[Rich, Sequence[Point]]], x_label: Rich, width: float, height: float
) -> Scene:
    """Up to four series over the same x, each with a marker of its own shape, to two decimals."""
    xs = [x for _, points in series for x, _ in points]
    top = max(y for _, points in series for _, y in points) * 100
    keys = _series_keys([name for name, _ in series])
    axes = _axes((min(xs), max(xs)), (0, top), x_label, keys, width, height, decimals=2)
    items = axes.items
    for k, (_, points) in enumerate(series):
        placed = tuple(axes.place((x, y * 100)) for x, y in points)
        items += [Line(placed, f"series_{k}"), *(_marker(k, point) for point in placed)]
    told = [
        f"{plain(name)}: {listed((f'{x:g}: {y:.3g}' for x, y in points), 20)}"
        for name, points in series
    ]
    return scene_of(width, height, items, "; ".join([plain(x_label), *told]))


def _marker(k: int, at: Point) -> Item:
    """A circle, a square, a triangle or a diamond."""
    role, (x, y) = f"series_{k}_mark", at
    if k == 0:
        return Circle(x, y, 2.5, role)
    sides, turn = ((4, 0.5), (3, 0), (4, 0))[k - 1]
    angles = (2 * math.pi * (corner + turn) / sides for corner in range(sides))
    corners = tuple((x + 3 * math.sin(a), y - 3 * math.cos(a)) for a in angles)
    return Line(corners, role, closed=True)


def _axes(
    xs: Range,
    ys: Range,
    x_label: Rich,
    keys: Sequence[LegendEntry],
    width: float,
    height: float,
    decimals: int = 0,
    room: float = 0,
) -> _Axes:
    """`room` is kept for the legend, even if it needs less."""
    top, bottom = 8, min(room_above(keys, width, height), height - room) - 17
    margin = max(0.5, (ys[1] - ys[0]) * 0.06)
    low, high = max(0, ys[0] - margin) if ys[0] >= 0 else ys[0] - margin, ys[1] + margin
    y_labels = {
        y: literal(f"{y / 10**decimals:g}" if decimals else signed(y))
        for y in ticks(low, high, (bottom - top) / 20)
    }
    left = max((width_of(label, SMALL) for label in y_labels.values()), default=0) + 8
    digits = width_of(literal(int(xs[1])), SMALL)
    right = width - width_of(x_label, SMALL) - digits / 2 - 8

    def place(point: Point) -> Point:
        across = (point[0] - xs[0]) / max(1, xs[1] - xs[0])
        up = (point[1] - low) / (high - low)
        return left + 6 + across * (right - left - 6), bottom - up * (bottom - top)

    def frame() -> Iterator[Item]:
        yield Line(((left, top), (left, bottom), (right + 4, bottom)), "axis")
        yield Text(width - 1, bottom + 9, x_label, "muted_text", SMALL, "end")
        for value, label in y_labels.items():
            y = place((0, value))[1]
            yield Line(((left, y), (right + 4, y)), "grid")
            yield Text(left - 4, y, label, "muted_text", SMALL, "end")
        for value in ticks(*xs, (right - left) / (digits + 20)):
            yield Text(place((value, 0))[0], bottom + 9, literal(value), "muted_text", SMALL)

    return _Axes(place, [*legend_of(keys, width, height), *frame()])
