"""Step through the algorithm."""

from carlier.ui import walkthrough

walkthrough.show()
