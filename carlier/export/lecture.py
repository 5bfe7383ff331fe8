"""A run, or a range of it, as a deck, a page, an archive or an animation."""

import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from html import escape

from carlier.export.beamer import beamer
from carlier.export.figure import figure_of
from carlier.export.files import PathLike, check_writable, format_of, write, zipped
from carlier.export.offline import offline_page
from carlier.export.slides import OURS, Area, Slide, page_of, slide_of
from carlier.figures.step_figures import FIGURES, PLAIN, FigureOptions
from carlier.figures.theme import LIGHT, PRINT, Palette
from carlier.messages import Words
from carlier.model import CarlierError, Progress, of_type, one_of, unreported, within
from carlier.run.run import MAX_ITERATIONS, Run
from carlier.run.steps import Step, steps_between

MAX_SLIDES = 300
BY = ("step", "iteration")
_GIF_MS, _GIF_LAST_MS = 1800, 4000


def chosen_steps(run: Run, by: str = "step", first: int = 1, last: int | None = None) -> list[Step]:
    """The instance, iterations `first` to `last`, and the result if they reach the end."""
    one_of("by", by, BY)
    first = within("first", first, 1, MAX_ITERATIONS)
    if last is not None:
        last = within("last", last, first, MAX_ITERATIONS)
    end = min(last or MAX_ITERATIONS, first + MAX_SLIDES)
    run.reach(end)
    if first > max(1, len(run)):  # a run may need no iteration at all
        raise run.out_of_reach(first)
    end = len(run) + 1 if run.finished and end >= len(run) else min(end, len(run))
    steps = [*steps_between(run, 0, 0), *steps_between(run, first, end, by=by)]
    if len(steps) > MAX_SLIDES:
        fits = steps[MAX_SLIDES].iteration - 1
        if run.finished and fits == len(run):  # the last iteration brings the result with it
            fits -= 1
        if fits < first:
            raise CarlierError("error.long_iteration", limit=MAX_SLIDES, k=first)
        raise CarlierError("error.too_many_slides", limit=MAX_SLIDES, first=first, last=fits)
    return steps


@dataclass(frozen=True, repr=False)
class Lecture:
    """Steps that can be saved together. In a notebook it shows itself as the player."""

    steps: list[Step]
    words: Words
    view: FigureOptions = PLAIN
    colour: bool = True
    figure_format: str = "svg"  # inside a .zip
    template: bytes | None = None  # for PowerPoint,
    template_layout: str | None = None  # and its layout, if not the best
    by: str = "step"

    @property
    def palette(self) -> Palette:
        return LIGHT if self.colour else PRINT

    def content(self, extension: str, progress: Progress = unreported) -> bytes:
        one_of("format", extension, LECTURE_FORMATS)
        of_type("progress", progress, Callable, "function")  # type: ignore[arg-type]

        def steps() -> Iterator[Step]:
            for done, step in enumerate(self.steps):
                progress(done / len(self.steps))
                yield step

        return LECTURE_FORMATS[extension](self, steps())

    def save(self, path: PathLike, progress: Progress = unreported) -> None:
        """The extension chooses the format: .pptx, .pdf, .tex, .html, .zip or .gif."""
        extension = format_of(path, LECTURE_FORMATS, self.template)
        check_writable(path)
        write(path, self.content(extension, progress))

    def slides(self, steps: Iterator[Step], area: Area = OURS) -> Iterator[Slide]:
        return (slide_of(step, self.words, self.view, area, by=self.by) for step in steps)

    def _repr_html_(self) -> str:
        page, title = escape(self.content("html").decode()), self.words.text("app.name")
        look = "display:block;width:100%;max-width:none;height:680px;border:0"
        return f'<iframe title="{title}" style="{look}" allowfullscreen srcdoc="{page}"></iframe>'

    def __repr__(self) -> str:
        return f"<Lecture of {len(self.steps)} steps>"


def _pptx(lecture: Lecture, steps: Iterator[Step]) -> bytes:
    from carlier.export import templates
    from carlier.export.powerpoint import deck

    own = lecture.template
    template = templates.blank() if own is None else templates.opened(own, lecture.template_layout)
    slides = lecture.slides(steps, template.layout.area)
    return deck(slides, template, lecture.palette, lecture.words)


def _pdf(lecture: Lecture, steps: Iterator[Step]) -> bytes:
    from carlier.render.to_pdf import to_pdf

    return to_pdf(map(page_of, lecture.slides(steps)), lecture.palette)


def _html(lecture: Lecture, steps: Iterator[Step]) -> bytes:
    return offline_page(steps, lecture.words, lecture.view, lecture.palette).encode()


def _zip(lecture: Lecture, steps: Iterator[Step]) -> bytes:
    extension, colour = lecture.figure_format, lecture.colour

    def files() -> Iterator[tuple[str, bytes]]:
        for number, step in enumerate(steps, 1):
            for name in FIGURES:
                figure = figure_of(step, name, lecture.words, lecture.view)
                stem = f"{number:03}-{step.iteration}-{step.phase}-{name}"
                yield f"{stem}.{extension}", replace(figure, colour=colour).content(extension)

    return zipped(files())


def _gif(lecture: Lecture, steps: Iterator[Step]) -> bytes:
    from carlier.render.to_png import in_few_colours

    first, *rest = in_few_colours(map(page_of, lecture.slides(steps)), lecture.palette, dpi=72)
    out, ms = io.BytesIO(), [_GIF_MS] * len(rest) + [_GIF_LAST_MS]
    first.save(out, "GIF", save_all=True, append_images=rest, duration=ms, loop=0, optimize=False)
    return out.getvalue()


LECTURE_FORMATS: dict[str, Callable[[Lecture, Iterator[Step]], bytes]] = {
    "pptx": _pptx,
    "pdf": _pdf,
    "tex": lambda lecture, steps: beamer(lecture.slides(steps), lecture.palette),
    "html": _html,
    "zip": _zip,
    "gif": _gif,
}
