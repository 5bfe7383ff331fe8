"""The instance as a table with a row per job, as far as there is room."""

from carlier.figures.scene import Item, Line, Scene, Text, scene_of
from carlier.figures.text_layout import fitted
from carlier.instances.writers import columns_of
from carlier.messages import Words, literal, maths
from carlier.model import Instance

_ROW_LEAST, _ROW_MOST, _COLUMN_MOST = 19, 30, 105


def data_table(instance: Instance, words: Words, width: float, height: float) -> Scene:
    rows = min(instance.n, max(3, int(height / _ROW_LEAST) - 1))
    pitch = min(_ROW_MOST, height / (rows + 1))
    columns = {"j": instance.jobs, **columns_of(instance)}
    shares = [2.6 if name == "name" else 0.7 if name == "j" else 1 for name in columns]
    unit = min(_COLUMN_MOST, width / sum(shares))
    left = (width - unit * sum(shares)) / 2
    items: list[Item] = [
        Line(((left, pitch * k), (width - left, pitch * k)), "axis" if k == 1 else "grid")
        for k in range(1, rows + 2)
    ]
    for (name, values), share in zip(columns.items(), shares):
        head = maths(name if name == "j" else name + "_[j]")
        shown = values if rows == instance.n else [*values[: rows - 2], "…", values[-1]]
        cells = [words("column.name") if name == "name" else head, *map(literal, shown)]
        across = unit * share
        for k, cell in enumerate(cells):
            text = Text(left + across / 2, pitch * (k + 0.5), cell, size=14, bold=not k)
            items.append(fitted(text, across - 4))
        left += across
    return scene_of(width, height, items, words.text("alt.table", n=instance.n))
