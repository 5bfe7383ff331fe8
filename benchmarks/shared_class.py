"""A class on one instance, and so on one run, while one visitor searches it to its budget.

The traffic is over loopback, and every loop is bounded in count and in time.
"""

import asyncio
import random
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from benchmarks.classroom import PAUSE, STEPS, STUDENTS, p95, summary
from benchmarks.measure import hard_instance, target
from benchmarks.visitor import visiting
from carlier.instances.links import instance_query
from tests import app_server

STARTS = (0, 5, 11, 40)  # iterations; from the later ones, students need the run to grow
Query = dict[str, str]
Trip = tuple[list[float], list[Any]]  # the waits in milliseconds, and the replies


async def student(port: int, query: Query, number: int) -> Trip:
    chance = random.Random(number)
    await asyncio.sleep(chance.uniform(0, 3))
    waits, replies = [], []
    async with visiting(port, "", query) as visitor:
        frame = await visitor.go(f"iteration:{STARTS[number % len(STARTS)]}")
        for k in range(STEPS):
            await asyncio.sleep(chance.uniform(*PAUSE))
            start = time.perf_counter()
            frame = await visitor.go(frame["moves"]["next" if k % 3 else "next_iteration"])
            waits.append(1000 * (time.perf_counter() - start))
            replies.append(visitor.reply)
    return waits, replies


async def searcher(port: int, query: Query) -> None:
    """Presses Last step twice, so that the search lasts for most of the lesson."""
    await asyncio.sleep(4)
    async with visiting(port, "", query) as visitor:
        start = time.perf_counter()
        await visitor.go("last")
        frame = await visitor.go("last")
        print(f"  the search got to {frame['id']} in {time.perf_counter() - start:.0f} s")


async def lesson(port: int, query: Query) -> list[Trip]:
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(STUDENTS + 1))
    students = asyncio.gather(*(student(port, query, k) for k in range(STUDENTS)))
    trips, _ = await asyncio.gather(students, searcher(port, query))
    return trips


def main() -> None:
    query = instance_query(hard_instance()) or {}
    alone = []
    for number in range(len(STARTS)):
        with app_server.serving() as server:
            alone.append(asyncio.run(student(server.port, query, number)))
    lone_waits = [wait for waits, _ in alone for wait in waits]
    print(f"a lone visitor: {summary(lone_waits)}")
    with app_server.serving() as server:
        trips = asyncio.run(asyncio.wait_for(lesson(server.port, query), 240))
        target("no error", "Traceback" not in server.log.read_text())
    class_waits = [wait for waits, _ in trips for wait in waits]
    print(f"the class: {summary(class_waits)}, worst {max(class_waits):.0f} ms")
    ratio = p95(class_waits) / p95(lone_waits)
    target(f"{ratio:.1f} times a lone visitor's 95th percentile (at most 5)", ratio <= 5)
    differing = sum(replies != alone[k % len(STARTS)][1] for k, (_, replies) in enumerate(trips))
    target(f"{differing} students got a reply that a lone visitor does not", not differing)
