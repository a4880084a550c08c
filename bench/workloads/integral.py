"""The KdV hierarchy and a shuffle product."""

from collections.abc import Iterator
from typing import Any

from jobs import Peer, Script, Workload, form


def kdv_flow(order: int) -> int:
    """Written for this job alone: it knows that every flow is a total derivative."""
    import flint

    u = flint.fmpq_mpoly_ctx.get(("u", 2 * order + 2), "lex").gens()

    def orders(p: Any) -> list[int]:
        return [n for n, degree in enumerate(p.degrees()) if degree > 0]

    def total_derivative(p: Any) -> Any:
        return sum((p.derivative(n) * u[n + 1] for n in orders(p)), 0 * p)

    flow = u[1]
    for _ in range(order):
        rest, primitive = flow, 0 * flow
        while rest:
            top = orders(rest)[-1]
            part = rest.derivative(top).integral(top - 1)
            rest, primitive = rest - total_derivative(part), primitive + part
        flow = total_derivative(total_derivative(flow)) + 4 * u[0] * flow + 2 * u[1] * primitive
    return len(flow)


def workloads(_shift: int) -> Iterator[Workload]:
    source = "R(v) := v_xx+4*u*v+2*u_x*I(v)\nterms(iterate(R, u_x, 20))"
    peer = Peer("a script on FLINT", Script("flint", lambda: kdv_flow(20)), 0.5)
    yield Workload("kdv-20", "integral", source, peer)

    words = [[f"{letter}{n}" for n in range(4)] for letter in "abc"] + [["d0"]]
    nested = "*".join("I(" + "*I(".join(word) + ")" * len(word) for word in words)
    symbols = ",".join(letter for word in words for letter in word)
    product = "*".join(f"w({','.join(word)})" for word in words)
    program = form(f"Symbols {symbols};\nCFunction w;\nLocal F = {product};\nShuffle w;")
    yield Workload("shuffle", "integral", f"terms({nested})", Peer("FORM", program, 1))
