"""A step in a student's language: its name, its result, why, and the formulas."""

from dataclasses import dataclass

from carlier.lesson import notation as show
from carlier.lesson.decisions import explain_decision
from carlier.lesson.methods import lesson_of, words_at
from carlier.messages import (
    Message,
    Rich,
    Words,
    join,
    unkeyed,
)
from carlier.run.steps import Step


@dataclass(frozen=True)
class Explanation:
    title: Rich  # where the step is in the run, and its name
    result: Rich
    gist: Rich
    text: Rich
    formulas: tuple[Rich, ...]  # the most important first


def explain(
    step: Step, words: Words, longest: int = show.LONGEST, *, keyed: bool = False
) -> Explanation:
    """`longest` is how many jobs a list may have before its middle is left out.

    With `keyed`, each job's number says that it is one, so that it can be pointed at.
    """
    words = words_at(step, words)
    explainer = explain_decision if step.decision else lesson_of(step).explainers[step.kind]
    result, sentences, formulas, gist = explainer(step, words.terms, longest)

    def finished(text: Rich | Message) -> Rich:
        typeset = words(text) if isinstance(text, Message) else text
        return typeset if keyed else unkeyed(typeset)

    return Explanation(
        title=title_of(step, words),
        result=finished(result),
        gist=finished(gist or Rich()),
        text=finished(join(map(words, sentences), " ")),
        formulas=tuple(map(finished, formulas)),
    )


def title_of(step: Step, words: Words) -> Rich:
    name = name_of_step(step, words)
    if step.decision:
        name = words("title.decision", idea=name, k=step.decision, count=step.decisions)
    return join([place_of(step, words), name], ": ") if step.working else name


def headline_of(step: Step, words: Words) -> Rich:
    """A slide's title, which states the step's result."""
    kind, _, number = step.phase.partition("-")
    values = {"result": explain(step, words).result, "ub": show.or_infinity(step.ub)}
    statement = words_at(step, words)(f"headline.{kind}", **values, number=number or step.iteration)
    return words("slide.title", k=step.iteration, headline=statement) if step.working else statement


def place_of(step: Step, words: Words) -> Rich:
    """Such as `Iteration 2, 1.B`."""
    if not step.working:
        return words("title.after" if step.phase == "result" else "title.before")
    key = "title.iteration" if step.node is step.record.node else "title.back"
    return words(key, k=step.iteration, node=show.node_name(step.node, words))


def name_of_step(step: Step, words: Words) -> Rich:
    kind, _, number = step.phase.partition("-")
    return words_at(step, words)(f"title.{kind}", number=number or step.iteration)
