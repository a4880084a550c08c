//! Names, in the order in which they print: alphabetically, with digits compared by value.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// The name of a variable or a function. It is cheap to clone.
///
/// ```
/// use nf_core::Name;
///
/// assert!(Name::from("x2") < Name::from("x10"));
/// assert!(Name::from("a") < Name::from("B"));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name(Arc<str>);

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        // Case and leading zeros only break ties.
        natural_order(self.as_bytes(), other.as_bytes()).then_with(|| self.0.cmp(&other.0))
    }
}

fn natural_order(mut a: &[u8], mut b: &[u8]) -> Ordering {
    while let (Some(p), Some(q)) = (a.first(), b.first()) {
        let order = if p.is_ascii_digit() && q.is_ascii_digit() {
            let (m, n) = (take_number(&mut a), take_number(&mut b));
            (m.len(), m).cmp(&(n.len(), n))
        } else {
            (a, b) = (&a[1..], &b[1..]);
            p.to_ascii_lowercase().cmp(&q.to_ascii_lowercase())
        };
        if order.is_ne() {
            return order;
        }
    }
    a.len().cmp(&b.len())
}

/// Removes the digits at the start of `text`, and returns the significant ones.
fn take_number<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let (digits, rest) = text.split_at(text.iter().take_while(|c| c.is_ascii_digit()).count());
    *text = rest;
    &digits[digits.iter().take_while(|&&c| c == b'0').count()..]
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// For looking names up in hash maps. An ordered map must be asked with a `Name`, since `str`
/// has another order.
impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name(text.into())
    }
}

impl From<String> for Name {
    fn from(text: String) -> Name {
        Name(text.into())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_sort_as_a_reader_expects() {
        let names = ["A", "a", "B", "x", "x01", "x1", "x1a", "x2", "x10", "x_1", "xa", "α", "β"]
            .map(Name::from);
        for (i, a) in names.iter().enumerate() {
            for (j, b) in names.iter().enumerate() {
                assert_eq!(a.cmp(b), i.cmp(&j), "{a} and {b}");
            }
        }
    }
}
