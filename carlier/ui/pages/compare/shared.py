"""What the three parts share: a chart that can be saved, and a table as CSV."""

from collections.abc import Sequence

from carlier.export.figure import Figure, framed
from carlier.figures.scene import Scene
from carlier.instances.writers import spreadsheet
from carlier.messages import Rich, Words
from carlier.ui.shared import blocks, widgets
from carlier.ui.shared.downloads import download


def chart(scene: Scene, title: Rich, stem: str, words: Words) -> None:
    blocks.picture(scene, stem)
    save_menu(scene, title, stem, words)


def save_menu(scene: Scene, title: Rich, stem: str, words: Words) -> None:
    widgets.save_menu(lambda: Figure(framed(scene, title), lang=words.lang), stem, words)


def csv_download(rows: Sequence[Sequence[object]], name: str, words: Words) -> None:
    label = words.text("instance.download", format="CSV")
    download(label, lambda: spreadsheet(rows), f"{name}.csv")
