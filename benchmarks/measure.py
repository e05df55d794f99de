"""What all benchmarks share: a timer, and a line of the report."""

import subprocess
import sys
import time
from collections.abc import Callable
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    note: str = ""

    @property
    def missed(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)

    def __str__(self) -> str:
        bounds = {"at most": self.at_most, "at least": self.at_least}
        target = ", ".join(f"{word} {x:g}" for word, x in bounds.items() if x is not None)
        value = f"{self.value:.3g}" if self.value < 100 else f"{self.value:.0f}"
        verdict = " **missed**" if self.missed else ""
        return f"| {self.work} | {value} {self.unit} | {target}{verdict} | {self.note} |"


def best(function: Callable[[], object], repeat: int = 3) -> float:
    """The least wall time in seconds."""
    return race(function, repeat=repeat)[0]


def race(*functions: Callable[[], object], repeat: int = 5) -> list[float]:
    """The least wall time of each. They take turns, so that all meet the same machine."""
    times = [float("inf")] * len(functions)
    for _ in range(repeat):
        for index, function in enumerate(functions):
            start = time.perf_counter()
            function()
            times[index] = min(times[index], time.perf_counter() - start)
    return times


def peak_memory(code: str) -> float:
    """The most megabytes that a new process holds while it runs `code`. Needs Linux."""
    report = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    output = subprocess.check_output([sys.executable, "-c", f"{code}\n{report}"])
    return int(output.split()[-1]) * 1024 / 1e6
