//! Real roots of square-free integer polynomials, by bisection under Descartes' rule of signs
//! (Collins and Akritas 1976). The coefficients are carried at a low precision with an error bound
//! (Rouillier and Zimmermann 2004), and computed exactly only where that hides a sign.

mod bernstein;
mod cell;
mod evaluate;
mod exact;
mod narrow;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use self::bernstein::Bernstein;
pub(crate) use self::cell::Cell;
pub(crate) use self::evaluate::{sign_at, value_at};
use self::exact::Exact;
use crate::interval::Interval;

/// The bits kept of the smallest coefficient at first. They double whenever they run out.
const GUARD_BITS: u64 = 44;

/// After this many bisections for each coefficient that part no roots, Newton's method is tried.
/// Its steps need exact coefficients, whose length grows with the degree.
const CLUSTER_DEPTH: usize = 4;

/// Where one real root is.
#[derive(Debug, PartialEq)]
pub(crate) enum Isolated {
    /// Bisection came upon it.
    At(Rational),
    /// It is the only one in the cell. If an end of the cell is a root, it is listed too.
    Within(Cell),
}

/// The real roots of the square-free `f`, in rising order. Those outside `window` may be left out.
pub(crate) fn isolate_roots(
    f: &[Integer],
    window: Interval,
    budget: &Budget,
) -> Result<Vec<Isolated>> {
    let mut search = Search { f, window, budget, roots: Vec::new() };
    search.half_line(true)?;
    if f[0].is_zero() {
        search.report(Isolated::At(Rational::ZERO));
    }
    search.half_line(false)?;
    Ok(search.roots)
}

/// The changes of sign in a sequence, zeros aside.
fn variations(signs: impl Iterator<Item = Ordering>) -> usize {
    let mut signs = signs.filter(|sign| sign.is_ne());
    let Some(mut last) = signs.next() else { return 0 };
    signs.filter(|&sign| std::mem::replace(&mut last, sign) != sign).count()
}

struct Search<'a> {
    f: &'a [Integer],
    window: Interval,
    budget: &'a Budget,
    roots: Vec<Isolated>,
}

enum Task {
    Report(Isolated),
    Split(Node),
}

impl Task {
    /// The report of a point, if the sign there is zero.
    fn root_if(sign: Ordering, point: impl FnOnce() -> Result<Rational>) -> Result<Option<Task>> {
        Ok(sign.is_eq().then(point).transpose()?.map(|root| Task::Report(Isolated::At(root))))
    }
}

/// A cell with two sign variations or more.
struct Node {
    cell: Cell,
    /// The exact signs at the ends.
    ends: [Ordering; 2],
    coefficients: Bernstein,
    guard: u64,
    count: usize,
    /// For how many generations the count has been the same.
    stalled: usize,
}

impl Search<'_> {
    /// A root at the end that two cells share is met twice.
    fn report(&mut self, root: Isolated) {
        if self.roots.last() != Some(&root) {
            self.roots.push(root);
        }
    }

    fn half_line(&mut self, negative: bool) -> Result<()> {
        let (f, n) = (self.f, self.f.len() - 1);
        self.budget.charge(8 * f.len())?;
        let sign = |i: usize| match f[i].cmp(&Integer::ZERO) {
            sign if negative && i % 2 == 1 => sign.reverse(),
            sign => sign,
        };
        // Kioustelidis's bound: twice the largest root of a term that opposes the leading one.
        let opposing = (0..n).filter(|&i| sign(i) == sign(n).reverse());
        let bits = |i: usize| f[i].bits() as i64 - f[n].bits() as i64;
        let Some(exponent) = opposing.map(|i| bits(i).div_euclid((n - i) as i64) + 2).max() else {
            return Ok(());
        };
        let whole = Cell { index: (-i32::from(negative)).into(), exponent };
        if variations((0..=n).map(sign)) == 1 {
            self.roots.push(Isolated::Within(whole));
            return Ok(());
        }
        let mut narrower = Cell::covering(self.window).into_iter().flatten().peekable();
        if narrower.peek().is_none_or(|cell| cell.exponent >= exponent) {
            return self.bisect(whole);
        }
        narrower.filter(|cell| whole.contains(cell)).try_for_each(|cell| self.bisect(cell))
    }

    /// Finds the roots in the closure of `cell`.
    fn bisect(&mut self, cell: Cell) -> Result<()> {
        if cell.interval().compare(self.window).is_some() {
            return Ok(());
        }
        let exact = Exact::new(self.f, cell.clone(), self.budget)?;
        let ends = exact.ends();
        let mut pending = Vec::new();
        pending.extend(Task::root_if(ends[1], || cell.upper(self.budget))?);
        self.examine(exact, GUARD_BITS, &mut pending)?;
        pending.extend(Task::root_if(ends[0], || cell.lower(self.budget))?);
        while let Some(task) = pending.pop() {
            match task {
                Task::Report(root) => self.report(root),
                Task::Split(node) => self.split(node, &mut pending)?,
            }
        }
        Ok(())
    }

    /// Schedules what the exact coefficients on a cell call for.
    fn examine(&self, exact: Exact, guard: u64, pending: &mut Vec<Task>) -> Result<()> {
        match exact.variations() {
            0 => {}
            1 => pending.push(Task::Report(Isolated::Within(exact.cell))),
            count => {
                let longest = exact.coefficients.iter().map(Integer::bits).max().unwrap_or(0);
                let guard = guard.min(longest + GUARD_BITS);
                let (coefficients, ends) =
                    (Bernstein::new(&exact, guard, self.budget)?, exact.ends());
                let cell = exact.cell;
                pending.push(Task::Split(Node {
                    cell,
                    ends,
                    coefficients,
                    guard,
                    count,
                    stalled: 0,
                }));
            }
        }
        Ok(())
    }

    /// Schedules the halves of a node, so that the left one comes first.
    fn split(&self, node: Node, pending: &mut Vec<Task>) -> Result<()> {
        let Node { cell, ends, coefficients, guard, count, stalled } = node;
        let (f, budget) = (self.f, self.budget);
        budget.charge(128 + cell.index.words())?;
        if stalled >= CLUSTER_DEPTH * f.len() {
            return self.examine(Exact::new(f, cell, budget)?.zoom(f, budget)?, guard, pending);
        }
        let [left, right] = coefficients.halves(budget)?;
        let [lower, upper] = [0, 1].map(|offset| cell.part(1, &offset.into()));
        let middle = match right.first_sign() {
            Some(sign) => sign,
            None => evaluate::sign_at_dyadic(f, &upper.index, upper.exponent, budget)?,
        };
        let root = Task::root_if(middle, || upper.lower(budget))?;
        let halves =
            [(upper, [middle, ends[1]], right, root), (lower, [ends[0], middle], left, None)];
        for (cell, ends, coefficients, root) in halves {
            let is_wanted = cell.interval().compare(self.window).is_none();
            match if is_wanted { coefficients.variations(ends) } else { Some(0) } {
                None => self.examine(Exact::new(f, cell, budget)?, 2 * guard, pending)?,
                Some(0) => {}
                Some(1) => pending.push(Task::Report(Isolated::Within(cell))),
                Some(now) => {
                    let stalled = if now == count { stalled + 1 } else { 0 };
                    let node = Node { cell, ends, coefficients, guard, count: now, stalled };
                    pending.push(Task::Split(node));
                }
            }
            pending.extend(root);
        }
        Ok(())
    }
}
