"""The textbook's notation for orders, sets and formulas, with the numbers filled in."""

import sys
from collections.abc import Iterable, Sequence

from carlier.messages import Jobs, Rich, Words, join, maths
from carlier.model import Data
from carlier.solver.branching import Trial
from carlier.solver.critical import Interference
from carlier.solver.edge_finding import Edge
from carlier.solver.events import ChildFormed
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


def set_text(jobs: Iterable[int], longest: int = 8) -> Jobs:
    inside = listed(sorted(jobs), longest)
    return Jobs(f"{{{inside}}}" if inside else "∅")


def bound_text(value: int | None) -> str:
    return "∞" if value is None else str(value)


def node_name(node: Node, words: Words) -> str:
    return node.name if node.parent else words.text("tree.root")


def open_node(node: Node, words: Words) -> str:
    """`1.B (≥ 49)`, which no line break divides."""
    return f"{node.name}\xa0(≥\xa0{node.bound})" if node.parent else node_name(node, words)


def precedence(change: Change, others: object = None, *, longest: int = 8) -> Rich:
    """`1 → {2,3,4}` or `{2,3,4} → 1`."""
    others = others or Jobs(set_text(change.others, longest).replace(" ", ""))
    return maths("<j> → <K>" if change.field == "q" else "<K> → <j>", j=Jobs(change.job), K=others)


def symbol(change: Change) -> Rich:
    return maths(change.field + "_[<j>]", j=Jobs(change.job))


def assignment(change: Change) -> Rich:
    return maths("<x> := <new>", x=symbol(change), new=change.new)


def change_formula(change: Change, found: Interference, equation: str) -> Rich:
    first, second = (found.p, found.q) if change.field == "q" else (found.r, found.p)
    return maths(
        "<x> := max{<old>, <a> + <b>} = <new>  (<eq>)",
        x=symbol(change),
        old=change.old,
        a=first,
        b=second,
        new=change.new,
        eq=equation,
    )


def h_formula(found: Interference) -> Rich:
    return maths(
        "h(K) = r(K) + p(K) + q(K) = <r> + <p> + <q> = <h>",
        r=found.r,
        p=found.p,
        q=found.q,
        h=found.h,
    )


def child_bound_formula(child: ChildFormed, found: Interference, lb: int, ub: int) -> Rich:
    return maths(
        "LB(K,c) = max{LB, h(K), h(K ∪ {c})} = max{<lb>, <h>, <hc>} = <bound> <sign> UB = <ub>",
        lb=lb,
        h=found.h,
        hc=child.h_with_c,
        bound=child.node.bound,
        sign=against(child.node.bound, ub),
        ub=ub,
    )


def trial_formulas(trial: Trial, data: Data, found: Interference, ub: int) -> list[Rich]:
    """Both inequalities for a job of L, each followed by its change if it holds."""
    r, p, q = data.job(trial.job)
    formulas = []
    for terms, total, change, test, rule in (
        ((r, p, found.p, found.q), trial.if_first, trial.after, "6.74", "6.75"),
        ((found.r, p, found.p, q), trial.if_last, trial.before, "6.76", "6.77"),
    ):
        formula = maths(
            "<sum> = <total> <sign> <ub>  (<eq>)",
            sum=" + ".join(map(str, terms)),
            total=total,
            sign=against(total, ub),
            ub=ub,
            eq=test,
        )
        if change:
            formula = join([formula, change_formula(change, found, rule)], "  ⇒  ")
        formulas.append(formula)
    return formulas


def edge_formula(edge: Edge, target: int, longest: int) -> Rich:
    terms = (edge.near, edge.p, edge.p_i, edge.far)
    return maths(
        "<rule>:  <sum> = <total> > <T>  ⇒  <then>",
        rule=precedence(edge.change, set_text(edge.change.others, at_most(longest, 6))),
        sum=" + ".join(map(str, terms)),
        total=sum(terms),
        T=target,
        then=assignment(edge.change),
    )


def against(value: int, ub: int) -> str:
    return "≥" if value >= ub else "<"
