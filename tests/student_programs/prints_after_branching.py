"""WRONG. The print comes after the branching, so nothing appears if the root is optimal."""

import sys

from rpq import best, bound, greedy_length, length, parse

jobs = parse(sys.stdin.read().split())
if greedy_length(jobs) != bound(jobs):
    print("Cmax =", length(best(jobs)))
