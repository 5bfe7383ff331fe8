"""Exercises on A4: a sheet of tasks for each variant, and a key with the full working."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from carlier.export.lecture import Progress
from carlier.export.paper import TEXT_WIDTH, pages_of, paragraph, ruled
from carlier.figures.of_step import figures_of
from carlier.figures.scene import Page, Placed, Scene, flattened, scaled
from carlier.figures.theme import PRINT
from carlier.instances.writers import as_text
from carlier.lesson.explain import explain, idea_of
from carlier.messages import Rich, Words, join, literal, maths
from carlier.model import Instance
from carlier.practice.exercises import Request, variants
from carlier.run.steps import Step, end_of, steps_between
from carlier.run.walk import Walk
from carlier.solver.events import ChildBounded, ChildFormed, Restored
from carlier.solver.options import Options

_ZOOM = 0.68
_BLANK_COLUMNS = 4  # however many are needed, so that the table does not tell the length


def worksheet_files(
    request: Request, words: Words, progress: Progress = lambda share: None
) -> dict[str, bytes]:
    """By file name: tasks.pdf, key.pdf, and each variant's instance."""
    from carlier.render.to_matplotlib import to_pdf

    options, words = Options(method=request.method), replace(words, method=request.method)
    instances = []
    for instance in variants(request):
        instances.append(instance)
        progress(0.3 * len(instances) / request.count)

    def key() -> Iterator[Page]:
        for number, instance in enumerate(instances, 1):
            yield from pages_of(
                _key(Walk(instance, options), _heading("key", number, request, words), words)
            )
            progress(0.3 + 0.6 * number / request.count)

    tasks = (
        page
        for number, instance in enumerate(instances, 1)
        for page in pages_of(
            _task(instance, _heading("task", number, request, words), request, words)
        )
    )
    files = {"key.pdf": to_pdf(key(), PRINT), "tasks.pdf": to_pdf(tasks, PRINT)}
    return files | {f"{instance.name}.txt": as_text(instance).encode() for instance in instances}


def _heading(kind: str, number: int, request: Request, words: Words) -> Scene:
    title = words(f"sheet.{kind}", number=number, seed=request.seed)
    return paragraph(title, size=16, bold=True, after=8)


def _data(instance: Instance) -> Scene:
    rows = [
        ("j", instance.jobs),
        ("r_[j]", instance.r),
        ("p_[j]", instance.p),
        ("q_[j]", instance.q),
    ]
    cells = [[maths(name), *map(literal, values)] for name, values in rows]
    return ruled(cells, first=38, other=38, height=18)


def _task(instance: Instance, heading: Scene, request: Request, words: Words) -> Iterator[Scene]:
    yield heading
    yield paragraph(words("sheet.student"), after=10)
    yield paragraph(words("sheet.instructions"), after=8)
    yield _data(instance)
    blank = [literal("")] * _BLANK_COLUMNS
    rows = [[words(key), *blank] for key in words.section("sheet.row")]
    for _ in range(0, request.iterations, _BLANK_COLUMNS):
        yield ruled(rows, first=100, other=(TEXT_WIDTH - 100) / _BLANK_COLUMNS, height=29)
    yield paragraph(words("sheet.result"), after=12)
    yield paragraph(words("sheet.tree"))


def _key(walk: Walk, heading: Scene, words: Words) -> Iterator[Scene]:
    result = end_of(walk, len(walk) + 1)
    yield heading
    yield paragraph(join(explain(result, words).formulas, ",   "), bold=True, after=6)
    yield _data(walk.instance)
    for k in range(1, len(walk) + 1):
        lines = [
            paragraph(line, size=10, after=0)
            for step in steps_between(walk, k, k)
            for line in _working(step, words)
        ]
        title = paragraph(explain(end_of(walk, k), words).title, size=13, bold=True)
        figures = _figures(end_of(walk, k), words, {"gantt": 410, "graph": 340})
        yield _stacked([title, figures])
        yield from lines
    title = paragraph(words("title.result"), size=13, bold=True)
    yield _stacked([title, _figures(result, words, {"gantt": 330, "tree": 420})])


def _working(step: Step, words: Words) -> Sequence[Rich]:
    said = explain(step, words)
    if step.phase == "close":
        return [said.text]
    if isinstance(step.event, Restored):
        return [join([idea_of(step.phase, words), *said.formulas], ":  ")]
    if isinstance(child := step.event, ChildFormed | ChildBounded):
        fate = words("tree.state.a_priori" if child.a_priori else "tree.state.open")
        return [
            join([child.node.name, said.formulas[0]], ":  "),
            join([said.formulas[1], fate], ":  "),
        ]
    apart = step.phase in ("interference", "tests")
    return said.formulas if apart else [join(said.formulas, ";   ")]


def _figures(step: Step, words: Words, widths: dict[str, float]) -> Scene:
    height = max(
        34 * step.walk.instance.n + 25,
        60 * len(step.walk) + 70 if step.phase == "result" else 0,
        200,
    )
    sizes = {name: (width, float(height)) for name, width in widths.items()}
    left, right = (scaled(each, _ZOOM) for each in figures_of(step, words, sizes).values())
    parts = (Placed(left), Placed(right, TEXT_WIDTH - right.width))
    return flattened(Page(TEXT_WIDTH, left.height + 4, parts))


def _stacked(scenes: Sequence[Scene]) -> Scene:
    """One block, which no page break divides."""
    parts, y = [], 10.0
    for scene in scenes:
        parts.append(Placed(scene, 0, y))
        y += scene.height
    return replace(flattened(Page(TEXT_WIDTH, y + 3, tuple(parts))), pen=_ZOOM)
