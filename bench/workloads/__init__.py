"""The workloads of each engine. Peers are imported only in the process that is timed."""

from collections.abc import Iterator

from jobs import Workload

from . import compose, exp, integral, piecewise, poly


def all_workloads(shift: int) -> Iterator[Workload]:
    for engine in (poly, integral, piecewise, exp, compose):
        yield from engine.workloads(shift)
