//! Values in floating point, for plots.

use nf_core::number::{BigRational, Rational};
use nf_core::{Budget, Error, Name, Result};

use super::Exponential;
use crate::numeric::Point;

/// The last of these is below the least float, so it settles a value that is exactly zero.
const PRECISIONS: [u64; 4] = [72, 256, 1280, 8192];

impl Exponential {
    /// The real and the imaginary part at a point that gives each variable a value. Their error
    /// is below 2^-50 of the larger one, however much cancels.
    ///
    /// There is no value where a denominator is zero, or too near zero to tell, and where an
    /// exponent is too large to evaluate.
    ///
    /// ```
    /// use nf_exp::{Budget, Exponential};
    ///
    /// let (f, budget): (Exponential, _) = ("(1 - cos(x))/x^2".parse()?, Budget::default());
    /// let [real, _] = f.approximate(&[("x", 1e-30)], &budget)?.unwrap();
    /// assert!((real - 0.5).abs() < 1e-15);
    /// assert_eq!(f.approximate(&[("x", 0.0)], &budget)?, None);
    /// # Ok::<(), nf_exp::Error>(())
    /// ```
    pub fn approximate(&self, point: &[(&str, f64)], budget: &Budget) -> Result<Option<[f64; 2]>> {
        let coordinate = |name: Name| {
            let given = point.iter().find(|given| *given.0 == *name);
            match given.and_then(|given| BigRational::from_float(given.1)) {
                Some(q) => Ok((name, Rational::from(q))),
                None => Err(Error::undefined(format!("the point gives `{name}` no finite value"))),
            }
        };
        let coordinates =
            self.variables().into_iter().map(coordinate).collect::<Result<Vec<_>>>()?;
        for bits in PRECISIONS {
            let mut point =
                Point::new(coordinates.iter().map(|(name, q)| (name, q)), bits, budget)?;
            let Ok(value) = point.value(&self.0) else {
                budget.check()?;
                continue;
            };
            if value.real.error().max(value.imaginary.error())
                <= (value.magnitude() - 55).max(-1100)
            {
                return Ok(Some([value.real.to_f64(), value.imaginary.to_f64()]));
            }
        }
        Ok(None)
    }
}
