"""Files: their formats, archives of them, and writing one whole or not at all."""

import io
import os
import secrets
import zipfile
from collections.abc import Collection, Iterable
from contextlib import suppress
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


def write(path: PathLike, content: bytes) -> None:
    """An existing file is replaced only once the new one is complete."""
    target = Path(path)
    draft = target.with_name(f".carlier-{secrets.token_hex(6)}.part")
    try:
        draft.write_bytes(content)
        draft.replace(target)
    except OSError as error:
        raise CarlierError("error.unwritable", path=path, reason=error.strerror) from None
    except ValueError as error:  # a null character in the name
        raise CarlierError("error.unwritable", path=repr(path), reason=error) from None
    finally:
        with suppress(OSError, ValueError):
            draft.unlink()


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
