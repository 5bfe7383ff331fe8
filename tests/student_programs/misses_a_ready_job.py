"""WRONG. Only one waiting job joins the ready set before each choice. It does pick by tail."""

import sys

from rpq import length, parse

jobs = parse(sys.stdin.read().split())
waiting, ready, order, t = sorted(range(len(jobs)), key=lambda j: jobs[j][0]), [], [], 0
while waiting or ready:
    if waiting and (not ready or jobs[waiting[0]][0] <= t):
        t = max(t, jobs[waiting[0]][0])
        ready.append(waiting.pop(0))
    j = max(ready, key=lambda j: jobs[j][2])
    ready.remove(j)
    order.append(j)
    t += jobs[j][1]
print("Order:", *(j + 1 for j in order))
print("Cmax =", length([jobs[j] for j in order]))
