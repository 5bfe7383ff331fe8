"""Printable exercises with a key."""

from carlier.ui.pages import worksheets

worksheets.show()
