"""Iterated tent maps, real fixed points, and the upper envelope of many cubics."""

import math
import random
from collections.abc import Iterator
from fractions import Fraction

from jobs import Peer, Program, Script, Workload


def tent_in_sympy(times: int) -> int:
    import sympy

    f = sympy.Symbol("x", real=True)
    for _ in range(times):
        folded = sympy.Piecewise((2 * f, f < sympy.S.Half), (2 - 2 * f, True))
        f = sympy.piecewise_fold(folded).simplify()
    return len(f.args)


def tent_on_flint(times: int) -> int:
    """Written for this job alone: it knows that each piece is a line that crosses 1/2 once."""
    import flint

    half, pieces = flint.fmpq(1, 2), [(flint.fmpq(0), flint.fmpq_poly([0, 1]))]
    for _ in range(times):
        before, pieces = pieces, []
        for start, line in before:
            left, right = (2 * line, 2 - 2 * line) if line[1] > 0 else (2 - 2 * line, 2 * line)
            pieces += [(start, left), ((half - line[0]) / line[1], right)]
    return len(pieces)


def envelope_on_flint(cubics: list[list[Fraction]]) -> int:
    """Written for this job alone: it sorts crossings as floats, and assumes none is triple."""
    import flint

    curves = [
        flint.fmpq_poly([flint.fmpq(*c.as_integer_ratio()) for c in cubic]) for cubic in cubics
    ]
    top, position, pieces = min(curves, key=lambda p: (p[3], -p[2], p[1])), -math.inf, 1
    while ahead := [
        (float(root.real), index)
        for index, curve in enumerate(curves)
        if curve is not top
        for root, _ in (curve - top).complex_roots()
        if root.imag == 0 and float(root.real) > position + 1e-9
    ]:
        position, index = min(ahead)
        top, pieces = curves[index], pieces + 1
    return pieces


def workloads(shift: int) -> Iterator[Workload]:
    def tent(times: int, peer: Peer) -> Workload:
        source = f"T(x) := 1-abs(2*x-1)\nterms(iterate(T, x, {times}))"
        return Workload(f"tent-{times}", "piecewise", source, peer)

    yield tent(3, Peer("SymPy", Script("sympy", lambda: tent_in_sympy(3)), 0.01))
    yield tent(18, Peer("a script on FLINT", Script("flint", lambda: tent_on_flint(18)), 0.25))

    rate = f"{39 - shift}/10"
    source = f"L(x) := {rate}*x*(1-x)\nterms(solve(iterate(L, x, 8) = x))"
    count = "vecsum([#polrootsreal(f) | f <- factor(p - x)[,1]])"
    text = f'p = x; for(n = 1, 8, p = {rate}*p*(1 - p)); print("ANSWER ", {count})\nquit\n'
    pari = Program(["gp", "-q", "-s", "1G"], "job.gp", text)
    yield Workload("fixed-points", "piecewise", source, Peer("PARI/GP", pari, 1))

    rng, cubics = random.Random(shift), []
    for n in range(200):
        height, bend = Fraction(rng.randint(0, 99), 997), Fraction(rng.randint(1, 9999), 10**11)
        cubics.append([height - n * n, Fraction(2 * n), Fraction(-1), bend])
    curves = ", ".join("+".join(f"({c})*x^{k}" for k, c in enumerate(cubic)) for cubic in cubics)
    peer = Peer("a script on FLINT", Script("flint", lambda: envelope_on_flint(cubics)), 0.05)
    yield Workload("envelope", "piecewise", f"terms(max({curves}))", peer)
