"""A short illustrated primer."""

from carlier.ui import theory

theory.show()
