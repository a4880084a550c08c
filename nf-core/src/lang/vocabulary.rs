//! Which engine has which function, so that a refusal can name the engine that takes the input.

use crate::syntax::{Constant, Expr, Node};
use crate::{Error, ErrorKind};

/// The names of the engines, which are also the extensions of their files.
pub const ENGINES: &[&str] = &["poly", "integral", "piecewise", "compose", "exp"];

/// Functions that users know, and that are in no engine's class.
const FOREIGN: &[&str] = &[
    "log",
    "ln",
    "log2",
    "log10",
    "asin",
    "acos",
    "atan",
    "atan2",
    "acot",
    "asec",
    "acsc",
    "arcsin",
    "arccos",
    "arctan",
    "asinh",
    "acosh",
    "atanh",
    "arcsinh",
    "arccosh",
    "arctanh",
    "floor",
    "ceil",
    "ceiling",
    "round",
    "mod",
    "factorial",
    "binomial",
    "erf",
    "conjugate",
    "limit",
];

/// The built-in functions of an engine; none for an unknown engine.
#[rustfmt::skip]
pub fn functions_of(engine: &str) -> &'static [&'static str] {
    macro_rules! with_common {
        ($($name:literal)*) => { &["sum", "product", "iterate", "terms", "diff", $($name),*] };
    }
    match engine {
        "poly" => with_common![
            "subs" "gcd" "numerator" "denominator" "factor" "factors" "collect" "normal" "reduce"
            "groebner" "dismantle"
        ],
        "integral" => with_common!["D" "I" "Int" "Rest" "euler" "frechet" "nijenhuis" "hereditary"],
        "piecewise" => with_common![
            "subs" "step" "abs" "sign" "min" "max" "inf" "sup" "piecewise" "root" "sqrt" "solve"
            "steps" "canonical_steps" "integrate" "convolve" "diff_left" "diff_right" "minimum"
            "maximum" "decimal"
        ],
        "compose" => with_common!["subs"],
        "exp" => with_common![
            "subs" "exp" "sin" "cos" "tan" "cot" "sec" "csc" "sinh" "cosh" "tanh" "coth" "sech"
            "csch" "sqrt" "expform" "trigform" "decimal"
        ],
        _ => &[],
    }
}

/// Whether `name` is a function of some engine, or one that users know, such as `log`.
pub fn is_known_function(name: &str) -> bool {
    FOREIGN.contains(&name) || ENGINES.iter().any(|engine| functions_of(engine).contains(&name))
}

fn outside(what: &str, engine: &str, takers: &[&str]) -> Error {
    let takers: Vec<&str> = takers.iter().copied().filter(|&taker| taker != engine).collect();
    let advice = match takers[..] {
        [] => "no other engine takes it".to_owned(),
        [one] => format!("the {one} engine takes it"),
        [ref most @ .., last] => format!("the {} and {last} engines take it", most.join(", ")),
    };
    Error::unsupported(format!("{what} is outside the class of the {engine} engine; {advice}"))
}

/// The error for a call of `name`, which `engine` does not have. It names the engine that has
/// it, or the function that was probably meant.
pub fn unknown_function(engine: &str, name: &str) -> Error {
    let takers: Vec<&str> =
        ENGINES.iter().copied().filter(|taker| functions_of(taker).contains(&name)).collect();
    if !takers.is_empty() || FOREIGN.contains(&name) {
        return outside(&format!("`{name}`"), engine, &takers);
    }
    let known =
        functions_of(engine).iter().chain(ENGINES.iter().flat_map(|other| functions_of(other)));
    let candidates = known.filter(|known| known.len().abs_diff(name.len()) <= 2);
    let nearest = candidates
        .map(|known| (edit_distance(name, known), known))
        .min_by_key(|&(distance, _)| distance);
    match nearest {
        Some((distance, known))
            if name.len() > 2 && distance <= 1 + usize::from(name.len() > 5) =>
        {
            Error::syntax(format!("there is no function `{name}`; did you mean `{known}`?"))
        }
        _ => Error::unsupported(format!(
            "`{name}` is not a function of the {engine} engine: define it, write `{name}*(...)` for a product, \
             or use the compose engine, which takes unknown functions"
        )),
    }
}

/// Whether `name` may be taken for an unknown function without being declared one: it is no
/// function that users know, nor a likely misspelling of one.
pub fn may_be_unknown(name: &str) -> bool {
    let is_misspelt = || name.len() > 2 && unknown_function("", name).kind() == ErrorKind::Syntax;
    !(is_known_function(name) || is_misspelt())
}

pub(super) fn unsupported_exponent(engine: &str, is_number: bool) -> Error {
    let advice = match is_number {
        true => "the piecewise and exp engines take square roots of constants",
        false => "the exp engine takes powers of e",
    };
    Error::unsupported(format!("an exponent must be an integer in the {engine} engine; {advice}"))
}

pub(super) fn unsupported_construct(engine: &str, expr: &Expr) -> Error {
    match &expr.node {
        Node::Composition(..) => outside("composition", engine, &["compose", "piecewise"]),
        Node::Constant(Constant::Infinity) => Error::unsupported(
            "infinity is only a bound of an integral or an extremum, in the piecewise engine",
        ),
        Node::Constant(Constant::Undefined) => Error::undefined(
            "the function has no value at some points, where no condition holds; give it a value there",
        ),
        Node::Constant(_) => outside("this constant", engine, &["exp"]),
        Node::Jet(..) => outside("a derivative of an unknown function", engine, &["integral"]),
        _ => outside("a condition", engine, &["piecewise"]),
    }
}

/// The insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`,
/// whatever their case.
fn edit_distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|text| text.to_ascii_lowercase().into_bytes());
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_and_misspelt_functions_are_not_unknown() {
        assert!(["f", "g2", "force"].into_iter().all(may_be_unknown));
        assert!(!["D", "ln", "sin", "sinn"].into_iter().any(may_be_unknown));
    }

    #[test]
    fn known_functions_are_told_from_other_names() {
        assert_eq!(["sin", "log", "terms", "u"].map(is_known_function), [true, true, true, false]);
    }

    #[test]
    fn a_refusal_says_where_to_go() {
        for (name, kind, advice) in [
            ("sin", ErrorKind::Unsupported, "the exp engine takes it"),
            ("sqrt", ErrorKind::Unsupported, "the piecewise and exp engines take it"),
            ("log", ErrorKind::Unsupported, "no other engine"),
            ("gdc", ErrorKind::Syntax, "did you mean `gcd`?"),
            ("numerater", ErrorKind::Syntax, "did you mean `numerator`?"),
            ("f", ErrorKind::Unsupported, "the compose engine"),
        ] {
            let error = unknown_function("poly", name);
            assert!(error.kind() == kind && error.message().contains(advice), "{error:?}");
        }
    }
}
