"""Times nf on inputs that pass its limits, in 2 GB of address space, and prints a Markdown table.

It needs a release build. The exit status is 1 if an error does not name its limit within a second.
"""

import argparse
import resource
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from jobs import Outcome, best_of_three, execute

INPUTS = Path(__file__).with_name("limits.tsv")
ADDRESS_SPACE = 2_000_000 << 10
SECONDS = 1.0


@dataclass(frozen=True)
class Refusal:
    """An input whose last statement gets a `limit` error with `words` in its message."""

    nf: Path
    words: str
    engine: str
    text: str
    length: int = 0  # if the text is shorter, the file is filled with a hole

    def run(self, limit: float) -> Outcome:
        options = ["--engine", self.engine, "--max-memory", "1G", "--format", "json"]
        with tempfile.NamedTemporaryFile("w") as source, tempfile.TemporaryFile("w+") as output:
            source.write(self.text)
            source.truncate(max(self.length, source.tell()))
            command = [str(self.nf), *options, source.name]
            cost = execute(command, ".", source, output, limit)
            output.seek(0)
            reply = output.read(1 << 12)
        is_named = cost.answer == "3" and self.words in reply
        return cost if is_named else replace(cost, answer=None)


def refusals(nf: Path) -> Iterator[tuple[str, Refusal]]:
    yield "input", Refusal(nf, "1 GiB", "poly", "x", (1 << 30) + 1)
    for engine in ("poly", "integral", "piecewise", "compose", "exp"):
        for depth in (5001, 10**6):
            yield "nesting", Refusal(nf, "5000", engine, "(" * depth + "x" + ")" * depth)
        yield "digits", Refusal(nf, "digits", engine, "9" * 1_000_002)
    for line in INPUTS.read_text().splitlines()[1:]:
        name, words, engine, text = line.split("\t")
        yield name, Refusal(nf, words, engine, text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nf", type=Path, default=Path("target/release/nf"), help="the binary")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))

    groups: dict[str, list[Outcome]] = {}
    failed = False
    for name, refusal in refusals(options.nf.resolve()):
        outcome = best_of_three(refusal, 10 * SECONDS)
        groups.setdefault(name, []).append(outcome)
        if outcome.answer is None or outcome.seconds > SECONDS:
            fault = outcome.duration() if outcome.answer else "no such error"
            print(f"{refusal.engine}: {refusal.text[:80]}: {fault}", file=sys.stderr)
            failed = True

    print("| limit | inputs | median | slowest |")
    print("|---|--:|--:|--:|")
    for name, outcomes in groups.items():
        outcomes.sort(key=lambda outcome: outcome.seconds)
        times = [outcomes[len(outcomes) // 2].duration(), outcomes[-1].duration()]
        print("| " + " | ".join([name, str(len(outcomes)), *times]) + " |")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
