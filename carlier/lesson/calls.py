"""The labs' recursion, a line for each call, with the values that a program can print too."""

from collections.abc import Iterator
from itertools import islice

from carlier.lesson import notation as show
from carlier.messages import Words
from carlier.model import Data
from carlier.solver.events import ChildBounded, PathFound, UpperBoundChecked
from carlier.solver.options import Options
from carlier.solver.search import iterations


def call_lines(data: Data, words: Words, most: int = 20) -> Iterator[str]:
    calls = list(islice(iterations(data, Options(method="lab")), most + 1))
    children = [child for call in calls for child in call.all(ChildBounded)]
    for call in calls[:most]:
        path, found = call[PathFound], call.found
        critical = found and f"c = {found.c}, K = {show.set_text(found.K, 20)}"
        facts = [
            f"π = {show.listed(call.schedule.order, 20, ' ')}",
            f"Cmax = {call.schedule.cmax}, UB = {call[UpperBoundChecked].ub}",
            f"a = {path.a}, b = {path.b}, {critical or words.text('test.no_c')}",
        ]
        own = [_child(child, words) for child in children if child.parent is call.node]
        yield "; ".join([f"{show.node_name(call.node, words)}: {', '.join(facts)}", *own])
    if len(calls) > most:
        yield "…"


def _child(child: ChildBounded, words: Words) -> str:
    change = child.change
    fate = words.text("test.not_called" if child.a_priori else "test.called")
    raised = f"{change.field}{change.job} = {change.new}"
    return f"{child.node.name}: {raised}, LB = {child.node.bound}, {fate}"
