//! Random polynomials, and the naive product that the fast ones are held against.

use quickcheck::{Arbitrary, Gen};

use super::Sparse;
use crate::Random;
use crate::number::Integer;

/// Polynomials of a few terms in the same variables, in packings of every width.
#[derive(Clone, Debug)]
pub struct Polynomials<const N: usize>(pub [Sparse<Integer>; N]);

impl<const N: usize> Arbitrary for Polynomials<N> {
    fn arbitrary(g: &mut Gen) -> Self {
        let mut random = Random::new(u64::arbitrary(g));
        let variables = *g.choose(&[0, 1, 1, 2, 2, 3, 3, 4, 9, 40]).unwrap();
        Polynomials(std::array::from_fn(|_| {
            let degree = *g.choose(&[1, 2, 3, 3, 7, 20, 1 << 20, 1 << 58]).unwrap();
            let bits = *g.choose(&[2, 2, 30, 63, 64, 200]).unwrap();
            let terms = random.below(7) as usize;
            random_polynomial(&mut random, variables, terms, degree, bits)
        }))
    }
}

/// At most `terms` terms, with exponents up to `degree` and coefficients of up to `bits` bits.
pub fn random_polynomial(
    random: &mut Random,
    variables: usize,
    terms: usize,
    degree: u64,
    bits: u64,
) -> Sparse<Integer> {
    let terms = (0..terms).map(|_| {
        let limbs: Vec<u64> = (0..bits.div_ceil(64)).map(|_| random.word()).collect();
        let magnitude = Integer::from_limbs(false, &limbs) >> (64 * limbs.len() as u64 - bits);
        let exponents: Vec<u64> = (0..variables).map(|_| random.below(degree + 1)).collect();
        (exponents, if random.below(2) == 0 { -magnitude } else { magnitude })
    });
    Sparse::from_terms(variables, terms).unwrap()
}

pub fn naive_product(a: &Sparse<Integer>, b: &Sparse<Integer>) -> Sparse<Integer> {
    let products = a.terms().flat_map(|(m, p)| {
        b.terms().map(move |(n, q)| {
            (m.exponents().zip(n.exponents()).map(|(i, j)| i + j).collect::<Vec<_>>(), p * q)
        })
    });
    Sparse::from_terms(a.variables(), products).unwrap()
}
