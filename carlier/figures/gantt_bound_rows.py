"""The rows at the foot of the Gantt chart that show where a bound comes from."""

from collections.abc import Iterator, Sequence

from carlier.figures.gantt_axis import TimeAxis
from carlier.figures.gantt_rows import due_marks
from carlier.figures.job_marks import EVERY_JOB, K_KEY, ink_on, job_key
from carlier.figures.scene import Box, Item, Origin, Part, Spot, Text, keyed
from carlier.figures.text_layout import SMALL, backed, fitted, width_of
from carlier.lesson import notation as show
from carlier.messages import Objective, Rich, Tail, Terms, Words, join, literal, maths, unkeyed
from carlier.run.bound_sums import BoundSum, JobBlock
from carlier.run.snapshot import Snapshot

MOST_BOUND_ROWS = 4  # unless the chart is enlarged
_ROW, _GAP, _BAR = 23, 5, 14


def bound_rows_height(count: int) -> float:
    return _GAP + count * _ROW if count else 0


def bound_rows(
    snapshot: Snapshot, shown: Sequence[BoundSum], axis: TimeAxis, top: float, words: Words
) -> Iterator[Part]:
    top += _GAP
    yield Box(0, top - 1, axis.right + 9, len(shown) * _ROW + 1, "argument")
    for k, bound in enumerate(shown):
        y = top + _ROW * (k + 0.62)
        name = fitted(Text(axis.left - 5, y, _name(bound), size=12, anchor="end"), axis.left - 6)
        key = f"argument:{k}"
        yield name
        yield from keyed(key, _row(bound, snapshot, axis, y))
        yield Origin(key, (axis.left, y))
        told = _hint(bound, snapshot, words)
        if more := len(snapshot.bound_sums) - len(shown):
            told = join([told, words("argument.more", n=more)], " ")
        yield Spot(0, top + _ROW * k, axis.right, _ROW, told, opens=EVERY_JOB if more else "")
        for block, start, end in _placed(bound):
            thing = K_KEY if block.name == "K" else job_key(block.jobs[0])
            if block.name != "I":
                across = axis.x(end) - axis.x(start)
                yield Spot(axis.x(start), y - _BAR / 2, across, _BAR, told, key=f"{thing}/argument")


def _placed(bound: BoundSum) -> Iterator[tuple[JobBlock, int, int]]:
    t = bound.head
    for block in bound.blocks:
        yield block, t, t + block.p
        t += block.p


def _row(bound: BoundSum, snapshot: Snapshot, axis: TimeAxis, y: float) -> Iterator[Item]:
    """The head, the blocks and the tail, each with its length if that fits, and their sum."""
    total, ub = bound.total, snapshot.ub or 0
    done, terms = total - bound.tail, Terms(snapshot.max_due)
    last = max(done, terms.tail(bound.tail)) if terms.due else total
    yield axis.line(0, bound.head, y, "tail")
    if terms.due:
        yield from due_marks(axis, done, terms.tail(bound.tail), y, _BAR)
    else:
        yield from (axis.line(done, total, y, "tail"), axis.stop(total, y, "critical_arc"))
    for block, start, end in _placed(bound):
        left, right = axis.x(start), axis.x(end)
        role = "K" if block.name != "job" else "c" if block.jobs[0] == snapshot.c else "job"
        yield Box(left, y - _BAR / 2, max(right - left, 0.8), _BAR, role)
        labels = [join([_block_name(block, snapshot), block.p], ": "), literal(block.p)]
        for label in [each for each in labels if width_of(each, SMALL) + 2 <= right - left][:1]:
            yield Text((left + right) / 2, y, label, ink_on(role), SMALL)

    verdict = terms.maths("<total> <sign> UB", total=Objective(total), sign=show.against(total, ub))
    ink, width = "red_text" if total >= ub else "green_text", width_of(verdict, SMALL, bold=True)
    tail_room = (axis.x(done), axis.x(last))
    if axis.x(last) + 6 + width <= axis.right + 8:
        yield from _on_panel(Text(axis.x(last) + 6, y, verdict, ink, SMALL, "start", bold=True))
    elif tail_room[1] - tail_room[0] >= width + 7:
        yield from _on_panel(Text(axis.x(last) - 4, y - 8, verdict, ink, SMALL, "end", bold=True))
        tail_room = (tail_room[0], tail_room[1] - width - 6)
    else:  # the work reaches the right edge, so the sum goes where it covers the least
        if width + 6 <= axis.x(bound.head) - axis.left:
            yield Text(axis.x(bound.head) - 4, y - 8, verdict, ink, SMALL, "end", bold=True)
        return
    lengths = [(bound.head, (axis.x(0), axis.x(bound.head)))]
    if not terms.due:
        lengths.append((bound.tail, tail_room))
    for length, (left, right) in lengths:
        if width_of(literal(length), SMALL) + 2 <= right - left:
            yield Text((left + right) / 2, y - 7, literal(length), "ink_text", SMALL)


def _on_panel(text: Text) -> tuple[Box, Text]:
    backing, text = backed(text)
    return backing._replace(role="panel_backing"), text


def _block_name(block: JobBlock, snapshot: Snapshot) -> Rich:
    if block.name != "job":
        return maths(block.name)
    is_child = snapshot.bound_sums[-1].kind == "h" and block.jobs[0] == snapshot.c
    return maths("c") if is_child else maths("p_[<j>]", j=block.jobs[0])


def _name(bound: BoundSum) -> Rich:
    if bound.kind == "h":
        return maths("h(K∪{c})" if len(bound.blocks) > 1 else f"h({bound.blocks[0].name})")
    names = (literal(b.jobs[0]) if b.name == "job" else maths(b.name) for b in bound.blocks)
    return join(names, " → ")


def _hint(bound: BoundSum, snapshot: Snapshot, words: Words) -> Rich:
    added, ub = join([bound.head, *(block.p for block in bound.blocks)], " + "), snapshot.ub
    held = {"sign": show.against(bound.total, ub or 0), "ub": show.or_infinity(ub)}
    held["total"] = Objective(bound.total)
    told = words("argument.sum", name=_name(bound), terms=added, q=Tail(bound.tail), **held)
    sets = [show.set_text(block.jobs, 12) for block in bound.blocks if block.name == "I"]
    return unkeyed(join([told, *(maths("I = <jobs>.", jobs=jobs) for jobs in sets)], " "))
