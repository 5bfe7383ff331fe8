"""The lesson and the wording that go with a run."""

from dataclasses import replace
from functools import cache
from importlib import import_module

from carlier.lesson.lesson import Lesson
from carlier.messages import Terms, Words
from carlier.model import Instance
from carlier.run.steps import Step
from carlier.solver.options import TEXTBOOK, Options


@cache
def lesson_for(method: str) -> Lesson:
    """The `LESSON` of the module that is named after the method."""
    lesson: Lesson = import_module(f"carlier.lesson.{method.replace('-', '_')}").LESSON
    return lesson


def lesson_of(step: Step) -> Lesson:
    return lesson_for(step.run.options.method)


def words_about(instance: Instance, words: Words, options: Options = TEXTBOOK) -> Words:
    """The same language, in the method's wording and the instance's terms."""
    return replace(words, method=options.method, terms=Terms(instance.max_due))


def words_at(step: Step, words: Words) -> Words:
    return words_about(step.run.instance, words, step.run.options)
