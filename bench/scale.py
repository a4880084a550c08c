"""Times nf on bulk work at one size and at ten times it, and prints a Markdown table.

It needs a release build and no peers. The exit status is 1 if an answer is not the expected one.
"""

import argparse
import json
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from pathlib import Path

from jobs import Outcome, best_of_three, execute

# For each engine: the k-th of a row of unlike terms, and a small identity in a number k.
TERMS = {
    "poly": "{k}*x^{low}*y^{high}",
    "integral": "{k}*u^{low}*u_x^{high}",
    "piecewise": "{k}*step(x - {k})",
    "compose": "{k}*x^{high}*f(x + {low})",
    "exp": "{k}*exp({k}*x)",
}
IDENTITIES = {
    "poly": "(x^2 - {k}^2*y^2)/(x - {k}*y) == x + {k}*y",
    "integral": "I(u_x*u_xx + {k}*u^2*u_x) == u_x^2/2 + {k}*u^3/3",
    "piecewise": "abs(x - {k}) == 2*max(x, {k}) - x - {k}",
    "compose": "f((x^2 - {k}^2)/(x - {k}))*g(x) == g(x)*f(x + {k})",
    "exp": "sin(2*{k}*x) == 2*sin({k}*x)*cos({k}*x)",
}
VARIABLES = {"poly": "a{k}", "integral": "a{k}", "compose": "f{k}(x)", "exp": "a{k}"}

# Input and output are streamed, since a child inherits this script's peak of memory.
Text = Callable[[int], Iterable[str]]


def flat_sum(term: str, n: int) -> Iterator[str]:
    yield "terms(0"
    for k in range(1, n + 1):
        yield " + " + term.format(k=k, low=k % 1000, high=k // 1000)
    yield ")\n"


def statements(identity: str, n: int) -> Iterator[str]:
    return (identity.format(k=k) + "\n" for k in range(1, n + 1))


def pieces(n: int) -> Iterator[str]:
    yield "terms(piecewise("
    yield from (f"x < {k}, {k}*x + 1, " for k in range(1, n))
    yield "0))\n"


def requests(n: int) -> Iterator[str]:
    """The engines take turns. One request in ten is bad: in its JSON, or in its expression."""
    engines = list(IDENTITIES)
    for k in range(1, n + 1):
        engine = engines[k // 10 % len(engines)]
        source = IDENTITIES[engine].format(k=k) + (" *)(" if k % 20 == 10 else "")
        line = json.dumps({"id": k, "engine": engine, "source": source})
        yield (line[1:] if k % 20 == 0 else line) + "\n"


def replies(n: int) -> Iterator[str]:
    return (f"{k if k % 20 else None} {True if k % 10 else 'error'}" for k in range(1, n + 1))


def gist(reply: str) -> str:
    fields = json.loads(reply)
    record = fields["results"][-1]
    return f"{fields['id']} {record.get('equal', record['kind'])}"


@dataclass(frozen=True)
class Row:
    name: str
    arguments: list[str]
    size: int
    source: Text
    expected: Text
    read: Callable[[str], str] = str.strip


def rows() -> Iterator[Row]:
    def row(engine: str, what: str, size: int, source: Text, expected: Text) -> Row:
        return Row(f"{engine}, {what}", ["--engine", engine, "-"], size, source, expected)

    for engine, term in TERMS.items():
        # The steps leave one more piece, to their left.
        count = partial(number, int(engine == "piecewise"))
        yield row(engine, "terms", 10**5, partial(flat_sum, term), count)
    for engine, variable in VARIABLES.items():
        yield row(engine, "variables", 10**4, partial(flat_sum, variable), partial(number, 0))
    yield row("piecewise", "pieces", 10**4, pieces, partial(number, 0))
    for engine, identity in IDENTITIES.items():
        yield row(engine, "statements", 10**4, partial(statements, identity), truths)
    yield Row("batch, requests", ["--batch"], 10**5, requests, replies, gist)


def number(offset: int, n: int) -> list[str]:
    return [str(n + offset)]


def truths(n: int) -> Iterator[str]:
    return ("true" for _ in range(n))


@dataclass(frozen=True)
class Run:
    nf: Path
    row: Row
    size: int

    def run(self, limit: float) -> Outcome:
        row = self.row
        with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
            source.writelines(row.source(self.size))
            source.seek(0)
            cost = execute([str(self.nf), *row.arguments], ".", source, output, limit)
            output.seek(0)
            lines = zip_longest(map(row.read, output), row.expected(self.size))
            is_right = cost.answer == "0" and all(ours == right for ours, right in lines)
        return cost if is_right else replace(cost, answer=None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nf", type=Path, default=Path("target/release/nf"), help="the binary")
    parser.add_argument("--seconds", type=float, default=60, help="the time limit of one run")
    options = parser.parse_args()

    print("| job | n | time | at 10 n | MB | at 10 n |")
    print("|---|--:|--:|--:|--:|--:|")
    failed = False
    for row in rows():
        runs = [Run(options.nf.resolve(), row, size) for size in (row.size, 10 * row.size)]
        outcomes = [best_of_three(run, options.seconds) for run in runs]
        times = [outcome.duration() if outcome.answer else "failed" for outcome in outcomes]
        memory = [f"{outcome.megabytes:.0f}" for outcome in outcomes]
        print("| " + " | ".join([row.name, f"{row.size:,}", *times, *memory]) + " |", flush=True)
        failed |= "failed" in times
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
