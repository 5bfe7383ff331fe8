"""The lesson on the labs' recursion."""

from carlier.lesson import bookends, critical
from carlier.lesson import notation as show
from carlier.lesson.telling import Lesson, Said, Waiting
from carlier.messages import Jobs, Message, Rich, Terms, Words, maths, plain, say, together
from carlier.run.steps import Step, given
from carlier.solver.events import ChildBounded, Restored
from carlier.solver.iteration import Iteration
from carlier.solver.lab import Call, child_a
from carlier.solver.nodes import Node


def _enter(step: Step, terms: Terms, longest: int) -> Said:
    node = step.node
    if not node.parent:
        key = "why.choose_root_mirror" if step.walk.options.mirror else "why.choose_root"
        return Said([say(key), say("why.ties")], [maths("UB = ∞,   π* = ()")])
    depth = sum(1 for _ in node.lineage())
    rule = show.precedence(node.changes[0], longest=show.at_most(longest, 8))
    return Said(
        [say("why.enter", node=node.name, caller=_name(node.parent), depth=depth)],
        [
            maths("<rule>:   <change>", rule=rule, change=show.assignment(node.changes[0], terms)),
            maths("LB = <held>", held=show.held_against(node.bound, step.ub, terms)),
            _calls(node, longest),
        ],
    )


def _calls(innermost: Node, longest: int) -> Message:
    names = [node.name for node in innermost.lineage() if node.parent]
    return say(
        "why.stack", calls=show.listed(["", *reversed(names)], show.at_most(longest, 9), " › ")
    )


def _interference(step: Step, terms: Terms, longest: int) -> Said:
    said, found = critical.interference(step, terms, longest), step.work.found
    if not found:
        more = [say("why.callers_go_on")] if step.node.parent else []
        return Said(said.sentences + more, said.formulas)
    block = terms.maths("r(K) = <r>,   p(K) = <p>,   q(K) = <q>", r=found.r, p=found.p, q=found.q)
    return Said(said.sentences, [*said.formulas, block])


def _child(step: Step, terms: Terms, longest: int) -> Said:
    child, found = step.shows(ChildBounded), given(step.node_work.found)
    node = child.node
    sentences = [
        say(f"why.{step.kind}", node=node.name, c=Jobs(found.c)),
        say("why.bound", bound=node.bound),
        say("why.not_called" if child.a_priori else "why.called"),
    ]
    if step.ub != (then := given(step.walk.best(node.born)).ub):
        sentences.append(say("why.ub_fell", old_ub=then, ub=step.ub))
    formulas = [
        show.branching_formula(child.change, found, terms),
        terms.maths(
            "LB = C*_[max,pmtn] = <held>", held=show.held_against(node.bound, step.ub, terms)
        ),
    ]
    return Said(sentences, formulas)


def _restore(step: Step, terms: Terms, longest: int) -> Said:
    restored = step.shows(Restored)
    child, change = restored.node, restored.change
    was_called = step.passed(step.walk.solved_at.get(child), "choose")
    sentences = [
        say("why.returned" if was_called else "why.skipped", node=child.name),
        say(f"why.{step.kind}", c=Jobs(change.job), caller=_name(step.node)),
    ]
    return Said(sentences, [show.transition(change, terms), _calls(step.node, longest)])


def _close(step: Step, terms: Terms, longest: int) -> Said:
    children = [critical.child_line(child, "LB", step, terms) for child in _call(step.work).bounded]
    return Said([_what_next(step)], [critical.headline(step, terms, longest), *children])


def _story(step: Step, terms: Terms, longest: int) -> list[Message]:
    """Each child with the restoring that comes before it. A long way back is told in brief."""
    items: list[Message] = []
    restored: list[Rich] = []
    for event in _call(step.work).onward:
        if isinstance(event, Restored):
            restored.append(show.assignment(event.change, terms))
            continue
        items.append(_after_restoring(restored, critical.child_story(event, terms), longest))
        restored = []
    if len(items) > 3:
        items[1:-1] = [say("story.more", n=len(items) - 2)]
    return [
        *critical.story(step, longest),
        *items,
        _after_restoring(restored, _what_next(step), longest),
    ]


def _after_restoring(restored: list[Rich], then: Message, longest: int) -> Message:
    if not restored:
        return then
    return together(
        [say("story.restore", changes=show.first_few(restored, show.at_most(longest, 2))), then]
    )


def _what_next(step: Step) -> Message:
    called = step.open.first
    return say("story.call", node=called[0].name) if called else say("story.done")


def _stack(step: Step, words: Words, most: int) -> Waiting:
    """The calls that have not returned, the innermost first, each with its change."""
    innermost = step.node if step.working else None
    if step.phase == "close":
        innermost = step.open.first[0].parent if step.open.first else None
    stack = list(innermost.lineage()) if innermost else []
    return Waiting(len(stack), [_frame(node, words) for node in stack[:most]])


def _frame(node: Node, words: Words) -> str:
    if not node.parent:
        return show.node_name(node, words)
    change = plain(show.assignment(node.changes[0], words.terms))
    return f"{node.name} ({change})".replace(" ", "\xa0")


def _line(step: Step) -> str:
    if step.phase != "close":
        return step.kind
    return f"call_{step.open.first[0].side.lower()}" if step.open.first else "result"


def _facts(work: Iteration) -> dict[str, object]:
    """Child A comes only after B's whole subtree, but its bound does not depend on that."""
    call, children = _call(work), []
    if call.found:
        b = call.bounded[0].node
        children = [b, child_a(b, call.root, given(call.checked).ub).node]
    return critical.facts(call) | {
        "children": [{"node": child.name, "bound": child.bound} for child in children]
    }


def _call(work: Iteration) -> Call:
    assert isinstance(work, Call)
    return work


def _name(node: Node) -> str | Message:
    return node.name if node.parent else say("tree.root")


LESSON = Lesson(
    tellers={
        **bookends.TELLERS,
        **critical.TELLERS,
        "choose": _enter,
        "interference": _interference,
        "child_b": _child,
        "restore_r": _restore,
        "child_a": _child,
        "restore_q": _restore,
        "close": _close,
    },
    story=_story,
    facts=_facts,
    with_graph=("schrage", "path", "interference"),
    waiting=_stack,
    line=_line,
)
