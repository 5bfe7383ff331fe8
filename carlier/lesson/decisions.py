"""The words for one decision of S, S* or edge finding, when a step is unfolded."""

from carlier.lesson import notation as show
from carlier.messages import Jobs, Message, Rich, maths, say
from carlier.run.steps import Step, given
from carlier.solver.schrage import decision


def explain_decision(step: Step, longest: int) -> tuple[list[Message], list[Rich]]:
    if step.phase == "edges":
        return _edge(step, longest)
    data = step.work.data
    made = decision(data, step.pieces, step.decision - 1)
    job, start, end = made.piece
    sentences = [] if made.idle_since is None else [say("decision.idle", t=made.idle_since)]
    key = "decision.only" if len(made.ready) == 1 else "decision.longest"
    sentences.append(say(key, t=start, job=Jobs(job)))
    if len(made.tied) > 1:
        sentences.append(
            say("decision.tie", jobs=Jobs(show.listed(made.tied, show.at_most(longest, 6))))
        )
    if made.interrupted_by:
        sentences.append(say("decision.interrupted", t=end, job=Jobs(made.interrupted_by)))
        outcome = maths(
            "t = <t>:   q_[<by>] = <longer> > <q> = q_[<j>]",
            t=end,
            by=Jobs(made.interrupted_by),
            longer=data.job(made.interrupted_by).q,
            q=data.job(job).q,
            j=Jobs(job),
        )
    else:
        sentences.append(say("decision.ends", t=end))
        q = data.job(job).q
        outcome = maths(
            "C_[<j>] + q_[<j>] = <C> + <q> = <sum>", j=Jobs(job), C=end, q=q, sum=end + q
        )
    urgent = sorted(made.ready, key=lambda j: -data.job(j).q)
    tails = [maths("q_[<j>] = <q>", j=Jobs(j), q=data.job(j).q) for j in urgent]
    sentences.append(say("decision.ready", jobs=show.set_text(made.ready, longest)))
    return sentences, [
        maths(
            "t = <t>:   <tails>",
            t=start,
            tails=show.first_few(tails, show.at_most(longest, 6), ",  "),
        ),
        outcome,
    ]


def _edge(step: Step, longest: int) -> tuple[list[Message], list[Rich]]:
    found = given(step.work.tightened)
    edge = found.edges[step.decision - 1]
    change = edge.change
    near, far = ("r", "q") if change.field == "r" else ("q", "r")
    others = show.set_text(change.others, longest)
    return [say(f"decision.edge_{near}", job=Jobs(change.job), I=others, new=change.new)], [
        maths(f"min{{{near}(I), {near}_[i]}} + p(I) + p_[i] + {far}(I) > T"),
        show.edge_formula(edge, found.target, longest),
    ]
