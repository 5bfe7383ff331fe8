"""A question, with all that it takes to judge an answer to it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from carlier.messages import Message, say
from carlier.model import Instance
from carlier.practice import typed_answers
from carlier.practice.mistakes import VERDICTS, Mistakes
from carlier.run.run import Run


class Kind(NamedTuple):
    """What a question exercises, and how it is answered: by default, with a number."""

    concept: str
    picks: Literal["", "job", "jobs", "positions", "node"] = ""  # to be clicked in the figures
    may_be_none: bool = False
    choices: tuple[str, ...] = ()


# By name. A question's words are the messages ask.<name>, hint.<name> and worked.<name>.
KINDS = {
    "order": Kind("schrage", "jobs"),
    "cmax": Kind("cmax"),
    "path": Kind("path", "positions"),
    "c": Kind("interference", "job", may_be_none=True),
    "K": Kind("interference", "jobs"),
    **dict.fromkeys(("lb", "child_lb"), Kind("lb")),
    **dict.fromkeys(("value_a", "value_b"), Kind("branching")),
    "bound": Kind("bounds"),
    **dict.fromkeys(("closes", "eliminated", "called"), Kind("closing", choices=("yes", "no"))),
    "L": Kind("tests", "jobs", may_be_none=True),
    "trial": Kind("tests", choices=VERDICTS),
    "restore": Kind("restore", "job"),
    "next": Kind("choice", "node", may_be_none=True),
}


@dataclass(frozen=True)
class Question:
    instance: Instance
    name: str
    seen: str  # the last phase that may be shown while it is open
    right: object  # the answer that the run continues with
    mistakes: Mistakes
    values: dict[str, object]  # for its words
    also_right: Callable[[object], bool] = lambda answer: False  # under another tie rule
    examine: Callable[[object], Message | None] = lambda answer: None

    @property
    def kind(self) -> Kind:
        return KINDS[self.name]

    @property
    def may_be_negative(self) -> bool:
        return self.instance.max_due is not None and not self.kind.picks

    def said(self, part: Literal["ask", "hint", "worked"]) -> Message:
        return say(f"{part}.{self.name}", **self.values)

    def read(self, text: str) -> object:
        """What was typed, in the form of the right answer."""
        if self.kind.choices:
            return text
        if self.kind.picks == "jobs":
            read_jobs = typed_answers.order if self.name == "order" else typed_answers.job_set
            return read_jobs(text, self.instance.n)
        if self.kind.may_be_none and typed_answers.is_nothing(text):
            return None
        number = typed_answers.signed_number if self.may_be_negative else typed_answers.number
        readers = {"positions": typed_answers.pair, "node": typed_answers.node}
        return readers.get(self.kind.picks, number)(text)

    def diagnose(self, answer: object) -> Message:
        known = (say(f"mistake.{name}") for name, result in self.mistakes if result == answer)
        return next(known, None) or self.examine(answer) or say("mistake.unknown")


def ask(
    run: Run, name: str, seen: str, right: object, slips: Mistakes, **values: object
) -> Question:
    return Question(run.instance, name, seen, right, slips, values)
