"""The commands that write files. They import the drawing code only when they run."""

import sys
import warnings
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from carlier.cli.instance_arguments import instance_of, options_of
from carlier.cli.progress import progress_bar, seconds_counted
from carlier.export.files import check_writable, template_at, write
from carlier.lesson.notation import listed
from carlier.messages import Words
from carlier.model import CarlierError
from carlier.practice.exercises import ExerciseRequest


def export(args: Namespace, words: Words) -> None:

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the template's are printed below, as plain lines
        _save(args)
    if (content := template_at(args.template)) is not None:
        from carlier.export.templates import opened

        template = opened(content, args.template_layout)
        print(words.text(template.choice), words.text("cli.other_layout"))
        for warning in template.warnings:
            print(f"carlier: {words.text(warning)}", file=sys.stderr)


def _save(args: Namespace) -> None:
    from carlier.export.api import figure, walkthrough

    check_writable(args.output)
    instance = instance_of(args)
    looks = ("lang", "colour", "legend", "pairs", "third", "folded", "template", "template_layout")
    shared = asdict(options_of(args)) | {name: getattr(args, name) for name in looks}
    if args.figure:
        own = {name: getattr(args, name) for name in ("iteration", "step", "title", "transparent")}
        with seconds_counted(Words(args.lang)):
            figure(instance, args.figure, **own, **shared).save(args.output)
        return
    if args.step or Path(args.output).suffix.lower() in (".svg", ".png"):
        raise CarlierError("error.which_figure")
    first, last = (args.first, args.last) if args.iteration is None else (args.iteration,) * 2
    lecture = walkthrough(
        instance, by=args.by, first=first, last=last, figure_format=args.figure_format, **shared
    )
    with progress_bar() as progress:
        lecture.save(args.output, progress)


def worksheet(args: Namespace, words: Words) -> None:
    from carlier.export.worksheets import worksheet_files

    request = ExerciseRequest(
        args.jobs, args.iterations, args.count, args.seed, tuple(args.require), args.method
    )
    folder = Path(args.output)
    missing = [each for each in (folder, *folder.parents) if not each.exists()]
    check_writable(missing[-1] if missing else folder / "tasks.pdf")
    with progress_bar() as progress:
        files = worksheet_files(request, words, progress, moodle=args.moodle)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CarlierError("error.unwritable", path=folder, reason=error.strerror) from None
    for name, content in files.items():
        write(folder / name, content)
    wrote = "cli.moodle" if args.moodle else "cli.worksheet"
    print(words.text(wrote, folder=folder, n=args.count))
    ours = [path.name for path in (*folder.glob("moodle.xml"), *folder.glob("variant-*.txt"))]
    if left_over := [name for name in sorted(ours) if name not in files]:
        warning = words.text("cli.left_over", folder=folder, files=listed(left_over))
        print(f"carlier: {warning}", file=sys.stderr)
