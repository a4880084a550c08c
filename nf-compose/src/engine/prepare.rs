//! Which bare names of a statement are functions. Each such `f` is rewritten as `f(x)`, so a
//! definition keeps its meaning in whatever statement it is later used.

use nf_core::lang::Definitions;
use nf_core::syntax::{Declaration, Expr, Node, Statement, StatementKind};
use nf_core::{Error, Name, Result, grow_stack};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Scope;
use crate::composite::IDENTITY;
use crate::symbol::Symbol;

pub(super) fn prepare(
    statement: &mut Statement,
    scope: &Scope,
    definitions: &Definitions,
) -> Result<()> {
    let (trees, parameters): (_, &[Name]) = match &mut statement.kind {
        StatementKind::Expression(expr) => ([Some(expr), None], &[]),
        StatementKind::Identity(left, right) => ([Some(left), Some(right)], &[]),
        StatementKind::Definition(definition) if definition.name.ends_with('\'') => {
            let message = format!("`{}` is a derivative, and cannot be defined", definition.name);
            return Err(Error::syntax(message));
        }
        StatementKind::Definition(definition) => {
            ([Some(&mut definition.body), None], &definition.parameters)
        }
        _ => return Ok(()),
    };
    let mut names = Names {
        scope,
        definitions,
        composes: false,
        applied: FxHashSet::default(),
        bound: parameters.iter().map(|name| (name.clone(), 1)).collect(),
    };
    for expr in trees.iter().flatten().flat_map(|tree| tree.descendants()) {
        names.observe(expr);
    }
    trees.into_iter().flatten().try_for_each(|tree| names.rewrite(tree))
}

struct Names<'a> {
    scope: &'a Scope,
    definitions: &'a Definitions,
    /// Whether the statement has `@`.
    composes: bool,
    applied: FxHashSet<Name>,
    /// The parameters and indices in sight, and how many bindings each has.
    bound: FxHashMap<Name, usize>,
}

impl Names<'_> {
    fn observe(&mut self, expr: &Expr) {
        let symbol = match &expr.node {
            Node::Composition(..) => return self.composes = true,
            Node::Name(name) if name.ends_with('\'') => Symbol::function(name, 1),
            Node::Call(name, arguments) => match self.iterated(name, arguments) {
                Some(function) => Symbol::function(function, 1),
                None => Symbol::function(name, arguments.len()),
            },
            _ => return,
        };
        self.applied.extend(symbol.map(|symbol| symbol.name));
    }

    fn is_builtin(&self, name: &str, builtins: &[&str]) -> bool {
        builtins.contains(&name)
            && self.definitions.get(name).is_none_or(|d| d.parameters.is_empty())
    }

    /// The `F` of `iterate(F, ...)`.
    fn iterated<'e>(&self, name: &str, arguments: &'e [Expr]) -> Option<&'e Name> {
        match &arguments.first()?.node {
            Node::Name(function) if self.is_builtin(name, &["iterate"]) => Some(function),
            _ => None,
        }
    }

    /// The `k` of `sum(E, k, ...)` or `product(E, k, ...)`.
    fn index(&self, name: &str, arguments: &[Expr]) -> Option<Name> {
        match &arguments.get(1)?.node {
            Node::Name(index) if self.is_builtin(name, &["sum", "product"]) => Some(index.clone()),
            _ => None,
        }
    }

    fn is_bound(&self, name: &str) -> bool {
        self.bound.get(name).is_some_and(|&bindings| bindings > 0)
    }

    fn is_function(&self, name: &str) -> bool {
        let base = name.trim_end_matches('\'');
        if self.is_bound(name) || self.is_bound(base) {
            return false;
        }
        match self.definitions.get(base) {
            Some(definition) => definition.parameters.len() == 1,
            None if self.scope.is_variable(base) => false,
            None => {
                self.composes
                    || self.applied.contains(base)
                    || self.scope.declaration(base) == Some(Declaration::Functions)
            }
        }
    }

    fn rewrite(&mut self, expr: &mut Expr) -> Result<()> {
        let span = expr.span;
        match &mut expr.node {
            Node::Name(name) if self.is_function(name) => {
                let x = Expr { node: Node::Name(IDENTITY.into()), span };
                expr.node = Node::Call(name.clone(), vec![x]);
                Ok(())
            }
            Node::Call(name, _) if self.is_bound(name) => Err(Error::syntax(format!(
                "`{name}(...)` is ambiguous: write `{name}*(...)` for a product, or `{name} @ (...)` \
                 for a composition"
            ))
            .at(span)),
            Node::Call(name, arguments) => {
                let mut settled = usize::from(self.iterated(name, arguments).is_some());
                if let Some(index) = self.index(name, arguments) {
                    *self.bound.entry(index.clone()).or_default() += 1;
                    self.rewrite_all(&mut arguments[..1])?;
                    self.bound.entry(index).and_modify(|bindings| *bindings -= 1);
                    settled = 2;
                }
                self.rewrite_all(&mut arguments[settled..])
            }
            _ => self.rewrite_all(expr.children_mut()),
        }
    }

    fn rewrite_all<'e>(&mut self, trees: impl IntoIterator<Item = &'e mut Expr>) -> Result<()> {
        trees.into_iter().try_for_each(|tree| grow_stack(|| self.rewrite(tree)))
    }
}
