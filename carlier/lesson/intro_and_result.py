"""The steps that every method has around its iterations: the problem, and the result."""

from carlier.lesson import notation as show
from carlier.lesson.lesson import Explainer, StepText
from carlier.messages import Message, Objective, Terms, maths, say, signed
from carlier.run.steps import Step, given


def _start(step: Step, terms: Terms, longest: int) -> StepText:
    formulas = [
        terms.maths("@C_[max] = max_[j] (C_[j] @+ @q_[j])  →  min"),
        maths("n = <n>,   UB = ∞", n=step.run.instance.n),
    ]
    if terms.max_due is None:
        return StepText([say("why.start")], formulas)
    # This is the one place that says how due dates map to tails.
    D = signed(terms.max_due) if terms.max_due >= 0 else f"({signed(terms.max_due)})"
    formulas.append(maths("q_[j] = <D> − d_[j],   L_[max] = C_[max] − <D>", D=D))
    return StepText([say("why.start"), say("why.due_dates")], formulas)


def _mirror(step: Step, terms: Terms, longest: int) -> StepText:
    swap = terms.either("r_[j] ↔ q_[j]", "r_[j] ↔ <D> − d_[j]")
    return StepText([say("why.mirror")], [maths(swap, D=signed(terms.max_due or 0))])


def _result(step: Step, terms: Terms, longest: int) -> StepText:
    run = step.run
    result = run.result()
    sentences = [say("why.result", cmax=Objective(result.cmax), iterations=result.iterations)]
    if run.options.mirror:
        sentences.append(say("why.result_mirror"))
    value = terms.maths("@C_[max](π*) = <cmax>", cmax=Objective(result.cmax))
    order = maths("π* = <order>", order=show.order_text(result.order, run.instance.n))
    return StepText(sentences, [value, order])


def why_so_long(step: Step) -> Message:
    """At the result: whether the iterations went on finding the best order, or on proving it."""
    run, best = step.run, given(step.best)
    if best.iteration < len(run):
        return say("effort.proof", k=best.iteration, more=len(run) - best.iteration)
    if len(run) <= 1:
        return say("effort.none")
    first_bound = run.lower_bounds[0][1]
    return say(
        "effort.hunt" if first_bound == best.ub else "effort.last", lb=Objective(first_bound)
    )


EXPLAINERS: dict[str, Explainer] = {"start": _start, "mirror": _mirror, "result": _result}
