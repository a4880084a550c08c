//! What SymPy, Mathematica, Maple and Maxima print. A foreign function keeps its own meaning, and
//! gives way to any meaning that the user has for its name.

mod calculus;
mod cases;
mod forms;
mod table;

pub(super) use self::calculus::Differential;
pub(super) use self::cases::piecewise;
use super::Reader;
use super::reader::SQUARE;
use super::sets::comparison;
use crate::syntax::lex::{Bracket, Kind, Symbol};
use crate::syntax::words::is_builtin;
use crate::syntax::{Expr, Node, Relation};
use crate::{Error, Result, Span};

/// From the name and the arguments of a call to nf's tree.
type Translation<'a> = fn(&mut Reader<'a>, &str, Vec<Expr>) -> Result<Expr>;

/// The operands of `expr`, by value.
pub(super) fn operands(mut expr: Expr) -> Vec<Expr> {
    expr.children_mut().map(|child| std::mem::replace(child, Expr::integer(0))).collect()
}

/// The items of a list of `N`.
fn tuple<const N: usize>(expr: Expr) -> Option<[Expr; N]> {
    matches!(expr.node, Node::List(_)).then(|| operands(expr).try_into().ok())?
}

/// The sides of `a = b`.
pub(super) fn equation(expr: Expr) -> Option<[Expr; 2]> {
    is_equation(&expr).then(|| operands(expr).try_into().ok())?
}

fn is_equation(expr: &Expr) -> bool {
    matches!(&expr.node, Node::Comparison(_, relations) if **relations == [Relation::Equal])
}

/// The tree of `text`, which stands for the source at `span`.
pub(super) fn fragment(text: &str, span: Span) -> Result<Expr> {
    let mut tree: Expr = text.parse()?;
    let mut pending = vec![&mut tree];
    while let Some(expr) = pending.pop() {
        expr.span = span;
        pending.extend(expr.children_mut());
    }
    Ok(tree)
}

fn misshapen(name: &str, shape: &str) -> Error {
    Error::syntax(format!("`{name}` is read only in the form `{shape}`"))
}

impl<'a> Reader<'a> {
    /// The call of `symbol`, whose arguments are next, if another system gives it a meaning.
    pub(super) fn foreign_call(&mut self, symbol: Symbol, start: Span) -> Option<Result<Expr>> {
        if self.is_bound(symbol) {
            return None;
        }
        let name = self.symbols[symbol].clone();
        let translation = if &*name == "Derivative" && self.peek() == SQUARE {
            self.mathematica_derivative()
        } else {
            let translation = self.translation(&name)?;
            let is_function = is_builtin(&name) || self.text(start).starts_with("\\operatorname");
            if !is_function && self.stands_bare(symbol) {
                return None;
            }
            self.arguments().and_then(|arguments| translation(self, &name, arguments))
        };
        Some(translation.map_err(|error| error.at(self.since(start))))
    }

    fn translation(&self, name: &str) -> Option<Translation<'a>> {
        // SymPy quotes the functions that it has no meaning for, and Maxima those that TeX lacks.
        let token = self.tokens[self.at - 1];
        if token.quoted && !token.tex {
            return None;
        }
        Some(match name {
            "D" if self.peek() == SQUARE && self.ahead(2) != Kind::Close(Bracket::Square) => {
                Self::derivative_call
            }
            "Derivative" | "diff" => Self::derivative_call,
            "Subs" | "at" | "eval" | "subs" => Self::substitution_call,
            "Sum" | "Product" | "sum" | "product" => Self::range_call,
            "Subscript" => Self::subscripted,
            "Rational" if matches!(self.ahead(1), Kind::Number | Kind::Minus) => Self::tabulated,
            "Hold" if self.peek() == SQUARE => Self::tabulated,
            "Tuple" => Self::variadic,
            _ if self.dialect.has_unknowns => return None,
            "Diff" => Self::derivative_call,
            "Integral" | "Integrate" | "Int" | "int" | "integrate" => Self::integral_call,
            "Piecewise" | "piecewise" | "Which" => Self::cases_call,
            "CRootOf" | "ComplexRootOf" | "RootOf" | "Root" => Self::root_call,
            "Surd" | "surd" | "real_root" | "CubeRoot" => Self::surd,
            "Inequality" => Self::inequality,
            _ if table::is_variadic(name) => Self::variadic,
            _ if table::is_tabulated(name) => Self::tabulated,
            _ => return None,
        })
    }

    /// `Subscript[x, 1]` is the name `x_1`.
    fn subscripted(&mut self, name: &str, arguments: Vec<Expr>) -> Result<Expr> {
        let spelling = |(k, part): (usize, &Expr)| match &part.node {
            Node::Name(name) if !name.ends_with('\'') => Some(name.to_string()),
            Node::Integer(n) if k > 0 => Some(n.to_string()),
            _ => None,
        };
        let parts = arguments.iter().enumerate().map(spelling).collect::<Option<Vec<_>>>();
        let parts = parts
            .filter(|parts| parts.len() > 1)
            .ok_or_else(|| misshapen(name, "Subscript[x, 1]"))?;
        Ok(Expr::name(parts.join("_")))
    }

    fn inequality(&mut self, name: &str, arguments: Vec<Expr>) -> Result<Expr> {
        let error = || misshapen(name, "Inequality[a, Less, x, LessEqual, b]");
        let (mut sides, mut relations) = (Vec::new(), Vec::new());
        for argument in arguments {
            match &argument.node {
                _ if sides.len() == relations.len() => sides.push(argument),
                Node::Name(word) => relations.push(table::relation(word).ok_or_else(error)?),
                _ => return Err(error()),
            }
        }
        if relations.is_empty() || sides.len() == relations.len() {
            return Err(error());
        }
        Ok(comparison(sides, relations))
    }

    fn surd(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        arguments.extend((name == "CubeRoot").then(|| Expr::integer(3)));
        let [radicand, degree] = arguments.try_into().map_err(|_| misshapen(name, "Surd[x, n]"))?;
        self.real_root(radicand, degree)
    }

    /// Both systems put the real roots first, and count with multiplicity, as `root(P, k, true)` does.
    fn root_call(&mut self, name: &str, mut arguments: Vec<Expr>) -> Result<Expr> {
        let is_mathematica = name == "Root";
        if arguments.len() == 3 && is_mathematica {
            arguments.pop();
        }
        match <[Expr; 2]>::try_from(arguments) {
            Ok([polynomial, index]) if name != "RootOf" && !is_equation(&index) => {
                let first = (!is_mathematica).then(|| Expr::integer(1));
                let index = Expr::sum([index].into_iter().chain(first).collect());
                Ok(Expr::call("root", vec![polynomial, index, Node::Truth(true).into()]))
            }
            _ => Err(Error::syntax(format!(
                "this `{name}` does not single out a real root: write `root(P, k)` for the k-th from the left"
            ))),
        }
    }
}
