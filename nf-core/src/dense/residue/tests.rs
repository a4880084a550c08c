//! The methods for long polynomials against the classical kernels.

use super::*;
use crate::Random;

fn fields() -> impl Iterator<Item = PrimeField> {
    let transform = transform_primes().step_by(17).take(2);
    [2, 1009, (1 << 31) - 1, (1 << 63) - 25].into_iter().chain(transform).map(PrimeField::new)
}

fn monic(length: usize, field: &PrimeField, random: &mut Random) -> Vec<u64> {
    (1..length).map(|_| random.below(field.modulus())).chain([1]).collect()
}

fn naive_product(a: &[u64], b: &[u64], field: &PrimeField) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    mul_into(&mut product, a, b, field);
    trimmed(product)
}

#[test]
fn products_and_quotients() {
    let (budget, random) = (&Budget::default(), &mut Random::new(1));
    for f in fields() {
        for (m, n) in
            [(1, 9), (8, 8), (33, 70), (127, 300), (128, 129), (257, 257), (900, 250), (330, 310)]
        {
            let (a, mut b) = (vec![f.neg(1); m], monic(n, &f, random));
            scale(&mut b, f.neg(1), &f);
            let (product, rest) = (naive_product(&a, &b, &f), monic(n - 1, &f, random));
            assert_eq!(mul(&a, &b, &f, budget).as_ref(), Ok(&product));
            assert_eq!(mul(&a, &a, &f, budget), Ok(naive_product(&a, &a, &f)));
            assert_eq!(div_rem(add(&product, &rest, &f), &b, &f, budget), Ok((a, rest)));
        }
    }
}

#[test]
fn a_composite_modulus_of_the_form_of_a_transform_prime_multiplies() {
    let f = PrimeField::new((1 << 49) + 1);
    let a = monic(200, &f, &mut Random::new(1));
    assert_eq!(mul(&a, &a, &f, &Budget::default()), Ok(naive_product(&a, &a, &f)));
}

#[test]
fn gcds_and_inverses() {
    let (budget, random) = (&Budget::default(), &mut Random::new(2));
    for f in fields() {
        for (m, n, common, stride) in
            [(200, 150, 1, 1), (1700, 1600, 1, 1), (700, 700, 1100, 1), (30, 29, 4, 70)]
        {
            let mut inflated = |length| {
                let spaced = monic(length, &f, random)
                    .into_iter()
                    .flat_map(|c| [vec![c], vec![0; stride - 1]].concat());
                trimmed(spaced.collect())
            };
            let g = inflated(common);
            let [a, b] = [m, n].map(|length| naive_product(&inflated(length), &g, &f));
            let expected = gcd_in_place(&mut a.clone(), &mut b.clone(), &f).to_vec();
            let inverse = inverse_mod(&b, &a, &f, budget).unwrap();
            let unit = inverse
                .map(|inverse| div_rem(naive_product(&inverse, &b, &f), &a, &f, budget).unwrap().1);
            assert_eq!(unit, (expected == [1]).then(|| vec![1]));
            assert_eq!(gcd(a, b, &f, budget), Ok(expected));
        }
    }
}

#[test]
fn products_and_compositions_modulo_a_polynomial() {
    let (budget, random) = (&Budget::default(), &mut Random::new(3));
    for f in fields() {
        for n in [2, 5, 17, 60, 129, 130, 257, 300] {
            let [m, a, b, outer] = [n, n - 1, n - 1, 20].map(|length| monic(length, &f, random));
            let modulus = Modulus::new(&m, &f, budget).unwrap();
            let times =
                |a: &[u64], b: &[u64]| div_rem(naive_product(a, b, &f), &m, &f, budget).unwrap().1;
            assert_eq!(modulus.mul(&a, &b), Ok(times(&a, &b)));
            let horner =
                outer.iter().rev().fold(Vec::new(), |value, &c| add(&times(&value, &a), &[c], &f));
            assert_eq!(modulus.compose(&outer, &modulus.powers(&a, 1).unwrap()), Ok(horner));
        }
    }
}
