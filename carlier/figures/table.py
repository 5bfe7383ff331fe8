"""The instance as a table with a row per job."""

from carlier.figures.scene import Item, Line, Scene, Text, scene_of
from carlier.figures.text_layout import fitted
from carlier.instances.writers import columns_of
from carlier.messages import Words, literal, maths
from carlier.model import Instance

_ROW_LEAST, _ROW_MOST = 17, 30


def rows_in(height: float) -> int:
    """How many jobs a table of this height can have."""
    return max(1, int(height / _ROW_LEAST) - 1)


def data_table(instance: Instance, jobs: range, words: Words, width: float, height: float) -> Scene:
    whole = {"j": instance.jobs, **columns_of(instance)}
    columns = {name: values[jobs.start - 1 : jobs.stop - 1] for name, values in whole.items()}
    pitch = min(_ROW_MOST, height / (min(instance.n, rows_in(height)) + 1))
    size = 14 if pitch > 22 else 12
    shares = [2.6 if name == "name" else 0.7 if name == "j" else 1 for name in columns]
    items: list[Item] = [
        Line(((0, pitch * k), (width, pitch * k)), "axis" if k == 1 else "grid")
        for k in range(1, len(jobs) + 2)
    ]
    left = 0.0
    for (name, values), share in zip(columns.items(), shares):
        across = width * share / sum(shares)
        head = maths(name if name == "j" else name + "_[j]")
        cells = [words("column.name") if name == "name" else head, *map(literal, values)]
        items += [
            fitted(
                Text(left + across / 2, pitch * (k + 0.5), cell, size=size, bold=not k), across - 4
            )
            for k, cell in enumerate(cells)
        ]
        left += across
    return scene_of(width, height, items, words.text("alt.table", n=len(jobs)))
