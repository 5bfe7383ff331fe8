"""The top of the Gantt chart: the machine's row, the brackets under it, and the row of S*."""

from collections import Counter
from collections.abc import Iterator, Sequence

from carlier.figures.gantt_axis import TOP
from carlier.figures.gantt_rows import Chart, bar, has_room_for
from carlier.figures.job_marks import K_KEY, K_spot, hint, job_key
from carlier.figures.scene import Item, Line, Part, Spot, Text, keyed
from carlier.figures.text_layout import SMALL, backed, spread, width_of
from carlier.messages import Rich, literal, maths
from carlier.model import Piece
from carlier.run.snapshot import Snapshot

FEW = 20  # jobs; with more, a number on every bar that has room for one is only noise
_HEIGHT, _BRACKET, _RELAXED_HEIGHT = 22, 19, 16
_NUMBERS = 12  # the height of the numbers above the row


def machine_bottom(snapshot: Snapshot) -> float:
    bottom = TOP + _NUMBERS + _HEIGHT + _BRACKET
    return bottom + _RELAXED_HEIGHT + 5 if _has_relaxed_row(snapshot) else bottom


def _has_relaxed_row(snapshot: Snapshot) -> bool:
    """S* makes way for a bound of more than two rows."""
    return snapshot.has_relaxed_row and len(snapshot.bound_sums) <= 2


def machine(chart: Chart) -> Iterator[Part]:
    snapshot, axis, words = chart.snapshot, chart.axis, chart.words
    top = TOP + _NUMBERS
    y, under = top + _HEIGHT / 2, top + _HEIGHT + 3
    yield Text(axis.left - 9, y, words("figure.machine"), "muted_text", 12, "end")
    yield from _strip(chart, snapshot.pieces, y, _HEIGHT, "machine")
    yield from _numbers_above(chart, top - 7)
    if snapshot.c:
        yield from _c_and_K(chart, under)
    for name, pieces, symbol in snapshot.stretches:
        role = "K_outline" if symbol else "axis"
        if pieces:
            yield from keyed(name, _named(chart, pieces, words(f"figure.{name}"), role, under))
    if snapshot.relaxed and _has_relaxed_row(snapshot):
        y = top + _HEIGHT + _BRACKET + _RELAXED_HEIGHT / 2
        yield Text(axis.left - 9, y, maths("S*"), "muted_text", 12, "end")
        yield Spot(0, y - 8, axis.left, 16, words("term.S_star"))
        yield from _strip(chart, snapshot.relaxed, y, _RELAXED_HEIGHT, "relaxed")


def _strip(
    chart: Chart, pieces: Sequence[Piece], y: float, height: float, name: str
) -> Iterator[Part]:
    """Bars in one row. Neighbours too thin to tell apart become one bar."""
    axis, few = chart.axis, chart.snapshot.data.n <= FEW
    worth_a_number = _worth_a_number(chart)
    seen: Counter[int] = Counter()  # S* may run a job in several pieces
    for role, group in _merged(chart, pieces):
        left, right = axis.x(group[0].start), axis.x(group[-1].end)
        j = group[0].job
        numbered = len(group) == 1 and (right - left > 20 or j in worth_a_number)
        seen[j] += 1
        key = f"{job_key(j)}/{name}{seen[j]}"
        yield from bar(left, right, y, height, role, j if numbered else None, key)
        if len(group) == 1 and (name == "machine" or few):
            told = hint(chart.snapshot, chart.words, j)
            yield Spot(left, y - height / 2, max(right - left, 2), height, told, key=key)


def _worth_a_number(chart: Chart) -> Sequence[int]:
    """Of many jobs, only those that the step is about."""
    snapshot = chart.snapshot
    if snapshot.data.n <= FEW:
        return snapshot.data.jobs
    ends_of_K = (*snapshot.K[:1], *snapshot.K[-1:])
    return (snapshot.c, *ends_of_K) if snapshot.c else snapshot.focus[:1]


def _numbers_above(chart: Chart, y: float) -> Iterator[Text]:
    """The numbers of the jobs whose bars are too short to hold them."""
    axis, wanted = chart.axis, _worth_a_number(chart)
    jobs, middles = [], []
    for j, start, end in chart.snapshot.pieces:
        if j in wanted and not has_room_for(j, axis.x(end) - axis.x(start)):
            jobs.append(j)
            middles.append((axis.x(start) + axis.x(end)) / 2)
    widths = [width_of(literal(j), SMALL) + 3 for j in jobs]
    if sum(widths) <= axis.right - axis.left:
        for j, x in zip(jobs, spread(middles, widths, axis.left - 6, axis.right + 8)):
            yield Text(x, y, literal(j), size=SMALL, key=f"{job_key(j)}/machine-number")


def _merged(chart: Chart, pieces: Sequence[Piece]) -> list[tuple[str, list[Piece]]]:
    axis = chart.axis
    pixel = (axis.horizon - axis.earliest) / (axis.right - axis.left)
    thin = 4 * pixel if chart.snapshot.data.n > 100 else 0
    runs: list[tuple[str, list[Piece]]] = []
    for piece in pieces:
        role = chart.snapshot.roles.get(piece.job, "job")
        if runs and runs[-1][0] == role and piece.end - runs[-1][1][-1].start < thin:
            runs[-1][1].append(piece)
        else:
            runs.append((role, [piece]))
    return runs


def _bracket(left: float, right: float, y: float, role: str) -> Line:
    return Line(((left, y), (left, y + 5), (right, y + 5), (right, y)), role)


def _named(chart: Chart, pieces: Sequence[Piece], name: Rich, role: str, y: float) -> list[Item]:
    """A bracket under these pieces, with their name if that fits."""
    left = chart.axis.x(pieces[0].start) + 1
    right = max(chart.axis.x(pieces[-1].end) - 1, left + 1)
    ink = "blue_text" if role == "K_outline" else "muted_text"
    label = backed(Text((left + right) / 2, y + 6, name, ink, SMALL))
    has_room = width_of(name, SMALL) + 6 <= right - left
    return [_bracket(left, right, y, role), *(label if has_room else ())]


def _c_and_K(chart: Chart, y: float) -> Iterator[Part]:
    snapshot, axis = chart.snapshot, chart.axis
    [c], [last] = snapshot.placed[snapshot.c or 0], snapshot.placed[snapshot.K[-1]]
    left, right = axis.x(c.end) + 1, max(axis.x(last.end), axis.x(c.end) + 2)
    yield _bracket(left, right, y, "K_outline")._replace(key=K_KEY)
    yield K_spot(snapshot, (left, y, max(right - left, 18), 14))
    x = min(axis.x((c.start + c.end) / 2), left - 7)
    yield Text(x, y + 6, maths("c"), "red_text", 13, bold=True, key="c")
    x = (left + right) / 2 if right - left > 24 else min(right + 9, axis.right + 3)
    yield from keyed(K_KEY, backed(Text(x, y + 6, maths("K"), "blue_text", 13, bold=True)))
