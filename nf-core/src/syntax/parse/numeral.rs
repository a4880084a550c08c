//! Numerals. Decimals are exact, and their powers of ten are left for the engine to compute.

use super::Reader;
use crate::number::Integer;
use crate::syntax::lex::{Kind, vulgar_fraction};
use crate::syntax::{Expr, Node};
use crate::{Result, limits};

impl Reader<'_> {
    pub(super) fn numeral(&mut self) -> Result<Expr> {
        let span = self.advance().span;
        if let Ok(small) = self.text(span).parse::<u64>() {
            return Ok(Expr { node: Node::Integer(small.into()), span });
        }
        let kept = |c: &char| !c.is_whitespace() && !matches!(c, '\\' | '\'' | '"');
        let text = self.text(span).chars().filter(kept).collect::<String>().replace('−', "-");
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, ""));
        if self.dialect.has_e && exponent.starts_with(['+', '-']) {
            let (sign, digits) = exponent.split_at(1);
            let remedy =
                format!("write `{mantissa}*10^({exponent})` or `{mantissa}*e {sign} {digits}`");
            return Err(self.ambiguous(span, &remedy));
        }
        let (mantissa, exponent) = mantissa.split_once("*^").unwrap_or((mantissa, exponent));
        // Mathematica's mark of precision does not change the digits.
        let mantissa = mantissa.split('`').next().unwrap_or_default();
        Ok(Expr { node: decimal(mantissa, exponent).map_err(|error| error.at(span))?, span })
    }

    pub(super) fn vulgar_fraction(&mut self) -> Expr {
        let span = self.advance().span;
        let (above, below) = self.text(span).chars().find_map(vulgar_fraction).unwrap_or((1, 1));
        Expr::integer(above).over(Expr::integer(below))
    }

    /// The next token, if it is a small integer.
    pub(super) fn count(&mut self) -> Option<usize> {
        let count = self.text(self.here()).parse().ok()?;
        self.take(Kind::Number).map(|()| count)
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
