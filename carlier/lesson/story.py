"""A whole iteration in a few lines, for the student who only clicks "Next iteration"."""

from carlier.lesson import notation as show
from carlier.messages import Jobs, Message, say, together
from carlier.run.steps import Step, given


def story_of(step: Step) -> list[Message]:
    """At most six items, so that they fit in the space of any other explanation."""
    work, record = step.work, step.record
    left = say("story.open" if step.open.count else "story.done", n=step.open.count)
    if not work.scheduled:
        over = given(given(work.tightened).overload)
        h, jobs = over.r + over.p + over.q, show.set_text(over.jobs)
        return [say("story.overload", I=jobs, h=h, ub=step.ub), left]
    story = [_first_order(step), _path(step)]
    if work.relaxed:
        key = "story.branch" if work.children else "story.bound"
        story.append(say(key, lb=work.relaxed.lb, ub=step.ub))
    for child in record.children:
        story.append(
            say(
                f"story.child_{child.node.side.lower()}",
                node=child.node.name,
                change=show.assignment(child.change),
                bound=child.node.bound,
                fate=say("story.a_priori" if child.a_priori else "story.survives"),
            )
        )
    if work.tests:
        moved = [show.assignment(change) for change in work.tests.raised]
        changes = show.first_few(moved, 3)
        left = together(
            [say("story.tests" if moved else "story.tests_none", changes=changes), left]
        )
    return [*story, left]


def _first_order(step: Step) -> Message:
    work = step.work
    schedule, checked = given(work.scheduled).schedule, given(work.checked)
    told = say(
        "story.better" if checked.improved else "story.no_better",
        order=show.order_text(schedule.order, 9 if schedule.data.n <= 9 else 5),
        cmax=schedule.cmax,
        ub=checked.ub,
    )
    if checked.true_cmax != schedule.cmax:
        told = together([told, say("story.shorter", true=checked.true_cmax)])
    if step.record.pruned:
        told = together([told, say("story.pruned", n=len(step.record.pruned))])
    if work.tightened and work.tightened.edges:
        told = together([say("story.edges", n=len(work.tightened.edges)), told])
    return told


def _path(step: Step) -> Message:
    path, found = given(step.work.path), step.work.found
    if found is None:
        return say("story.no_c", a=path.a, b=path.b)
    return say(
        "story.interference", a=path.a, b=path.b, c=Jobs(found.c), K=show.set_text(found.K, 6)
    )
