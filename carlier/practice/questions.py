"""The methods that can be worked by hand, and the questions of an iteration of each."""

from carlier.messages import say
from carlier.model import CarlierError
from carlier.practice import lab_questions, textbook_questions
from carlier.practice.question import Question
from carlier.run.run import Run

BY_HAND = {"textbook": textbook_questions.questions, "lab": lab_questions.questions}


def require_by_hand(method: str) -> None:
    if method not in BY_HAND:
        raise CarlierError("error.not_by_hand", method=say(f"method.{method}"))


def questions_of(run: Run, k: int) -> list[Question]:
    """In the order in which a student meets them."""
    return BY_HAND[run.options.method](run, k)
