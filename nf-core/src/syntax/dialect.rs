//! The few ways in which an engine's names change how text is read.

/// What the parser must know about the engine that it reads for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dialect {
    /// `e` is a constant, so `2e-1` is ambiguous.
    pub(super) has_e: bool,
    /// Every name is a function of `x`, and `I` and `D` are operators.
    pub(super) has_jets: bool,
    /// Any name may be an unknown function.
    pub(super) has_unknowns: bool,
}

impl Dialect {
    /// Names are variables. This is the default.
    pub const PLAIN: Dialect = Dialect { has_e: false, has_jets: false, has_unknowns: false };

    /// `e` is a constant, so `2e-1` is refused as ambiguous.
    pub const EXPONENTIAL: Dialect = Dialect { has_e: true, ..Dialect::PLAIN };

    /// Names are functions of `x`: `u(x)` is `u`, `u'` is `u_x`, and an antiderivative is `I`.
    pub const INTEGRAL: Dialect = Dialect { has_jets: true, ..Dialect::PLAIN };

    /// Any name may be an unknown function, even one that another system has a meaning for.
    pub const COMPOSE: Dialect = Dialect { has_unknowns: true, ..Dialect::PLAIN };
}
