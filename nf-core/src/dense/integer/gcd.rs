//! The gcd over the integers from its images modulo primes (Brown 1971), confirmed by division.

use super::{Remainders, out_of_primes};
use crate::dense::{Dense, residue};
use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Result};

/// A gcd and what is left of each argument.
type Cofactors = [Dense<Integer>; 3];

impl Dense<Integer> {
    /// The greatest common divisor, content included, with a positive leading coefficient.
    pub fn gcd(&self, other: &Dense<Integer>, budget: &Budget) -> Result<Dense<Integer>> {
        let ((c, a), (d, b)) = (self.split_content(budget)?, other.split_content(budget)?);
        let [gcd, ..] = a.primitive_gcd(&b, budget)?;
        gcd.scale(&c.try_gcd(&d, budget)?, &Integers, budget)
    }

    /// `[g, self / g, other / g]`, where `g` is the primitive part of the gcd.
    pub(crate) fn primitive_gcd(
        &self,
        other: &Dense<Integer>,
        budget: &Budget,
    ) -> Result<Cofactors> {
        let (Some(l), Some(m)) = (self.leading(), other.leading()) else {
            let (content, gcd) = self.add(other, &Integers).split_content(budget)?;
            let cofactor =
                |p: &Dense<Integer>| Dense::from_integers(p.leading().map(|_| content.clone()));
            return Ok([gcd, cofactor(self), cofactor(other)]);
        };
        // The degree of the images so far, the gcd, and the cofactor of `self`. Whichever of the
        // two has the shorter coefficients is known first.
        let mut known: Option<(usize, Integer, Remainders, Remainders)> = None;
        for field in residue::transform_primes().map(PrimeField::new) {
            let (a, b) = (self.residues(&field, budget)?, other.residues(&field, budget)?);
            if a.len() < self.coefficients.len() || b.len() < other.coefficients.len() {
                continue;
            }
            let mut image = residue::gcd(a.clone(), b, &field, budget)?;
            let length = image.len();
            if length == 1 {
                return Ok([Dense::one(&Integers), self.clone(), other.clone()]);
            }
            let (_, leading, gcd, cofactor) = match &mut known {
                Some((least, ..)) if *least < length => continue,
                Some(known) if known.0 == length => known,
                _ => {
                    let shorter = if self.degree() < other.degree() { self } else { other };
                    if length == shorter.coefficients.len()
                        && let Some(found) =
                            confirm(shorter.primitive_part(budget)?, self, other, budget)?
                    {
                        return Ok(found);
                    }
                    let (gcd, cofactor) =
                        (Remainders::new(length), Remainders::new(a.len() + 1 - length));
                    known.insert((length, l.try_gcd(m, budget)?, gcd, cofactor))
                }
            };
            cofactor.include(&residue::div_rem(a, &image, &field, budget)?.0, &field, budget)?;
            residue::scale(&mut image, field.reduce(leading), &field);
            gcd.include(&image, &field, budget)?;
            let primitive =
                |r: &Remainders| Dense::from_integers(r.values().to_vec()).primitive_part(budget);
            // A common divisor whose degree is that of an image is the greatest.
            if gcd.look_final()
                && let Some(found) = confirm(primitive(gcd)?, self, other, budget)?
                && found[0].coefficients.len() == length
            {
                return Ok(found);
            }
            if cofactor.look_final()
                && let Some(multiple) =
                    self.checked_div(&primitive(cofactor)?, &Integers, budget)?
                && let Some(found) = confirm(multiple.primitive_part(budget)?, self, other, budget)?
                && found[0].coefficients.len() == length
            {
                return Ok(found);
            }
        }
        Err(out_of_primes())
    }
}

fn confirm(
    gcd: Dense<Integer>,
    a: &Dense<Integer>,
    b: &Dense<Integer>,
    budget: &Budget,
) -> Result<Option<Cofactors>> {
    let Some(b) = b.checked_div(&gcd, &Integers, budget)? else { return Ok(None) };
    Ok(a.checked_div(&gcd, &Integers, budget)?.map(|a| [gcd, a, b]))
}
