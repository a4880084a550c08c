use super::*;
use crate::limits::NESTING;
use crate::number::Rational;

#[test]
fn printed_forms_are_fixed_points() {
    for text in [
        "-2/(x^2 - 1)",
        "12*y*x^2 + (-4*y + 9)*x - 3",
        "2*x/(3*y) - 1/x",
        "x < 0 or 1 <= x < 2 and not x = 3",
        "[a, [], f'(x, -y)]",
        "(-x)^(-2) - (a - b)*(x^2)^3",
        "(f + 1) @ g @ h",
        "F(a, b) := 0.025*a",
    ] {
        assert_eq!(read(text), [text]);
    }
}

#[test]
fn results_print_with_few_brackets() {
    let (x, y) = (|| Expr::name("x"), || Expr::name("y"));
    let term = Expr::term(&Rational::new(-3, 2).unwrap(), [x()]);
    assert_eq!(term.to_string(), "-3*x/2");
    assert_eq!(term.over(y()).to_string(), "-3*x/(2*y)");
    assert_eq!(Expr::integer(1).over(x()).to_string(), "1/x");
    let jets = (0..6).map(|order| Node::Jet("u".into(), order).into()).collect();
    assert_eq!(Expr::sum(jets).to_string(), "u + u_x + u_xx + u_xxx + u_4x + u_5x");
}

#[test]
fn juxtaposition_multiplies() {
    assert_eq!(read("2x(x+1)^2; f(x+1)^2; 3 x y"), ["2*x*(x + 1)^2", "f(x + 1)^2", "3*x*y"]);
    assert_eq!(read("F(t) := t(1+a)"), ["F(t) := t*(1 + a)"]);
    assert_eq!(
        read("1/2x; 2 3; y = x; 2y = x"),
        ["syntax error", "syntax error", "syntax error", "2*y == x"]
    );
}

#[test]
fn decimals_are_exact() {
    assert_eq!(read("1.5e3 + .5 + 2e-1 + 12e-99"), ["1500 + 0.5 + 0.2 + 1.2*10^(-98)"]);
    assert_eq!(read_in("2e-1; 2e - 1", Dialect::EXPONENTIAL), ["syntax error", "2*e - 1"]);
}

#[test]
fn a_long_decimal_prints_as_it_stands() {
    let numeral = format!("1.{}", "7".repeat(20_000));
    assert_eq!(read(&numeral), [numeral.as_str()]);
}

#[test]
fn lines_continue_inside_brackets_and_after_operators() {
    assert_eq!(read("a + # more\n\n b\n(c\n- d)\n- g"), ["a + b", "c - d", "-g"]);
}

#[test]
fn an_error_costs_no_other_statement() {
    assert_eq!(
        read("(a\nb\n[c,\nd]\n(g\n-h"),
        ["syntax error", "b", "[c, d]", "syntax error", "-h"]
    );
    assert_eq!(
        read("a +\nb := 1\n(c; d) ; ?\ng"),
        ["syntax error", "b := 1", "syntax error", "syntax error", "syntax error", "g"]
    );
    assert_eq!(read(&"(x\n".repeat(50_000)).len(), 50_000);
}

#[test]
fn nesting_has_a_limit() {
    let brackets = |n| format!("{}x{}", "(".repeat(n), ")".repeat(n));
    assert_eq!(read(&brackets(NESTING)), ["x"]);
    assert_eq!(read(&brackets(NESTING + 1)), ["limit error"]);
    for link in ["2^", "-", "f@", "not ", "f(", "["] {
        assert_eq!(read(&format!("{}x", link.repeat(100_000))), ["limit error"], "{link}");
    }
}

#[test]
fn a_prompt_knows_when_to_ask_for_more() {
    for (source, unfinished) in
        [("(x +\n", true), ("a; x *", true), ("x\n", false), ("(x; y", false), ("", false)]
    {
        assert_eq!(Parser::is_unfinished(source), unfinished, "{source}");
    }
}
