"""Exercises on A4: a sheet of tasks for each variant, and a key with the full working."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from carlier.export import worked_solution
from carlier.export.a4_pages import TEXT_WIDTH, pages_of, paragraph, ruled
from carlier.export.moodle import quiz
from carlier.figures.scene import Page, Placed, Scene, flattened, scaled
from carlier.figures.theme import PRINT
from carlier.instances.writers import as_text
from carlier.messages import Words, literal, maths
from carlier.model import Instance, Progress, unreported
from carlier.practice.exercises import ExerciseRequest, variants
from carlier.run.run import Run
from carlier.solver.options import Options

_ZOOM = TEXT_WIDTH / worked_solution.WIDTH
_BLANK_COLUMNS = 4  # however many are needed, so that the table does not tell the length


def worksheet_files(
    request: ExerciseRequest, words: Words, progress: Progress = unreported, *, moodle: bool = False
) -> dict[str, bytes]:
    """By file name: tasks.pdf, key.pdf, each variant's instance, and if asked for moodle.xml."""
    stages = 3 if moodle else 2

    def during(stage: int) -> Progress:
        return lambda share: progress((stage + share) / stages)

    instances = list(variants(request, during(0)))
    files = paper_files(instances, request, words, during(1))
    if moodle:
        files["moodle.xml"] = quiz(instances, request, words, during(2))
    return files


def paper_files(
    instances: Sequence[Instance], request: ExerciseRequest, words: Words, progress: Progress
) -> dict[str, bytes]:
    from carlier.render.to_pdf import to_pdf

    options, words = Options(method=request.method), replace(words, method=request.method)
    tasks: list[Page] = []

    def key() -> Iterator[Page]:
        for number, instance in enumerate(instances, 1):
            heading = _heading("task", number, request, words)
            tasks.extend(pages_of(_task(instance, heading, request, words)))
            heading = _heading("key", number, request, words)
            yield from pages_of(_key(Run(instance, options), heading, words))
            progress(number / len(instances))

    files = {"key.pdf": to_pdf(key(), PRINT), "tasks.pdf": to_pdf(tasks, PRINT)}
    return files | {f"{instance.name}.txt": as_text(instance).encode() for instance in instances}


def first_sheet(instance: Instance | None, request: ExerciseRequest, words: Words) -> Scene:
    """The first page of tasks, as a preview. With no instance, its table of data is empty."""
    page, *_ = pages_of(_task(instance, _heading("task", 1, request, words), request, words))
    return replace(flattened(page), alt=words.text("figure.sheet"))


def _heading(kind: str, number: int, request: ExerciseRequest, words: Words) -> Scene:
    title = words(f"sheet.{kind}", number=number, seed=request.seed)
    return paragraph(title, size=16, bold=True, after=8)


def _data(instance: Instance | None, n: int) -> Scene:
    columns = (instance.r, instance.p, instance.q) if instance else [[""] * n] * 3
    rows = [("j", range(1, n + 1)), *zip(("r_[j]", "p_[j]", "q_[j]"), columns)]
    cells = [[maths(name), *map(literal, values)] for name, values in rows]
    return ruled(cells, first=38, other=38, height=18)


def _task(
    instance: Instance | None, heading: Scene, request: ExerciseRequest, words: Words
) -> Iterator[Scene]:
    yield heading
    yield paragraph(words("sheet.student"), after=10)
    yield paragraph(words("sheet.instructions"), after=8)
    yield _data(instance, request.jobs)
    blank = [literal("")] * _BLANK_COLUMNS
    rows = [[words(key), *blank] for key in words.section("sheet.row")]
    for _ in range(0, request.iterations, _BLANK_COLUMNS):
        yield ruled(rows, first=100, other=(TEXT_WIDTH - 100) / _BLANK_COLUMNS, height=29)
    yield paragraph(words("sheet.result"), after=12)
    yield paragraph(words("sheet.tree"))


def _key(run: Run, heading: Scene, words: Words) -> Iterator[Scene]:
    yield heading
    yield paragraph(worked_solution.answer_of(run, words), bold=True, after=6)
    yield _data(run.instance, run.instance.n)
    for title, figures, lines in worked_solution.parts_of(run, words):
        yield _stacked([paragraph(title, size=13, bold=True), scaled(figures, _ZOOM)])
        yield from (paragraph(line, size=10, after=0) for line in lines)


def _stacked(scenes: Sequence[Scene]) -> Scene:
    """One block, which no page break divides."""
    parts, y = [], 10.0
    for scene in scenes:
        parts.append(Placed(scene, 0, y))
        y += scene.height
    return replace(flattened(Page(TEXT_WIDTH, y + 3, tuple(parts))), pen=_ZOOM)
