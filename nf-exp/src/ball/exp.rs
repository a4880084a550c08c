//! The exponential, the cosine and the sine of a real ball: Taylor's series at the middle, made
//! small by halving, and then as many doublings.

use nf_core::Result;

use super::{Ball, Complex, Precision, out_of_range, too_wide};

/// Arguments of `exp` stay below 2 to this power, so that the scale of the result is in range.
const ARGUMENT_BITS: i64 = 56;

impl Ball {
    pub fn exp(&self, precision: Precision<'_>) -> Result<Ball> {
        if self.is_zero() {
            return Ok(Ball::exact(1));
        }
        if self.magnitude() > ARGUMENT_BITS {
            let limit = Ball::exact(1).shifted(ARGUMENT_BITS - 4);
            let beyond =
                Ball { middle: self.middle.abs(), ..self.clone() }.sub(&limit, precision)?;
            return match beyond.excludes_zero() && !beyond.middle.is_negative() {
                // exp(x) < 2^x for negative x.
                true if self.middle.is_negative() => {
                    Ok(Ball::exact(1).shifted(-1 << (ARGUMENT_BITS - 4)).symmetric())
                }
                true => Err(out_of_range()),
                false => Err(too_wide()),
            };
        }
        if self.error() > 0 {
            return Err(too_wide());
        }
        let (halvings, fine) = self.halvings(precision);
        let [a, b, c, d] = self.center().shifted(-halvings).taylor(fine)?;
        let mut value = a.add(&c, fine)?.add(&b.add(&d, fine)?, fine)?;
        for _ in 0..halvings {
            value = value.mul(&value, fine)?;
        }
        // |exp(r) - 1| <= 2|r| for |r| <= 1.
        value.mul(&Ball::exact(1).add(&self.spread().shifted(1), fine)?, precision)
    }

    /// `cos(self) + i*sin(self)`.
    pub fn cis(&self, precision: Precision<'_>) -> Result<Complex> {
        if self.is_zero() {
            return Ok(Ball::exact(1).into());
        }
        if self.error() > 0 || self.magnitude() > precision.bits as i64 {
            let unit = Ball::exact(1).symmetric();
            return Ok(Complex { real: unit.clone(), imaginary: unit });
        }
        let (halvings, fine) = self.halvings(precision);
        let [a, b, c, d] = self.center().shifted(-halvings).taylor(fine)?;
        let (mut cos, mut sin) = (a.sub(&c, fine)?, b.sub(&d, fine)?);
        for _ in 0..halvings {
            let next = cos.mul(&cos, fine)?.sub(&sin.mul(&sin, fine)?, fine)?;
            (cos, sin) = (next, cos.mul(&sin, fine)?.shifted(1));
        }
        // Neither function has a slope above 1.
        Ok(Complex {
            real: cos.add(&self.spread(), precision)?,
            imaginary: sin.add(&self.spread(), precision)?,
        })
    }

    fn center(&self) -> Ball {
        Ball::exact(self.middle.clone()).shifted(self.scale)
    }

    /// The ball less its middle.
    fn spread(&self) -> Ball {
        Ball::exact(self.radius.clone()).shifted(self.scale).symmetric()
    }

    /// How often to halve, so that the ball is below 1/2 and the series about as long as the
    /// doublings; and a precision that makes up for what they lose.
    fn halvings<'a>(&self, precision: Precision<'a>) -> (i64, Precision<'a>) {
        let halvings = (self.magnitude() + 1 + precision.bits.isqrt() as i64 / 2).max(0);
        (halvings, precision.with_guard(2 * halvings as u64 + 8))
    }

    /// The sums of `x^k/k!` over each `k` modulo 4, for `|x| <= 1/2`. All terms after one add up
    /// to less than it, so that one bounds the error of each sum.
    fn taylor(&self, precision: Precision<'_>) -> Result<[Ball; 4]> {
        let mut sums = [Ball::exact(1), self.clone(), Ball::default(), Ball::default()];
        let (mut term, mut k) = (self.clone(), 1);
        let negligible = self.magnitude() - precision.bits as i64;
        while !term.is_zero() && term.magnitude() > negligible {
            k += 1;
            // Later terms need fewer bits.
            let bits = (term.magnitude() - negligible) as u64 + 16;
            let coarse = Precision { bits: bits.min(precision.bits), ..precision };
            term =
                term.mul(&self.clone().rounded(coarse)?, coarse)?.div(&Ball::exact(k), coarse)?;
            sums[k % 4] = sums[k % 4].add(&term, precision)?;
        }
        for sum in &mut sums {
            *sum = sum.add(&term.symmetric(), precision)?;
        }
        Ok(sums)
    }
}
