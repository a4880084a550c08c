//! What the free names mean: the declarations, and how the current statement uses each name.

use std::sync::Arc;

use nf_core::lang::functions_of;
use nf_core::syntax::Declaration;
use nf_core::{Error, Name, Result};
use rustc_hash::FxHashMap;

use crate::Composite;
use crate::atom::Atom;
use crate::composite::IDENTITY;
use crate::symbol::arity_error;

#[derive(Clone, Debug)]
pub(super) struct Scope {
    declarations: Arc<FxHashMap<Name, Declaration>>,
    /// The number of arguments of each name that the statement has used; 0 for a variable.
    arities: FxHashMap<Name, usize>,
    identity: Composite,
}

impl Default for Scope {
    fn default() -> Scope {
        Scope {
            declarations: Arc::default(),
            arities: FxHashMap::default(),
            identity: Composite::identity(),
        }
    }
}

impl Scope {
    /// The scope that a new statement starts in.
    pub fn fresh(&self) -> Scope {
        let (declarations, identity) = (self.declarations.clone(), self.identity.clone());
        Scope { declarations, arities: FxHashMap::default(), identity }
    }

    pub fn declare(&mut self, kind: Declaration, names: &[Name]) -> Result<()> {
        for name in names {
            let fault = match &**name {
                IDENTITY => "it is the identity",
                name if name.ends_with('\'') => "it is a derivative",
                name if functions_of("compose").contains(&name) => "it is a built-in function",
                _ => continue,
            };
            return Err(Error::syntax(format!("`{name}` cannot be declared: {fault}")));
        }
        Arc::make_mut(&mut self.declarations).extend(names.iter().map(|name| (name.clone(), kind)));
        Ok(())
    }

    pub fn declaration(&self, name: &str) -> Option<Declaration> {
        self.declarations.get(name).copied()
    }

    /// Whether `name` is `x` or a declared constant.
    pub fn is_variable(&self, name: &str) -> bool {
        name == IDENTITY || self.declaration(name) == Some(Declaration::Constants)
    }

    /// Takes note of a use of `name`, which must agree with the others.
    pub fn note(&mut self, name: &Name, arity: usize) -> Result<()> {
        match self.arities.get(name) {
            Some(&other) if other != arity => return Err(arity_error(name, arity, other)),
            Some(_) => {}
            None => _ = self.arities.insert(name.clone(), arity),
        }
        Ok(())
    }

    pub fn into_arities(self) -> FxHashMap<Name, usize> {
        self.arities
    }

    /// The atom `x`.
    pub fn x(&self) -> &Atom {
        &self.identity.atoms()[0]
    }

    /// The value of `x`, which is then in use.
    pub fn identity(&mut self) -> Composite {
        self.arities.entry(self.x().symbol().name.clone()).or_insert(0);
        self.identity.clone()
    }
}
