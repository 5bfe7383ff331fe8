"""Figures and whole lectures as files."""

from carlier.ui import export

export.show()
