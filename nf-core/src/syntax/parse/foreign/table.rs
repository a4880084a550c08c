//! The foreign functions that a formula in nf's own language defines.

use super::{fragment, operands};
use crate::syntax::parse::Reader;
use crate::syntax::parse::sets::comparison;
use crate::syntax::words::TRIGONOMETRIC;
use crate::syntax::{Expr, Node, Relation};
use crate::{Error, Result, Span};

/// Names, a number of arguments, and the meaning in terms of the arguments `a`, `b` and `c`.
#[rustfmt::skip]
const FORMULAS: &[(&[&str], usize, &str)] = &[
    (&["Rational"], 2, "a/b"),
    (&["Rational", "Integer", "Float", "Hold", "HoldForm", "Matrix", "ImmutableMatrix", "MatrixForm"], 1, "a"),
    (&["Pow", "Power"], 2, "a^b"),
    (&["Complex"], 2, "a + b*%i"),
    (&["Exp"], 1, "exp(a)"),
    (&["Sqrt"], 1, "sqrt(a)"),
    (&["cbrt"], 1, "a^(1/3)"),
    (&["Abs", "RealAbs"], 1, "abs(a)"),
    (&["Sign", "RealSign", "signum", "csgn"], 1, "sign(a)"),
    (&["Heaviside", "hstep"], 1, "(1 + sign(a))/2"),
    (&["Heaviside"], 2, "piecewise(a < 0, 0, a > 0, 1, b)"),
    (&["unit_step"], 1, "step(a)"),
    (&["UnitBox"], 1, "piecewise(-1/2 <= a <= 1/2, 1, 0)"),
    (&["UnitTriangle", "HeavisideLambda"], 1, "max(1 - abs(a), 0)"),
    (&["Ramp"], 1, "max(a, 0)"),
    (&["Clip"], 1, "min(max(a, -1), 1)"),
    (&["SingularityFunction"], 3, "piecewise(a >= b, (a - b)^c, 0)"),
    (&["Boole", "charfun"], 1, "piecewise(a, 1, 0)"),
    (&["If", "ifelse"], 3, "piecewise(a, b, c)"),
    (&["ITE"], 3, "a and b or not a and c"),
    (&["Not"], 1, "not a"),
    (&["Xor"], 2, "a and not b or b and not a"),
    (&["Implies"], 2, "not a or b"),
    // No engine has these; under nf's names they get the error that says so.
    (&["Log"], 1, "log(a)"),
    (&["ArcSin"], 1, "asin(a)"),
    (&["ArcCos"], 1, "acos(a)"),
    (&["ArcTan"], 1, "atan(a)"),
    (&["Floor"], 1, "floor(a)"),
    (&["Ceiling"], 1, "ceiling(a)"),
];

#[rustfmt::skip]
const VARIADIC: &[&str] = &[
    "Add", "Plus", "Mul", "Times", "List", "matrix", "And", "Or", "Max", "Min", "UnitStep", "Poly",
    "HeavisideTheta",
];

pub(super) fn relation(name: &str) -> Option<Relation> {
    Some(match name {
        "Less" | "Lt" | "StrictLessThan" => Relation::Less,
        "LessEqual" | "Le" | "LessThan" => Relation::LessOrEqual,
        "Equal" | "Eq" | "Equality" | "equal" => Relation::Equal,
        "Unequal" | "Ne" | "Unequality" | "notequal" => Relation::NotEqual,
        "GreaterEqual" | "Ge" | "GreaterThan" => Relation::GreaterOrEqual,
        "Greater" | "Gt" | "StrictGreaterThan" => Relation::Greater,
        _ => return None,
    })
}

/// nf's name for Mathematica's `Sin` and its like.
fn trigonometric(name: &str) -> Option<&'static str> {
    let is_capital = name.starts_with(['S', 'C', 'T']);
    TRIGONOMETRIC
        .iter()
        .copied()
        .find(|own| is_capital && own[1..] == name[1..] && own.eq_ignore_ascii_case(name))
}

pub(super) fn is_tabulated(name: &str) -> bool {
    name.len() > 1
        && (trigonometric(name).is_some()
            || FORMULAS.iter().any(|(names, ..)| names.contains(&name)))
}

pub(super) fn is_variadic(name: &str) -> bool {
    VARIADIC.contains(&name) || relation(name).is_some()
}

fn parameter(expr: &Expr) -> Option<usize> {
    let Node::Name(name) = &expr.node else { return None };
    ["a", "b", "c"].iter().position(|parameter| **parameter == **name)
}

impl Reader<'_> {
    pub(super) fn tabulated(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        if let Some(own) = trigonometric(name) {
            return Ok(Expr::call(own, arguments));
        }
        let formula = match &arguments[..] {
            [_, range]
                if name == "Clip" && matches!(&range.node, Node::List(ends) if ends.len() == 2) =>
            {
                let ends = arguments.pop().map(operands).unwrap_or_default();
                arguments.extend(ends);
                Some("piecewise(a < b, b, a > c, c, a)")
            }
            _ => FORMULAS
                .iter()
                .find(|(names, count, _)| *count == arguments.len() && names.contains(&name))
                .map(|row| row.2),
        };
        let count = arguments.len();
        let formula = formula
            .ok_or_else(|| Error::syntax(format!("`{name}` is not read with {count} arguments")))?;
        let mut tree = fragment(formula, Span::default())?;
        let mut uses = [0; 3];
        tree.descendants().filter_map(parameter).for_each(|k| uses[k] += 1);
        let mut pending = vec![&mut tree];
        while let Some(expr) = pending.pop() {
            match parameter(expr) {
                Some(k) if uses[k] == 1 => std::mem::swap(expr, &mut arguments[k]),
                Some(k) => (*expr, uses[k]) = (self.duplicate(&arguments[k])?, uses[k] - 1),
                None => pending.extend(expr.children_mut()),
            }
        }
        Ok(tree)
    }

    pub(super) fn variadic(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        let count = arguments.len();
        let joined = |node: fn(Vec<Expr>) -> Node, mut all: Vec<Expr>| match all.len() {
            1 => all.remove(0),
            _ => node(all).into(),
        };
        Ok(match (name, relation(name)) {
            ("List" | "Tuple" | "matrix", _) => Node::List(arguments).into(),
            ("HeavisideTheta", _) => {
                return Err(Error::undefined(
                    "`HeavisideTheta` has no value at 0: write `step` for 0 there, `Heaviside` for \
                     1/2, or `UnitStep` for 1",
                ));
            }
            _ if count == 0 => return Err(Error::syntax(format!("`{name}` needs arguments"))),
            ("Add" | "Plus", _) => Expr::sum(arguments),
            ("Mul" | "Times", _) => Expr::product(arguments),
            ("And", _) => joined(Node::And, arguments),
            ("Or", _) => joined(Node::Or, arguments),
            ("Max" | "Min", _) => Expr::call(name.to_lowercase(), arguments),
            ("Poly", _)
                if !arguments
                    .iter()
                    .flat_map(Expr::children)
                    .any(|key| *key == Expr::name("modulus")) =>
            {
                arguments.swap_remove(0)
            }
            ("UnitStep", _) => {
                let holds = |operand| {
                    comparison(vec![operand, Expr::integer(0)], vec![Relation::GreaterOrEqual])
                };
                let all = joined(Node::And, arguments.into_iter().map(holds).collect());
                Expr::call("piecewise", vec![all, Expr::integer(1), Expr::integer(0)])
            }
            // `Unequal` of three says more than a chain does.
            (_, Some(relation)) if count == 2 || count > 2 && relation != Relation::NotEqual => {
                comparison(arguments, vec![relation; count - 1])
            }
            _ => return Err(Error::syntax(format!("`{name}` is not read with these arguments"))),
        })
    }
}
