"""Times nf beside the fastest known peer on each workload, and prints a Markdown table.

FORM, PARI/GP, Giac and Maxima are used if they are on the PATH; on Debian they are the packages
form, pari-gp, xcas, maxima and maxima-share. The exit status is 1 if an answer differs from the
peer's or a target is missed.
"""

import argparse
import sys
from pathlib import Path

from jobs import Program, Workload, best_of_three
from workloads import all_workloads


def compare(workload: Workload, nf: Path, limit: float) -> tuple[list[str], bool]:
    """The cells of one row, and whether all is well."""
    peer = workload.peer
    program = Program([str(nf)], f"job.{workload.engine}", workload.source, r"\A(\w+)\n\Z")
    ours = best_of_three(program, limit)
    cells = [workload.name, ours.duration() if ours.answer else "no answer", peer.name]
    if not peer.job.is_available():
        return [*cells, "not installed"], ours.answer is not None
    theirs = best_of_three(peer.job, limit)
    if theirs.answer is None:
        return [*cells, f"no answer after {theirs.duration()}"], ours.answer is not None
    if theirs.answer != ours.answer:
        return [*cells, f"answers {theirs.answer}, nf {ours.answer}"], False
    ratio = ours.seconds / theirs.seconds
    memory = f"{ours.megabytes:.0f} / {theirs.megabytes:.0f}"
    return [
        *cells,
        theirs.duration(),
        f"{ratio:.2g}",
        f"{peer.target:g}",
        memory,
    ], ratio <= peer.target


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("only", nargs="*", help="names of workloads or engines (default: all)")
    parser.add_argument("--nf", type=Path, default=Path("target/release/nf"), help="the binary")
    parser.add_argument("--shift", type=int, default=0, help="varies the coefficients")
    parser.add_argument("--seconds", type=float, default=60, help="the time limit of one run")
    options = parser.parse_args()
    chosen = [
        workload
        for workload in all_workloads(options.shift)
        if not options.only or workload.name in options.only or workload.engine in options.only
    ]
    if not chosen:
        parser.error("no workload or engine has such a name")

    print("| workload | nf | peer | its time | ratio | target | MB, nf / peer |")
    print("|---|--:|---|--:|--:|--:|--:|")
    missed = []
    for workload in chosen:
        cells, is_well = compare(workload, options.nf.resolve(), options.seconds)
        print("| " + " | ".join(cells) + " |", flush=True)
        if not is_well:
            missed.append(workload.name)
    if missed:
        print("\nmissed: " + ", ".join(missed))
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
