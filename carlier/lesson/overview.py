"""An instance's three headline values, beside the answers that its file gives."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from carlier.instances.cells import Answer
from carlier.lesson.notation import listed
from carlier.messages import Message, say, together
from carlier.model import Instance
from carlier.solver.events import Result
from carlier.solver.exact import solve_within
from carlier.solver.schrage import preemptive, schrage


@dataclass(frozen=True)
class Overview:
    schrage: int
    preemptive: int
    result: Result
    lmax: int | None
    interrupted: bool

    def lines(self, answers: Sequence[Answer] = ()) -> list[Message]:
        result = self.result
        ours = {"schrage": self.schrage, "preemptive": self.preemptive, "optimum": result.cmax}
        lines = []
        for kind, value in ours.items():
            unproved = kind == "optimum" and not result.optimal
            key = "unproved" if unproved else kind
            said = [say(f"overview.{key}", value=value, lb=result.lower_bound)]
            for answer in answers:
                if answer.kind == kind:
                    as_lmax = kind == "optimum" and answer.value == self.lmax
                    agrees = answer.value == value or as_lmax
                    verdict = "overview.agrees" if agrees else "overview.differs"
                    said.append(say(verdict, v=answer.value))
            lines.append(together(said))
        if self.lmax is not None:
            lines.append(say("overview.lmax", value=self.lmax))
        if others := [f"{each.label} {each.value}" for each in answers if each.kind is None]:
            lines.append(say("overview.others", answers=", ".join(others[:10])))
        return lines


def written(instance: Instance, jobs: Iterable[int], longest: int | None = None) -> str:
    """Jobs as the user's file calls them, in a form that `check` takes back.

    >>> written(Instance([0, 1], [4, 2], [3, 9], names=["Cut wood", "Glue"]), [2, 1])
    'Glue, Cut wood'
    """
    spaced = instance.has_own_labels and any(" " in name for name in instance.names)
    return listed(instance.labels(jobs), longest or instance.n, ", " if spaced else " ")


def overview_of(instance: Instance, time_limit: float) -> Overview:
    result, interrupted = solve_within(instance, time_limit)
    lmax = instance.lmax(result.cmax)
    return Overview(schrage(instance).cmax, preemptive(instance), result, lmax, interrupted)
