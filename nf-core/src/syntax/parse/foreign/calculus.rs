//! Derivatives, substitutions, integrals and sums, with their arguments in each system's order.

use super::{equation, is_equation, misshapen, tuple};
use crate::syntax::parse::Reader;

use crate::syntax::parse::sets::infinity;
use crate::syntax::words::{derivative_name, derivative_orders, is_builtin};
use crate::syntax::{Constant, Expr, Node};
use crate::{Error, Name, Result, limits};

/// The highest order of a derivative that is given as a number and named with primes.
const ORDER: usize = 100_000;

/// A variable, and how often to differentiate by it.
pub(in crate::syntax::parse) type Differential = (Expr, Expr);

fn is_x(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Name(name) if &**name == "x")
}

fn is_list(expr: &Expr) -> bool {
    matches!(expr.node, Node::List(_))
}

impl Reader<'_> {
    /// The name of a derivative of `function`. Each step is the place of an argument and an order.
    pub(super) fn differentiated(
        &mut self,
        function: &str,
        arity: usize,
        steps: &[(usize, usize)],
    ) -> Result<Name> {
        let (base, mut orders) = derivative_orders(function, arity);
        for &(place, order) in steps {
            let total = orders.get_mut(place).ok_or_else(|| {
                Error::syntax(format!("`{base}` has too few arguments for this derivative"))
            })?;
            *total = total.saturating_add(order);
            if *total > ORDER {
                return Err(Error::limit(format!(
                    "the order of a derivative passes the limit of {ORDER}"
                )));
            }
        }
        self.spend(arity + orders.iter().sum::<usize>() / 8)?;
        Ok(derivative_name(base, &orders).into())
    }

    /// The one argument of an unknown function that is `variable`, if no other holds it. Names may
    /// depend on `x` unseen, so that is left to the engine.
    fn sole_place(&mut self, call: &Expr, variable: &Expr) -> Result<Option<usize>> {
        let Node::Call(name, arguments) = &call.node else { return Ok(None) };
        let is_bound = self.symbols.find(name).is_some_and(|symbol| self.is_bound(symbol));
        if is_bound
            || is_builtin(name) && !self.dialect.has_unknowns
            || self.dialect.has_jets
            || is_x(variable)
        {
            return Ok(None);
        }
        if ["diff", "subs", "sum", "product", "iterate", "terms"].contains(&&**name) {
            return Ok(None);
        }
        let Some(place) = arguments.iter().position(|argument| argument == variable) else {
            return Ok(None);
        };
        for (_, other) in arguments.iter().enumerate().filter(|&(k, _)| k != place) {
            self.revisit(other)?;
            if other.descendants().any(|part| part == variable) {
                return Ok(None);
            }
        }
        Ok(Some(place))
    }

    /// By an argument of an unknown function, a derivative is the function with a prime.
    pub(in crate::syntax::parse) fn derivative(
        &mut self,
        mut body: Expr,
        mut variables: Vec<Differential>,
    ) -> Result<Expr> {
        if variables.len() > 100 {
            return Err(Error::limit("a derivative lists more than the limit of 100 variables"));
        }
        variables.sort_by_key(|(variable, _)| is_x(variable));
        for (variable, order) in variables {
            let count = if let Node::Integer(n) = &order.node { n.to_u64() } else { None };
            if let (Some(place), Some(count)) = (self.sole_place(&body, &variable)?, count)
                && let Node::Call(name, arguments) = &mut body.node
            {
                *name = self.differentiated(name, arguments.len(), &[(place, count as usize)])?;
            } else if matches!(variable.node, Node::Name(_)) {
                let order = (count != Some(1)).then_some(order);
                body = Expr::call("diff", [body, variable].into_iter().chain(order).collect());
            } else {
                return Err(Error::syntax(
                    "a derivative is by a name, or by an argument of an unknown function",
                )
                .at(variable.span));
            }
        }
        Ok(body)
    }

    /// After the expression come variables, each perhaps with an order, in a list or not.
    pub(super) fn derivative_call(&mut self, name: &str, arguments: Vec<Expr>) -> Result<Expr> {
        // In nf's own `diff(E, x, n)` the order may be a name.
        let is_own = match &arguments[..] {
            [body, first, second] => {
                let is_argument = matches!(body.node, Node::Call(..))
                    && body.children().any(|argument| argument == second);
                let is_variable =
                    first == second || is_argument && matches!(second.node, Node::Name(_));
                !(is_variable || is_list(first) || is_list(second))
            }
            [_, variable] => !is_list(variable),
            _ => arguments.len() < 2,
        };
        if name == "diff" && is_own || arguments.len() < 2 {
            return Ok(Expr::call(name, arguments));
        }
        let (mut all, mut variables) = (arguments.into_iter().peekable(), Vec::new());
        let body = all.next().unwrap_or(Expr::integer(0));
        while let Some(next) = all.next() {
            variables.push(if is_list(&next) {
                tuple(next).ok_or_else(|| misshapen(name, "D[E, {x, n}]"))?.into()
            } else {
                (
                    next,
                    all.next_if(|order| matches!(order.node, Node::Integer(_)))
                        .unwrap_or(Expr::integer(1)),
                )
            });
        }
        self.derivative(body, variables)
    }

    pub(in crate::syntax::parse) fn substitution(
        &mut self,
        mut body: Expr,
        variable: Expr,
        value: Expr,
    ) -> Result<Expr> {
        if let Some(place) = self.sole_place(&body, &variable)?
            && let Node::Call(name, arguments) = &mut body.node
            && name.contains('\'')
        {
            arguments[place] = value;
            return Ok(body);
        }
        Ok(Expr::call("subs", vec![body, variable, value]))
    }

    /// SymPy's `Subs(E, x, a)`, Maxima's `at(E, x = a)`, and Maple's `eval` and `subs(x = a, E)`.
    pub(super) fn substitution_call(
        &mut self,
        name: &str,
        mut arguments: Vec<Expr>,
    ) -> Result<Expr> {
        match (name, &arguments[..]) {
            ("Subs", [_, _, _]) => {}
            ("subs", [place, _]) | ("at" | "eval", [_, place]) if is_equation(place) => {
                let place = arguments.remove(usize::from(name != "subs"));
                arguments.extend(equation(place).into_iter().flatten());
            }
            _ => return Ok(Expr::call(name, arguments)),
        }
        let [body, variable, value] =
            arguments.try_into().map_err(|_| misshapen(name, "Subs(E, x, a)"))?;
        if is_list(&variable) {
            self.simultaneous(body, variable, value)
        } else {
            self.substitution(body, variable, value)
        }
    }

    /// One substitution after another is all of them at once if no value holds a variable.
    fn simultaneous(&mut self, mut body: Expr, variables: Expr, values: Expr) -> Result<Expr> {
        let count = variables.children().count();
        for _ in 0..count {
            self.revisit(&values)?;
        }
        let is_variable = |part: &Expr| variables.children().any(|variable| variable == part);
        if !is_list(&values)
            || values.children().count() != count
            || values.descendants().any(is_variable)
        {
            return Err(misshapen("Subs", "Subs(E, (s, t), (a, b))` with new names `s` and `t"));
        }
        for (variable, value) in super::operands(variables).into_iter().zip(super::operands(values))
        {
            body = self.substitution(body, variable, value)?;
        }
        Ok(body)
    }

    /// The integral from minus infinity to `x` is `I`; where names are functions, so is any
    /// antiderivative.
    pub(in crate::syntax::parse) fn integral(
        &mut self,
        body: Expr,
        variable: Expr,
        mut bounds: Option<[Expr; 2]>,
    ) -> Result<Expr> {
        for bound in bounds.iter_mut().flatten().filter(|bound| **bound == Expr::name("minf")) {
            bound.node = Node::Negation(Box::new(Node::Constant(Constant::Infinity).into()));
        }
        let is_operator = match &bounds {
            Some([from, to]) => infinity(from) < 0 && is_x(to),
            None => self.dialect.has_jets,
        };
        if is_operator && is_x(&variable) {
            return Ok(Expr::call("I", vec![body]));
        }
        Ok(Expr::call(
            "integrate",
            [body, variable].into_iter().chain(bounds.into_iter().flatten()).collect(),
        ))
    }

    pub(super) fn integral_call(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        // SymPy merges nested integrals into one call, with the innermost range first.
        if name == "Integral" && (3..=limits::NESTING).contains(&arguments.len()) {
            let mut all = arguments.into_iter();
            let body = all.next().unwrap_or(Expr::integer(0));
            return all.try_fold(body, |body, range| self.integral_call(name, vec![body, range]));
        }
        if let Some(range) = arguments.pop_if(|last| is_list(last)) {
            let is_second = arguments.len() == 1;
            arguments.extend(if is_second { super::operands(range) } else { vec![range] });
        }
        let mut all = match arguments.len() {
            2 | 4 => arguments.into_iter(),
            _ if is_builtin(name) => return Ok(Expr::call(name, arguments)),
            _ => return Err(misshapen(name, "Integral(E, x)` or `Integral(E, (x, a, b))")),
        };
        let (Some(body), Some(variable)) = (all.next(), all.next()) else {
            return Err(misshapen(name, "Integral(E, x)"));
        };
        self.integral(body, variable, all.next().zip(all.next()).map(Into::into))
    }

    /// `Sum(E, (k, a, b))` and its like.
    pub(super) fn range_call(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        if !matches!(&arguments[..], [_, range] if is_list(range)) {
            return Ok(Expr::call(name, arguments));
        }
        let range = arguments.pop().and_then(tuple::<3>);
        arguments.extend(range.ok_or_else(|| misshapen(name, "Sum(E, (k, a, b))"))?);
        Ok(Expr::call(name.to_lowercase(), arguments))
    }
}
