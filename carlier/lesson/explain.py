"""What happened at a step and why, in words and in formulas."""

from dataclasses import dataclass

from carlier.lesson import notation as show
from carlier.lesson.decisions import explain_decision
from carlier.lesson.methods import lesson_of, words_at
from carlier.messages import Rich, Words, join, unkeyed
from carlier.run.steps import Step


@dataclass(frozen=True)
class Explanation:
    title: Rich
    text: Rich
    formulas: tuple[Rich, ...]  # the most important first
    story: tuple[Rich, ...]  # at the end of an iteration: all of it, in brief


def explain(
    step: Step, words: Words, longest: int = show.LONGEST, *, keyed: bool = False
) -> Explanation:
    """`longest` is how many jobs a list may have before its middle is left out.

    With `keyed`, each job's number says that it is one, so that it can be pointed at.
    """
    lesson, words = lesson_of(step), words_at(step, words)
    tell = explain_decision if step.decision else lesson.explainers[step.kind]
    sentences, formulas = tell(step, words.terms, longest)
    story = lesson.story(step, words.terms, longest) if step.phase == "close" else []

    def finished(text: Rich) -> Rich:
        return text if keyed else unkeyed(text)

    return Explanation(
        title=title_of(step, words),
        text=finished(join(map(words, sentences), " ")),
        formulas=tuple(finished(f if isinstance(f, Rich) else words(f)) for f in formulas),
        story=tuple(finished(words(item)) for item in story),
    )


def title_of(step: Step, words: Words) -> Rich:
    words = words_at(step, words)
    idea = idea_of(step.phase, words)
    if step.decision:
        idea = words("title.decision", idea=idea, k=step.decision, count=step.decisions)
    if not step.working:
        return idea
    node = show.node_name(step.node, words)
    key = "title.iteration" if step.node is step.record.node else "title.back"
    return words(key, k=step.iteration, node=node, idea=idea)


def idea_of(phase: str, words: Words) -> Rich:
    kind, _, number = phase.partition("-")
    return words(f"title.{kind}", number=number)
