"""The steps that every method has around its iterations: the problem, and the result."""

from functools import lru_cache
from itertools import islice

from carlier.lesson import notation as show
from carlier.lesson.lesson import Explainer, StepText
from carlier.messages import Message, Objective, Terms, maths, say, signed
from carlier.model import Instance
from carlier.run.run import Run
from carlier.run.steps import Step, given
from carlier.solver.options import Options
from carlier.solver.search import iterations

_COMPARED_UP_TO = 2000  # iterations of the strategy's own run


def _start(step: Step, terms: Terms, longest: int) -> StepText:
    jobs = say("count.jobs", n=step.run.instance.n)
    goal = terms.maths("@C_[max] = max_[j] (C_[j] @+ @q_[j])  →  min")
    if terms.max_due is None:
        return StepText(jobs, [say("why.start")], [goal])
    # This is the one place that says how due dates map to tails.
    mapping = maths("q_[j] = <D> − d_[j],   L_[max] = C_[max] − <D>", D=signed(terms.max_due))
    return StepText(jobs, [say("why.start"), say("why.due_dates")], [goal, mapping])


def _mirror(step: Step, terms: Terms, longest: int) -> StepText:
    swap = terms.either("r_[j] ↔ q_[j]", "r_[j] ↔ <D> − d_[j]")
    formula = maths(swap, D=signed(terms.max_due or 0))
    return StepText(terms.maths("r ↔ @q"), [say("why.mirror")], [formula])


def _result(step: Step, terms: Terms, longest: int) -> StepText:
    result = step.run.result()
    cmax = Objective(result.cmax)
    sentences = [say("why.result", cmax=cmax)]
    if step.run.options.mirror:
        sentences.append(say("why.result_mirror"))
    formulas = [
        terms.maths("@C_[max](π*) = <cmax>", cmax=cmax),
        maths("π* = <order>", order=show.order_text(result.order, max(longest, 50))),
    ]
    sentences.append(_compared(step.run) if step.run.options.picks else _effort(step))
    return StepText(terms.maths("@C_[max] = <cmax>", cmax=cmax), sentences, formulas)


def _compared(run: Run) -> Message:
    """The student's search beside the strategy's own."""
    most = max(_COMPARED_UP_TO, 2 * len(run))
    own = _length_of(run.instance, run.options.without_picks, most + 1)
    key = "effort.picked" if own <= most else "effort.picked_far_less"
    return say(key, n=len(run), own=min(own, most))


@lru_cache(maxsize=32)
def _length_of(instance: Instance, options: Options, most: int) -> int:
    return sum(1 for _ in islice(iterations(instance, options), most))


def _effort(step: Step) -> Message:
    """Whether the iterations went on finding the best order, or on proving it."""
    run, best = step.run, given(step.best)
    if best.iteration < len(run):
        return say("effort.proof", k=best.iteration, n=len(run) - best.iteration)
    if len(run) <= 1:
        return say("effort.none")
    first_bound = run.lower_bounds[0][1]
    key = "effort.hunt" if first_bound == best.ub else "effort.last"
    return say(key, k=len(run), lb=Objective(first_bound))


EXPLAINERS: dict[str, Explainer] = {"start": _start, "mirror": _mirror, "result": _result}
