"""A copy of the student's folder, so that whatever their program writes, it writes to the copy."""

import os
import shutil
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

MOST_FILES, MOST_BYTES = 2000, 200 * 2**20
PREFIX = "carlier-scratch-"
_NOT_COPIED = ("__pycache__", "node_modules", "site-packages")


@dataclass(frozen=True)
class Scratch:
    base: Path  # the student's folder, or one above it if a path of theirs leads up
    copy: Path
    whole: bool  # whether all that was wanted fitted

    def copy_of(self, path: str | Path) -> Path:
        return self.copy / _absolute(path).relative_to(self.base)

    def argument(self, text: str) -> str:
        """A path leads to its copy; or to the original, if that was too large to be copied."""
        if not is_path(text):
            return text
        if _absolute(text).is_relative_to(self.base):
            copy = self.copy_of(text)
            if copy.is_file() or (copy.is_dir() and self.whole):
                return str(copy) if Path(text).is_absolute() else text
        return str(_absolute(text))


def is_path(text: str) -> bool:
    return bool(text) and os.path.exists(text)  # noqa: PTH110 (Path raises for a long argument)


def copied(into: Path, paths: Sequence[str]) -> Scratch:
    """The working folder, and those that these relative paths lie in; the nearest files first."""
    here = Path.cwd()
    named = [_absolute(path) for path in paths]
    base = Path(os.path.commonpath([here, *(path.parent for path in named if path != here)]))
    scratch = Scratch(base, into, whole=True)
    scratch.copy_of(here).mkdir(parents=True, exist_ok=True)
    named = [path for path in named if not any(map(_is_environment, path.parents))]
    first = [path for path in named if path.is_file()]
    folders = [path if path.is_dir() else path.parent for path in named]
    room, count = MOST_BYTES, 0
    for path in _paths(first, [*folders, here]):
        target, count = scratch.copy_of(path), count + 1
        try:
            if count > MOST_FILES:
                return Scratch(base, into, whole=False)
            if path.is_dir():
                target.mkdir(parents=True, exist_ok=True)
            elif path.is_file() and not target.exists() and path.stat().st_size <= room:
                target.parent.mkdir(parents=True, exist_ok=True)
                room -= Path(shutil.copy(path, target)).stat().st_size
        except OSError:  # what we cannot read, the program could not have either
            continue
    return scratch


def _paths(first: list[Path], folders: list[Path]) -> Iterator[Path]:
    yield from first
    waiting, seen = deque(folders), set()
    while waiting:
        folder = waiting.popleft()
        if folder.resolve() in seen or not os.access(folder, os.R_OK | os.X_OK):
            continue
        seen.add(folder.resolve())
        for path in sorted(folder.iterdir()):
            if _is_wanted(path):
                yield path
                if os.access(path, os.R_OK) and path.is_dir():
                    waiting.append(path)


def _is_wanted(path: Path) -> bool:
    """Our own copy is among the paths, if the folder is the system's temporary one."""
    is_skipped = path.name.startswith((".", PREFIX)) or path.name in _NOT_COPIED
    return not is_skipped and not _is_environment(path)


def _is_environment(folder: Path) -> bool:
    """A Python environment works only where it is."""
    return is_path(str(folder / "pyvenv.cfg"))


def _absolute(path: str | Path) -> Path:
    """Without following links, by which a virtual environment knows its interpreter."""
    return Path(os.path.normpath(Path.cwd() / path))
