"""The disjunctive graph of an instance, as a networkx graph."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from typing import Any, TypeAlias

import networkx as nx

from carlier.model.errors import CarlierError, of_type
from carlier.model.instance import Data

Graph: TypeAlias = "nx.DiGraph[Any]"
SOURCE, SINK = "s", "t"
MAX_GRAPH_JOBS = 1000  # the arcs grow with the square of this


def disjunctive_graph(instance: Data, order: Iterable[int] | None = None) -> Graph:
    """The jobs 1 to n between a source "s" and a sink "t". Each arc has a `weight` and a `kind`.

    The arcs s → j weigh r_j, and j → t weigh p_j + q_j; they are "conjunctive". An arc i → j weighs
    p_i. With no order each pair of jobs has both such arcs, which are "disjunctive". An order keeps
    one of them, which is then "selected", and the longest path is that order's Cmax.

    >>> graph = disjunctive_graph(Data(r=(0, 1), p=(4, 2), q=(3, 9)), [2, 1])
    >>> nx.dag_longest_path(graph), nx.dag_longest_path_length(graph)
    (['s', 2, 't'], 12)
    """
    of_type("instance", instance, Data, "instance")
    if instance.n > MAX_GRAPH_JOBS:
        raise CarlierError("error.graph_size", n=instance.n, limit=MAX_GRAPH_JOBS)
    if order is None:
        return subgraph(instance, instance.jobs, decided=0)
    jobs = list(order) if isinstance(order, Iterable) else []
    if len(jobs) != instance.n or any(j not in jobs for j in instance.jobs):
        raise CarlierError("error.not_an_order", n=instance.n)
    return subgraph(instance, [int(j) for j in jobs], decided=instance.n)


def subgraph(data: Data, jobs: Sequence[int], decided: int, *, all_pairs: bool = True) -> Graph:
    """The graph on some of the jobs, of which the first `decided` have their places in the order.

    Without `all_pairs`, only neighbours in the list are joined.
    """
    graph: Graph = nx.DiGraph()
    for j in jobs:
        r, p, q = data.job(j)
        graph.add_edge(SOURCE, j, weight=r, kind="conjunctive")
        graph.add_edge(j, SINK, weight=p + q, kind="conjunctive")
    placed = set(jobs[:decided])
    for i, j in combinations(jobs, 2) if all_pairs else pairwise(jobs):
        if i in placed:
            graph.add_edge(i, j, weight=data.p[i - 1], kind="selected")
        else:
            graph.add_edge(i, j, weight=data.p[i - 1], kind="disjunctive")
            graph.add_edge(j, i, weight=data.p[j - 1], kind="disjunctive")
    return graph
