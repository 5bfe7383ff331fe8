"""The words for a node of the tree: its decision, its bounds, its fate, and the reason for that."""

from functools import lru_cache

from carlier.lesson import notation as show
from carlier.messages import Objective, Rich, Words, join, literal, unkeyed
from carlier.run.tree_nodes import TreeNode


def name_of(node: TreeNode, words: Words) -> Rich:
    return words("tree.root") if node.name == "root" else literal(node.name)


def brief_name(node: TreeNode, words: Words) -> Rich:
    """Under its parent, a prefix is known by its last job."""
    return literal(node.job) if node.job else name_of(node, words)


@lru_cache(maxsize=8192)  # most nodes stay as they are from step to step
def about_node(node: TreeNode, words: Words) -> Rich:
    if node.stands_in:
        kind = "closed" if node.fate == "waiting" and node.finished else node.fate
        return words(f"fate.{kind}", levels=node.levels, n=node.hidden)
    if node.fate == "third":
        return words("fate.third")
    facts = []
    if node.decision:
        facts += [show.precedence(node.decision), show.assignment(node.decision, words.terms)]
    if node.formed_with is not None:
        facts.append(words("fate.formed_with", bound=Objective(node.formed_with)))
    for formula, value in (("LB = <bound>", node.lb), ("@C_[max] = <bound>", node.cmax)):
        if value is not None:
            facts.append(words.terms.maths(formula, bound=Objective(value)))
    heading = join(filter(None, [name_of(node, words), join(facts, ", ")]), ": ")
    fate = "current" if node.current and node.fate == "open" else node.fate
    bounds = {"bound": show.or_infinity(node.bound), "ub": show.or_infinity(node.ub)}
    sentences = [join([heading, "."]), words(f"fate.{fate}", k=node.when, job=node.job, **bounds)]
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
