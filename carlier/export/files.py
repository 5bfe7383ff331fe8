"""Files: their formats, archives of them, and writing one whole or not at all."""

import errno
import io
import os
import secrets
import shutil
import zipfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from carlier.model import CarlierError, of_type

PathLike = str | os.PathLike[str]
MAX_TEMPLATE_MB = 30


def format_of(path: PathLike, formats: Collection[str], template: bytes | None = None) -> str:
    of_type("path", path, (str, os.PathLike), "path")
    extension = Path(path).suffix.lower().removeprefix(".")
    if extension not in formats:
        listed = ", ".join(f".{each}" for each in formats)
        raise CarlierError("error.format", path=path, formats=listed)
    if template is not None and extension != "pptx":
        raise CarlierError("error.template_format")
    return extension


def zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return out.getvalue()


def check_writable(path: PathLike) -> None:
    """Refuse a path that cannot be written, before any work is spent on its content."""
    with _write_errors(path):
        target = Path(path).resolve()
        if not target.parent.is_dir():
            raise CarlierError("error.no_folder", path=path, folder=Path(path).parent)
        if target.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if not os.access(target if target.exists() else target.parent, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))


def write(path: PathLike, content: bytes) -> None:
    """Write a file whole or not at all. A symbolic link stays, and its target is written."""
    check_writable(path)
    with _write_errors(path):
        target = Path(path).resolve()
        if target.exists() and not target.is_file():  # a pipe or a device
            target.write_bytes(content)
            return
        draft = target.with_name(f".carlier-{secrets.token_hex(6)}.part")
        try:
            draft.write_bytes(content)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def _write_errors(path: PathLike) -> Iterator[None]:
    try:
        yield
    except CarlierError:
        raise
    except OSError as error:
        raise CarlierError("error.unwritable", path=path, reason=error.strerror) from None
    except (ValueError, RuntimeError) as error:  # a null character in the name, a loop of links
        raise CarlierError("error.unwritable", path=repr(path), reason=error) from None


def template_at(path: PathLike | None) -> bytes | None:
    """The content of a PowerPoint template, or as much as shows that it is too large."""
    if path is None:
        return None
    of_type("template", path, (str, os.PathLike), "path")
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_TEMPLATE_MB * 2**20 + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise CarlierError("error.template_unread", path=path, reason=reason) from None
