use nf_core::Random;

use crate::{check, random_expression, run};

#[test]
fn the_examples_of_geddes_czapor_and_labahn() {
    let a =
        "((x^2 - x*y + x) + (x^2 + 3)*(x - y + 1))*((y^3 - 3*y^2 - 9*y - 5) + x^4*(y^2 + 2*y + 1))";
    check(&format!(
        "terms({a}) => 33
        normal({a}, products) => (x^3 - x^2*y + 2*x^2 - x*y + 4*x - 3*y + 3)*(x^4*y^2 + 2*x^4*y + x^4 + y^3 - 3*y^2 - 9*y - 5)
        factor({a}) => (x - y + 1)*(y + 1)^2*(x^2 + x + 3)*(x^4 + y - 5)
        factor(12*x^2*y - 4*x*y + 9*x - 3) => (3*x - 1)*(4*x*y + 3)
        collect(12*x^2*y - 4*x*y + 9*x - 3, x) => 12*y*x^2 + (-4*y + 9)*x - 3
        collect(3*x^2*y^2 - 2*x^2*y*z^3 + 5*x^2*z^2 + 4*x - 6*y^3*z + y^3 + 3*y^2 + z^4 + 1, x, y) => (3*y^2 - 2*z^3*y + 5*z^2)*x^2 + 4*x + (-6*z + 1)*y^3 + 3*y^2 + z^4 + 1
        normal((x - y)*sum(x^k*y^(19 - k), k, 0, 19), expanded) => x^20 - y^20"
    ));
}

#[test]
fn factors_print_in_their_order() {
    check(
        "factor(x^4 + 4*y^4) => (x^2 - 2*x*y + 2*y^2)*(x^2 + 2*x*y + 2*y^2)
        factor(-6*x^2 - 12*x - 6); factor(-x - 1); factor(x/2 + 1/2) => -6*(x + 1)^2; -(x + 1); (x + 1)/2
        factor(z^2*y*(a + 1)*(2*x + 1)*(x + 5) + 0) => y*z^2*(a + 1)*(x + 5)*(2*x + 1)
        factor((x + y + 1)*(x + y)*(x + 1)) => (x + y)*(x + y + 1)*(x + 1)
        factor(-3/(2*x^3 - 2*x)); factor([0, -12, 2/3]) => -3/(2*x*(x - 1)*(x + 1)); [0, -12, 2/3]
        factors(6*(x^2 - 1)*(x + 1)/y^3); factors(5) => [[x - 1, 1], [x + 1, 2], [y, -3]]; []
        factor((x + 1)^1000000*(x^2 - 1)) => (x - 1)*(x + 1)^1000001
        factor(-x*[x^2 - 1, [2]]) => [-x*(x - 1)*(x + 1), [-2*x]]",
    );
}

#[test]
fn products_are_kept_but_cancel() {
    check(
        "normal((x + 1)^1000*(y - y), products) => 0
        normal((x + 1)^1000000*(y + y), products) => 2*y*(x + 1)^1000000
        normal((1 - x)^3*(x - 1)*(x^2 - 1), products) => -(x - 1)^4*(x^2 - 1)
        normal((x^2 - 1)^1000000/(x + 1)^999999, products) => (x - 1)^1000000*(x + 1)
        normal((x^2 + 2*x + 1)^3/(x + 1)^7, products) => 1/(x + 1)
        normal((x^2 + x)/x^2, products) => (x + 1)/x
        normal(1/(x + 1)^2 + 1/(x^2 - 4), products) => (2*x^2 + 2*x - 3)/((x + 1)^2*(x^2 - 4))
        normal(sum(1/(x + k), k, 1, 2), products) => (2*x + 3)/((x + 1)*(x + 2))
        normal(product(x^2 - k, k, 1, 2), products) => (x^2 - 2)*(x^2 - 1)
        p := (x + 1)*(x^2 - 4); q := p*p; p := 0; normal(q*y, products) => y*(x + 1)^2*(x^2 - 4)^2
        p := x*(x + 1); x := 2; normal(p*x, products) => 2*x*(x + 1)
        F(t) := t^1000000*(t + 1); normal(F(x + 1), products) => (x + 1)^1000000*(x + 2)
        k := x*y; normal(product(z + k, k, 1, 2), products) => (z + 1)*(z + 2)
        normal(factor(x^2 - 1)*(x^2 - 4), products) => (x - 1)*(x + 1)*(x^2 - 4)",
    );
    assert_eq!(run(&format!("p := 1; {} factor(p)", "p := p*p;".repeat(200))), "1");
}

#[test]
fn every_pairing_of_shapes() {
    let shapes = ["expanded", "products", "factored"];
    let above = ["(2*x^3 - 2*x)", "2*x*(x^2 - 1)", "2*x*(x - 1)*(x + 1)"];
    let below = ["(3*y^3 - 12*y)", "(3*y*(y^2 - 4))", "(3*y*(y - 2)*(y + 2))"];
    for (i, j) in (0..9).map(|k| (k / 3, k % 3)) {
        let f = "2*x*(x^2 - 1)*(x + y)/(3*y*(y^2 - 4)*(x + y))";
        let source = format!("normal({f}, {}, {})", shapes[i], shapes[j]);
        assert_eq!(run(&source), format!("{}/{}", above[i], below[j]));
    }
    check("normal((x + 1)^2/2, expanded, factored); normal(x + x) => x^2/2 + x + 1/2; 2*x");
}

#[test]
fn collecting() {
    check(
        "collect((a - x)*(b - x), x) => x^2 + (-a - b)*x + a*b
        collect(-3*x^2*y/2 + x*y/2 + x, x) => -3*y*x^2/2 + (y/2 + 1)*x
        collect(x^2/y + x + x/y, x) => x^2/y + (y + 1)*x/y
        collect((a*x + x + 1)/(b*x - x), x) => ((a + 1)*x + 1)/((b - 1)*x)
        collect([x*y + y, 0], [z, y, x]) => [(x + 1)*y, 0]",
    );
}

#[test]
fn dismantling() {
    check(
        "dismantle(2*x + 1) => [[variables, x], [numerator, [bits, 64], [words, 1], [[1], 2], [[0], 1]], [denominator, [bits, 64], [words, 1], [[0], 1]]]
        dismantle(-(2^128 + 5)*x^(2^40)/y) => [[variables, x, y], [numerator, [bits, 64], [words, 2], [[1099511627776, 0], -(1*2^128 + 0*2^64 + 5)]], [denominator, [bits, 32], [words, 1], [[1], 1]]]",
    );
}

#[test]
fn every_form_reads_back_as_its_value() {
    let mut random = Random::new(1);
    let shapes = ["expanded", "products", "factored"];
    for k in 0..270 {
        let e = random_expression(&mut random, 3);
        let value = run(&e);
        let normal = format!("normal({e}, {}, {})", shapes[k % 3], shapes[k / 3 % 3]);
        for source in [normal, format!("factor({e})"), format!("collect({e}, y, x)")] {
            let form = run(&source);
            assert_eq!(if value.contains('`') { form } else { run(&form) }, value, "{source}");
        }
        if !value.contains('`') {
            assert_eq!(run(&format!("factor({e})")), run(&format!("factor({value})")));
            // In lowest terms, the expanded side is that of the canonical form.
            let mixed = run(&format!("normal(({e})*z, products, expanded)"));
            let below = |text: &str| text.split_once('/').map(|parts| parts.1.to_owned());
            let canonical = run(&format!("normal(({value})*z + 0, factored, expanded)"));
            assert_eq!(below(&mixed), below(&canonical), "{e}");
        }
    }
}
