"""Times whole processes side by side. Commands run in the workloads' folder."""

import contextlib
import glob
import os
import shlex
import signal
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

TIME_OUT = 400.0
SECONDS_EACH = 2.5
MOST_RUNS = 41


@dataclass(frozen=True)
class Timing:
    wall: float
    cpu: float
    megabytes: float
    timed_out: bool = False

    def __str__(self) -> str:
        if self.timed_out:
            return f"> {self.wall:.0f} s"
        return f"{self.wall:.3g} s, {self.cpu:.3g} s CPU, {self.megabytes:.0f} MB"


def stop(group: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)


def run_once(command: str, output: str = os.devnull, time_out: float = TIME_OUT) -> Timing:
    """The command may start with NAME=value settings, and may hold a glob."""
    words = [path for word in shlex.split(command) for path in sorted(glob.glob(word)) or [word]]
    environment = dict(os.environ)
    while "=" in words[0]:
        name, value = words.pop(0).split("=")
        environment[name] = value
    # GNU time is small; a child of this process would inherit its peak memory.
    words = ["time", "-f", "%M", "-o", "peak.txt", *words]
    with open(output, "wb") as out, open("errors.txt", "wb") as errors:
        began = time.perf_counter()
        process = subprocess.Popen(
            words, stdout=out, stderr=errors, env=environment, process_group=0
        )
        signal.signal(signal.SIGALRM, lambda *_: stop(process.pid))
        signal.setitimer(signal.ITIMER_REAL, time_out)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - began
        signal.setitimer(signal.ITIMER_REAL, 0)
    if process.returncode != 0 and wall >= time_out:
        return Timing(time_out, 0, 0, timed_out=True)
    if process.returncode != 0:
        raise RuntimeError(f"{command}: {Path('errors.txt').read_text()}")
    return Timing(wall, usage.ru_utime + usage.ru_stime, int(Path("peak.txt").read_text()) / 1024)


def compare(
    commands: list[str], keep_output: bool = False, seconds: float = SECONDS_EACH
) -> list[Timing]:
    """Medians of runs in turn, after a warm-up that may write to output-N.txt.

    A command that takes longer than `seconds` is timed by that run alone.
    """
    first = [
        run_once(command, f"output-{i}.txt" if keep_output else os.devnull)
        for i, command in enumerate(commands)
    ]
    runs: list[list[Timing]] = [[] for _ in commands]
    for _ in range(MOST_RUNS):
        for command, warm_up, timings in zip(commands, first, runs, strict=True):
            if warm_up.wall < seconds and (
                len(timings) < 3 or sum(t.wall for t in timings) < seconds
            ):
                timings.append(run_once(command))
    return [
        Timing(
            statistics.median(t.wall for t in timings),
            statistics.median(t.cpu for t in timings),
            max(t.megabytes for t in timings),
        )
        if timings
        else warm_up
        for warm_up, timings in zip(first, runs, strict=True)
    ]


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|---" * len(cells) + "|")
