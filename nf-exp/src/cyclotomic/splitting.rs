//! Maps from a [`Subfield`] onto prime fields.
//!
//! Modulo a prime that splits the field, each generator has as many values as its degree, and
//! each choice of values is a ring homomorphism. Only one prime in `2^k` splits `k` square roots,
//! but all have their values in the field of `p^2` elements.

use std::ops::Range;

use nf_core::number::{Integer, PrimeField, Rational, is_prime};
use nf_core::{Budget, Error, Result};

use super::basis::{Root, check_expansion};
use super::subfield::Generator;
use super::{Cyclotomic, Subfield};
use crate::limits::field_degree_error;

/// Primes are in this range and 1 modulo 2^20, as nf-core's modular gcd needs.
const PRIMES: Range<u64> = 1 << 40..1 << 50;

/// The search starts at a prime that is 1 modulo the orders of most formulas, and so ends at once.
const FIRST_PRIME: u64 = 23_826 * (45_045 << 20) + 1;

/// Past this many square roots, a prime that splits them all takes long to find.
const SPLIT_RADICALS: usize = 10;

impl Subfield {
    /// The primes that split the field.
    pub fn splittings(&self) -> Result<Splittings<'_>> {
        let step = |start: u64| {
            let orders = self.0.iter().filter_map(|generator| match generator {
                Generator::Root { order, .. } => Some(Integer::from(*order)),
                Generator::Radical(_) => None,
            });
            orders.fold(Integer::from(start), |step, order| step.lcm(&order)).to_u64()
        };
        let (step, multiple) = match (step(1 << 20), step(1)) {
            (Some(step), _) if step < PRIMES.start => (step, FIRST_PRIME / step),
            // A field this large is only ever used to prove polynomials coprime.
            (_, Some(step)) if step < 1 << 54 => (step, (1 << 62) / step),
            _ => return Err(field_degree_error()),
        };
        Ok(Splittings { subfield: self, step, multiple })
    }
}

/// The primes `multiple * step + 1` that split a field, from the largest down.
pub(crate) struct Splittings<'a> {
    subfield: &'a Subfield,
    step: u64,
    multiple: u64,
}

impl<'a> Splittings<'a> {
    pub fn next(&mut self, budget: &Budget) -> Result<Splitting<'a>> {
        self.search(false, budget)
    }

    /// The next prime that splits the field or, if those are rare, just its roots of unity. Its
    /// embeddings then need [`Embedding::image_in_extension`].
    pub fn next_with_extension(&mut self, budget: &Budget) -> Result<Splitting<'a>> {
        let is_radical = |generator: &&Generator| matches!(generator, Generator::Radical(_));
        self.search(self.subfield.0.iter().filter(is_radical).count() > SPLIT_RADICALS, budget)
    }

    fn search(&mut self, may_extend: bool, budget: &Budget) -> Result<Splitting<'a>> {
        loop {
            let prime = self.multiple * self.step + 1;
            if prime < PRIMES.start {
                return Err(Error::limit(
                    "the coefficients pass the limit of the primes that split their field",
                ));
            }
            self.multiple -= 1;
            budget.charge(2048)?;
            let field = PrimeField::new(prime);
            let splits = |generator: &Generator| match generator {
                Generator::Radical(m) if may_extend => field.reduce(m) != 0,
                Generator::Radical(m) => is_square(&field, field.reduce(m)),
                Generator::Root { .. } => true,
            };
            if self.subfield.0.iter().all(splits) && is_prime(prime) {
                budget.charge(8192 * self.subfield.0.len())?;
                let non_square = non_square(&field);
                let values = self.subfield.0.iter().map(|generator| match generator {
                    &Generator::Root { prime, order, .. } => element_of_order(&field, prime, order),
                    Generator::Radical(m) => match field.reduce(m) {
                        m if is_square(&field, m) => square_root(&field, m),
                        m => square_root(&field, field.mul(m, field.pow(non_square, prime - 2))),
                    },
                });
                return Ok(Splitting {
                    subfield: self.subfield,
                    values: values.collect(),
                    field,
                    non_square,
                });
            }
        }
    }
}

fn is_square(field: &PrimeField, a: u64) -> bool {
    field.pow(a, field.modulus() / 2) == 1
}

fn non_square(field: &PrimeField) -> u64 {
    (2..).find(|&a| !is_square(field, a)).expect("half the residues are not squares")
}

/// An element whose order is the given power of `prime`.
fn element_of_order(field: &PrimeField, prime: u64, order: u64) -> u64 {
    let mut candidates = (2..).map(|a| field.pow(a, (field.modulus() - 1) / order));
    candidates.find(|&a| field.pow(a, order / prime) != 1).expect("the group is cyclic")
}

/// A root of a non-zero square, by the method of Tonelli and Shanks.
fn square_root(field: &PrimeField, square: u64) -> u64 {
    let mut twos = (field.modulus() - 1).trailing_zeros();
    let odd = field.modulus() >> twos;
    let mut unit = element_of_order(field, 2, 1 << twos);
    let (mut root, mut error) = (field.pow(square, odd.div_ceil(2)), field.pow(square, odd));
    while error != 1 {
        let squares = std::iter::successors(Some(error), |&a| Some(field.mul(a, a)));
        let order = squares.take_while(|&a| a != 1).count() as u32;
        let step = field.pow(unit, 1 << (twos - order - 1));
        (twos, unit) = (order, field.mul(step, step));
        (root, error) = (field.mul(root, step), field.mul(error, unit));
    }
    root
}

/// A prime that splits a field, and one value of each generator.
pub(crate) struct Splitting<'a> {
    subfield: &'a Subfield,
    /// For a square root outside the prime field, its quotient by the root of `non_square`.
    values: Vec<u64>,
    pub field: PrimeField,
    pub non_square: u64,
}

impl Splitting<'_> {
    /// Whether nf-core's modular gcd takes the prime.
    pub fn suits_gcd(&self) -> bool {
        PRIMES.contains(&self.field.modulus()) && self.field.modulus() % (1 << 20) == 1
    }

    /// The value number `k` of a generator.
    fn conjugate(&self, generator: usize, k: u64) -> u64 {
        let value = self.values[generator];
        match self.subfield.0[generator] {
            Generator::Root { prime, .. } => self.field.pow(value, k + k / (prime - 1) + 1),
            Generator::Radical(_) if k == 0 => value,
            Generator::Radical(_) => self.field.neg(value),
        }
    }

    /// All values of each generator.
    pub(super) fn conjugates(&self) -> impl Iterator<Item = Vec<u64>> {
        let generators = self.subfield.0.iter().enumerate();
        generators
            .map(|(g, generator)| (0..generator.degree()).map(|k| self.conjugate(g, k)).collect())
    }

    /// The homomorphism whose values have the digits of `index` as their numbers.
    pub fn embedding(&self, index: usize, budget: &Budget) -> Result<Embedding<'_>> {
        let (field, mut index) = (&self.field, index as u64);
        let mut embedding = Embedding {
            field,
            non_square: self.non_square,
            i: 0,
            roots: Vec::new(),
            radicals: Vec::new(),
        };
        for (g, generator) in self.subfield.0.iter().enumerate() {
            budget.charge(256)?;
            let value = self.conjugate(g, index % generator.degree());
            index /= generator.degree();
            match *generator {
                Generator::Radical(ref m) => embedding.radicals.push((m.clone(), value)),
                Generator::Root { prime, order, in_radicands } => {
                    if prime == 2 {
                        embedding.i = field.pow(value, order / 4);
                    }
                    if in_radicands {
                        let root = embedding.gauss_sum(prime, order, value, budget)?;
                        embedding.radicals.push((prime.into(), root));
                    }
                    embedding.roots.push((prime, order, value));
                }
            }
        }
        Ok(embedding)
    }
}

/// A homomorphism onto a prime field.
pub(crate) struct Embedding<'a> {
    field: &'a PrimeField,
    non_square: u64,
    i: u64,
    /// A prime, its power, and the image of the first root of unity of that order.
    roots: Vec<(u64, u64, u64)>,
    radicals: Vec<(Integer, u64)>,
}

impl Embedding<'_> {
    /// The image of `sqrt(prime)` that goes with the image of a root of unity.
    fn gauss_sum(&self, prime: u64, order: u64, root: u64, budget: &Budget) -> Result<u64> {
        let field = self.field;
        if prime == 2 {
            return Ok(field.add(field.pow(root, order / 8), field.pow(root, order - order / 8)));
        }
        check_expansion(prime)?;
        budget.charge(8 * prime as usize)?;
        let root = field.pow(root, order / prime);
        let (mut sum, mut term, mut step, square) = (0, 1, root, field.mul(root, root));
        for _ in 0..prime {
            (sum, term, step) =
                (field.add(sum, term), field.mul(term, step), field.mul(step, square));
        }
        Ok(if prime % 4 == 1 { sum } else { field.neg(field.mul(sum, self.i)) })
    }

    /// The image of a number of the field, unless the prime divides a denominator.
    pub fn image(&self, number: &Cyclotomic, budget: &Budget) -> Result<Option<u64>> {
        Ok(self.image_in_extension(number, budget)?.map(|[image, _]| image))
    }

    /// The image as `[a, b]`, for `a + b*sqrt(non_square)`.
    pub fn image_in_extension(
        &self,
        number: &Cyclotomic,
        budget: &Budget,
    ) -> Result<Option<[u64; 2]>> {
        let (field, mut sum) = (self.field, [0; 2]);
        budget.charge(number.words() * 8 * (self.roots.len() + self.radicals.len()))?;
        for (basis, q) in number.terms() {
            let Some(mut term) = self.rational(q) else { return Ok(None) };
            if basis.radicand.is_negative() {
                term = field.mul(term, self.i);
            }
            let mut outside = 0;
            for (m, value) in
                self.radicals.iter().filter(|(m, _)| basis.radicand.checked_div(m).is_some())
            {
                term = field.mul(term, *value);
                if field.mul(*value, *value) != field.reduce(m) {
                    term = if outside == 1 { field.mul(term, self.non_square) } else { term };
                    outside ^= 1;
                }
            }
            for Root { prime, turn } in &basis.roots {
                let (_, order, value) =
                    self.roots[self.roots.partition_point(|root| root.0 < *prime)];
                let steps = turn.numerator() * Integer::from(order).div_exact(turn.denominator());
                term =
                    field.mul(term, field.pow(value, steps.to_u64().expect("a turn is below 1")));
            }
            sum[outside] = field.add(sum[outside], term);
        }
        Ok(Some(sum))
    }

    fn rational(&self, q: &Rational) -> Option<u64> {
        let (field, numerator) = (self.field, self.field.reduce(q.numerator()));
        if q.denominator().is_one() {
            return Some(numerator);
        }
        Some(field.mul(numerator, field.inverse(field.reduce(q.denominator()))?))
    }
}
