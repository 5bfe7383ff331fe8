"""The board at a step, from the events that have been shown."""

from dataclasses import replace
from itertools import islice

from carlier.model import Data, Order, schedule_of
from carlier.run.arguments import arguments_of
from carlier.run.board import Board, Prefix, schedule_board
from carlier.run.steps import Step, given
from carlier.run.walk import Walk
from carlier.solver import events
from carlier.solver.nodes import Change, Node, changed, differences
from carlier.solver.prefix import Relaxation, remaining
from carlier.solver.schrage import Decision, decision

_REMEMBERED = 40  # ancestors whose precedences are offered for drawing


def board_of(step: Step) -> Board:
    walk, instance = step.walk, step.walk.instance
    if step.phase == "result":
        board = schedule_board(instance, schedule_of(instance, walk.result().order))
    elif step.relaxation:
        board = _prefix_board(step, step.relaxation)
    elif step.working:
        board = _working_board(step)
    else:
        data = walk.root if step.phase == "mirror" else instance
        board = Board(data, prefix=Prefix() if walk.started else None, sequence=tuple(data.jobs))
    if step.decision and step.pieces:
        board = _unfolded(step, board)
    return replace(
        board,
        names=instance.names,
        max_due=instance.max_due,
        horizon=_horizon(step),
        relaxable=not walk.started,
    )


def data_at(step: Step) -> Data:
    """What S or S* runs on, at a step that shows one of them."""
    return step.walk.root if step.relaxation else changed(step.node_work.data, _changes_made(step))


def decision_at(step: Step) -> Decision:
    """What it saw, at a step that is unfolded."""
    fixed = step.relaxation.fixed if step.relaxation else ()
    return decision(data_at(step), fixed + step.pieces, len(fixed) + step.decision - 1)


def _working_board(step: Step) -> Board:
    work, made = step.node_work, _changes_made(step)
    before_edges = step.phase in ("choose", "edges")
    data = changed(work.selected.data, made) if before_edges else work.data
    inherited = differences(step.walk.root, work.selected.data if before_edges else data)
    moved = [change for change in made if change.new != change.old]
    latest = {(change.job, change.field): change for change in (*inherited, *moved)}
    board = Board(
        data,
        ub=step.ub,
        changes=tuple(latest.values())[::-1],
        fixed=(*reversed(made), *_inherited_precedences(step.node)),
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
    if isinstance(step.event, events.ChildBounded):
        board = replace(board, relaxed=step.event.pieces, lb=step.event.node.bound)
    return replace(board, focus=_focus(step, board))


def _prefix_board(step: Step, relaxation: Relaxation) -> Board:
    data, event = step.walk.root, step.event
    fixed = tuple(piece.job for piece in relaxation.fixed)
    others = tuple(remaining(data, fixed))
    ends = {piece.job: piece.end for piece in (*relaxation.fixed, *relaxation.rest)}
    latest = max(ends, key=lambda j: ends[j] + data.q[j - 1])
    following = (piece.job for piece in relaxation.rest)
    board = Board(
        data,
        pieces=relaxation.fixed,
        ub=step.ub,
        fixed=tuple(Change(j, "q", 0, 0, others) for j in fixed[-1:]),
        sequence=(*fixed, *dict.fromkeys(following)),
    )
    if isinstance(event, events.JobsDominated):
        prefix = Prefix(e=event.e, dominated=event.jobs)
        focus = (event.f, *fixed[-1:], *event.jobs[:1])
        return replace(board, prefix=prefix, now=event.t, ready=(event.f,), focus=focus)
    tried = event.node.job if isinstance(event, events.PrefixBounded) else 0
    prefix = Prefix(rest=relaxation.rest, tried=tried or None, latest=latest)
    focus = (*(fixed[-1:] or board.sequence[:1]), latest, *relaxation.interrupted[:2])
    return replace(board, prefix=prefix, lb=relaxation.bound, focus=focus)


def _unfolded(step: Step, board: Board) -> Board:
    made, so_far = decision_at(step), step.pieces[: step.decision]
    board = replace(board, now=made.piece.start, ready=made.ready, focus=(made.piece.job,))
    if board.prefix:
        return replace(board, prefix=replace(board.prefix, rest=so_far, latest=None), lb=None)
    if step.phase == "schrage":
        return replace(board, pieces=so_far)
    return replace(board, relaxed=so_far, lb=None)


def _changes_made(step: Step) -> tuple[Change, ...]:
    """The changes that this very step is about."""
    match step.event:
        case events.EdgesFound(edges=edges):
            return tuple(edge.change for edge in edges[: step.decision or None])
        case events.ChildFormed() | events.ChildBounded() | events.Restored():
            return (step.event.change,)
        case events.TestsRun(changes=changes):
            return changes
    return ()


def _inherited_precedences(node: Node) -> list[Change]:
    ancestors = islice(node.lineage(), _REMEMBERED)
    return [change for each in ancestors for change in each.changes if change.others]


def _focus(step: Step, board: Board) -> Order:
    """With foresight it is the same for as long as the node is, so rows stay where they are."""
    work = step.node_work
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
    if not step.foresight or not len(walk):
        return 0
    if walk.short:
        return max(_extent(walk, k) for k in range(1, len(walk) + 1))
    return _extent(walk, max(1, min(step.iteration, len(walk))))


def _extent(walk: Walk, iteration: int) -> int:
    """The latest time that any step of the iteration draws."""
    work, record = walk.work(iteration), walk.records[iteration]
    ends = [record.ub_before or 0, record.cmax or 0, *(c.node.bound for c in record.children)]
    if work.scheduled and work.tests:
        completions = work.scheduled.schedule.completions
        ends += [completions[c.job - 1] + c.new for c in work.tests.changes if c.field == "q"]
        for trial in work.tests.trials:
            ends += [trial.if_first, trial.if_last]
    return max(ends)
