//! Numerals. Decimals are exact, and their powers of ten are left for the engine to compute.

use super::Reader;
use crate::number::Integer;
use crate::syntax::Node;
use crate::{Error, Result, limits};

impl Reader<'_> {
    pub(super) fn numeral(&mut self) -> Result<Node> {
        let span = self.advance().span;
        let text = self.text(span);
        if let Ok(small) = text.parse::<u64>() {
            return Ok(Node::Integer(Integer::from(small)));
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
        if self.dialect.has_e && exponent.starts_with(['+', '-']) {
            let (whole, (sign, digits)) = (self.excerpt(span), exponent.split_at(1));
            let message = format!(
                "`{whole}` is ambiguous where e is a constant: write `{mantissa}*10^({exponent})` \
                 or `{mantissa}*e {sign} {digits}`"
            );
            return Err(Error::syntax(message).at(span));
        }
        decimal(mantissa, exponent).map_err(|error| error.at(span))
    }
}

fn decimal(mantissa: &str, exponent: &str) -> Result<Node> {
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Integer = [whole, fraction].concat().parse()?;
    if exponent.is_empty() && fraction.is_empty() {
        return Ok(Node::Integer(digits));
    }
    let exponent = if exponent.is_empty() { Some(0) } else { exponent.parse::<i64>().ok() };
    let exponent = exponent.and_then(|exponent| exponent.checked_sub(fraction.len() as i64));
    Ok(Node::Decimal(digits, exponent.ok_or_else(limits::exponent_error)?))
}
