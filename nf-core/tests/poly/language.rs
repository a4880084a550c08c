use crate::{check, run};

#[test]
fn canonical_forms() {
    check(
        "(12*x^2*y - 4*x*y + 9*x - 3) - (3*x - 1)*(4*x*y + 3) => 0
        (3*x - 1)*(4*x*y + 3) => 12*x^2*y - 4*x*y + 9*x - 3
        x10 + x2 + a => a + x2 + x10
        (x^2 - 1)/(2 - 2*x) => -x/2 - 1/2
        1/(1 - x) + 1/2 => (x - 3)/(2*x - 2)
        0.25*x^-2 => 1/(4*x^2)
        x/x == 1; 0^0 => true; 1
        terms((x + y)^1000 - y^1000) => 1000",
    );
}

#[test]
fn a_named_value_is_fixed_when_it_is_defined() {
    check(
        "p := x + 1; q := p^2; p := 5; q; p => x^2 + 2*x + 1; 5
        p := x; p := p + 1; p := p^2; p => x^2 + 2*x + 1
        p := x + 1; x := 2; p; x => x + 1; 2
        p := factor(x^2 - 1); x := 2; p; p + 0; p == 3 => (x - 1)*(x + 1); x^2 - 1; false
        F(t) := t + 1; p := F(x); F(t) := t; p; F(x) => x + 1; x",
    );
}

#[test]
fn functions_look_each_other_up_at_the_call() {
    check(
        "F(a) := G(a) + 1; G(a) := a^2; F(x); G(a) := a; F(x) => x^2 + 1; x + 1
        F(x, y) := x - y; F(y, x); F([1, 2]) => -x + y; -1
        F(a) := a + k; sum(F(k), k, 1, 2) => 2*k + 3
        F(a) := G(a); G(a) := F(a); F(1) => syntax at `F(1)`",
    );
}

#[test]
fn a_failed_definition_leaves_its_name_without_a_value() {
    check(
        "p := 1; p := 1/0; p + 1; p := 2; p => undefined at `0`; undefined at `p`; 2
        p := 1/0; factor(p*x) => undefined at `0`; undefined at `p`",
    );
}

#[test]
fn lists() {
    check(
        "{x + x, [1/2, []]} => [2*x, [1/2, []]]
        [x, 1] + [1, y] - [x, y] => [1, 1]
        x*[1, [x, 2]]/2 => [x/2, [x^2/2, x]]
        [x, 1] == [x, 2/2]; [x] == [x, x]; [x] == x => true; false; false
        terms([x + 1, [1, 2], 3]) => 3",
    );
}

#[test]
fn loops() {
    check(
        "sum(k*x^k, k, -1, 2) => (2*x^3 + x^2 - 1)/x
        sum(x, k, 1, 0); product(x, k, 1, 0) => 0; 1
        sum(1/((x + k)*(x + k + 1)), k, 0, 99) => 100/(x^2 + 100*x)
        sum(sum(j*k, j, 1, k), k, 1, 3) => 25
        sum(k, k, 1, 10000) => 50005000
        product(1 + x^(2^k), k, 0, 9) == (x^1024 - 1)/(x - 1) => true
        F(a, b) := [b, a + b]; iterate(F, [0, 1], 10) => [55, 89]
        F(a, b) := [b, (b + 1)/a]; iterate(F, [x, y], 5) => [x, y]
        iterate(numerator, x/y, 2); iterate(factor, x^2 - 1, 3) => x; (x - 1)*(x + 1)",
    );
}

#[test]
fn gcds_and_parts() {
    check(
        "gcd(x^2 - y^2, (x + y)^2) => x + y
        gcd(6*x^2, -4*x, 10*x*y); gcd([0, 0]) => 2*x; 0
        numerator((x + 1)/(-2*y)); denominator([x/2, 1/(1 - x)]) => -x - 1; [2, x - 1]",
    );
}

#[test]
fn derivatives_and_substitution() {
    check(
        "diff(x^3*y, x); diff(1/x, x, 3); diff(x, x, 0); diff(x, y) => 3*x^2*y; -6/x^4; x; 0
        diff([x^2, x*y], x) => [2*x, y]
        diff(x^5, x, 1000000000000) => 0
        subs(x^2 + y, x, 1/y) => (y^3 + 1)/y^2
        subs(x - 2*y, [x, y], [y, x]) => -2*x + y
        subs((x^2 - 1)/(x - 1), x, 1) => 2",
    );
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let nested = |open: &str, close: &str| format!("{}x{}", open.repeat(1500), close.repeat(1500));
    assert_eq!(run(&nested("(1 + ", ")")), "x + 1500");
    assert_eq!(run(&format!("factor({})", nested("x*(", ")"))), "x^1501");
    assert_eq!(run(&nested("factor(", ")")), "x");
    assert_eq!(run(&format!("factor({})", nested("[", "]"))), nested("[", "]"));
}

#[test]
fn many_variables_take_little_memory() {
    let join = |term: fn(usize) -> String| (0..5000).map(term).collect::<Vec<_>>().join(",");
    let (names, numbers) = (join(|k| format!("x{k}")), join(|k| k.to_string()));
    let sum = names.replace(',', " + ");
    let source = format!(
        "s := {sum}; terms(s*(y + 1)); diff(s*x7, x7) - s; (s*y + s)/s; subs(s/y, [{names}], [{numbers}]); s"
    );
    let output = crate::run_within(&source, &nf_core::Budget::default().with_memory(4 << 20));
    let product = names.replace(',', "*");
    assert_eq!(
        crate::run_within(
            &format!("terms(({sum}) + {product})"),
            &nf_core::Budget::default().with_memory(4 << 20)
        ),
        "5001"
    );
    assert!(output == format!("10000; x7; y + 1; 12497500/y; {sum}"), "{output:.200}");
}

#[test]
fn an_index_hides_one_of_many_parameters() {
    let join = |term: fn(usize) -> String| (0..100).map(term).collect::<Vec<_>>().join(",");
    let (names, numbers) = (join(|k| format!("p{k}")), join(|k| k.to_string()));
    assert_eq!(
        crate::run(&format!("F({names}) := p99*sum(p7 + p0, p7, 1, 3) + p7; F({numbers})")),
        "601"
    );
}

#[test]
fn a_value_that_grows_and_then_vanishes_is_not_refused() {
    // The counter reaches 0 in round 30, and takes the power with it.
    let source = "F(t, k) := [t*k*(x + y + z + 1), k - 1]; iterate(F, [1, 30], 10000)";
    assert_eq!(crate::run(source), "[0, -9970]");
}
