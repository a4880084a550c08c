"""Two spellings of one step with unknown functions, each applied nine times."""

from collections.abc import Iterator

from jobs import Peer, Workload, maxima


def workloads(shift: int) -> Iterator[Workload]:
    call = f"f(t+{1 + shift})"
    one, other = f"{call}/(1+g(t))", f"1/(g(t)/f({1 + shift}+t)+1/{call})"
    source = f"S(t) := {one}\nT(t) := {other}\niterate(S, x, 9) == iterate(T, x, 9)"
    step = f"a: ratsimp(subst(a, t, {one})), b: ratsimp(subst(b, t, {other}))"
    program = maxima(f"a: x$ b: x$ for n: 1 thru 9 do ({step})$ ", "ratsimp(a - b)")
    yield Workload("nested-calls", "compose", source, Peer("Maxima", program, 0.02))
