"""Compare your own order with the optimum."""

from carlier.ui import check

check.show()
