"""The JavaScript and CSS that a browser needs, straight from their files, with no build step.

A page carries its modules in an import map, so they need no request of their own, and the offline
page loads them just as the app does. `import "player/dom.js"` means web/dom.js.
"""

import gzip
import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from urllib.parse import quote

from carlier.figures.theme import DARK, LIGHT, Palette
from carlier.messages import Words

WEB = Path(__file__).parent / "web"
# As values of CSS, for a figure that follows the page's theme.
THEMED = {name: f"var(--{name})" for name in LIGHT}


def styles_html(folders: Mapping[str, Path], *, has_dark_theme: bool = True) -> str:
    """The style sheets of these folders. In each, base.css comes first."""
    found = (sorted(folder.glob("*.css")) for folder in folders.values())
    sheets = (path for paths in found for path in sorted(paths, key=lambda x: x.stem != "base"))
    styles = "".join(path.read_text("utf-8") for path in sheets)
    return f"<style>{_colours(has_dark_theme)}{styles}</style>"


def scripts_html(folders: Mapping[str, Path], words: Words) -> str:
    """The import map of these folders' modules. It has to come before every module of a page."""
    modules = {
        f"{name}/{path.name}": _data_url(path, f"carlier/{name}/{path.name}")
        for name, folder in folders.items()
        for path in sorted(folder.glob("*.js"))
    }
    alarm = (WEB / "error_banner.js").read_text("utf-8")
    return f"""<script data-message="{words.html("player.cannot_start")}">{alarm}</script>
<script type="importmap">{json.dumps({"imports": modules})}</script>"""


def _data_url(path: Path, name: str) -> str:
    source = f"{path.read_text('utf-8')}//# sourceURL={name}"  # so that errors name the file
    return "data:text/javascript;charset=utf-8," + quote(source, safe=" !$&'()*+,/:;=>?@[]`{|}")


def _colours(has_dark_theme: bool) -> str:
    """The figures' palette as CSS variables, so that the pages have the same colours."""

    def rule(scheme: str, palette: Palette) -> str:
        variables = "".join(f"--{name}: {colour}; " for name, colour in palette.items())
        return f":root {{ color-scheme: {scheme}; {variables}}}"

    dark = f"@media (prefers-color-scheme: dark) {{ {rule('dark', DARK)} }}"
    return rule("light", LIGHT) + (dark if has_dark_theme else "")


@cache
def packed_plotly() -> bytes:
    """plotly.js, from the installed Plotly, gzipped to a third of its size."""
    from plotly.offline import get_plotlyjs

    return gzip.compress(get_plotlyjs().encode(), compresslevel=6, mtime=0)


def plotly_path() -> str:
    """The version is in the name, so a browser may keep the file for good."""
    from plotly.offline import get_plotlyjs_version

    return f"player/plotly-{get_plotlyjs_version()}.js"
