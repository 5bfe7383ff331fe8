"""The words for one decision of S, S* or edge finding, when a step is unfolded."""

from carlier.lesson import notation as show
from carlier.lesson.lesson import StepText
from carlier.lesson.methods import lesson_of
from carlier.messages import Jobs, Objective, Rich, Tail, Terms, literal, maths, say
from carlier.run.steps import Step
from carlier.solver.events import EdgesFound


def explain_decision(step: Step, terms: Terms, longest: int) -> StepText:
    if step.phase == "edges":
        return _edge(step, terms, longest)
    made = lesson_of(step).decision(step)
    data = made.data
    job, start, end = made.piece
    q = data.job(job).q
    sentences = [] if made.idle_since is None else [say("decision.idle", t=made.idle_since)]
    key = "decision.only" if len(made.ready) == 1 else "decision.longest"
    sentences.append(say(key, t=start, job=Jobs(job)))
    if len(made.tied) > 1:
        tied = show.jobs_text(made.tied, show.at_most(longest, 6))
        sentences.append(say("decision.tie", jobs=tied))
    if made.interrupted_by:
        by, longer = Jobs(made.interrupted_by), Tail(data.job(made.interrupted_by).q)
        sentences.append(say("decision.interrupted", t=end, job=by))
        formula = f"t = <t>:   @q_[<by>] = <longer> {terms.either('>', '<')} <q> = @q_[<j>]"
        outcome = terms.maths(formula, t=end, by=by, longer=longer, q=Tail(q), j=Jobs(job))
    else:
        sentences.append(say("decision.ends", t=end))
        delivered = "C_[<j>] @+ @q_[<j>] = <C> @+ <q> = <total>"
        outcome = terms.maths(delivered, j=Jobs(job), C=end, q=Tail(q), total=Objective(end + q))
    sentences.append(say("decision.ready", jobs=show.set_text(made.ready, longest)))
    urgent = sorted(made.ready, key=lambda j: -data.job(j).q)
    tails = [terms.maths("@q_[<j>] = <q>", j=Jobs(j), q=Tail(data.job(j).q)) for j in urgent]
    choice = show.first_few(tails, show.at_most(longest, 6), ",  ")
    formulas = [maths("t = <t>:   <choice>", t=start, choice=choice), outcome]
    return StepText(_progress(step), sentences, formulas)


def _edge(step: Step, terms: Terms, longest: int) -> StepText:
    found = step.events[EdgesFound]
    edge = found.edges[step.decision - 1]
    change = edge.change
    rule = "min{r(I), r_[i]} + p(I) + p_[i] @+ @q(I) > T"
    if change.field == "q":
        with_due_dates = "r(I) + p(I) + p_[i] − max{d(I), d_[i]} > T"
        rule = terms.either("min{q(I), q_[i]} + p(I) + p_[i] + r(I) > T", with_due_dates)
    others, new = show.set_text(change.others, longest), show.old_and_new(change, terms)[1]
    forced = say(f"decision.edge_{change.field}", job=Jobs(change.job), I=others, new=new)
    formulas = [terms.maths(rule), show.edge_formula(edge, found.target, longest, terms)]
    return StepText(_progress(step), [forced], formulas)


def _progress(step: Step) -> Rich:
    return literal(f"{step.decision} / {step.decisions}")
