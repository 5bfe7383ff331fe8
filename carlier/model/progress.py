"""How long work reports its progress."""

from collections.abc import Callable

# It is called with the share that is done, from 0 to 1. To cancel the work, it raises.
Progress = Callable[[float], object]


def unreported(share: float) -> None:
    """For work that nobody watches."""
