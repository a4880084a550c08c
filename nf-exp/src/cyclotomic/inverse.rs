//! Inverses: by conjugates where square roots suffice, and otherwise from images modulo primes.

use nf_core::number::Integer;
use nf_core::{Budget, Error, Result};

use super::{Cyclotomic, Lift, Subfield};

impl Cyclotomic {
    pub fn inverse(&self, budget: &Budget) -> Result<Cyclotomic> {
        if let Some(q) = self.as_rational() {
            return q.inverse().map(Cyclotomic::from).ok_or_else(Error::division_by_zero);
        }
        let conjugate =
            if self.has_roots() { self.conjugate(budget)? } else { self.with_a_root_negated() };
        let norm = self.mul(&conjugate, budget)?;
        if norm.has_roots() {
            self.modular_inverse(budget)
        } else {
            conjugate.mul(&norm.inverse(budget)?, budget)
        }
    }

    /// The image of an irrational sum of square roots under an automorphism of order 2. Their
    /// product lies in a field of half the degree.
    fn with_a_root_negated(&self) -> Cyclotomic {
        let radicands = || self.0.iter().map(|term| &term.0.radicand);
        let is_real = !radicands().any(Integer::is_negative);
        // This divides each radicand or is coprime to it, so it acts as a prime does.
        let divisor = radicands().fold(Integer::ZERO, |divisor, radicand| {
            Some(divisor.gcd(radicand)).filter(|gcd| !gcd.is_one()).unwrap_or(divisor)
        });
        let mut image = self.clone();
        for (basis, q) in &mut image.0 {
            let radicand = &basis.radicand;
            if radicand.is_negative() || (is_real && radicand.checked_div(&divisor).is_some()) {
                *q = -&*q;
            }
        }
        image
    }

    pub(super) fn modular_inverse(&self, budget: &Budget) -> Result<Cyclotomic> {
        let subfield = Subfield::of([self], budget)?;
        let (degree, mut lift) = (subfield.degree()?, Lift::new(&subfield));
        let mut splittings = subfield.splittings()?;
        loop {
            let splitting = splittings.next(budget)?;
            let images = (0..degree).map(|index| {
                let image = splitting.embedding(index, budget)?.image(self, budget)?;
                Ok(image
                    .and_then(|image| splitting.field.inverse(image))
                    .map(|inverse| vec![inverse]))
            });
            let Some(images) = images.collect::<Result<Option<Vec<_>>>>()? else { continue };
            if let Some(inverse) =
                lift.add(&splitting, images, budget)?.and_then(|mut all| all.pop())
                && inverse.mul(self, budget)?.is_one()
            {
                return Ok(inverse);
            }
        }
    }
}
