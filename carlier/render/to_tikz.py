"""A Scene as a TikZ picture for pdfLaTeX, LuaLaTeX or XeLaTeX. It needs no library."""

import re
import unicodedata

from carlier.figures.scene import Box, Circle, Item, Point, Scene, Text
from carlier.figures.theme import BASELINE, LIGHT, STYLES, Palette
from carlier.messages import Rich

# Under the Unicode engines, which have \Umathchar, the T1 fonts would drop Polish letters.
PREAMBLE = r"""\ifdefined\Umathchar\else\usepackage[T1]{fontenc}\usepackage{lmodern}\fi
\usepackage{tikz}
"""
_ENCODING = r"\edef\carlierencoding{\ifdefined\Umathchar TU\else T1\fi}"
_ANCHOR = {"start": "base west", "middle": "base", "end": "base east"}
_MATHS = {
    "π": "pi",
    "η": "eta",
    "σ": "sigma",
    "∞": "infty",
    "∅": "emptyset",
    "≥": "geq",
    "≤": "leq",
    "∪": "cup",
    "∉": "notin",
    "∈": "in",
    "→": "rightarrow",
    "↔": "leftrightarrow",
    "⇒": "Rightarrow",
}
_ESCAPES = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "|": r"\textbar{}",
    " ": "\\ ",
    "−": r"\ensuremath{-}",
    "…": r"\dots{}",
    "\xa0": "~",
    **{char: f"\\{char}" for char in "#$%&_{}"},
    **{char: f"\\ensuremath{{\\{name}}}" for char, name in _MATHS.items()},
    "›": r"\guilsinglright{}",
    **{char: f"{{{char}}}" for char in "[]"},
}
_LIGATURE = re.compile(r"([-<>,'])(?=\1)")  # -- and << and their like would join into one sign
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ\xad"


def to_tikz(scene: Scene, palette: Palette = LIGHT) -> str:
    roles = list(dict.fromkeys(item.role for item in scene.items))
    hues = {hue for role in roles for hue in (STYLES[role].fill, STYLES[role].stroke) if hue}
    styles = "".join(f",\n  {_name(role)}/.style={{{_style(role, scene.pen)}}}" for role in roles)
    lines = [
        f"\\begin{{tikzpicture}}[x=1pt, y=-1pt, line join=round, inner sep=0pt{styles}]",
        _ENCODING,
        *(f"\\definecolor{{{_name(h)}}}{{HTML}}{{{palette[h][1:].upper()}}}" for h in sorted(hues)),
        f"\\useasboundingbox (0,0) rectangle {_at((scene.width, scene.height))};",
        *map(_command, scene.items),
        "\\end{tikzpicture}",
    ]
    return "\n".join(lines)


def resize_command(scene: Scene, height: float) -> str:
    """Scales the picture to the line's width, or to this share of the text's height if smaller."""
    widest = f"{min(20, height * scene.width / scene.height):.3f}\\textheight"
    smaller = f"\\ifdim\\linewidth<{widest}\\linewidth\\else{widest}\\fi"
    return f"\\resizebox{{\\dimexpr{smaller}\\relax}}{{!}}"


def to_document(scene: Scene, palette: Palette = LIGHT) -> str:
    """The picture on a page of its own size."""
    return (
        "% To fit a Beamer frame, copy the tikzpicture in place of the dots:\n"
        f"% {resize_command(scene, 0.75)}{{...}}\n"
        "% The deck needs only \\usepackage{tikz}.\n"
        f"\\documentclass{{article}}\n{PREAMBLE}"
        f"\\usepackage[paperwidth={scene.width + 4:.0f}pt, paperheight={scene.height + 4:.0f}pt, "
        "margin=1pt]{geometry}\n\\pagestyle{empty}\n\\begin{document}\n\\noindent\n"
        f"{to_tikz(scene, palette)}\n\\end{{document}}\n"
    )


def latex(text: Rich, *, breakable: bool = False) -> str:
    parts = []
    for span in text:
        part = "".join(map(_escaped, unicodedata.normalize("NFC", span.text)))
        part = _LIGATURE.sub(r"\1\\kern0pt{}", part)
        part = f"\\textit{{{part}}}" if span.italic else part
        command = {"sub": "textsubscript", "sup": "textsuperscript"}.get(span.script)
        parts.append(f"\\{command}{{{part}}}" if command else part)
    return "".join(parts).replace("\\ ", " ") if breakable else "".join(parts)


def _escaped(char: str) -> str:
    if char in _ESCAPES:
        return _ESCAPES[char]
    known = (char < "\u0180" and char not in _NOT_IN_T1) or char in "–—„”“‘’"
    return char if known else f"{{[}}U+{ord(char):04X}{{]}}"  # pdflatex has no such letter


def _name(name: str) -> str:
    return "carlier-" + name.replace("_", "-")


def _style(role: str, pen: float) -> str:
    style = STYLES[role]
    if role.endswith("_text"):
        return f"text={_name(style.fill or 'ink')}"
    options = [f"fill={_name(style.fill)}"] if style.fill else []
    if style.stroke:
        options += [f"draw={_name(style.stroke)}", f"line width={style.width * pen:.2f}pt"]
    if style.dash:
        on, off = (length * pen for length in style.dash)
        options.append(f"dash pattern=on {on:.2f}pt off {off:.2f}pt")
    return ", ".join(options)


def _command(item: Item) -> str:
    style = _name(item.role)
    if isinstance(item, Text):
        size, series = f"{{{item.size:.1f}}}", "{bx}" if item.bold else "{m}"
        font = rf"\fontsize{size}{size}\usefont{{\carlierencoding}}{{lmss}}{series}{{n}}"
        at = _at((item.x, item.y + BASELINE * item.size))
        options = f"{style}, anchor={_ANCHOR[item.anchor]}, font={font}"
        return f"\\node[{options}] at {at} {{{latex(item.text)}}};"
    if isinstance(item, Box):
        if item.radius:
            style += f", rounded corners={item.radius:.1f}pt"
        far = (item.x + item.width, item.y + item.height)
        return f"\\path[{style}] {_at((item.x, item.y))} rectangle {_at(far)};"
    if isinstance(item, Circle):
        return f"\\path[{style}] {_at((item.x, item.y))} circle[radius={item.radius:.1f}pt];"
    path = " -- ".join(map(_at, item.points))
    if item.closed:
        path += " -- cycle"
    if item.arrow:
        style += ", -stealth"
    return f"\\path[{style}] {path};"


def _at(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"
