"""Products, gcds, fractions and factors, against FLINT on two threads."""

import random
from collections.abc import Callable, Iterator
from math import comb
from typing import Any

from jobs import Peer, Script, Workload

Reader = Callable[[str], Any]
SEVEN = [f"x{n}" for n in range(1, 8)]


def against_flint(
    name: str, source: str, target: float, variables: list[str], job: Callable[[Reader], int]
) -> Workload:
    """`job` gets a function that turns text into one of FLINT's polynomials."""

    def run() -> int:
        import flint

        flint.ctx.threads = 2
        scope = dict(zip(variables, flint.fmpz_mpoly_ctx.get(variables, "lex").gens(), strict=True))
        return job(lambda text: eval(text.replace("^", "**"), scope))

    return Workload(name, "poly", source, Peer("FLINT", Script("flint", run), target))


def product(name: str, variables: str, f: str, g: str) -> Workload:
    text = f"({f})*({g})"
    return against_flint(name, f"terms({text})", 1, list(variables), lambda read: len(read(text)))


def gcd(name: str, common: str, f: str, g: str) -> Workload:
    def job(read: Reader) -> int:
        h = read(common)
        return len((read(f) * h).gcd(read(g) * h))

    return against_flint(name, f"h := {common}\nterms(gcd(({f})*h, ({g})*h))", 1.5, SEVEN, job)


def fraction_sum(shift: int) -> Workload:
    def plane(n: int) -> str:
        return f"(x+{n + shift}*y+z+{n * n})"

    fractions = [(f"x+{n}*y*z", f"{plane(n)}*{plane(n + 2)}") for n in range(1, 41)]

    def job(read: Reader) -> int:
        # From left to right, with the gcds that FLINT's fmpz_mpoly_q_add takes.
        above, below = map(read, fractions[0])
        for c, d in (map(read, fraction) for fraction in fractions[1:]):
            shared = below.gcd(d)
            above, below = above * (d / shared) + c * (below / shared), below * (d / shared)
            cancelled = above.gcd(shared)
            above, below = above / cancelled, below / cancelled
        return len(above)

    text = "+".join(f"({above})/({below})" for above, below in fractions)
    return against_flint("fraction-sum", f"terms(numerator({text}))", 1.5, list("xyz"), job)


def multiply(a: list[int], b: list[int]) -> list[int]:
    result = [0] * (len(a) + len(b) - 1)
    for i, p in enumerate(a):
        for j, q in enumerate(b):
            result[i + j] += p * q
    return result


def taylor_shift(a: list[int], weight: Callable[[int], int]) -> list[int]:
    """The coefficients of a(x + s), where `weight(k)` stands for s^k."""
    return [sum(a[j] * comb(j, i) * weight(j - i) for j in range(i, len(a))) for i in range(len(a))]


def with_square_root(a: list[int], p: int) -> list[int]:
    """a(x + sqrt(p)) * a(x - sqrt(p))."""
    even = taylor_shift(a, lambda k: 0 if k % 2 else p ** (k // 2))
    odd = taylor_shift(a, lambda k: p ** (k // 2) if k % 2 else 0)
    return [u - p * v for u, v in zip(multiply(even, even), multiply(odd, odd), strict=True)]


def factor_hard(shift: int) -> Workload:
    """Two Swinnerton-Dyer polynomials of degree 128, which split into quadratics at every prime."""
    one = [0, 1]
    for prime in (2, 3, 5, 7, 11, 13, 17):
        one = with_square_root(one, prime)
    both = multiply(one, taylor_shift(one, lambda k: (1 + shift) ** k))

    def job() -> int:
        import flint

        return len(flint.fmpz_poly(both).factor()[1])

    text = "+".join(f"({c})*x^{k}" for k, c in enumerate(both))
    peer = Peer("FLINT", Script("flint", job), 3)
    return Workload("factor-hard", "poly", f"terms(factors({text}))", peer)


def workloads(shift: int) -> Iterator[Workload]:
    first, rng = 1 + shift, random.Random(shift)

    def dense(signs: str) -> str:
        terms = "".join(f"{sign}{2 * n + 3}*{SEVEN[n]}" for n, sign in enumerate(signs))
        return f"({first}{terms})^5"

    def term(degree: int) -> str:
        return "*".join(
            [str(rng.randint(1, 9999)), *(f"{v}^{rng.randint(0, degree)}" for v in SEVEN)]
        )

    def sparse(terms: int, degree: int) -> str:
        return "+".join(term(degree) for _ in range(terms)) + "+1"

    for n in (20, 30):
        power = f"({first}+x+y+z+t)^{n}"
        yield product(f"dense-{n}", "xyzt", power, power + "+1")
    f, g = f"({first}+x+y+2*z^2+3*t^3+5*u^5)^12", "(1+u+t+2*z^2+3*y^3+5*x^5)^12"
    yield product("sparse-product", "xyztu", f, g)
    yield gcd(
        "dense-gcd", dense("++++++-") + "+3", dense("+++++++") + "-1", dense("---+--+") + "+1"
    )
    f, g, common = (sparse(300, 12) for _ in range(3))
    yield gcd("sparse-gcd", common, f, g)
    yield fraction_sum(shift)
    # nf would factor a written product one factor at a time, so the sum hides it.
    whole = "*".join(f"({sparse(20, 3)})" for _ in range(3)) + "+0"
    source = f"terms(factors({whole}))"
    yield against_flint(
        "factor-sparse", source, 3, SEVEN, lambda read: len(read(whole).factor()[1])
    )
    yield factor_hard(shift)
