"""Step through the algorithm."""

from carlier.ui.pages import walkthrough

walkthrough.show()
