"""What an eye would object to in a Scene."""

from carlier.figures.scene import Box, Line
from carlier.figures.text_layout import extent
from carlier.messages import plain


def is_primary(spot):
    """Whether it is the one spot of its thing, not a further piece of it."""
    return spot.key and "/" not in spot.key


def overlapping(named_boxes, across=0.5, down=1):
    """The names of the pairs that overlap by more than so much both ways."""
    waiting, found = sorted(named_boxes, key=lambda each: each[1].y), []
    for k, (first, a) in enumerate(waiting):
        for second, b in (waiting[m] for m in range(k + 1, len(waiting))):
            if a.y + a.height - b.y <= down:
                break
            if min(a.x + a.width, b.x + b.width) - max(a.x, b.x) > across:
                found.append((first, second))
    return found


def faults(drawn):
    """Labels that overlap, and anything that leaves the figure."""
    boxes = [(plain(text.text), extent(text)) for text in drawn.texts]
    areas = [box for _, box in boxes] + [item for item in drawn.items if isinstance(item, Box)]
    corners = [p for b in areas for p in ((b.x, b.y), (b.x + b.width, b.y + b.height))]
    corners += [p for item in drawn.items if isinstance(item, Line) for p in item.points]
    return overlapping(boxes) + [
        (x, y)
        for x, y in corners
        if not (-1 <= x <= drawn.width + 1 and -1 <= y <= drawn.height + 1)
    ]
