"""The lesson on the labs' recursion."""

from carlier.lesson import carlier_steps
from carlier.lesson import notation as show
from carlier.lesson.carlier_snapshot import carlier_lesson
from carlier.lesson.lesson import PendingNodes, StepText, what_is_left
from carlier.messages import Jobs, Message, Objective, Terms, Words, maths, plain, say
from carlier.model import Data
from carlier.run.steps import Step, given
from carlier.solver.events import ChildBounded, Restored, UpperBoundChecked
from carlier.solver.iteration import Iteration
from carlier.solver.lab import child_a
from carlier.solver.nodes import Node


def _enter(step: Step, terms: Terms, longest: int) -> StepText:
    node = step.node
    if not node.parent:
        text = carlier_steps.root_text(step)
        return text._replace(sentences=[*text.sentences, say("why.ties")])
    depth = sum(1 for _ in node.lineage())
    rule = show.precedence(node.changes[0], longest=show.at_most(longest, 8))
    why = say("why.enter", node=node.name, caller=_name(node.parent), depth=depth)
    change = maths("<rule>:   <change>", rule=rule, change=show.assignment(node.changes[0], terms))
    bound = maths("LB = <held>", held=show.held_against(node.bound, step.ub, terms))
    return carlier_steps.node_text(step, terms, [why], [change, bound, _calls(node, longest)])


def _calls(innermost: Node, longest: int) -> Message:
    names = [node.name for node in innermost.lineage() if node.parent]
    calls = show.listed(["", *reversed(names)], show.at_most(longest, 9), " › ")
    return say("why.stack", calls=calls)


def _interference(step: Step, terms: Terms, longest: int) -> StepText:
    text, found = carlier_steps.interference(step, terms, longest), step.events.found
    if not found:
        more = [say("why.callers_go_on")] if step.node.parent else []
        return text._replace(sentences=text.sentences + more)
    block = terms.maths("r(K) = <r>,   p(K) = <p>,   @q(K) = <q>", **show.r_p_q(found))
    return text._replace(formulas=[*text.formulas, block])


def _child(step: Step, terms: Terms, longest: int) -> StepText:
    child, ub = step.shows(ChildBounded), Objective(given(step.ub))
    verdict = [
        say("why.bound", bound=Objective(child.node.bound)),
        say("why.not_called" if child.a_priori else "why.called", ub=ub),
    ]
    if step.ub != (then := given(step.run.best(child.node.born)).ub):
        verdict.append(say("why.ub_fell", old_ub=Objective(then), ub=ub))
    held = show.held_against(child.node.bound, step.ub, terms)
    bound = terms.maths("LB = @C*_[max,pmtn] = <held>", held=held)
    return carlier_steps.child_text(step, terms, verdict, bound)


def _restore(step: Step, terms: Terms, longest: int) -> StepText:
    restored = step.shows(Restored)
    child, change = restored.node, restored.change
    was_called = step.passed(step.run.solved_at.get(child), "choose")
    sentences = [
        say("why.returned" if was_called else "why.skipped", node=child.name),
        say(f"why.{step.kind}", c=Jobs(change.job), caller=_name(step.node)),
    ]
    formulas = show.transition(change, terms), _calls(step.node, longest)
    return StepText(show.assignment(change, terms), sentences, formulas)


def _close(step: Step, terms: Terms, longest: int) -> StepText:
    text, called = what_is_left(step, terms, longest), step.open.first
    return text._replace(result=say("result.call", node=called[0].name)) if called else text


def _stack(step: Step, words: Words, most: int) -> PendingNodes:
    """The calls that have not returned, the innermost first, each with its change."""
    innermost = step.node if step.working else None
    if step.phase == "close":
        innermost = step.open.first[0].parent if step.open.first else None
    stack = list(innermost.lineage()) if innermost else []
    return len(stack), [_frame(node, words) for node in stack[:most]]


def _frame(node: Node, words: Words) -> str:
    if not node.parent:
        return show.node_name(node, words)
    change = plain(show.assignment(node.changes[0], words.terms))
    return f"{node.name} ({change})".replace(" ", "\xa0")


def _line(step: Step) -> str:
    if step.phase != "close":
        return step.kind
    return f"call_{step.open.first[0].side.lower()}" if step.open.first else "result"


def _facts(root: Data, iteration: Iteration) -> dict[str, object]:
    """Child A comes only after B's whole subtree, but its bound does not depend on that."""
    children = []
    if iteration.found:
        b = iteration.all(ChildBounded)[0].node
        children = [b, child_a(b, root, iteration[UpperBoundChecked].ub).node]
    return carlier_steps.facts(iteration) | {
        "children": [{"node": child.name, "bound": child.bound} for child in children]
    }


def _name(node: Node) -> str | Message:
    return node.name if node.parent else say("tree.root")


LESSON = carlier_lesson(
    explainers={
        **carlier_steps.EXPLAINERS,
        "choose": _enter,
        "interference": _interference,
        "child_b": _child,
        "restore_r": _restore,
        "child_a": _child,
        "restore_q": _restore,
        "close": _close,
    },
    facts=_facts,
    slide_figures={"choose": "graph", "child_b": "tree", "child_a": "tree", "close": "tree"},
    waiting=_stack,
    line=_line,
)
