"""A power of a sum of exponentials, and two trigonometric identities."""

from collections.abc import Iterator

from jobs import Peer, Program, Workload, form, maxima


def workloads(shift: int) -> Iterator[Workload]:
    first = 1 + shift
    source = f"terms(({first}+exp(x)+exp(-x)+exp(y)+exp(x*y)+x*exp(x^2)+exp(-y))^24)"
    # FORM is handed a symbol for each exponential.
    loop = f"#do n=1,24\nMultiply {first}+a+1/a+b+c+x*d+1/b;\n.sort\n#enddo"
    program = form(f"Symbols a,b,c,d,x;\nLocal F = 1;\n{loop}")
    yield Workload("exp-power", "exp", source, Peer("FORM", program, 0.5))

    n = 1000 + shift
    left = "+".join(["1", *(f"2*cos({k}*x)" for k in range(1, n + 1))])
    right = f"sin({2 * n + 1}*x/2)/sin(x/2)"
    test = f"normal(tlin(numer(({left})-({right}))))==0"
    giac = Program(["giac"], "job.cas", f'print("ANS"+"WER "+when({test},"true","false"));')
    yield Workload("dirichlet", "exp", f"{left} == {right}", Peer("Giac", giac, 0.1))

    left, right = "tan(a+b+c+d+f+g+h)", "tan(a)"
    for angle in "bcdfgh":
        right = f"(({right})+tan({angle}))/(1-({right})*tan({angle}))"
    program = maxima("", f"ratsimp(exponentialize(({left})-({right})))")
    yield Workload("tangent-sum", "exp", f"{left} == {right}", Peer("Maxima", program, 0.25))
