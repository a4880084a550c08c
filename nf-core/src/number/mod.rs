//! Exact numbers: integers that stay inline while they are small, rationals, and prime fields.

mod integer;
mod prime_field;
mod primes;
mod rational;

pub use integer::Integer;
pub(crate) use integer::gcd::gcd_words;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use prime_field::PrimeField;
pub use primes::{is_prime, primes_below};
pub use rational::Rational;
