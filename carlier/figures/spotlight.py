"""Lights up the jobs and nodes that a step speaks of, by making the others faint."""

from dataclasses import replace

from carlier.figures.job_marks import job_key
from carlier.figures.scene import Scene
from carlier.figures.tree.node_symbols import key_of
from carlier.run.snapshot import Spotlight
from carlier.run.steps import Step
from carlier.solver.events import ChildEvent, JobsDominated, Restored


def on_jobs(scene: Scene, spotlight: Spotlight | None) -> Scene:
    """For the Gantt chart and the graph."""
    if spotlight is None:
        return scene
    jobs = {job_key(j) for j in spotlight.jobs}
    jobs |= {f"folded:{j}" for j in spotlight.jobs}  # a shared row goes by its first job
    faint = set()
    for item in scene.items:
        thing, _, piece = item.key.partition("/")
        is_lit = thing in jobs or piece.startswith(spotlight.pieces)
        if thing.startswith(("job:", "folded:")) and not is_lit:
            faint.add(item.key)
    return replace(scene, faint=frozenset(faint))


def on_nodes(scene: Scene, step: Step) -> Scene:
    """For the tree: the current node, and any child that the step forms or nodes that it closes."""
    if not step.working or step.phase == "close" or isinstance(step.event, JobsDominated):
        return scene
    nodes = [step.node]
    if isinstance(step.event, ChildEvent | Restored):
        nodes.append(step.event.node)
    if step.phase == "choose":
        nodes += step.open.first
    nodes += [node for node in step.record.pruned if step.run.pruned_by[node].phase == step.phase]
    lit = {key_of(node.name) for node in nodes}
    keys = (item.key for item in scene.items if item.key.startswith("node:"))
    return replace(scene, faint=frozenset(key for key in keys if key.partition("/")[0] not in lit))
