"""Strategies, heuristics and an experiment, side by side."""

from carlier.ui import compare

compare.show()
