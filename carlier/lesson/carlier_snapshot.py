"""What the figures show at a step of Carlier's algorithm, in either of its forms."""

from dataclasses import replace
from functools import partial
from itertools import islice

from carlier.lesson.lesson import Lesson
from carlier.model import Order
from carlier.run.bound_sums import bound_sums_of
from carlier.run.snapshot import Snapshot, Spotlight
from carlier.run.steps import Step
from carlier.solver import events
from carlier.solver.nodes import Change, changed, differences
from carlier.solver.schrage import Decision, decision

ROLES = ("critical", "c", "K")
_REMEMBERED = 40  # ancestors whose precedences are offered for drawing


def snapshot(step: Step) -> Snapshot:
    shown = _with_results(step, _data_of(step))
    shown = replace(shown, focus=_focus(step, shown), spotlight=_spotlight(step, shown))
    if not (step.decision and step.pieces):
        return shown
    shown, so_far = shown.at_decision(decision_at(step)), step.pieces[: step.decision]
    if step.phase == "schrage":
        return replace(shown, pieces=so_far, order=tuple(piece.job for piece in so_far))
    return replace(shown, relaxed=so_far, lb=None)


def decision_at(step: Step) -> Decision:
    data = changed(step.node_events.data, _changes_made(step))
    return decision(data, step.pieces, step.decision - 1)


def _data_of(step: Step) -> Snapshot:
    """The node's data, with the changes that led to them and those that this step makes."""
    own, made = step.node_events[events.NodeSelected].data, _changes_made(step)
    before_edges = step.phase in ("choose", "edges")
    data = changed(own, made) if before_edges else step.node_events.data
    inherited = differences(step.run.root, own if before_edges else data)
    moved = [change for change in made if change.new != change.old]
    above = (x for node in islice(step.node.lineage(), _REMEMBERED) for x in node.changes)
    latest = {(change.job, change.field): change for change in (*inherited, *moved)}
    return Snapshot(
        data,
        ub=step.ub,
        changes=tuple(latest.values())[::-1],
        fixed=(*reversed(made), *(change for change in above if change.others)),
        bound_sums=bound_sums_of(step),
    )


def _with_results(step: Step, shown: Snapshot) -> Snapshot:
    """Add what the iteration has found up to this step."""
    iteration = step.node_events
    if iteration.get(events.Scheduled) and (step.foresight or step.reached("schrage")):
        shown = replace(shown, sequence=iteration.schedule.order)
    if step.reached("schrage"):
        schedule = iteration.schedule
        shown = replace(shown, pieces=schedule.pieces, order=schedule.order, cmax=schedule.cmax)
    if step.reached("path"):
        path = iteration[events.PathFound]
        jobs = shown.order[path.a - 1 : path.b]
        shown = replace(shown, path=jobs, latest=jobs[-1])
    if step.reached("interference") and iteration.found:
        shown = replace(shown, c=iteration.found.c, K=iteration.found.K)
    if step.reached("relax"):
        relaxed = iteration[events.Relaxed]
        shown = replace(shown, relaxed=relaxed.pieces, lb=relaxed.lb)
    if isinstance(step.event, events.ChildBounded):
        shown = replace(shown, relaxed=step.event.pieces, lb=step.event.node.bound)
    return shown


def _spotlight(step: Step, shown: Snapshot) -> Spotlight | None:
    changes = step.node.changes[:1] if step.phase == "choose" else _changes_made(step)
    changed_jobs = tuple(j for change in changes for j in (change.job, *change.others))
    match step.event:
        case events.Scheduled() | events.UpperBoundChecked():
            last = shown.sequence[step.events[events.PathFound].b - 1] if shown.sequence else 0
            return Spotlight((last,), ("machine", "node", "next"))
        case events.PathFound():
            return Spotlight(shown.path)
        case events.InterferenceSought(found=found):
            return Spotlight((found.c, *found.K) if found else shown.path)
        case events.Relaxed():
            return Spotlight(pieces=("relaxed",))
        case events.ChildBounded():
            return Spotlight(changed_jobs, ("relaxed",))
        case events.TestsRun(trials=trials):
            return Spotlight((*shown.K, *(trial.job for trial in trials)))
    return Spotlight(changed_jobs) if changed_jobs else None


def _changes_made(step: Step) -> tuple[Change, ...]:
    """The changes that this very step is about."""
    match step.event:
        case events.EdgesFound(edges=edges):
            return tuple(edge.change for edge in edges[: step.decision or None])
        case events.Branching() | events.Restored():
            return (step.event.change,)
        case events.TestsRun(changes=changes):
            return changes
    return ()


def _focus(step: Step, shown: Snapshot) -> Order:
    """With foresight it is the same for as long as the node is, so rows stay where they are."""
    iteration, found = step.node_events, step.node_events.found
    moves_jobs = isinstance(step.event, events.EdgesFound) and step.event.edges
    if moves_jobs or not iteration.get(events.Scheduled):
        return tuple(change.job for change in shown.changes[:6])
    if not step.foresight:
        return (*([shown.c] if shown.c else []), *shown.path[-1:], *shown.path[:1])
    order, path = iteration.schedule.order, iteration[events.PathFound]
    around = [found.c, found.K[0]] if found else []
    moved = [change.job for tests in iteration.all(events.TestsRun) for change in tests.raised]
    newest = [change.job for change in iteration.node.changes[:1]]
    return (*around[:1], order[path.b - 1], order[path.a - 1], *around[1:], *newest, *moved[:2])


# A lesson with these figures, which lacks only its words.
carlier_lesson = partial(
    Lesson, snapshot=snapshot, decision=decision_at, job_roles=ROLES, has_relaxed_row=True
)
