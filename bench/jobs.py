"""One job for one program, and what it costs in time and memory."""

import importlib.util
import multiprocessing
import os
import re
import resource
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Protocol


@dataclass(frozen=True)
class Outcome:
    seconds: float
    megabytes: float
    answer: str | None  # None if the job ran out of time or failed

    def duration(self) -> str:
        return f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.3g} ms"


def execute(
    command: list[str], folder: str, source: IO[str] | int, output: IO[str], limit: float
) -> Outcome:
    """Runs a process to its end. The answer is its exit status, unless a signal ended it."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdin=source, stdout=output, stderr=output)
    watchdog = threading.Timer(limit, process.kill)
    watchdog.start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    watchdog.cancel()
    process.returncode = code = os.waitstatus_to_exitcode(status)
    return Outcome(seconds, usage.ru_maxrss / 1024, str(code) if code >= 0 else None)


@dataclass(frozen=True)
class Program:
    """An executable on one input file, timed as a whole process."""

    command: list[str]
    file: str
    text: str
    pattern: str = r"ANSWER\W+(\w+)"

    def is_available(self) -> bool:
        return shutil.which(self.command[0]) is not None

    def run(self, limit: float) -> Outcome:
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as output:
            Path(folder, self.file).write_text(self.text)
            cost = execute([*self.command, self.file], folder, subprocess.DEVNULL, output, limit)
            output.seek(0)
            answers = re.findall(self.pattern, output.read())
        return replace(cost, answer=answers[-1] if answers and cost.answer else None)


@dataclass(frozen=True)
class Script:
    """A Python function in a process of its own. Importing `module` is not counted."""

    module: str
    function: Callable[[], object]

    def is_available(self) -> bool:
        return importlib.util.find_spec(self.module) is not None

    def run(self, limit: float) -> Outcome:
        def peak() -> float:
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

        def child() -> None:
            importlib.import_module(self.module)
            before, start = peak(), time.perf_counter()
            answer = str(self.function())
            sender.send(Outcome(time.perf_counter() - start, peak() - before, answer))

        receiver, sender = multiprocessing.Pipe(duplex=False)
        process = multiprocessing.get_context("fork").Process(target=child)
        process.start()
        sender.close()
        try:
            return receiver.recv() if receiver.poll(limit) else Outcome(limit, 0, None)
        except EOFError:
            return Outcome(0, 0, None)
        finally:
            process.kill()
            process.join()


class Job(Protocol):
    def run(self, limit: float) -> Outcome: ...


@dataclass(frozen=True)
class Peer:
    name: str
    job: Program | Script
    target: float  # the most that nf's time may be, as a multiple of this peer's


@dataclass(frozen=True)
class Workload:
    name: str
    engine: str
    source: str
    peer: Peer


def best_of_three(job: Job, limit: float) -> Outcome:
    """A job that fails or takes over five seconds runs only once."""
    first = job.run(limit)
    if first.answer is None or first.seconds > 5:
        return first
    return min(first, job.run(limit), job.run(limit), key=lambda outcome: outcome.seconds)


def form(text: str) -> Program:
    """Counts the terms of the expression `F`."""
    count = '#$n = termsin_(F);\n#write "ANSWER `$n\'"\n.end\n'
    return Program(["form", "-q"], "job.frm", f"Off statistics;\n{text}\n.sort\n{count}")


def maxima(setup: str, difference: str) -> Program:
    """Says whether `difference` comes out as zero."""
    # Maxima echoes its input, so the marker must not stand in it whole.
    text = f'{setup}print(concat("ANS", "WER"), is({difference} = 0))$'
    return Program(["maxima", "--very-quiet", "-b"], "job.mac", text)
