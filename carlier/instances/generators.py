"""The two families of random instances. The same arguments always give the same instance."""

import numpy as np

from carlier.model import MAX_JOBS, Instance, within

_MODULUS = 2_147_483_647
MAX_SEED = _MODULUS - 1
MAX_SPREAD = 1000


def lab(n: int, seed: int, *, short_tails: bool = False) -> Instance:
    """The generator that courses use. Tails go up to the sum of p, or to 29 if short."""
    n, seed = within("jobs", n, 1, MAX_JOBS), within("seed", seed, 1, MAX_SEED)
    state = seed

    def column(high: int) -> list[int]:
        nonlocal state
        values = []
        for _ in range(n):
            state = 16807 * state % _MODULUS
            values.append(1 + state * high // _MODULUS)
        return values

    p = column(29)
    r = column(sum(p))
    q = column(29 if short_tails else sum(p))
    suffix = "-x29" if short_tails else ""
    return Instance(r, p, q, name=f"lab-n{n}-seed{seed}{suffix}")


def carlier_1982(n: int, seed: int, *, spread: int = 19) -> Instance:
    """Carlier's test family: p up to 50, r and q up to n * spread."""
    n, seed = within("jobs", n, 1, MAX_JOBS), within("seed", seed, 1, MAX_SEED)
    within("spread", spread, 1, MAX_SPREAD)
    random = np.random.RandomState(seed)  # the one numpy stream that is promised never to change
    p, r, q = (
        random.randint(1, high + 1, n, dtype=np.int64).tolist()
        for high in (50, n * spread, n * spread)
    )
    return Instance(r, p, q, name=f"carlier-n{n}-seed{seed}-spread{spread}")
