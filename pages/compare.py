"""Strategies, heuristics and an experiment, side by side."""

from carlier.ui.pages import compare

compare.show()
