"""One student's way through the questions of a run."""

from collections import Counter
from dataclasses import replace

from carlier.messages import Message, say
from carlier.model import CarlierError, Instance
from carlier.practice.question import Question
from carlier.practice.questions import questions_of, require_by_hand
from carlier.run.run import Run
from carlier.run.steps import Step, end_of
from carlier.solver.options import TEXTBOOK, Options

MAX_PRACTICE_JOBS = 20


class Attempt:
    def __init__(self, instance: Instance, options: Options = TEXTBOOK) -> None:
        require_by_hand(options.method)
        if instance.n > MAX_PRACTICE_JOBS:
            raise CarlierError("error.practice_size", n=instance.n, limit=MAX_PRACTICE_JOBS)
        self.run = Run(instance, replace(options, edge_finding=False, mirror=False, picks=()))
        self.iteration = 1
        self.tries = 0  # wrong answers to the open question
        self.feedback: list[tuple[str, Message]] = []  # (good, bad or info; what to say)
        self.moved_on = False  # whether that is about the question before the open one
        self.notebook: list[Message] = []  # this iteration's worked answers so far
        self.asked: Counter[str] = Counter()  # by concept
        self.first_try: Counter[str] = Counter()
        self._left = questions_of(self.run, 1)

    @property
    def question(self) -> Question | None:
        """The open question, or None at the end."""
        return self._left[0] if self._left else None

    @property
    def step(self) -> Step:
        """All that may be shown: it holds nothing that has yet to be answered."""
        if self.question is None:
            return end_of(self.run, len(self.run) + 1)
        return Step(self.run, self.iteration, self.question.seen, foresight=False)

    @property
    def weak(self) -> list[str]:
        """The concepts with a miss, the most missed first."""
        return [concept for concept, _ in (self.asked - self.first_try).most_common()]

    def respond(self, text: str | None) -> None:
        """An answer, or None to be shown it."""
        if text is None:
            self.reveal()
        else:
            self.answer(text)

    def answer(self, text: str) -> None:
        """A wrong answer gets a diagnosis, the next a hint too, and the third the worked answer."""
        question, self.moved_on = self._left[0], False
        try:
            answer = question.read(text)
        except CarlierError as error:  # a slip of the keyboard costs nothing
            self.feedback = [("info", error.message)]
            return
        if answer == question.right or question.also_right(answer):
            if not self.tries:
                self.first_try[question.kind.concept] += 1
            key = "practice.right" if answer == question.right else "practice.right_tie"
            self._move_on([("good", say(key, worked=question.said("worked")))])
            return
        self.tries += 1
        self.feedback = [("bad", question.diagnose(answer))]
        if self.tries == 2:
            self.feedback.append(("info", say("practice.hint", hint=question.said("hint"))))
        if self.tries == 3:
            self._move_on([*self.feedback, self._worked()])

    def reveal(self) -> None:
        self._move_on([self._worked()])

    def _worked(self) -> tuple[str, Message]:
        return "info", say("practice.worked", worked=self._left[0].said("worked"))

    def _move_on(self, feedback: list[tuple[str, Message]]) -> None:
        question = self._left.pop(0)
        self.asked[question.kind.concept] += 1
        self.feedback, self.tries, self.moved_on = feedback, 0, True
        self.notebook.append(question.said("worked"))
        if not self._left:
            self.notebook = []
            self.run.reach(self.iteration + 1)
            if self.iteration < len(self.run):
                self.iteration += 1
                self._left = questions_of(self.run, self.iteration)
