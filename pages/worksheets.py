"""Printable exercises with a key."""

from carlier.ui import worksheets

worksheets.show()
