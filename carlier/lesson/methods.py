"""The lesson and the wording that go with a run."""

from dataclasses import replace

from carlier.lesson import baker_su, lab, textbook
from carlier.lesson.telling import Lesson
from carlier.messages import Terms, Words
from carlier.model import Instance
from carlier.run.steps import Step
from carlier.solver.options import TEXTBOOK, Options

LESSONS = {"textbook": textbook.LESSON, "lab": lab.LESSON, "baker-su": baker_su.LESSON}


def lesson_of(step: Step) -> Lesson:
    return LESSONS[step.walk.options.method]


def words_about(instance: Instance, words: Words, options: Options = TEXTBOOK) -> Words:
    """The same language, in the method's wording and the instance's terms."""
    return replace(words, method=options.method, terms=Terms(instance.max_due))


def words_at(step: Step, words: Words) -> Words:
    return words_about(step.walk.instance, words, step.walk.options)
