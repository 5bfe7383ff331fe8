"""The textbook's notation for orders, sets and formulas, with the numbers filled in."""

import sys
from collections.abc import Iterable, Sequence

from carlier.messages import Jobs, Objective, Rich, Tail, Terms, Words, join, maths, signed
from carlier.model import Data, Piece
from carlier.solver.branching import Trial
from carlier.solver.critical_path import Interference
from carlier.solver.edge_finding import Edge, Overload
from carlier.solver.nodes import Change, Node

LONGEST = 12  # longer lists lose their middle, on screen
IN_FULL = sys.maxsize  # as `longest`: no list is shortened, not even those that usually are


def at_most(longest: int, most: int) -> int:
    """The limit for a list that is kept shorter than the others."""
    return longest if longest == IN_FULL else min(longest, most)


def listed(items: Iterable[object], longest: int = LONGEST, separator: str = ", ") -> str:
    """
    >>> listed(range(1, 51), 6)
    '1, 2, 3, …, 49, 50'
    """
    texts = [str(item) for item in items]
    if len(texts) > longest:
        kept = max(1, min(2, longest - 3))
        texts = [*texts[: longest - kept - 1], "…", *texts[-kept:]]
    return separator.join(texts)


def first_few(items: Sequence[object], most: int, separator: str = ", ") -> Rich:
    """The items, or the first of them and an ellipsis."""
    return join(items if len(items) <= most else [*items[:most], "…"], separator)


def order_text(order: Iterable[int], longest: int = LONGEST) -> Jobs:
    return Jobs(f"({listed(order, longest)})")


def jobs_text(jobs: Iterable[int], longest: int) -> Jobs:
    """Jobs in no particular order. Only the first are kept, since `1, …, 8` would read as a range.

    >>> jobs_text([8, 1, 5, 2], 3)
    '1, 2, 5, …'
    """
    texts = [str(j) for j in sorted(jobs)]
    return Jobs(", ".join(texts if len(texts) <= longest else [*texts[:longest], "…"]))


def set_text(jobs: Iterable[int], longest: int = 8) -> Jobs:
    inside = jobs_text(jobs, longest)
    return Jobs(f"{{{inside}}}" if inside else "∅")


def or_infinity(ub: int | None) -> Objective | str:
    return "∞" if ub is None else Objective(ub)


def node_name(node: Node, words: Words) -> str:
    return node.name if node.parent else words.text("tree.root")


def open_node(node: Node, words: Words) -> str:
    """`1.B (≥ 49)`, which no line break divides."""
    if not node.parent:
        return node_name(node, words)
    bound = f"≥\xa0{signed(words.terms.value(node.bound))}"
    return f"{node.name}\xa0{bound}" if node.job else f"{node.name}\xa0({bound})"


def precedence(change: Change, others: object = None, *, longest: int = 8) -> Rich:
    """`1 → {2,3,4}` or `{2,3,4} → 1`."""
    others = others or Jobs(set_text(change.others, longest).replace(" ", ""))
    return maths("<j> → <K>" if change.field == "q" else "<K> → <j>", j=Jobs(change.job), K=others)


def symbol(change: Change, terms: Terms) -> Rich:
    return terms.maths("r_[<j>]" if change.field == "r" else "@q_[<j>]", j=Jobs(change.job))


def old_and_new(change: Change, terms: Terms) -> tuple[str, str]:
    if change.field == "r":
        return str(change.old), str(change.new)
    return signed(terms.tail(change.old)), signed(terms.tail(change.new))


def assignment(change: Change, terms: Terms) -> Rich:
    return maths("<x> := <new>", x=symbol(change, terms), new=old_and_new(change, terms)[1])


def transition(change: Change, terms: Terms) -> Rich:
    """`r1: 10 → 28`"""
    old, new = old_and_new(change, terms)
    return maths("<x>: <old> → <new>", x=symbol(change, terms), old=old, new=new)


def r_p_q(jobs: Interference | Overload) -> dict[str, object]:
    """The head, the work and the tail of a set, for a formula."""
    return {"r": jobs.r, "p": jobs.p, "q": Tail(jobs.q)}


def change_formula(change: Change, found: Interference, equation: str, terms: Terms) -> Rich:
    if change.field == "r":
        rule = "max{<old>, <r> + <p>}"
    else:
        rule = terms.either("max{<old>, <p> + <q>}", "min{<old>, <q> − <p>}")
    old, new = old_and_new(change, terms)
    formula = f"<x> := {rule} = <new>  ({equation})"
    return terms.maths(formula, x=symbol(change, terms), old=old, new=new, **r_p_q(found))


def branching_formula(change: Change, found: Interference, terms: Terms) -> Rich:
    return change_formula(change, found, "6.71" if change.field == "q" else "6.72", terms)


def h_formula(found: Interference, terms: Terms) -> Rich:
    formula = "h(K) = r(K) + p(K) @+ @q(K) = <r> + <p> @+ <q> = <h>"
    return terms.maths(formula, **r_p_q(found), h=Objective(found.h))


def trial_formulas(
    trial: Trial, data: Data, found: Interference, ub: int, terms: Terms
) -> list[Rich]:
    """Both inequalities for a job of L, each followed by its change if it holds."""
    r, p, q = data.job(trial.job)
    formulas = []
    for head, tail, total, change, test, rule in (
        (r, found.q, trial.if_first, trial.after, "6.74", "6.75"),
        (found.r, q, trial.if_last, trial.before, "6.76", "6.77"),
    ):
        added = {"r": head, "p": p, "pK": found.p, "q": Tail(tail)}
        held = {"total": Objective(total), "sign": against(total, ub), "ub": Objective(ub)}
        inequality = f"<r> + <p> + <pK> @+ <q> = <total> <sign> <ub>  ({test})"
        formula = terms.maths(inequality, **added, **held)
        if change:
            formula = join([formula, change_formula(change, found, rule, terms)], "  ⇒  ")
        formulas.append(formula)
    return formulas


def edge_formula(edge: Edge, target: int, longest: int, terms: Terms) -> Rich:
    added = "<r> + <p> + <p_i> @+ <q>"
    r, q = edge.near, edge.far
    if edge.change.field == "q":
        added, r, q = terms.either("<q> + <p> + <p_i> + <r>", added), q, r
    rule = precedence(edge.change, set_text(edge.change.others, at_most(longest, 6)))
    numbers = {"r": r, "p": edge.p, "p_i": edge.p_i, "q": Tail(q), "T": Objective(target)}
    formula = f"<rule>:  {added} = <total> > <T>  ⇒  <then>"
    total, then = Objective(r + edge.p + edge.p_i + q), assignment(edge.change, terms)
    return terms.maths(formula, rule=rule, **numbers, total=total, then=then)


def runs_text(pieces: Iterable[Piece], longest: int) -> Rich:
    """A preemptive schedule: `6 [0, 6], 1 [10, 11]`."""
    runs = [maths("<j> [<a>, <b>]", j=Jobs(j), a=start, b=end) for j, start, end in pieces]
    return first_few(runs, longest)


def against(value: int, ub: int | None) -> str:
    return "≥" if ub is not None and value >= ub else "<"


def held_against(bound: int, ub: int | None, terms: Terms) -> Rich:
    """`49 < UB = 53`"""
    sign = against(bound, ub)
    return terms.maths("<x> <sign> UB = <ub>", x=Objective(bound), sign=sign, ub=or_infinity(ub))
