"""The instance as a table with a row per job."""

from carlier.figures.lettering import SMALL, fitted
from carlier.figures.scene import Item, Line, Scene, Text, scene_of
from carlier.instances.writers import columns_of
from carlier.messages import Words, literal, maths
from carlier.model import Instance

_ROW_LEAST, _ROW_MOST = 17, 30


def data_table(instance: Instance, words: Words, width: float, height: float) -> Scene:
    """As many jobs as fit, and a count of the rest."""
    columns = {"j": instance.jobs, **columns_of(instance)}
    room = int(height / _ROW_LEAST) - 1
    shown = instance.n if instance.n <= room else room - 1
    pitch = min(_ROW_MOST, height / (min(instance.n, room) + 1))
    size = 14 if pitch > 22 else 12
    shares = [2.6 if name == "name" else 0.7 if name == "j" else 1 for name in columns]
    items: list[Item] = [
        Line(((0, pitch * k), (width, pitch * k)), "axis" if k == 1 else "grid")
        for k in range(1, shown + 2)
    ]
    left = 0.0
    for (name, values), share in zip(columns.items(), shares):
        across = width * share / sum(shares)
        head = maths(name if name == "j" else name + "_[j]")
        cells = [words("column.name") if name == "name" else head, *map(literal, values[:shown])]
        items += [
            fitted(
                Text(left + across / 2, pitch * (k + 0.5), cell, size=size, bold=not k), across - 4
            )
            for k, cell in enumerate(cells)
        ]
        left += across
    if shown < instance.n:
        more = words("figure.other_jobs", n=instance.n - shown)
        items.append(Text(width / 2, pitch * (shown + 1.5), more, "muted_text", SMALL))
    return scene_of(width, height, items, words.text("alt.table", n=instance.n))
