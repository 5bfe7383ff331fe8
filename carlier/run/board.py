"""What the blackboard would show at a step: all that the Gantt chart and the graph draw from."""

from dataclasses import dataclass, replace
from itertools import islice

from carlier.model import Data, Instance, Order, Piece, Schedule, schedule_of
from carlier.run.arguments import Argument, arguments_of
from carlier.run.steps import Step, given
from carlier.solver.critical import critical_path, interference
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Change, changed, differences
from carlier.solver.schrage import decision

_REMEMBERED = 40  # ancestors whose precedences are offered for drawing


@dataclass(frozen=True)
class Board:
    data: Data
    names: tuple[str, ...] = ()
    pieces: tuple[Piece, ...] = ()  # the schedule, as far as it is built
    cmax: int | None = None
    path: Order = ()  # the jobs of the critical path
    c: int | None = None
    K: Order = ()
    relaxed: tuple[Piece, ...] = ()  # the preemptive schedule, as far as it is built
    lb: int | None = None
    ub: int | None = None
    now: int | None = None  # while S or S* is unfolded: the time of the decision,
    ready: Order = ()  # and the jobs it chose from
    changes: tuple[Change, ...] = ()  # heads and tails to show as old and new
    fixed: tuple[Change, ...] = ()  # the precedences in force, newest first
    sequence: Order = ()  # for a large instance: the order to list the jobs in,
    focus: Order = ()  # and the jobs most worth a row of their own
    horizon: int = 0  # the time axis reaches at least this far
    arguments: tuple[Argument, ...] = ()  # what this step holds against UB
    relaxable: bool = False  # keep a row for S*

    @property
    def order(self) -> Order:
        return tuple(piece.job for piece in self.pieces)


def schedule_board(instance: Instance, schedule: Schedule, horizon: int = 0) -> Board:
    """A finished schedule with its critical path."""
    a, b = critical_path(schedule)
    path = schedule.order[a - 1 : b]
    return Board(
        schedule.data,
        instance.names,
        schedule.pieces,
        schedule.cmax,
        path,
        sequence=schedule.order,
        focus=(path[-1], path[0]),
        horizon=horizon,
    )


def order_board(instance: Instance, schedule: Schedule, horizon: int) -> Board:
    """The same with c and K, for an order that a student has made."""
    board = schedule_board(instance, schedule, horizon)
    if found := interference(schedule, *critical_path(schedule)):
        return replace(board, c=found.c, K=found.K, focus=(found.c, *board.focus))
    return board


def board_of(step: Step) -> Board:
    walk = step.walk
    if step.phase == "result":
        best = schedule_of(walk.instance, walk.result().order)
        board = schedule_board(walk.instance, best)
    elif step.working:
        board = _working_board(step)
    else:
        board = Board(walk.root if step.phase == "mirror" else walk.instance, walk.instance.names)
    return replace(board, horizon=_horizon(step), relaxable=True)


def _working_board(step: Step) -> Board:
    work = step.work
    made = _changes_made(step)
    data = work.data if step.reached("edges") else changed(work.selected.data, made)
    inherited = differences(step.walk.root, work.selected.data if step.phase == "edges" else data)
    raised = [change for change in made if change.new > change.old]
    latest = {(change.job, change.field): change for change in (*inherited, *raised)}
    board = Board(
        data,
        step.walk.instance.names,
        ub=step.ub,
        changes=tuple(latest.values())[::-1],
        fixed=(*reversed(made), *_inherited_precedences(work)),
        arguments=arguments_of(step),
    )
    if work.scheduled and (step.foresight or step.reached("schrage")):
        board = replace(board, sequence=work.scheduled.schedule.order)
    if scheduled := step.known("schrage", work.scheduled):
        board = replace(board, pieces=scheduled.schedule.pieces, cmax=scheduled.schedule.cmax)
    if path := step.known("path", work.path):
        board = replace(board, path=board.order[path.a - 1 : path.b])
    if found := step.known("interference", work.found):
        board = replace(board, c=found.c, K=found.K)
    if relaxed := step.known("relax", work.relaxed):
        board = replace(board, relaxed=relaxed.pieces, lb=relaxed.lb)
    board = replace(board, focus=_focus(step, board))
    return _unfolded(step, board) if step.decision and step.pieces else board


def _unfolded(step: Step, board: Board) -> Board:
    made = decision(board.data, step.pieces, step.decision - 1)
    so_far = step.pieces[: step.decision]
    board = replace(board, now=made.piece.start, ready=made.ready, focus=(made.piece.job,))
    return (
        replace(board, pieces=so_far) if step.phase == "schrage" else replace(board, relaxed=so_far)
    )


def _changes_made(step: Step) -> tuple[Change, ...]:
    """The changes that this very step is about."""
    work = step.work
    if step.phase == "edges":
        edges = given(work.tightened).edges
        return tuple(edge.change for edge in edges[: step.decision or None])
    if step.phase in ("child_a", "child_b"):
        return (step.child.change,)
    return given(work.tests).changes if step.phase == "tests" else ()


def _inherited_precedences(work: Iteration) -> list[Change]:
    ancestors = islice(work.selected.node.lineage(), _REMEMBERED)
    return [change for node in ancestors for change in node.changes if change.others]


def _focus(step: Step, board: Board) -> Order:
    """With foresight it is the same all through an iteration, so rows stay where they are."""
    work = step.work
    if not work.scheduled or (step.phase == "edges" and given(work.tightened).edges):
        return tuple(change.job for change in board.changes[:6])
    if not step.foresight:
        return (*([board.c] if board.c else []), *board.path[-1:], *board.path[:1])
    order, path = work.scheduled.schedule.order, given(work.path)
    around = [work.found.c, work.found.K[0]] if work.found else []
    moved = [change.job for change in work.tests.raised] if work.tests else []
    newest = [change.job for change in work.selected.node.changes[:1]]
    return (*around[:1], order[path.b - 1], order[path.a - 1], *around[1:], *newest, *moved[:2])


def _horizon(step: Step) -> int:
    walk = step.walk
    if not step.foresight:
        return 0
    if walk.short:
        return max(_extent(walk.work(k)) for k in range(1, len(walk) + 1))
    return _extent(walk.work(max(1, min(step.iteration, len(walk)))))


def _extent(work: Iteration) -> int:
    """The latest time that any step of the iteration draws."""
    if not work.scheduled:
        return work.selected.ub or 0
    schedule = work.scheduled.schedule
    tails = [c for c in work.tests.changes if c.field == "q"] if work.tests else []
    completions = schedule.completions if tails else ()
    ends = [schedule.cmax, work.selected.ub or 0, *(completions[c.job - 1] + c.new for c in tails)]
    ends += [child.h_with_c for child in work.children]
    for trial in work.tests.trials if work.tests else ():
        ends += [trial.if_first, trial.if_last]
    return max(ends)
