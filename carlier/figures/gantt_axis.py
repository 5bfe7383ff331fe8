"""The Gantt chart's time axis, and the labelled lines that cross the chart."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from carlier.figures.scene import Box, Item, Line, Text
from carlier.figures.text_layout import SMALL, extent, spread, ticks, width_of
from carlier.messages import Terms, literal, maths, signed
from carlier.run.snapshot import Snapshot

TOP = 22  # of the chart itself; the markers' labels are above it
_MOST_SPARE = 1.2  # the axis is at most this much longer than what is drawn


class TimeAxis(NamedTuple):
    left: float
    right: float
    earliest: int
    horizon: int

    def x(self, t: float) -> float:
        """A time beyond the axis, as a due date can be, is at its end."""
        share = (t - self.earliest) / (self.horizon - self.earliest)
        share = 0 if share < 0 else 1 if share > 1 else share
        return self.left + (self.right - self.left) * share

    def has(self, t: float) -> bool:
        return self.earliest <= t <= self.horizon

    def line(self, start: float, end: float, y: float, role: str) -> Line:
        return Line(((self.x(start), y), (self.x(end), y)), role)

    def stop(self, t: float, y: float, role: str, reach: float = 3.5) -> Line:
        return Line(((self.x(t), y - reach), (self.x(t), y + reach)), role)


def axis_of(snapshot: Snapshot, left: float, right: float) -> TimeAxis:
    data, now = snapshot.data, snapshot.now or 0
    placed = {piece.job: piece.end for piece in snapshot.pieces}
    ends = [placed.get(j, max(r, now) + p) for j, r, p in zip(data.jobs, data.r, data.p)]
    heads = [max(c.old, c.new) for c in snapshot.changes if c.field == "r"]
    tails = [(c.job, max(c.old, c.new)) for c in snapshot.changes if c.field == "q"]
    if snapshot.max_due is None:
        times = [end + q for end, q in zip(ends, data.q)] + [ends[j - 1] + q for j, q in tails]
        times += [bound.total for bound in snapshot.bound_sums]
        latest = max(1, snapshot.horizon, snapshot.ub or 0, snapshot.lb or 0, *times, *heads)
        return TimeAxis(left, right, 0, _end(latest, snapshot.usual_horizon))
    # Due dates get as much of the axis again as the work does, on either side, and no more.
    done = [bound.total - bound.tail for bound in snapshot.bound_sums]
    work = max(1, *ends, *heads, *done, *(piece.end for piece in snapshot.relaxed))
    longest = max(data.r) + sum(data.p)
    work = _end(max(work, min(snapshot.horizon, longest)), longest)
    due = [snapshot.max_due - q for q in (*data.q, *(q for _, q in tails))]
    near = [int(d) for d in due if -work <= d <= 2 * work]
    return TimeAxis(left, right, min([0, *near]), max([work, *near]))


def _end(drawn: int, horizon: int) -> int:
    return horizon if drawn <= horizon <= drawn * _MOST_SPARE else drawn


def time_labels(axis: TimeAxis, bottom: float) -> Iterator[Item]:
    label = max(width_of(literal(signed(t)), SMALL) for t in (axis.earliest, axis.horizon))
    yield Line(((axis.left, bottom), (axis.right, bottom)), "axis")
    for t in ticks(axis.earliest, axis.horizon, (axis.right - axis.left) / (label + 22)):
        yield Line(((axis.x(t), TOP), (axis.x(t), bottom + 3)), "grid")
        if axis.x(t) + label / 2 <= axis.right + 10:
            yield Text(axis.x(t), bottom + 10, literal(signed(t)), "muted_text", SMALL)


class _Marker(NamedTuple):
    is_lateness: bool  # which is no point in time, and so has no line
    value: int
    name: str
    role: str
    ink: str


def markers(
    snapshot: Snapshot, axis: TimeAxis, bottom: float, width: float, texts: list[Text]
) -> Iterator[Item]:
    """Labelled lines, which make way for these texts. Values that are equal share one."""
    terms = Terms(snapshot.max_due)
    deadline_name, deadline = snapshot.deadline or ("", None)
    named = [
        (False, snapshot.now, "t", "now", "blue_text"),
        (False, deadline, deadline_name, "lb", "green_text"),
        (terms.due, snapshot.lb, "LB", "lb", "green_text"),
        (terms.due, snapshot.cmax, terms.either("C_[max]", "L_[max]"), "cmax", "ink_text"),
        (terms.due, snapshot.ub, "UB", "ub", "red_text"),
    ]
    known = [_Marker(late, v, *rest) for late, v, *rest in named if v is not None]
    known.sort(key=lambda marker: marker[:2])
    groups = [list(group) for _, group in groupby(known, key=lambda marker: marker[:2])]
    names, labels, wanted = [], [], []
    for group in groups:
        first, name = group[0], " = ".join(marker.name for marker in group)
        value = terms.value(first.value) if first.is_lateness else first.value
        names.append(maths(name))
        labels.append(maths(f"{name} = <v>", v=signed(value)))
        wanted.append(width if first.is_lateness else axis.x(value))
    if sum(width_of(label, 12, bold=True) + 10 for label in labels) > width:
        labels = names  # the values are in the words too
    widths = [width_of(label, 12, bold=True) + 10 for label in labels]
    centres, taken = spread(wanted, widths, 0, width), list(map(extent, texts))
    for group, label, x, centre, room in zip(groups, labels, wanted, centres, widths):
        yield Text(centre, 7, label, group[-1].ink, 12, bold=True)
        if not group[-1].is_lateness:
            reach = room / 2 - 8
            under = min(max(x, centre - reach), centre + reach)
            yield Line(((under, 16), (x, TOP - 2)), group[-1].role)
            for top, end in _between_labels(x, TOP - 2, bottom, taken):
                yield Line(((x, top), (x, end)), group[-1].role)


def _between_labels(
    x: float, top: float, bottom: float, labels: Iterable[Box]
) -> Iterator[tuple[float, float]]:
    """The stretches of a vertical line that cross no label."""
    crossed = [box for box in labels if box.x - 2 <= x <= box.x + box.width + 2]
    for box in sorted(crossed, key=lambda box: box.y):
        if top < box.y - 1 < bottom:
            yield top, box.y - 1
        top = max(top, box.y + box.height + 1) if box.y < bottom else top
    if top < bottom:
        yield top, bottom
