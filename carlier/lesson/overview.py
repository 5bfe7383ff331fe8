"""An instance's three headline values, beside the answers that its file gives."""

from collections.abc import Sequence
from dataclasses import dataclass

from carlier.instances.cells import Answer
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
            said += [
                say(
                    "overview.agrees" if answer.value == value else "overview.differs",
                    v=answer.value,
                )
                for answer in answers
                if answer.kind == kind
            ]
            lines.append(together(said))
        lines += [say("overview.lmax", value=self.lmax)] * (self.lmax is not None)
        if others := [f"{each.label} {each.value}" for each in answers if each.kind is None]:
            lines.append(say("overview.others", answers=", ".join(others[:10])))
        return lines


def overview_of(instance: Instance, time_limit: float) -> Overview:
    result, interrupted = solve_within(instance, time_limit)
    lmax = instance.lmax(result.cmax)
    return Overview(schrage(instance).cmax, preemptive(instance), result, lmax, interrupted)
