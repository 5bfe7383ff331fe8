"""A student's program, and how it is given an instance."""

import os
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from carlier.model import CarlierError, Data, one_of
from carlier.practice.program_testing import processes
from carlier.practice.program_testing.processes import ProcessResult
from carlier.practice.program_testing.scratch import PREFIX, copied, is_path

LAYOUTS = {"n": "{n}\n", "n-3": "{n} 3\n", "labelled": "data.000:\n{n}\n"}  # above the rows
_PLACEHOLDER = re.compile(r"(-[\w-]+=)?\{\}")
_SCRIPT = re.compile(r"[^\s=-][^\s=]*\.(py|js|ts|rb|pl|jl|jar|java|R|sh|dll)")
_ENTER = "\n" * 5  # for "Press Enter to exit"

# Runs the program on an instance, for at most so many seconds, while doing something else.
Runner = Callable[[Data, float, Callable[[], object]], ProcessResult]


@dataclass(frozen=True)
class Program:
    command: tuple[str, ...]
    input_file: str | None = None
    layout: str = "n"

    def __post_init__(self) -> None:
        one_of("layout", self.layout, LAYOUTS)
        if not self.command:
            raise CarlierError("test.error.no_command")
        name = self.input_file
        if name is not None and (Path(name).anchor or Path(name).name in ("", "..")):
            raise CarlierError("test.error.input_file", name=name)
        script = next((each for each in self.command[1:] if not each.startswith("-")), "")
        if _SCRIPT.fullmatch(script) and not is_path(script):
            raise CarlierError("test.error.no_file", name=script)

    @property
    def reads_stdin(self) -> bool:
        return self.input_file is None and not any(map(_PLACEHOLDER.fullmatch, self.command))

    def text_of(self, data: Data) -> str:
        rows = (f"{r} {p} {q}\n" for r, p, q in zip(data.r, data.p, data.q))
        return LAYOUTS[self.layout].format(n=data.n) + "".join(rows)


@contextmanager
def prepared(program: Program) -> Iterator[Runner]:
    with tempfile.TemporaryDirectory(prefix=PREFIX, ignore_cleanup_errors=True) as temporary:
        top, name = Path(temporary), program.input_file
        paths = [each for each in program.command if is_path(each) and not Path(each).anchor]
        scratch = copied(top / "copy", [*paths, name] if name else paths)
        folder = scratch.copy_of(".")
        instance, keys = scratch.copy_of(name) if name else top / "data.txt", top / "keys"
        _write(instance, "")
        _write(keys, _ENTER)
        command = [
            each.replace("{}", str(instance))
            if _PLACEHOLDER.fullmatch(each)
            else scratch.argument(each)
            for each in program.command
        ]
        command[0] = _executable(program.command[0], folder / command[0])
        # Python is to leave no cache beside a script that was not copied, and to open no window.
        quiet = {"PYTHONDONTWRITEBYTECODE": "1", "MPLBACKEND": "Agg", "PWD": str(folder)}
        environment = {**os.environ, **quiet}

        def run(data: Data, seconds: float, meanwhile: Callable[[], object]) -> ProcessResult:
            _write(instance, program.text_of(data))
            with (instance if program.reads_stdin else keys).open("rb") as stdin:
                try:
                    ending = processes.run(
                        command,
                        folder=folder,
                        stdin=stdin,
                        environment=environment,
                        seconds=seconds,
                        meanwhile=meanwhile,
                    )
                except OSError as error:
                    name, reason = program.command[0], error.strerror
                    raise CarlierError("test.error.start", name=name, reason=reason) from None
            # A traceback is to name the student's own files.
            return replace(ending, err=ending.err.replace(str(scratch.copy), str(scratch.base)))

        yield run


def _executable(name: str, copy: Path) -> str:
    """As a shell would find it; but a file in the folder needs no `./`."""
    found = shutil.which(name) if Path(name).name == name else None
    if found and Path(found).absolute().parent != Path.cwd():
        return str(Path(found).absolute())
    for path in (copy, copy.with_name(f"{copy.name}.exe")):
        if path.is_file():
            return str(path)
    raise CarlierError("test.error.no_program", name=name)


def _write(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)  # the copy of a file that is read-only is so too
        path.write_text(text)
    except OSError as error:
        raise CarlierError("error.unwritable", path=path.name, reason=error.strerror) from None
