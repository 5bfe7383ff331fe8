"""The room that a template's decorations leave for a figure."""

from itertools import combinations, product

import numpy as np

from carlier.export.template_layouts import _largest_rectangle


def test_the_largest_free_rectangle_equals_brute_force():
    chance = np.random.default_rng(1)
    for _ in range(200):
        free = chance.random((6, 5)) < chance.random()
        spans = product(combinations(range(7), 2), combinations(range(6), 2))
        rectangles = [free[top:bottom, left:right] for (top, bottom), (left, right) in spans]
        left, top, width, height = _largest_rectangle(free)
        assert free[top : top + height, left : left + width].sum() == width * height
        assert width * height == max(each.size * each.all() for each in rectangles)
