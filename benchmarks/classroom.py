"""A class on one laptop, over loopback. Every loop here is bounded in count and in time."""

import asyncio
import io
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

import pptx
import psutil

import carlier
from benchmarks.measure import hard_instance, target
from benchmarks.visitor import visiting
from carlier.instances.links import instance_query
from carlier.instances.samples import SAMPLES
from tests import app_server

STUDENTS, STEPS = 30, 15
ROUNDS = 9  # a run is kept for ten minutes, about six rounds, and until then memory must grow
PAUSE = (1.0, 3.0)  # seconds that a student reads a step
SETTLING = 70  # seconds; the server keeps a departed visitor's data for 60


async def student(port: int, number: int, round_: int) -> list[float]:
    """Steps through a sample under job names of their own, and must see no one else's."""
    chance, base = random.Random(number), carlier.sample(SAMPLES[number % len(SAMPLES)])
    mark = f"st{round_}x{number:02}"
    own = carlier.Instance(base.r, base.p, base.q, names=[mark] * base.n)
    await asyncio.sleep(chance.uniform(0, 5))
    waits = []
    async with visiting(port, "", instance_query(own) or {}) as visitor:
        frame = await visitor.go("step:0")
        for _ in range(STEPS):
            await asyncio.sleep(chance.uniform(*PAUSE))
            start = time.perf_counter()
            frame = await visitor.go(frame["moves"].get("next", "step:0"))
            waits.append(1000 * (time.perf_counter() - start))
            plot = frame["figures"]["gantt"]["plot"]
            assert plot.count(mark) == plot.count(f"st{round_}x") > 0, "someone else's data"
    return waits


async def searcher(port: int, round_: int) -> None:
    """Under new job names each time, so that the server has to search again."""
    hard = hard_instance()
    own = carlier.Instance(hard.r, hard.p, hard.q, names=[f"h{round_}"] * hard.n)
    await asyncio.sleep(8)
    async with visiting(port, "", instance_query(own) or {}) as visitor:
        start = time.perf_counter()
        frame = await visitor.go("last")
        assert "≤ optimum ≤" in visitor.notice
        print(
            f"  data.002 met its budget at {frame['id']} after {time.perf_counter() - start:.0f} s"
        )


async def teacher(port: int) -> None:
    await asyncio.sleep(10)
    async with visiting(port, "export", {}) as visitor:
        start = time.perf_counter()
        deck = await visitor.download("PowerPoint")
        print(f"  the deck took {time.perf_counter() - start:.1f} s")
        assert len(pptx.Presentation(io.BytesIO(deck)).slides) == 21


async def lesson(port: int, round_: int) -> list[float]:
    asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(STUDENTS + 2))
    students = asyncio.gather(*(student(port, k, round_) for k in range(STUDENTS)))
    waits, _, _ = await asyncio.gather(students, searcher(port, round_), teacher(port))
    return [wait for each in waits for wait in each]


def p95(waits: list[float]) -> float:
    return statistics.quantiles(waits, n=20, method="inclusive")[-1]


def summary(waits: list[float]) -> str:
    return f"median {statistics.median(waits):.0f} ms, 95th percentile {p95(waits):.0f} ms"


def main() -> None:
    with app_server.serving() as server:
        process = psutil.Process(server.pid)
        alone = asyncio.run(student(server.port, 0, 0))
        print(f"a lone visitor: {summary(alone)}")
        print(f"  memory {process.memory_info().rss / 2**20:.0f} MB")
        settled = []
        for round_ in range(1, ROUNDS + 1):
            waits = asyncio.run(asyncio.wait_for(lesson(server.port, round_), 240))
            time.sleep(SETTLING)
            settled.append(process.memory_info().rss / 2**20)
            print(f"class {round_}: {summary(waits)}; memory afterwards {settled[-1]:.0f} MB")
            ratio = p95(waits) / p95(alone)
            target(f"{ratio:.1f} times a lone visitor's 95th percentile (at most 10)", ratio <= 10)
        target("no error, and nobody saw another's data", "Traceback" not in server.log.read_text())
        growth = settled[-1] / settled[-3] - 1
        target(f"memory settles: {growth:+.0%} in the last two classes (under 5%)", growth < 0.05)
