"""Picks: the nodes that a student has chosen for some iterations, in place of the strategy's."""

import re
from collections.abc import Iterable
from typing import Any

from carlier.model import CarlierError

Picks = tuple[tuple[int, str], ...]  # each an iteration and a node's name, in order
MOST_PICKS = 200  # so that they fit in a link
_PICK = re.compile(r"\s*([1-9][0-9]{0,5})\s*:\s*([1-9][0-9]{0,5}\.[AB]|root)\s*", re.IGNORECASE)


def parse_picks(texts: Iterable[str]) -> Picks:
    """
    >>> parse_picks(["5:2.a,3:1.B"])
    ((3, '1.B'), (5, '2.A'))
    """
    picks: dict[int, str] = {}
    for text in (part for listed in texts for part in listed.split(",")):
        if not (found := _PICK.fullmatch(text)):
            raise CarlierError("error.pick_form", value=text[:40])
        iteration, node = int(found[1]), found[2].upper().replace("ROOT", "root")
        if picks.setdefault(iteration, node) != node:
            raise CarlierError("error.pick_twice", k=iteration, node=node, other=picks[iteration])
    if len(picks) > MOST_PICKS:
        raise CarlierError("error.pick_count", limit=MOST_PICKS)
    return tuple(sorted(picks.items()))


def picks_of(given: Any) -> Picks:
    """From a mapping such as {3: "1.B"}, or None."""
    try:
        pairs = dict(given or {}).items()
    except (TypeError, ValueError):
        raise CarlierError("error.pick_form", value=str(given)[:40]) from None
    return parse_picks(f"{iteration}:{node}" for iteration, node in pairs)


def picks_text(picks: Picks) -> str:
    return ",".join(f"{iteration}:{node}" for iteration, node in picks)
