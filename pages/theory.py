"""A short illustrated primer."""

from carlier.ui.pages import theory

theory.show()
