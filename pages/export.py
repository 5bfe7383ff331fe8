"""Figures and whole lectures as files."""

from carlier.ui.pages import export

export.show()
