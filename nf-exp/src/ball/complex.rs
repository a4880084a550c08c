//! Complex balls, as rectangles. A real value keeps an imaginary part of exactly zero.

use nf_core::Result;
use nf_core::number::Integer;

use super::{Ball, Precision};
use crate::terms;

#[derive(Clone, Debug, Default)]
pub(crate) struct Complex {
    pub real: Ball,
    pub imaginary: Ball,
}

impl Complex {
    pub fn excludes_zero(&self) -> bool {
        self.real.excludes_zero() || self.imaginary.excludes_zero()
    }

    /// An `n` such that both parts are below `2^n` in size.
    pub fn magnitude(&self) -> i64 {
        self.real.magnitude().max(self.imaginary.magnitude())
    }

    pub fn negated(self) -> Complex {
        Complex { real: self.real.negated(), imaginary: self.imaginary.negated() }
    }

    pub fn halved(self) -> Complex {
        Complex { real: self.real.shifted(-1), imaginary: self.imaginary.shifted(-1) }
    }

    pub fn times_i(self) -> Complex {
        Complex { real: self.imaginary.negated(), imaginary: self.real }
    }

    pub fn add(&self, other: &Complex, precision: Precision<'_>) -> Result<Complex> {
        Ok(Complex {
            real: self.real.add(&other.real, precision)?,
            imaginary: self.imaginary.add(&other.imaginary, precision)?,
        })
    }

    pub fn sub(&self, other: &Complex, precision: Precision<'_>) -> Result<Complex> {
        self.add(&other.clone().negated(), precision)
    }

    pub fn scale(&self, factor: &Ball, precision: Precision<'_>) -> Result<Complex> {
        Ok(Complex {
            real: self.real.mul(factor, precision)?,
            imaginary: self.imaginary.mul(factor, precision)?,
        })
    }

    pub fn mul(&self, other: &Complex, precision: Precision<'_>) -> Result<Complex> {
        let product = self.scale(&other.real, precision)?;
        if other.imaginary.is_zero() {
            return Ok(product);
        }
        product.add(&self.scale(&other.imaginary, precision)?.times_i(), precision)
    }

    pub fn inverse(&self, precision: Precision<'_>) -> Result<Complex> {
        let Complex { real, imaginary } = self;
        if imaginary.is_zero() {
            return Ball::exact(1).div(real, precision).map(Complex::from);
        }
        let norm =
            real.mul(real, precision)?.add(&imaginary.mul(imaginary, precision)?, precision)?;
        Ok(Complex {
            real: real.div(&norm, precision)?,
            imaginary: imaginary.div(&norm, precision)?.negated(),
        })
    }

    /// `self^exponent` for an exponent that is not negative, with `0^0 = 1`.
    pub fn pow(&self, exponent: &Integer, precision: Precision<'_>) -> Result<Complex> {
        if exponent.is_zero() {
            return Ok(Ball::exact(1).into());
        }
        terms::power(self, exponent, |a, b| a.mul(b, precision))
    }

    pub fn exp(&self, precision: Precision<'_>) -> Result<Complex> {
        self.imaginary.cis(precision)?.scale(&self.real.exp(precision)?, precision)
    }
}

impl From<Ball> for Complex {
    fn from(real: Ball) -> Complex {
        Complex { real, imaginary: Ball::default() }
    }
}
