//! Definitions by cases. nf's default is 0; SymPy and Maxima have none.

use super::{misshapen, operands, tuple};
use crate::Result;
use crate::syntax::lex::{Bracket, Keyword, Kind};
use crate::syntax::parse::Reader;
use crate::syntax::{Constant, Expr, Node};

/// `piecewise(...)` for pairs of a condition and a value. Without `otherwise`, it is undefined
/// where no condition holds.
pub(in crate::syntax::parse) fn piecewise(
    branches: Vec<(Expr, Expr)>,
    mut otherwise: Option<Expr>,
) -> Expr {
    let mut arguments = Vec::new();
    for (condition, value) in branches {
        if condition.node == Node::Truth(true) {
            otherwise = Some(value);
            break;
        }
        arguments.extend([condition, value]);
    }
    arguments.push(otherwise.unwrap_or(Node::Constant(Constant::Undefined).into()));
    if arguments.len() == 1 { arguments.remove(0) } else { Expr::call("piecewise", arguments) }
}

fn value_first(pairs: Vec<Expr>) -> Option<Vec<(Expr, Expr)>> {
    pairs.into_iter().map(|pair| tuple(pair).map(|[value, condition]| (condition, value))).collect()
}

impl Reader<'_> {
    /// Gives its meaning to the system's word for a branch without a value.
    fn mark_undefined(&self, function: &str, arguments: &mut [Expr]) {
        let words: &[&str] = match self.tokens[self.at - 1].kind {
            _ if function == "piecewise" => &["undefined"],
            Kind::Close(Bracket::Round) => &["nan"],
            _ => &["Indeterminate", "Undefined"],
        };
        let mut pending: Vec<&mut Expr> = arguments.iter_mut().collect();
        while let Some(expr) = pending.pop() {
            match expr.node {
                Node::List(_) => pending.extend(expr.children_mut()),
                Node::Name(_) if words.contains(&self.text(expr.span)) => {
                    expr.node = Node::Constant(Constant::Undefined)
                }
                _ => {}
            }
        }
    }

    pub(super) fn cases_call(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        self.mark_undefined(name, &mut arguments);
        if name == "piecewise" {
            return Ok(Expr::call(name, arguments));
        }
        if name == "Which" {
            if arguments.len() % 2 == 1 {
                return Err(misshapen(name, "Which[condition, value, ...]"));
            }
            let mut all = arguments.into_iter();
            return Ok(piecewise(
                std::iter::from_fn(|| all.next().zip(all.next())).collect(),
                None,
            ));
        }
        let is_list = |expr: &Expr| matches!(expr.node, Node::List(_));
        if arguments.len() <= 2
            && arguments
                .first()
                .is_some_and(|first| is_list(first) && first.children().all(is_list))
        {
            let mut all = arguments.into_iter();
            let branches = all.next().map(operands).and_then(value_first);
            let branches = branches.ok_or_else(|| {
                misshapen(name, "Piecewise[{{value, condition}, ...}, otherwise]")
            })?;
            return Ok(piecewise(branches, all.next().or(Some(Expr::integer(0)))));
        }
        let branches = value_first(arguments).filter(|branches| !branches.is_empty());
        Ok(piecewise(
            branches.ok_or_else(|| misshapen(name, "Piecewise((value, condition), ...)"))?,
            None,
        ))
    }

    /// Maxima's `if c then a elseif d then b else e`.
    pub(in crate::syntax::parse) fn conditional(&mut self) -> Result<Expr> {
        let [if_, then, elseif, else_] =
            [Keyword::If, Keyword::Then, Keyword::ElseIf, Keyword::Else].map(Kind::Keyword);
        let mut branches = Vec::new();
        while self.eat(if branches.is_empty() { if_ } else { elseif }) {
            let condition = self.condition()?;
            self.expect(then, "`then`")?;
            branches.push((condition, self.sum()?));
        }
        let otherwise = if self.eat(else_) { Some(self.sum()?) } else { None };
        Ok(piecewise(branches, otherwise))
    }
}
