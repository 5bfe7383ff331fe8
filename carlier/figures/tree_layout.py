"""Where the nodes of a small tree go: parents centred over their children, subtrees packed."""

import networkx as nx

from carlier.run.tree_view import Tree

Places = dict[str, tuple[float, int]]  # node: (column, level)


def places_of(tree: Tree) -> Places:
    """Columns start at 0, and nodes on one level are at least 1 apart."""
    subtrees: dict[str, Places] = {}
    for name in nx.dfs_postorder_nodes(tree, "root"):
        children = list(tree.successors(name))
        packed: Places = {}
        for child in children:
            subtree = subtrees.pop(child)
            packed |= _shifted(subtree, _clearance(packed, subtree), 0)
        # A lone child is A, whose sibling has not been formed yet.
        columns = [packed[child][0] for child in children] + [1] * (len(children) == 1)
        centre = (columns[0] + columns[-1]) / 2 if children else 0
        subtrees[name] = {name: (0, 0), **_shifted(packed, -centre, 1)}
    places = subtrees["root"]
    return _shifted(places, -min(column for column, _ in places.values()), 0)


def _clearance(left: Places, right: Places) -> float:
    """How far right the second must move to clear the first on every level."""
    edge: dict[int, float] = {}
    for column, level in left.values():
        edge[level] = max(column, edge.get(level, column))
    return max((edge[lv] + 1 - column for column, lv in right.values() if lv in edge), default=0)


def _shifted(places: Places, right: float, down: int) -> Places:
    return {name: (column + right, level + down) for name, (column, level) in places.items()}
