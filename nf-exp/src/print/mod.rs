//! Canonical values as syntax trees.
//!
//! A value is first laid out as a graph of [`Form`]s, one for each distinct exponent. That tells
//! whether it is real and how long it prints, before a tree of that length is built. Every choice
//! depends on the canonical value alone.

mod layout;
mod tree;

use nf_core::number::Rational;
use nf_core::syntax::Expr;
use nf_core::{Budget, Error, Result, limits};

use self::layout::Layout;
use crate::cyclotomic::Spelling;
use crate::quotient::Quotient;
use crate::sum::Monomial;

/// Which functions a value is written with.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// `sin` and `cos` if that leaves no `i`, and otherwise `exp`.
    Natural,
    Exponential,
    Trigonometric,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Wave {
    Cos,
    Sin,
}

/// The place of a form in its layout.
type FormIndex = usize;

/// `coefficient * spelling * monomial * exp(growth) * wave(angle)`.
struct Product {
    coefficient: Rational,
    spelling: Spelling,
    monomial: Monomial,
    growth: Option<FormIndex>,
    wave: Option<(Wave, FormIndex)>,
}

struct Form {
    numerator: Vec<Product>,
    /// Empty for 1.
    denominator: Vec<Product>,
    has_variables: bool,
    /// About the nodes of its tree.
    size: u64,
}

impl Form {
    fn products(&self) -> impl Iterator<Item = &Product> {
        self.numerator.iter().chain(&self.denominator)
    }

    fn starts_with_minus(&self) -> bool {
        self.numerator.first().is_some_and(|product| product.coefficient.is_negative())
    }
}

/// The tree of a canonical value.
pub(crate) fn express(value: &Quotient, style: Style, budget: &Budget) -> Result<Expr> {
    if let Some(q) = value.as_rational() {
        return Ok(Expr::rational(&q));
    }
    let (mut forms, mut top) = Layout::of(value, style != Style::Exponential, budget)?;
    if style == Style::Natural && forms[top].products().any(|product| product.spelling.has_i) {
        // Nested sines double in length with each level when they are written with exp.
        let other = Layout::of(value, false, budget)?;
        if other.0[other.1].size / 1024 <= forms[top].size {
            (forms, top) = other;
        }
    }
    let size = usize::try_from(forms[top].size).unwrap_or(usize::MAX);
    if size > limits::OUTPUT_BYTES {
        return Err(Error::limit(format!(
            "the result would pass the limit of {} bytes",
            limits::OUTPUT_BYTES
        )));
    }
    budget.reserve(size, 2 * size_of::<Expr>())?;
    tree::form(&forms, top, budget)
}
