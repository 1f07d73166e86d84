"""Timing two pieces of work against each other."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Finding:
    work: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = "" if self.met is None else "met" if self.met else "**missed**"
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def race(make: Callable[[], Any], *runners: Callable[[Any], Any], rounds: int, repeats: int = 1) -> list[float]:
    """Each runner's median time, taking turns so that a busy moment slows all alike. Every call gets new numbers.

    The first runner is ours, and makes `repeats` calls a turn, as it would down a column of formulas.
    """
    times: list[list[float]] = [[] for _ in runners]
    for _ in range(rounds + 1):
        for position, runner in enumerate(runners):
            inputs = [make() for _ in range(1 if position else repeats)]
            start = time.perf_counter()
            results = [runner(numbers) for numbers in inputs]
            times[position].append((time.perf_counter() - start) / len(inputs))
            if any(isinstance(result, str) for result in results):
                raise RuntimeError(results)
    return [statistics.median(seconds[1:]) for seconds in times]
