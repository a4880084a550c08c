"""Grades answers through one `nf --batch` process, waiting for each reply."""

import json
import subprocess
from typing import Any

SOLUTION: str = "(x + 1)/(x - 1)"
ANSWERS: list[str] = [
    "1 + 2/(x - 1)",
    r"\frac{x^2 - 1}{(x - 1)^2}",
    "1 + 1/(x - 1)",
    "(x + 1/(x - 1)",
]


def ask(nf: "subprocess.Popen[str]", source: str) -> list[dict[str, Any]]:
    """The records of one request."""
    assert nf.stdin and nf.stdout
    print(json.dumps({"engine": "poly", "source": source}), file=nf.stdin, flush=True)
    return json.loads(nf.stdout.readline())["results"]


def grade(nf: "subprocess.Popen[str]", answer: str) -> str:
    # The answer is read by itself first, so that it cannot add statements to the comparison.
    records = ask(nf, answer)
    if [record["kind"] for record in records] != ["form"]:
        return "not an expression"
    verdict = ask(nf, f"{records[0]['text']} == {SOLUTION}")[0]
    if verdict["kind"] == "error":
        return verdict["message"]
    return "right" if verdict["equal"] else "wrong at " + ", ".join(verdict["witness"])


def main() -> None:
    command = ["nf", "--batch", "--timeout", "5"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    ) as nf:
        for answer in ANSWERS:
            print(f"{answer}: {grade(nf, answer)}")


if __name__ == "__main__":
    main()
