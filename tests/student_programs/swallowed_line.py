"""WRONG whenever the root is optimal: its Cmax line then says 0."""

import sys

from rpq import best, bound, greedy_length, length, parse

jobs = parse(sys.stdin.read().split())
root, optimum = greedy_length(jobs), length(best(jobs))
print("U", root)
print("New best solution")
if root == optimum:
    print("Cmax = 0")
else:
    print("LB", bound(jobs))
    print("Cmax =", optimum)
