"""RIGHT. Lists the schedule as numbered rows: the numbers are positions, not jobs."""

import sys

from rpq import best, length, parse

schedule = best(parse(sys.stdin.read().split()))
print("Best sequence:")
for place, (r, p, q) in enumerate(schedule):
    print(f"{place}. r={r} p={p} q={q}")
print("Final result:", length(schedule))
