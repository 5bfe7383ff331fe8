"""What is said of an instance: its title, its jobs' labels, and its three headline values."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from carlier.instances.samples import SAMPLES, sample_name
from carlier.instances.tables import Answer
from carlier.lesson.notation import listed
from carlier.messages import Message, Objective, Words, say, together
from carlier.model import Instance, Progress, unreported
from carlier.model.edits import EDITED
from carlier.solver.events import Result
from carlier.solver.exact import solve_within
from carlier.solver.schrage import preemptive, schrage


@dataclass(frozen=True)
class InstanceSummary:
    instance: Instance
    schrage: int
    preemptive: int
    result: Result
    interrupted: bool

    def lines(self, answers: Sequence[Answer] = ()) -> list[Message]:
        values = {"schrage": self.schrage, "preemptive": self.preemptive}
        values["optimum"] = self.result.cmax
        lines = [self._line(kind, cmax, answers) for kind, cmax in values.items()]
        if others := [f"{each.label} {each.value}" for each in answers if each.kind is None]:
            lines.append(say("overview.others", answers=", ".join(others[:10])))
        return lines

    def _line(self, kind: str, cmax: int, answers: Sequence[Answer]) -> Message:
        """One value, and whether the file's own answer agrees, as Cmax or as Lmax."""
        key = "unproved" if kind == "optimum" and not self.result.optimal else kind
        lb = Objective(self.result.lower_bound)
        sentences = [say(f"overview.{key}", cmax=Objective(cmax), lb=lb)]
        for answer in answers:
            if answer.kind == kind:
                agrees = answer.value in (cmax, self.instance.lmax(cmax))
                verdict = "overview.agrees" if agrees else "overview.differs"
                sentences.append(say(verdict, v=answer.value))
        return together(sentences)


def written(instance: Instance, jobs: Iterable[int], longest: int | None = None) -> str:
    """Jobs as the user's file calls them, in a form that `check` takes back.

    >>> written(Instance([0, 1], [4, 2], [3, 9], names=["Cut wood", "Glue"]), [2, 1])
    'Glue, Cut wood'
    """
    spaced = instance.has_own_labels and any(" " in name for name in instance.names)
    return listed(instance.labels(jobs), longest or instance.n, ", " if spaced else " ")


def summary_of(
    instance: Instance, time_limit: float, progress: Progress = unreported
) -> InstanceSummary:
    result, interrupted = solve_within(instance, time_limit, progress)
    of_schrage = schrage(instance).cmax
    return InstanceSummary(instance, of_schrage, preemptive(instance), result, interrupted)


def instance_title(instance: Instance, words: Words) -> str:
    if name := sample_name(instance):
        return words.text(f"sample.title.{name}")
    if instance.name.endswith(EDITED) and (name := instance.name.removesuffix(EDITED)) in SAMPLES:
        return words.text(f"sample.title.{name}") + EDITED
    return instance.name[:80] or words.text("app.unnamed")
