"""The disjunctive graph (Fig. 6.4): source, a column of jobs in the order of S, and sink."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

from carlier.figures import job_marks
from carlier.figures.job_marks import ink_on, job_key
from carlier.figures.legend import LegendEntry, room_above, stroke, with_legend
from carlier.figures.scene import Box, Circle, Line, Part, Point, Scene, Spot, Text, keyed
from carlier.figures.text_layout import SMALL, backed, if_it_fits
from carlier.messages import Terms, Words, literal, maths, signed
from carlier.model import Order
from carlier.model.disjunctive_graph import SINK, SOURCE, Graph, subgraph
from carlier.run.snapshot import Snapshot

_PITCH_LEAST, _PITCH_MOST = 31, 62
_BOW = 44  # how far beside the column the curved arcs may reach
_MOST_FIXED = 6
_MOST_OPEN_PAIRS = 45  # drawn before anything is decided
_NOTE = 14
_MOST_PAIRED = 50  # nodes; more have too many pairs to draw
_MOST_FANNED = 20  # nodes; more are joined to the source and the sink by two rails


@dataclass(frozen=True)
class _Column:
    x: float
    radius: float
    rows: list[Order]
    ys: list[float]

    @cached_property
    def alone(self) -> dict[int, float]:
        """The y of each job that has a node to itself."""
        return {row[0]: y for row, y in zip(self.rows, self.ys) if len(row) == 1}


def graph(
    snapshot: Snapshot,
    words: Words,
    width: float = 350,
    height: float = 330,
    *,
    legend: bool = True,
    pairs: bool = False,
    every_job: bool = False,
) -> Scene:
    """With `pairs`, every undecided pair is drawn, not only those between c and K.

    Jobs far from c and K share nodes, unless `every_job` has the nodes shrink instead.
    """
    keys = graph_keys(snapshot, words) if legend else []
    bottom = room_above(keys, width, height)
    is_all_open = not (snapshot.order or snapshot.fixed)
    if is_all_open and snapshot.data.n > min(10, (bottom - 4) / _PITCH_LEAST):
        bottom -= _NOTE
    undecided = snapshot.sequence if snapshot.stretches else snapshot.data.jobs
    order = list(dict.fromkeys([*snapshot.order, *undecided]))
    most = len(order) if every_job else max(3, int((bottom - 4) / _PITCH_LEAST))
    rows = job_marks.folded(snapshot, order, most)
    pitch = min(_PITCH_MOST, (bottom - 4) / len(rows))
    middle = bottom / 2 + 2
    ys = [middle + pitch * (k - (len(rows) - 1) / 2) for k in range(len(rows))]
    tiny = every_job and pitch < _PITCH_LEAST
    radius = min(10, pitch * 0.4) if tiny else min(13, pitch / 2 - 6.5)
    column = _Column(width / 2, radius, rows, ys)
    ends = list(dict.fromkeys(j for row in rows for j in (row[0], row[-1])))
    decided = len(set(snapshot.order).intersection(ends))
    all_pairs = is_all_open and len(ends) <= _MOST_PAIRED
    arcs = subgraph(snapshot.data, ends, decided, all_pairs=all_pairs)

    parts: list[Part] = []
    if tiny:
        parts += _tiny_nodes(snapshot, column, pitch)
    else:
        parts += [*_nodes(snapshot, column), *_chain(snapshot, column, arcs)]
    parts += _ends(snapshot, column, arcs, width, middle, pitch)
    if is_all_open:
        parts += _open_pairs(snapshot, column, arcs, bottom + _NOTE / 2, words, every=pairs)
    else:
        parts += _precedences(snapshot, column, pairs and len(rows) <= _MOST_PAIRED)
    parts += _marks(snapshot, column)  # before the jobs' spots, which lie on top of K's
    across = max(2 * radius, 16)
    for row, y in zip(rows, ys):
        area = (column.x - across / 2, y - radius, across, 2 * radius)
        if len(row) == 1:
            parts.append(Spot(*area, job_marks.hint(snapshot, words, *row), key=job_key(*row)))
        else:
            parts.append(job_marks.folded_spot(row, area, words))
    alt = words.text("alt.graph", facts=job_marks.summary(snapshot, words))
    scene = with_legend(width, height, parts, keys, alt)
    return replace(scene, focus=job_marks.focus_key(snapshot))


def graph_keys(snapshot: Snapshot, words: Words) -> list[LegendEntry]:
    path: list[LegendEntry] = [(stroke("critical_arc"), words("legend.critical"))]
    return [
        *(path if "critical" in snapshot.legend_roles else job_marks.role_legend(snapshot, words)),
        (stroke("undecided"), words("legend.undecided")),
        (stroke("fixed", arrow=True), words("legend.fixed")),
    ]


def _nodes(snapshot: Snapshot, column: _Column) -> Iterator[Part]:
    roles, x, radius = snapshot.roles, column.x, column.radius
    for row, y in zip(column.rows, column.ys):
        shared = {roles.get(j, "job") for j in row}
        role = shared.pop() if len(shared) == 1 else "job"
        if len(row) == 1:
            role = "ready" if row[0] in snapshot.ready else role
            number = Text(x, y, literal(row[0]), ink_on(role), 12 if row[0] < 100 else SMALL)
            yield from keyed(f"{job_key(row[0])}/node", [Circle(x, y, radius, role), number])
        else:
            box = Box(x - 19, y - radius + 1, 38, 2 * radius - 2, role, 3)
            count = Text(x, y, literal(f"+{len(row)}"), ink_on(role), SMALL)
            yield from keyed(job_marks.folded_key(row), [box, count])


def _tiny_nodes(snapshot: Snapshot, column: _Column, pitch: float) -> Iterator[Part]:
    """Small dots on a line, with as many numbers beside them as have room."""
    roles, x, alone = snapshot.roles, column.x, column.alone
    for jobs, role in ((snapshot.order, "arc"), (snapshot.path, "critical_arc")):
        if len(jobs) > 1:
            yield Line(((x, alone[jobs[0]]), (x, alone[jobs[-1]])), role)
    for k, (j, y) in enumerate(alone.items()):
        role = "ready" if j in snapshot.ready else roles.get(j, "job")
        if column.radius >= 2:
            yield Circle(x, y, column.radius, role)
        elif role != "job":
            yield Box(x - 4, y - pitch / 2, 8, pitch, role)
        if k % math.ceil((SMALL + 7) / pitch) == 0 or pitch >= SMALL + 2:
            yield from backed(Text(x - _BOW - 30, max(7, y), literal(j), size=SMALL, bold=True))


def _chain(snapshot: Snapshot, column: _Column, arcs: Graph) -> Iterator[Part]:
    """j -> the next job, weighing p_j."""
    path, x, radius = set(snapshot.path), column.x, column.radius
    for (upper, top), (lower, bottom) in pairwise(zip(column.rows, column.ys)):
        arc, key = arcs[upper[-1]][lower[0]], f"{job_key(upper[-1])}/next"
        if arc["kind"] == "selected" and lower[0] in snapshot.order:
            role = "critical_arc" if {upper[-1], lower[0]} <= path else "arc"
            yield Line(((x, top + radius), (x, bottom - radius)), role, arrow=True, key=key)
            if len(upper) == 1:
                weight = literal(arc["weight"])
                y = (top + bottom) / 2
                if upper[0] in snapshot.K:  # keep clear of K's outline
                    y += 1.5
                if lower[0] in snapshot.K:
                    y -= 1.5
                label = Text(x + 7, y, weight, "ink_text", SMALL, "start", key=f"{key}.weight")
                yield from if_it_fits(label, 32)


def _ends(
    snapshot: Snapshot, column: _Column, arcs: Graph, width: float, y0: float, pitch: float
) -> Iterator[Part]:
    """Source -> j weighs r_j, and j -> sink weighs p_j + q_j, or p_j − d_j."""
    x, radius = column.x, column.radius
    source, sink = 13.0, width - 13
    fanned = len(column.rows) <= _MOST_FANNED
    elbow = max(_BOW + 44, (x - source) * 0.62) if fanned else x - source - 30
    terms = Terms(snapshot.max_due)
    tails = [terms.tail(q) for q in snapshot.data.q]
    short = min(tails) >= 0 and (max(*snapshot.data.p, *tails) < 100 or elbow > 200)
    roomy = pitch >= 20  # for arrowheads, and for weights above their arcs
    for at, name, side in ((source, "s", -1), (sink, "t", 1)):
        yield from (Circle(at, y0, 11, "unscheduled"), Text(at, y0, maths(name), size=13))
        if not fanned:
            rail = x + side * elbow
            yield Line(((rail, column.ys[0]), (rail, column.ys[-1])), "arc")
            role = "critical_arc" if snapshot.path else "arc"
            yield Line(((rail, y0), (at - side * 11, y0)), role)
    for j, y in column.alone.items():
        first, last = j in snapshot.path[:1], j in snapshot.path[-1:]
        into, out = [(x - elbow, y), (x - radius, y)], [(x + radius, y), (x + elbow, y)]
        if fanned:
            into.insert(0, _rim(source, y0, into[0]))
            out.append(_rim(sink, y0, out[-1]))
        elif first or last:
            into, out = [(x - elbow, y0), *into], [*out, (x + elbow, y0)]
        job = snapshot.data.job(j)
        written_out = f"{job.p} {terms.either('+', '−')} {tails[j - 1]}"
        onward = written_out if short else signed(terms.value(arcs[j][SINK]["weight"]))
        for side, points, weight, heavy in (
            (-1, into, arcs[SOURCE][j]["weight"], first),
            (1, out, onward, last),
        ):
            key = f"{job_key(j)}/{'in' if side < 0 else 'out'}"
            if heavy or pitch >= 4:
                arrow = roomy and (fanned or side < 0)
                yield Line(tuple(points), "critical_arc" if heavy else "arc", arrow=arrow, key=key)
            at, ink = x + side * (elbow + _BOW) / 2, "ink_text" if heavy else "muted_text"
            label = Text(at, max(7, y - 8), literal(weight), ink, SMALL, bold=heavy)
            label = label._replace(key=f"{key}.weight")
            if roomy:
                yield from if_it_fits(label, elbow - _BOW + 14)
            elif pitch >= SMALL + 1:
                yield from backed(label._replace(x=at + side * 14, y=y))


def _rim(x: float, y: float, towards: Point) -> Point:
    """The point of the source's or the sink's circle that faces that way."""
    share = 11 / math.dist((x, y), towards)
    return x + (towards[0] - x) * share, y + (towards[1] - y) * share


def _open_pairs(
    snapshot: Snapshot, column: _Column, arcs: Graph, note_y: float, words: Words, *, every: bool
) -> Iterator[Part]:
    """Before anything is decided: a dashed arc for each pair, the nearest first, on both sides."""
    alone = column.alone
    row = {j: k for k, jobs in enumerate(column.rows) for j in jobs}
    pairs = [
        (row[j] - row[i], i, j)
        for i, j in arcs.edges
        if arcs[i][j]["kind"] == "disjunctive" and i in alone and j in alone and row[i] < row[j]
    ]
    drawn = sorted(pairs)[: None if every else _MOST_OPEN_PAIRS]
    for distance, i, j in drawn:
        side, reach = 1 if distance % 2 else -1, min(6 + 7 * distance, _BOW + 8)
        yield Line(_bow(column, alone[i], alone[j], side, reach), "undecided")
    if left_out := math.comb(snapshot.data.n, 2) - len(drawn):
        yield Text(column.x, note_y, words("figure.more_pairs", n=left_out), "muted_text", SMALL)


def _precedences(snapshot: Snapshot, column: _Column, pairs: bool) -> Iterator[Part]:
    """Fixed pairs are arrows on the right; undecided ones are dashed arcs on the left."""
    alone = column.alone
    fixed = []
    for change in (change for change in snapshot.fixed if change.job in alone):
        others = (j for j in change.others if j in alone)
        fixed += [(change.job, j) if change.field == "q" else (j, change.job) for j in others]
    for u, v in list(dict.fromkeys(fixed))[:_MOST_FIXED]:
        yield Line(_bow(column, alone[u], alone[v], 1), "fixed", arrow=True)
    decided = {frozenset(pair) for pair in fixed}
    if snapshot.stretches:
        alone = {j: y for j, y in alone.items() if j not in snapshot.order}
    at_stake = {frozenset((snapshot.c, j)) for j in snapshot.K}
    for u, v in combinations(alone, 2) if pairs else [(snapshot.c or 0, j) for j in snapshot.K]:
        pair = frozenset((u, v))
        if u in alone and v in alone and (pair in at_stake or pair not in decided):
            yield Line(_bow(column, alone[u], alone[v], -1), "undecided")


def _bow(column: _Column, y1: float, y2: float, side: int, reach: float = 0) -> tuple[Point, ...]:
    """A curve beside the column, from one node to another. Longer ones swing wider."""
    lean = math.copysign(column.radius * 0.45, y2 - y1)
    x, y1, y2 = column.x + side * column.radius * 0.9, y1 + lean, y2 - lean
    reach = reach or (_BOW - column.radius) * (0.62 + 0.38 * min(1, abs(y2 - y1) / 130))
    angles = [math.pi * k / 14 for k in range(15)]
    return tuple(
        (x + side * reach * math.sin(a), y1 + (y2 - y1) * (1 - math.cos(a)) / 2) for a in angles
    )


def _marks(snapshot: Snapshot, column: _Column) -> Iterator[Part]:
    """The outline of K or of the fixed prefix, and the letter c."""
    jobs, letter, key = snapshot.K, "K", job_marks.K_KEY
    for name, pieces, symbol in snapshot.stretches:
        if symbol:
            jobs, letter, key = tuple(piece.job for piece in pieces), symbol, name
    if not jobs:
        return
    x, radius, inside = column.x, column.radius, set(jobs)
    ys = [y for row, y in zip(column.rows, column.ys) if inside.intersection(row)]
    top, bottom = ys[0] - radius - 2, ys[-1] + radius + 2
    yield Box(x - 27, top, 54, bottom - top, "K_outline", 10, key=key)
    name_of_set = Text(x - 35, bottom - 3, maths(letter), "blue_text", 14, bold=True)
    yield from keyed(key, backed(name_of_set))
    if snapshot.K:
        yield job_marks.K_spot(snapshot, (x - 42, top, 69, bottom - top))
    if snapshot.c in column.alone:
        y = column.alone[snapshot.c] - 9
        yield Text(x - radius - 13, y, maths("c"), "red_text", 14, bold=True, key="c")
