"""The JavaScript and CSS that a browser needs, straight from their files, with no build step."""

import gzip
import re
from functools import cache
from pathlib import Path

WEB = Path(__file__).parent / "web"
STYLE = "".join(
    (WEB / f"{name}.css").read_text("utf-8")
    for name in ("player", "viewer", "details", "activities", "phone")
)
_IMPORT = re.compile(r'^import \{[^}]*\} from "(.+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def script_of(entry: Path) -> str:
    """A module and all that it imports, as one module. So their top-level names must differ."""
    texts: dict[Path, str] = {}

    def add(path: Path) -> None:
        text = path.read_text("utf-8")
        for name in _IMPORT.findall(text):
            add((path.parent / name).resolve())
        texts.setdefault(path, _EXPORT.sub("", _IMPORT.sub("", text)))

    add(entry)
    return "\n".join(texts.values())


@cache
def packed_plotly() -> bytes:
    """plotly.js, from the installed Plotly, gzipped to a third of its size."""
    from plotly.offline import get_plotlyjs

    return gzip.compress(get_plotlyjs().encode(), compresslevel=6, mtime=0)


def plotly_version() -> str:
    from plotly.offline import get_plotlyjs_version

    return str(get_plotlyjs_version())
