//! The words and letters that both the reader and the printers must know.

/// A Greek letter, and its names in LaTeX and in Mathematica.
pub(super) struct Greek {
    pub letter: char,
    pub latex: &'static str,
    pub mathematica: &'static str,
}

macro_rules! greek {
    ($($letter:literal $latex:literal $mathematica:literal,)*) => {
        &[$(Greek { letter: $letter, latex: $latex, mathematica: $mathematica }),*]
    };
}

/// π is not among them: it is the name `pi`.
pub(super) const GREEK: &[Greek] = greek![
    'α' "alpha" "Alpha", 'β' "beta" "Beta", 'γ' "gamma" "Gamma", 'δ' "delta" "Delta",
    'ϵ' "epsilon" "Epsilon", 'ε' "varepsilon" "CurlyEpsilon", 'ζ' "zeta" "Zeta", 'η' "eta" "Eta",
    'θ' "theta" "Theta", 'ϑ' "vartheta" "CurlyTheta", 'ι' "iota" "Iota", 'κ' "kappa" "Kappa",
    'λ' "lambda" "Lambda", 'μ' "mu" "Mu", 'ν' "nu" "Nu", 'ξ' "xi" "Xi", 'ρ' "rho" "Rho",
    'ϱ' "varrho" "CurlyRho", 'σ' "sigma" "Sigma", 'ς' "varsigma" "FinalSigma", 'τ' "tau" "Tau",
    'υ' "upsilon" "Upsilon", 'ϕ' "phi" "Phi", 'φ' "varphi" "CurlyPhi", 'χ' "chi" "Chi",
    'ψ' "psi" "Psi", 'ω' "omega" "Omega", 'ϖ' "varpi" "CurlyPi",
    'Γ' "Gamma" "CapitalGamma", 'Δ' "Delta" "CapitalDelta", 'Θ' "Theta" "CapitalTheta",
    'Λ' "Lambda" "CapitalLambda", 'Ξ' "Xi" "CapitalXi", 'Π' "Pi" "CapitalPi",
    'Σ' "Sigma" "CapitalSigma", 'Υ' "Upsilon" "CapitalUpsilon", 'Φ' "Phi" "CapitalPhi",
    'Ψ' "Psi" "CapitalPsi", 'Ω' "Omega" "CapitalOmega", 'ℓ' "ell" "ScriptL", 'ħ' "hbar" "HBar",
];

pub(super) fn greek_letter(letter: char) -> Option<&'static Greek> {
    if letter.is_ascii() { None } else { GREEK.iter().find(|greek| greek.letter == letter) }
}

pub(super) fn greek_named(latex: &str) -> Option<char> {
    GREEK.iter().find(|greek| greek.latex == latex).map(|greek| greek.letter)
}

/// The trigonometric and hyperbolic functions. Mathematica spells each with a capital.
pub(super) const TRIGONOMETRIC: &[&str] =
    &["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch"];

/// Whether the function may be applied without brackets, as in `sin x`.
pub(super) fn is_elementary(name: &str) -> bool {
    let others = ["exp", "ln", "log", "arcsin", "arccos", "arctan", "sgn", "sqrt"];
    name.len() > 1 && (TRIGONOMETRIC.contains(&name) || others.contains(&name))
}

/// A function's name without its primes, and their number.
pub(super) fn split_primes(name: &str) -> (&str, usize) {
    let base = name.trim_end_matches('\'');
    (base, name.len() - base.len())
}

/// The name of a derivative of an unknown function of `x`: `u`, `u_x`, `u_xxx`, `u_4x`.
pub(super) fn jet_name(name: &str, order: usize) -> String {
    match order {
        0 => name.to_owned(),
        1..=3 => format!("{name}_{}", &"xxx"[..order]),
        _ => format!("{name}_{order}x"),
    }
}

/// Whether some engine has a function of this name.
pub(super) fn is_builtin(name: &str) -> bool {
    use crate::lang::{ENGINES, functions_of};
    ENGINES.iter().any(|engine| functions_of(engine).contains(&name))
}

/// The name of an unknown function that is differentiated by each argument as often as `orders`
/// says: `f''`, or `h_1_2''` if there are several arguments.
pub(super) fn derivative_name(function: &str, orders: &[usize]) -> String {
    let mut name = function.to_owned();
    for (place, &order) in orders.iter().enumerate().filter(|_| orders.len() > 1) {
        name += &format!("_{}", place + 1).repeat(order);
    }
    name + &"'".repeat(orders.iter().sum())
}

/// The inverse of [`derivative_name`].
pub(super) fn derivative_orders(name: &str, arity: usize) -> (&str, Vec<usize>) {
    let ((mut function, primes), mut orders) = (split_primes(name), vec![0; arity]);
    for _ in 0..primes {
        let (rest, place) = if arity == 1 {
            (function, "1")
        } else {
            function.rsplit_once('_').unwrap_or_default()
        };
        match place.parse::<usize>().ok().and_then(|place| orders.get_mut(place.checked_sub(1)?)) {
            Some(order) => (*order, function) = (*order + 1, rest),
            None => return (name, vec![0; arity]),
        }
    }
    (function, orders)
}
