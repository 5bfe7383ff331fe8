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
from carlier.practice.program_testing.data_files import DataFile, data_file_at, names_in_files
from carlier.practice.program_testing.processes import MOST_OUTPUT, ProcessResult
from carlier.practice.program_testing.scratch import PREFIX, copied, is_path

# What stands above the rows.
LAYOUTS = {"n": "{n}\n", "n-3": "{n} 3\n", "labelled": "data.000:\n{n}\n", "rows": "", "nine": ""}
_PLACEHOLDER = re.compile(r"(-[\w-]+=)?\{\}")
_SCRIPT = re.compile(r"[^\s=-][^\s=]*\.(py|js|ts|rb|pl|jl|jar|java|R|sh|dll)")
_SOURCES = (".java", ".c", ".cc", ".cpp", ".cs")
_ENTER = "\n" * 5  # for "Press Enter to exit"
_UNRELATED = Data(r=(0, 1, 2), p=(1, 1, 1), q=(3, 2, 1))  # in the files, when the case is not


@dataclass(frozen=True)
class Program:
    command: tuple[str, ...]
    input_file: str | None = None
    layout: str | None = None  # by default, that of its own file, or else each is tried
    typed: str | None = None  # the answers to its prompts
    output_file: str | None = None

    def __post_init__(self) -> None:
        one_of("layout", self.layout or "n", LAYOUTS)
        if not self.command:
            raise CarlierError("test.error.no_command")
        for flag, name in (("--input-file", self.input_file), ("--output-file", self.output_file)):
            if name is not None and (Path(name).anchor or Path(name).name in ("", "..")):
                raise CarlierError("test.error.file_name", flag=flag, name=name)
        script = next((each for each in self.command[1:] if not each.startswith("-")), "")
        if _SCRIPT.fullmatch(script) and not is_path(script):
            raise CarlierError("test.error.no_file", name=script)

    @property
    def names_its_input(self) -> bool:
        return self.input_file is not None or any(map(_PLACEHOLDER.fullmatch, self.command))


def text_of(data: Data, layout: str = "n") -> str:
    if layout == "nine":  # as in the course's file of nine instances
        return "\n".join(f"data.00{k}:\n{text_of(data)}" for k in range(9))
    rows = (f"{r} {p} {q}\n" for r, p, q in zip(data.r, data.p, data.q))
    return LAYOUTS[layout].format(n=data.n) + "".join(rows)


class Runner:
    """Runs the program in a copy of its folder, on one instance after another."""

    def __init__(self, program: Program, top: Path) -> None:
        self.program, self.uses_stdin = program, not program.names_its_input
        named = filter(None, (program.input_file, program.output_file))
        paths = [each for each in program.command if is_path(each) and not Path(each).anchor]
        self.scratch = scratch = copied(top / "copy", [*paths, *named])
        self.folder, self._stdin = scratch.copy_of("."), top / "stdin"
        self._output = scratch.copy_of(program.output_file) if program.output_file else None
        own_input = program.input_file and scratch.copy_of(program.input_file)
        self._input = own_input or top / "data.txt"
        self.originals = {path: path.stat().st_mtime_ns for path in self.files()}
        self.data_files: dict[Path, DataFile] = {
            path: found
            for path in self.originals
            if path != self._output and (found := data_file_at(path))
        }
        self.named_files = self._named_files()
        self.inputs = {self._input, *self.data_files, *self._missing_like_the_input()}
        self.layout = program.layout or "n"  # where no file of the student's gives one
        if program.layout:
            self.data_files.pop(self._input, None)
        self._in_the_files: Data | None = None
        self._command = [
            each.replace("{}", str(self._input))
            if _PLACEHOLDER.fullmatch(each)
            else scratch.argument(each)
            for each in program.command
        ]
        self._command[0] = _executable(program.command[0], self.folder / self._command[0])
        # Python is to leave no cache beside a script that was not copied, and to open no window.
        quiet = {"PYTHONDONTWRITEBYTECODE": "1", "MPLBACKEND": "Agg", "PWD": str(self.folder)}
        self._environment = {**os.environ, **quiet}

    def _named_files(self) -> list[str]:
        """By the command's files; or else by sources, since a compiler may cut a name up."""
        words = (self.folder / word for word in self.program.command if len(word) < 200)
        own = (x for x in words if x.is_relative_to(self.folder) and x not in self.data_files)
        sources = (path for path in self.originals if path.suffix in _SOURCES)
        return names_in_files(own) or names_in_files(sources)

    def _missing_like_the_input(self) -> list[Path]:
        """A program that lacks in50.txt often goes on to in100.txt."""
        if not self.program.input_file:
            return []
        paths = (self.folder / name for name in self.named_files if Path(name).name == name)
        return [path for path in paths if path.suffix == self._input.suffix and not path.exists()]

    def ways(self) -> list[tuple[bool, str]]:
        """To try in turn: whether the instance goes to standard input, and in which layout."""
        if self.uses_stdin and self.data_files:
            return [(True, self.layout), (False, self.layout)]
        is_known = self.program.layout or self._input in self.data_files
        return [(self.uses_stdin, each) for each in ([self.layout] if is_known else LAYOUTS)]

    def files(self) -> list[Path]:
        return sorted(path for path in self.scratch.copy.rglob("*") if path.is_file())

    def name_of(self, path: Path) -> str:
        return os.path.relpath(path, self.folder)

    def content_for(self, data: Data, path: Path | None) -> bytes:
        """The instance in the layout of one of the files, or else as standard input gets it."""
        own = self.data_files.get(path) if path else None
        return own.content_for(data) if own else text_of(data, self.layout).encode()

    def run(
        self, data: Data, seconds: float, meanwhile: Callable[[], object] = lambda: None
    ) -> ProcessResult:
        """`meanwhile` is work of ours, which is done while the program runs."""
        self._put(data)
        try:
            with self._stdin.open("rb") as stdin:
                place = {"cwd": self.folder, "env": self._environment, "stdin": stdin}
                result = processes.run(self._command, seconds, meanwhile, **place)
        except OSError as error:
            name, reason = self.program.command[0], error.strerror
            raise CarlierError("test.error.start", name=name, reason=reason) from None
        # A traceback is to name the student's own files.
        err = result.err.replace(str(self.scratch.copy), str(self.scratch.base))
        out = start_of(self._output) if self._output else result.out
        return replace(result, err=err, out=out)

    def _put(self, data: Data) -> None:
        typed = self.program.typed
        keys = "" if typed is None else typed.replace("\\n", "\n").removesuffix("\n") + "\n"
        keys += text_of(data, self.layout) if self.uses_stdin else _ENTER
        _write(self._stdin, keys.encode(errors="replace"))
        in_files = _UNRELATED if self.uses_stdin else data
        if not self.uses_stdin or self._in_the_files != in_files:
            for path in self.inputs:
                _write(path, self.content_for(in_files, path))
            self._in_the_files = in_files
        if self._output:
            _write(self._output, b"")


@contextmanager
def prepared(program: Program) -> Iterator[Runner]:
    with tempfile.TemporaryDirectory(prefix=PREFIX, ignore_cleanup_errors=True) as temporary:
        yield Runner(program, Path(temporary))


def start_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return file.read(MOST_OUTPUT).decode(errors="replace")
    except OSError:
        return ""


def _executable(name: str, copy: Path) -> str:
    """As a shell would find it; but a file in the folder needs no `./`."""
    found = shutil.which(name) if Path(name).name == name else None
    if found and Path(found).absolute().parent != Path.cwd():
        return str(Path(found).absolute())
    for path in (copy, copy.with_name(f"{copy.name}.exe")):
        if path.is_file():
            return str(path)
    raise CarlierError("test.error.no_program", name=name)


def _write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)  # the copy of a file that is read-only is so too
        path.write_bytes(content)
    except OSError as error:
        raise CarlierError("error.unwritable", path=path.name, reason=error.strerror) from None
