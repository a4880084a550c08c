//! A graph as syntax trees: written out, or with named subexpressions if that is too long.

use nf_core::syntax::{Definition, Expr, Node};
use nf_core::{Budget, Name, Result};

use super::{Graph, Step};
use crate::symbol::Symbol;

/// A form has names if it is longer than the first number of a pair, in symbols, and naming makes
/// it shorter by the second as a factor.
const TOO_LONG: [(usize, usize); 2] = [(10_000, 100), (1_000_000, 4)];

/// Or if its tree is taller than this, in steps; the parser's limit on nesting is then near.
const TOO_TALL: usize = 1_500;

/// Where there are names, a subexpression gets one if it recurs and has this many symbols,
const NAMED_LENGTH: usize = 4;

/// or if it is this tall.
const NAMED_HEIGHT: usize = 100;

/// The size of a step's tree.
#[derive(Clone, Copy)]
struct Extent {
    length: usize,
    height: usize,
}

const NAME: Extent = Extent { length: 1, height: 1 };

/// Which steps get names, and how long the text of each is.
struct Plan {
    is_named: Vec<bool>,
    /// Where a step is used; that of a named one is [`NAME`].
    extents: Vec<Extent>,
    length: usize,
    height: usize,
}

impl Step {
    /// Calls `visit` for each occurrence of a step in this one's text. Returns the number of
    /// symbols that it has apart from those.
    fn visit_operands(&self, mut visit: impl FnMut(usize), budget: &Budget) -> Result<usize> {
        match self {
            Step::Atom { arguments, .. } => {
                arguments.iter().copied().for_each(visit);
                budget.charge(16).map(|()| 1)
            }
            Step::Fraction(fraction) => {
                let below =
                    fraction.denominator().terms().filter(|_| !fraction.denominator().is_one());
                let mut own = usize::from(fraction.is_zero());
                for (monomial, coefficient) in fraction.numerator().terms().chain(below) {
                    budget.charge(16 + fraction.variables().len() / 8)?;
                    monomial
                        .powers()
                        .for_each(|(index, _)| visit(fraction.variables()[index].step));
                    if coefficient.bits() > 1 || monomial.powers().next().is_none() {
                        own += coefficient.words().max(1);
                    }
                }
                Ok(own)
            }
        }
    }
}

impl Graph {
    /// The tree of the only root.
    pub fn express_root(&self, is_taken: &dyn Fn(&str) -> bool, budget: &Budget) -> Result<Expr> {
        let (definitions, mut trees) = self.express(is_taken, budget)?;
        let tree = trees.pop().expect("the graph has a root");
        Ok(if definitions.is_empty() {
            tree
        } else {
            Node::Where(definitions, Box::new(tree)).into()
        })
    }

    /// The named subexpressions, and the trees of the roots. No name is one of the graph's, or one
    /// that `is_taken`.
    pub fn express(
        &self,
        is_taken: &dyn Fn(&str) -> bool,
        budget: &Budget,
    ) -> Result<(Vec<Definition>, Vec<Expr>)> {
        let mut uses = vec![0; self.steps.len()];
        self.roots.iter().for_each(|&root| uses[root] += 1);
        for step in &self.steps {
            step.visit_operands(|operand| uses[operand] += 1, budget)?;
        }
        let plan = self.choose_plan(&uses, budget)?;
        budget.reserve(plan.length, 3 * size_of::<Expr>())?;
        budget.reserve(self.symbols.iter().map(Symbol::total_order).sum(), 4)?;

        let spellings: Vec<Name> = self.symbols.iter().map(Symbol::spelling).collect();
        let is_free = |name: &Name| {
            !is_taken(name)
                && self.symbols.binary_search_by(|symbol| symbol.name.cmp(name)).is_err()
        };
        let mut names = (1usize..).map(|k| Name::from(format!("t{k}"))).filter(is_free);
        let mut trees = Trees { trees: Vec::with_capacity(self.steps.len()), uses };
        let mut definitions = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            let mut copied = 1usize;
            step.visit_operands(
                |operand| {
                    copied += if trees.uses[operand] > 1 { plan.extents[operand].length } else { 1 }
                },
                budget,
            )?;
            budget.charge(64 * copied)?;
            let mut tree = match step {
                Step::Atom { symbol, arguments } if arguments.is_empty() => {
                    Expr::name(spellings[*symbol].clone())
                }
                Step::Atom { symbol, arguments } => {
                    let arguments = arguments.iter().map(|&argument| trees.take(argument));
                    Node::Unknown(spellings[*symbol].clone(), arguments.collect()).into()
                }
                Step::Fraction(fraction) => {
                    fraction.to_expr(|rank| trees.take(rank.step), budget)?
                }
            };
            if plan.is_named[index] {
                let name = names.next().expect("the names do not end");
                let body = std::mem::replace(&mut tree, Expr::name(name.clone()));
                definitions.push(Definition { name, parameters: Vec::new(), body });
            }
            trees.trees.push(Some(tree));
        }
        Ok((definitions, self.roots.iter().map(|&root| trees.take(root)).collect()))
    }

    fn choose_plan(&self, uses: &[usize], budget: &Budget) -> Result<Plan> {
        let plain = self.plan(|_, _| false, budget)?;
        if plain.height <= TOO_TALL && plain.length <= TOO_LONG[0].0 {
            return Ok(plain);
        }
        let deserves_name = |step: usize, extent: Extent| {
            (uses[step] > 1 && extent.length >= NAMED_LENGTH) || extent.height > NAMED_HEIGHT
        };
        let named = self.plan(deserves_name, budget)?;
        let is_too_long = TOO_LONG
            .iter()
            .any(|&(length, factor)| plain.length > length && plain.length / factor > named.length);
        Ok(if is_too_long || plain.height > TOO_TALL { named } else { plain })
    }

    fn plan(&self, deserves_name: impl Fn(usize, Extent) -> bool, budget: &Budget) -> Result<Plan> {
        let mut plan = Plan { is_named: Vec::new(), extents: Vec::new(), length: 0, height: 0 };
        for (index, step) in self.steps.iter().enumerate() {
            let (mut length, mut height) = (0usize, 0);
            let add = |operand: usize| {
                length = length.saturating_add(plan.extents[operand].length);
                height = height.max(plan.extents[operand].height);
            };
            let own = step.visit_operands(add, budget)?;
            let extent = Extent { length: length.saturating_add(own), height: height + 1 };
            let is_named = deserves_name(index, extent);
            plan.is_named.push(is_named);
            plan.extents.push(if is_named { NAME } else { extent });
            plan.length += if is_named { extent.length } else { 0 };
            plan.height = plan.height.max(extent.height);
        }
        let roots = self.roots.iter().map(|&root| plan.extents[root].length);
        plan.length = roots.fold(plan.length, usize::saturating_add);
        Ok(plan)
    }
}

/// The trees of the steps so far.
struct Trees {
    trees: Vec<Option<Expr>>,
    /// How often each is still needed.
    uses: Vec<usize>,
}

impl Trees {
    /// The last use moves the tree, so that a chain is not copied at each link.
    fn take(&mut self, step: usize) -> Expr {
        self.uses[step] -= 1;
        let tree =
            if self.uses[step] == 0 { self.trees[step].take() } else { self.trees[step].clone() };
        tree.expect("the uses were counted")
    }
}
