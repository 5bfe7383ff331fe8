"""What was seen when a program could not be set up, and the command to try next."""

import re
import signal
from collections import Counter
from pathlib import Path

from carlier.messages import Message, say
from carlier.model import Data
from carlier.practice.program_testing.data_files import names_in
from carlier.practice.program_testing.output_numbers import groups_of, lab_of
from carlier.practice.program_testing.processes import MOST_OUTPUT, ProcessResult, excerpt
from carlier.practice.program_testing.program import Runner, start_of
from carlier.practice.program_testing.scratch import is_path
from carlier.practice.program_testing.verdicts import right_values

Results = dict[Data, ProcessResult]
Advice = tuple[list[Message], list[str]]  # what to say, and the flags to add to the command
_CANNOT_START = re.compile(
    r"ModuleNotFound|ImportError|SyntaxError|IndentationError|NoClassDefFound|ClassNotFound"
    r"|Could not find or load|Cannot find module|error while loading shared"
)
_OUT_OF_INPUT = re.compile(r"EOFError|NoSuchElementException|InputMismatchException")
_PROMPT = re.compile(
    r"(?i)\b(podaj|wybierz|wpisz|wprowad|wyb[oó]r|enter (?!to)|choose|select|menu)|[:?>] ?\Z"
)


class NotSetUp(Exception):
    def __init__(self, lines: list[Message], flags: list[str]) -> None:
        self.lines, self.flags = lines, flags


def advice(
    runner: Runner, results: Results, expect: str, wanted: str | None, seconds: float
) -> Advice:
    data, first = next(iter(results.items()))
    what = [what_happened(first, seconds) or _what_was_printed(data, first, expect)]
    if _CANNOT_START.search(first.err):
        return [*what, say("test.setup.cannot_start")], []
    if written := _file_with_the_answer(runner, right_values(list(results)[-1], expect)):
        flags = _about_input(runner, first)[1]  # it may need both
        return [*what, say("test.setup.wrote", name=written)], ["--output-file", written, *flags]
    lines, flags = _about_labels(results, expect, wanted) or _about_input(runner, first)
    return [*what, *lines], flags


def label_advice(labels: list[str], results: Results) -> Advice:
    output = excerpt(list(results.values())[-1].out)
    listed = ", ".join(f"“{label}”" for label in labels)
    said = say("test.setup.which_label", labels=listed, output=output)
    return [said], ["--answer", labels[0]] if labels[0] else []


def what_happened(result: ProcessResult, seconds: float) -> Message | None:
    """None if the program ended as it should."""
    if result.cut:
        limits = {"seconds": f"{seconds:g}", "megabytes": MOST_OUTPUT // 2**20}
        return say(f"test.fault.{result.cut}", **limits)
    if not result.crashed:
        return None
    cause = signal.strsignal(-result.code) if result.code < 0 else None
    crashed = say("test.fault.crashed", cause=cause or say("test.code", code=result.code))
    errors = excerpt(result.err)
    return say("test.fault.with_errors", crashed=crashed, errors=errors) if errors else crashed


def _what_was_printed(data: Data, result: ProcessResult, expect: str) -> Message:
    output = excerpt(f"{result.out}\n{result.err}")
    key = "test.setup.printed" if output else "test.setup.printed_nothing"
    return say(key, value=min(right_values(data, expect)), output=output)


def _file_with_the_answer(runner: Runner, right: frozenset[int]) -> str | None:
    """A file that the last run wrote; best of all one with the right number in it."""
    files = (path for path in runner.files() if path not in runner.inputs)
    written = [path for path in files if runner.originals.get(path) != path.stat().st_mtime_ns]
    given = (runner.program.input_file, runner.program.output_file)
    numbers = {
        runner.name_of(path): {x for group in groups_of(start_of(path)) for x in group.numbers}
        for path in written
        if runner.name_of(path) not in given
    }
    with_numbers = (name for name, found in numbers.items() if found)
    return max(with_numbers, key=lambda name: bool(numbers[name] & right), default=None)


def _about_labels(results: Results, expect: str, wanted: str | None) -> Advice | None:
    """For a program that does print the right number on the easy cases, under another label."""
    easy = [
        {g.label for g in groups_of(result.out) if right_values(data, expect) & set(g.numbers)}
        for data, result in list(results.items())[:3]
        if result.ended_well
    ]
    counts = Counter(label for labels in easy for label in labels)
    if not (common := {label for label, count in counts.items() if count > 1}):
        return None
    printed = [group.label for group in groups_of(next(iter(results.values())).out)]
    labels = [label for label in dict.fromkeys(reversed(printed)) if label in common]
    labs = set(map(lab_of, labels)) - {None}
    if len(labs) == 1 and expect not in labs and wanted is None:
        label = next(filter(lab_of, labels))
        return [say("test.setup.other_lab", label=label)], ["--expect", str(lab_of(label))]
    return label_advice(labels or sorted(common), results)


def _about_input(runner: Runner, first: ProcessResult) -> Advice:
    program = runner.program
    named = (*names_in(first.err.encode()), *runner.named_files)
    missing = [name for name in named if _is_missing(runner, name)]
    is_asked = _OUT_OF_INPUT.search(first.err) or _PROMPT.search(first.out[:2000])
    if is_asked and first.out.strip() and not any(name in first.out for name in missing):
        prompt = excerpt(first.out, 12, from_the_start=True)
        if program.typed is not None:
            return [say("test.setup.asks_more", prompt=prompt)], []
        names = [runner.name_of(path) for path in runner.data_files]
        wants_a_name = re.search(r"(?i)nazw|name|path|[sś]cie[zż]k", first.out[:2000]) and names
        typed = names[0] if wants_a_name else "1"
        return [say("test.setup.asks", prompt=prompt)], ["--stdin", typed]
    if missing and program.input_file is None:
        if Path(missing[0]).anchor:
            return [say("test.setup.absolute", name=missing[0])], []
        return [say("test.setup.opens", name=missing[0])], ["--input-file", missing[0]]
    used = [program.input_file, *map(runner.name_of, runner.data_files)]
    files = ", ".join(list(dict.fromkeys(filter(None, used)))[:5])
    return [say("test.setup.in_files" if files else "test.setup.no_files", files=files)], []


def _is_missing(runner: Runner, name: str) -> bool:
    """A file that the program has written is none that it reads."""
    path = (runner.folder / name).resolve()
    is_written = is_path(str(path)) and runner.originals.get(path) != path.stat().st_mtime_ns
    return path not in {each.resolve() for each in runner.data_files} and not is_written
