"""A question, with all that it takes to judge an answer to it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from carlier.messages import Message, Terms, say
from carlier.practice import typed_answers
from carlier.practice.mistakes import Mistakes

YES_NO = ("yes", "no")
Picks = Literal["", "job", "jobs", "positions", "node"]  # what can be clicked in the figures


@dataclass(frozen=True, kw_only=True)
class Question:
    name: str  # its words are ask.<name>, hint.<name> and worked.<name>
    concept: str
    seen: str  # the last phase that may be shown while it is open
    right: object  # the answer that the run continues with
    read: Callable[[str], object]
    told: dict[str, object]  # for the question and the hint
    working: dict[str, object]  # for the worked answer only
    mistakes: Mistakes = field(default_factory=list)
    also_right: Callable[[object], bool] = lambda answer: False  # under another tie rule
    examine: Callable[[object], Message | None] = lambda answer: None
    choices: tuple[str, ...] = ()
    picks: Picks = ""
    may_be_none: bool = False
    may_be_negative: bool = False

    @property
    def prompt(self) -> Message:
        return say(f"ask.{self.name}", **self.told)

    @property
    def hint(self) -> Message:
        return say(f"hint.{self.name}", **self.told)

    @property
    def worked(self) -> Message:
        return say(f"worked.{self.name}", **self.told, **self.working)

    def diagnose(self, answer: object) -> Message:
        known = (say(f"mistake.{name}") for name, result in self.mistakes if result == answer)
        return next(known, None) or self.examine(answer) or say("mistake.unknown")


def for_number(
    name: str,
    *,
    concept: str,
    seen: str,
    right: int,
    terms: Terms,
    told: dict[str, object],
    working: dict[str, object],
    mistakes: Mistakes,
) -> Question:
    """With due dates the answer may be below zero."""
    return Question(
        name=name,
        concept=concept,
        seen=seen,
        right=right,
        read=typed_answers.signed_number if terms.due else typed_answers.number,
        may_be_negative=terms.due,
        told=told,
        working=working,
        mistakes=mistakes,
    )
