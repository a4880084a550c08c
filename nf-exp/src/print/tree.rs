//! From forms to syntax trees.

use nf_core::number::Rational;
use nf_core::syntax::{Constant, Expr, Node};
use nf_core::{Budget, Result, grow_stack};

use super::{Form, FormIndex, Product, Wave};
use crate::cyclotomic::{Circular, Spelling};
use crate::sum::Symbol;

pub(super) fn form(forms: &[Form], index: FormIndex, budget: &Budget) -> Result<Expr> {
    let sum = |products: &[Product]| {
        products
            .iter()
            .map(|term| product(forms, term, budget))
            .collect::<Result<_>>()
            .map(Expr::sum)
    };
    let Form { numerator, denominator, .. } = &forms[index];
    if denominator.is_empty() {
        sum(numerator)
    } else {
        Ok(sum(numerator)?.over(sum(denominator)?))
    }
}

/// Constants come first, as in `2*i*pi*e*x*sin(x)`.
fn product(forms: &[Form], product: &Product, budget: &Budget) -> Result<Expr> {
    budget.charge(128 + 32 * product.monomial.powers().len())?;
    let (mut constants, mut others) = (spelling(&product.spelling), Vec::new());
    for (symbol, degree) in product.monomial.powers() {
        match symbol {
            Symbol::Pi => constants.push(constant(Constant::Pi).power(*degree)),
            Symbol::Variable(name) => others.push(Expr::name(name.clone()).power(*degree)),
        }
    }
    let wave =
        product.wave.map(|(wave, angle)| (if wave == Wave::Sin { "sin" } else { "cos" }, angle));
    for (name, index) in product.growth.map(|growth| ("exp", growth)).into_iter().chain(wave) {
        let argument = grow_stack(|| form(forms, index, budget))?;
        let is_e = name == "exp" && matches!(&argument.node, Node::Integer(n) if n.is_one());
        let factor = if is_e { constant(Constant::E) } else { Expr::call(name, vec![argument]) };
        if forms[index].has_variables { &mut others } else { &mut constants }.push(factor);
    }
    Ok(Expr::term(&product.coefficient, constants.into_iter().chain(others)))
}

fn spelling(Spelling { has_i, radicand, circular }: &Spelling) -> Vec<Expr> {
    let of_pi = |name: &str, q: &Rational, unit: Option<Constant>| {
        Expr::call(name, vec![Expr::term(q, unit.into_iter().chain([Constant::Pi]).map(constant))])
    };
    let circular = circular.as_ref().map(|circular| match circular {
        Circular::Sin(q) => of_pi("sin", q, None),
        Circular::Cos(q) => of_pi("cos", q, None),
        Circular::Exp(q) => of_pi("exp", q, Some(Constant::I)),
    });
    let radical =
        (!radicand.is_one()).then(|| Expr::call("sqrt", vec![Expr::integer(radicand.clone())]));
    [has_i.then(|| constant(Constant::I)), radical, circular].into_iter().flatten().collect()
}

fn constant(constant: Constant) -> Expr {
    Node::Constant(constant).into()
}
