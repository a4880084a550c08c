//! How a value is stored, as a list that the language can read.

use super::RationalFunction;
use crate::number::Integer;
use crate::sparse::{Layout, Monomial, Sparse};
use crate::syntax::{Expr, Node};
use crate::{Budget, Result};

impl RationalFunction {
    /// The variables and, for the numerator and the denominator, the `bits` of an exponent's field,
    /// the `words` of a monomial, and each term as its packed words and its coefficient. A word is
    /// written as the sum of its fields, and a coefficient on the heap as that of its limbs.
    ///
    /// The packing is the tightest; a value may keep a wider one from its operands. In more than
    /// 512 variables monomials are `listed` instead, as pairs of a variable's position and its
    /// exponent.
    ///
    /// ```
    /// use nf_core::{Budget, RationalFunction};
    ///
    /// let f: RationalFunction = "7*x^3*y".parse()?;
    /// assert_eq!(
    ///     f.dismantle(&Budget::default())?.to_string(),
    ///     "[[variables, x, y], [numerator, [bits, 32], [words, 1], [[3*2^32 + 1], 7]], \
    ///      [denominator, [bits, 32], [words, 1], [[0], 1]]]"
    /// );
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn dismantle(&self, budget: &Budget) -> Result<Expr> {
        Ok(list([
            labelled("variables", self.variables().iter().cloned().map(Expr::name)),
            labelled("numerator", layout_and_terms(self.numerator(), budget)?),
            labelled("denominator", layout_and_terms(self.denominator(), budget)?),
        ]))
    }
}

fn layout_and_terms(polynomial: &Sparse<Integer>, budget: &Budget) -> Result<Vec<Expr>> {
    let layout = Layout::new(polynomial.variables(), polynomial.max_degree());
    let mut items = match layout.is_listed() {
        true => vec![labelled("listed", [])],
        false => vec![
            labelled("bits", [Expr::integer(layout.bits())]),
            labelled("words", [Expr::integer(layout.words())]),
        ],
    };
    let mut nodes = 0;
    for (monomial, coefficient) in polynomial.terms() {
        let size = layout.words() + 5 * (monomial.powers().count() + coefficient.words());
        nodes += size;
        budget.reserve(nodes, size_of::<Expr>() + 8)?;
        budget.charge(64 * size)?;
        items.push(list([words(monomial, layout), limbs(coefficient)]));
    }
    Ok(items)
}

fn words(monomial: Monomial<'_>, layout: Layout) -> Expr {
    if layout.is_listed() {
        return list(monomial.powers().map(|(v, e)| list([Expr::integer(v), Expr::integer(e)])));
    }
    let mut words = vec![Vec::new(); layout.words()];
    for (variable, exponent) in monomial.powers() {
        let (word, shift) = layout.place(variable);
        words[word].push(shifted(exponent, shift.into()));
    }
    list(words.into_iter().map(Expr::sum))
}

fn limbs(n: &Integer) -> Expr {
    if n.is_inline() {
        return Expr::integer(n.clone());
    }
    let limbs: Vec<Expr> = n.limbs().zip(0..).map(|(limb, k)| shifted(limb, 64 * k)).collect();
    let magnitude = Expr::sum(limbs.into_iter().rev().collect());
    if n.is_negative() { magnitude.negated() } else { magnitude }
}

fn shifted(field: u64, shift: u64) -> Expr {
    let scale = (shift > 0).then(|| Expr::integer(2).power(shift));
    Expr::product([Expr::integer(field)].into_iter().chain(scale).collect())
}

fn labelled(label: &str, items: impl IntoIterator<Item = Expr>) -> Expr {
    list([Expr::name(label)].into_iter().chain(items))
}

fn list(items: impl IntoIterator<Item = Expr>) -> Expr {
    Node::List(items.into_iter().collect()).into()
}
