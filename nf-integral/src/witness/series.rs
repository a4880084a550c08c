//! The value of a form at sums of exponentials, modulo a prime, as a series in `t = exp(x)`.
//! `D` multiplies the coefficient of `t^k` by `k`, and `I` divides it by `k`. Only the lowest
//! coefficients are kept, so a high power costs little more than a low one.

use nf_core::number::{PrimeField, Rational};
use nf_core::{Budget, Result};
use rustc_hash::FxHashMap;

use crate::form::{Form, Letter};
use crate::monomial::{self, Kind, Power};

/// The function `t^rate * (weights[0] + weights[1]*t + ...)`, or the constant `weights[0]`.
#[derive(Clone)]
pub(super) struct Sample {
    pub rate: u64,
    pub weights: Vec<u64>,
}

impl Sample {
    /// The rate, and then the weights.
    pub fn part(&mut self, part: usize) -> &mut u64 {
        if part == 0 { &mut self.rate } else { &mut self.weights[part - 1] }
    }
}

/// `t^lowest * (coefficients[0] + coefficients[1]*t + ...)`, cut at the precision.
#[derive(Clone)]
struct Series {
    /// An exponent is below 2^63, and a rate and the number of factors are far below 2^32.
    lowest: u128,
    coefficients: Vec<u64>,
}

pub(super) struct Evaluation<'a> {
    sample: &'a dyn Fn(u32) -> &'a Sample,
    precision: usize,
    field: PrimeField,
    inverses: FxHashMap<u64, Option<u64>>,
    budget: &'a Budget,
}

impl<'a> Evaluation<'a> {
    /// For samples of at most `width` exponentials. The precision is what their Wronskian needs.
    pub fn new(
        sample: &'a dyn Fn(u32) -> &'a Sample,
        width: usize,
        field: PrimeField,
        budget: &'a Budget,
    ) -> Self {
        let precision = width * (width + 1) / 2;
        Evaluation { sample, precision, field, inverses: FxHashMap::default(), budget }
    }

    /// `true` proves that the value is not zero; `false` proves nothing.
    pub fn is_nonzero(&mut self, form: &Form) -> Result<bool> {
        let Form { lexicon, terms } = form;
        let count = (lexicon.letters.len() + lexicon.words.len()) as usize;
        self.budget.reserve(count, 64 + 8 * self.precision)?;
        let letters: Vec<Series> =
            lexicon.letters.iter().map(|letter| self.monomial(letter)).collect::<Result<_>>()?;
        let words = lexicon.words.iter().map(|word| self.word(word, &letters));
        let Some(words) = words.collect::<Result<Option<Vec<Series>>>>()? else { return Ok(false) };

        // The coefficients of x^m*t^k, and for each m the least k that was cut off.
        let mut totals: FxHashMap<(u64, u128), u64> = FxHashMap::default();
        let mut horizons: FxHashMap<u64, u128> = FxHashMap::default();
        for term in terms.iter() {
            let Some(scale) = self.rational(term.coefficient)? else { return Ok(false) };
            let series =
                self.multiply(&self.monomial(term.monomial)?, &words[term.word as usize])?;
            let degree = monomial::explicit_part(term.monomial).0;
            // Single exponentials lose nothing.
            let cut = if self.precision == 1 {
                u128::MAX
            } else {
                series.lowest + self.precision as u128
            };
            let horizon = horizons.entry(degree).or_insert(cut);
            *horizon = cut.min(*horizon);
            for (k, &c) in (series.lowest..*horizon).zip(&series.coefficients) {
                let total = totals.entry((degree, k)).or_default();
                *total = self.field.add(*total, self.field.mul(scale, c));
            }
        }
        Ok(totals.iter().any(|((degree, k), &total)| total != 0 && *k < horizons[degree]))
    }

    /// `None` if the prime divides a divisor.
    fn word(&mut self, word: &[Letter], letters: &[Series]) -> Result<Option<Series>> {
        let mut series = self.single(0, 1);
        for &letter in word.iter().rev() {
            series = self.multiply(&series, &letters[letter as usize])?;
            for (k, c) in (series.lowest..).zip(&mut series.coefficients) {
                let Some(inverse) = self.inverse(self.field.reduce_wide(k)) else {
                    return Ok(None);
                };
                *c = self.field.mul(*c, inverse);
            }
        }
        Ok(Some(series))
    }

    /// The value without its power of `x`.
    fn monomial(&self, monomial: &[Power]) -> Result<Series> {
        let mut product = self.single(0, 1);
        for &Power { variable, mut exponent } in monomial {
            let mut base = match variable.kind() {
                Kind::X => continue,
                Kind::Exp => self.single(1, 1),
                Kind::Constant { symbol } => self.single(0, (self.sample)(symbol).weights[0]),
                Kind::Jet { symbol, order } => self.jet((self.sample)(symbol), order),
            };
            while exponent > 1 {
                if exponent % 2 == 1 {
                    product = self.multiply(&product, &base)?;
                }
                (base, exponent) = (self.multiply(&base, &base)?, exponent / 2);
            }
            product = self.multiply(&product, &base)?;
        }
        Ok(product)
    }

    fn single(&self, lowest: u128, coefficient: u64) -> Series {
        Series { lowest, coefficients: vec![coefficient] }
    }

    fn jet(&self, sample: &Sample, order: u32) -> Series {
        let terms = sample.weights.iter().zip(sample.rate..);
        let coefficients = terms.map(|(&c, k)| self.field.mul(c, self.field.pow(k, order.into())));
        Series { lowest: sample.rate.into(), coefficients: coefficients.collect() }
    }

    fn multiply(&self, a: &Series, b: &Series) -> Result<Series> {
        let (p, q) = (&a.coefficients, &b.coefficients);
        self.budget.charge(32 + 4 * p.len() * q.len())?;
        let mut coefficients = vec![0; (p.len() + q.len() - 1).min(self.precision)];
        for (shift, &c) in p.iter().enumerate() {
            for (total, &d) in coefficients[shift..].iter_mut().zip(q) {
                *total = self.field.add(*total, self.field.mul(c, d));
            }
        }
        Ok(Series { lowest: a.lowest + b.lowest, coefficients })
    }

    fn rational(&mut self, q: &Rational) -> Result<Option<u64>> {
        self.budget.charge(q.bits() as usize / 16)?;
        let inverse = self.inverse(self.field.reduce(q.denominator()));
        Ok(inverse.map(|inverse| self.field.mul(self.field.reduce(q.numerator()), inverse)))
    }

    fn inverse(&mut self, a: u64) -> Option<u64> {
        *self.inverses.entry(a).or_insert_with(|| self.field.inverse(a))
    }
}
