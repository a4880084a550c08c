use crate::check;

#[test]
fn bases_in_each_order() {
    check(
        "groebner([x^3 - 2*x*y, x^2*y - 2*y^2 + x], grlex) => [x^2, x*y, -x/2 + y^2]
        groebner([x^2 + y^2 + z^2 = 1, x^2 + z^2 = y, x = z], lex) => [x - z, y - 2*z^2, z^4 + z^2/2 - 1/4]
        groebner([x*z - y^2, z], grlex); groebner([x*z - y^2]) => [y^2, z]; [-x*z + y^2]
        groebner([x = t^2, y = t^3], lex, [t, y]) => [t^2 - x, t*y - x^2, t*x - y, -x^3 + y^2]
        groebner([x - y], [y], lex) => [-x + y]
        groebner([]); groebner([0]); groebner([x, x + 2]); groebner(3) => []; []; [1]; [1]
        groebner([x = y = 2]) => [x - 2, y - 2]
        G := groebner([x*y = 1]); groebner([G, x = 2]) => [x - 2, y - 1/2]",
    );
}

#[test]
fn remainders() {
    check(
        "reduce(s^4 - c^4 + 2*c^2, [s^2 + c^2 - 1]) => 1
        reduce(x^4 + y^4 + z^4, [x + y + z = 3, x^2 + y^2 + z^2 = 9, x^3 + y^3 + z^3 = 24]) => 69
        reduce(x, [x*y - 1, y]); reduce(x/2, []) => 0; x/2
        reduce([c^2, s^2], s^2 + c^2 = 1) => [-s^2 + 1, s^2]
        reduce([c^2, s^2], s^2 + c^2 = 1, [s]) => [c^2, -c^2 + 1]
        reduce(a*x^3/5 + b, [2*x = 1]) => a/40 + b
        reduce(x^1000000000 + x^999999999*y, [x^2 + 1]) => -x*y + 1
        reduce(x^1000000000*y^999999998, [x*y = 1]) => x^2",
    );
}

#[test]
fn fractions() {
    check(
        "reduce(1/(1 + i), [i^2 = -1]) => -i/2 + 1/2
        reduce(y/x^3, [x*z = 1]) => y*z^3
        reduce(1/(a + b), [a^2 = 2, b^2 = 3]) => -a + b
        reduce((1 - c^2)/s, [s^2 + c^2 = 1]) => s
        reduce(c^2/(y + c^2), [s^2 + c^2 = 1]) => (s^2 - 1)/(s^2 - y - 1)
        reduce(x*y/(x + 1), [x*y]) => 0
        reduce(1/x, [x*y]) => 1/x
        reduce(1/(x^2 + 1), [x^2 + 1]) => undefined at `reduce(1/(x^2 + 1), [x^2 + 1])`
        reduce(1/x, [x^2]) => undefined at `reduce(1/x, [x^2])`",
    );
}
