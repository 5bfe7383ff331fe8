"""Compare your own order with the optimum."""

from carlier.ui.pages import check

check.show()
