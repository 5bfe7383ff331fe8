"""The words for a node of the tree: its decision, its bounds, its fate, and the reason for that."""

from functools import lru_cache

from carlier.lesson import notation as show
from carlier.messages import Rich, Words, join, literal, maths, unkeyed
from carlier.run.nodes import TreeNode


def name_of(node: TreeNode, words: Words) -> Rich:
    return words("tree.root") if node.name == "root" else literal(node.name)


@lru_cache(maxsize=8192)  # most nodes stay as they are from step to step
def about_node(node: TreeNode, words: Words) -> Rich:
    if node.fate == "fold":
        return words("fate.fold", levels=node.levels, n=node.hidden)
    if node.fate == "third":
        return words("fate.third")
    facts = []
    if node.decision:
        facts += [show.precedence(node.decision), show.assignment(node.decision)]
    for symbol, value in (("LB(K,c)", node.formed_with), ("LB", node.lb), ("C_[max]", node.cmax)):
        if value is not None:
            facts.append(maths(symbol + " = <value>", value=value))
    heading = (
        join([name_of(node, words), join(facts, ", ")], ": ") if facts else name_of(node, words)
    )
    fate = "current" if node.current and node.fate == "open" else node.fate
    sentences = [
        join([heading, "."]),
        words(f"fate.{fate}", k=node.when, bound=node.bound, ub=node.ub),
    ]
    if node.best:
        sentences.append(words("fate.best"))
    return unkeyed(join(sentences, " "))


@lru_cache(maxsize=2048)
def about_subtree(node: TreeNode, words: Words) -> Rich:
    key = "fate.finished" if node.finished else "fate.unfinished"
    sentences = [words(key, node=name_of(node, words), n=node.hidden)]
    if node.hides_best:
        sentences.append(words("fate.hides_best"))
    return join([*sentences, words("fate.opens")], " ")
