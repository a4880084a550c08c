//! Evaluation that keeps the products as they are written, also in named values, in the bodies of
//! functions and in `product`. Everything else is left to the engine, and becomes one factor.

use rustc_hash::FxHashMap;

use super::Product;
use super::functions::Context;
use crate::lang::{Domain, Item};
use crate::number::{Integer, Rational};
use crate::syntax::{Expr, Node};
use crate::{Error, Name, RationalFunction, Result, grow_stack};

/// The most factors of a `product` that are kept apart. Memory holds no more.
const FACTORS: u64 = 1 << 30;

/// A product, or a list of them.
type Products = Item<Product>;

/// The value of `expr`, with the factors that it is written with.
pub(super) fn products(cx: &mut Context<'_>, expr: &Expr) -> Result<Products> {
    Walk::default().expr(cx, expr)
}

#[derive(Default)]
struct Walk {
    /// By the index of their definition: each may be used many times.
    named: FxHashMap<usize, Products>,
}

impl Walk {
    fn expr(&mut self, cx: &mut Context<'_>, expr: &Expr) -> Result<Products> {
        let written = cx.budget.charge(64).and_then(|()| grow_stack(|| self.node(cx, expr)));
        let products = written.and_then(|written| match written {
            Some(products) => Ok(products),
            None => cx.evaluate(expr).and_then(|item| self.item(cx, item)),
        });
        products.map_err(|error| error.at(expr.span))
    }

    /// `None` leaves the node to the engine, which also reports what is wrong with it.
    fn node(&mut self, cx: &mut Context<'_>, expr: &Expr) -> Result<Option<Products>> {
        match &expr.node {
            Node::Product(factors) => {
                self.multiply(cx, factors.len(), |walk, cx, k| walk.expr(cx, &factors[k]))
            }
            Node::Negation(operand) => self.multiply(cx, 2, |walk, cx, k| match k {
                0 => walk.expr(cx, operand),
                _ => Ok(Item::Value(Rational::from(-1).into())),
            }),
            Node::Reciprocal(divisor) => {
                self.power(cx, divisor, (-1).into()).map_err(|error| error.at(divisor.span))
            }
            Node::Power(base, exponent) => match integer(cx, exponent)? {
                Some(exponent) => self.power(cx, base, exponent),
                None => Ok(None),
            },
            Node::Sum(terms) if has_divisor(expr) => {
                self.add(cx, terms.len(), |walk, cx, k| walk.expr(cx, &terms[k]))
            }
            Node::List(items) => {
                let items = items.iter().map(|item| self.expr(cx, item));
                Ok(Some(Item::List(items.collect::<Result<_>>()?)))
            }
            Node::Name(name) => self.name(cx, name),
            Node::Call(name, given) if cx.parameters(name).is_some() => {
                let given = given.iter().map(|given| cx.evaluate(given)).collect::<Result<_>>()?;
                cx.apply_with(name, given, expr.span, |cx, body| self.expr(cx, body)).map(Some)
            }
            Node::Call(name, given) if &**name == "product" => {
                let Some((count, operand)) = range(cx, given)? else { return Ok(None) };
                self.multiply(cx, count, operand)
            }
            Node::Call(name, given) if &**name == "sum" && has_divisor(expr) => {
                let Some((count, operand)) = range(cx, given)? else { return Ok(None) };
                self.add(cx, count, operand)
            }
            _ => Ok(None),
        }
    }

    fn item(&mut self, cx: &mut Context<'_>, item: Item<RationalFunction>) -> Result<Products> {
        match item {
            Item::Form(expr) => cx.in_scope(0, Vec::new(), |cx| self.expr(cx, &expr)),
            Item::List(items) => {
                let items = items.into_iter().map(|item| grow_stack(|| self.item(cx, item)));
                items.collect::<Result<_>>().map(Item::List)
            }
            item => Product::new(&cx.scalar(item)?, cx.budget).map(Item::Value),
        }
    }

    fn name(&mut self, cx: &mut Context<'_>, name: &Name) -> Result<Option<Products>> {
        let Some((index, body)) = cx.named_value(name) else { return Ok(None) };
        if !self.named.contains_key(&index) {
            if !may_have_factors(cx, body) {
                return Ok(None);
            }
            let products = cx.in_definition(name, index, |cx| self.expr(cx, body))?;
            self.named.insert(index, products);
        }
        let products = &self.named[&index];
        let size = products.size_and_depth().0;
        cx.budget.reserve(4 * size, size_of::<Products>())?;
        cx.budget.charge(64 * size)?;
        Ok(Some(products.clone()))
    }

    fn power(&mut self, cx: &mut Context<'_>, base: &Expr, n: Integer) -> Result<Option<Products>> {
        let Item::Value(base) = self.expr(cx, base)? else { return Ok(None) };
        if n.is_negative() {
            // The search for a witness learns of divisors through the engine.
            for (factor, _) in base.factors() {
                cx.domain.invert(factor.clone(), cx.budget)?;
            }
        }
        Ok(Some(Item::Value(base.try_pow(n, cx.budget)?)))
    }

    fn multiply<'a>(
        &mut self,
        cx: &mut Context<'a>,
        count: usize,
        mut operand: impl FnMut(&mut Walk, &mut Context<'a>, usize) -> Result<Products>,
    ) -> Result<Option<Products>> {
        let (mut product, mut list) = (Product::from(Rational::ONE), None);
        for k in 0..count {
            match operand(self, cx, k)? {
                Item::Value(factor) => product = product.try_mul(factor, cx.budget)?,
                _ if list.is_some() => return Ok(None),
                item => list = Some(item),
            }
        }
        let Some(list) = list else { return Ok(Some(Item::Value(product))) };
        map(list, &|item| product.clone().try_mul(item, cx.budget).map(Item::Value)).map(Some)
    }

    fn add<'a>(
        &mut self,
        cx: &mut Context<'a>,
        count: usize,
        mut operand: impl FnMut(&mut Walk, &mut Context<'a>, usize) -> Result<Products>,
    ) -> Result<Option<Products>> {
        let mut terms = Vec::new();
        for k in 0..count {
            cx.budget.reserve(k, 1024)?;
            let Item::Value(term) = operand(self, cx, k)? else { return Ok(None) };
            terms.push(term);
        }
        Ok(Some(Item::Value(Product::sum(&terms, cx.budget)?)))
    }
}

/// Applies `function` to a product, or to each one in a list.
pub(super) fn map<V>(
    products: Products,
    function: &impl Fn(Product) -> Result<Item<V>>,
) -> Result<Item<V>> {
    match products {
        Item::Value(product) => function(product),
        Item::List(items) => {
            let items = items.into_iter().map(|item| grow_stack(|| map(item, function)));
            items.collect::<Result<_>>().map(Item::List)
        }
        _ => Err(Error::unsupported("a value or a list is needed here")),
    }
}

/// The number of operands of a well-formed `sum` or `product`, and a function that gives them.
#[expect(clippy::type_complexity)]
fn range<'a, 'e>(
    cx: &mut Context<'a>,
    given: &'e [Expr],
) -> Result<
    Option<(
        usize,
        impl FnMut(&mut Walk, &mut Context<'a>, usize) -> Result<Products> + use<'a, 'e>,
    )>,
> {
    let [body, Expr { node: Node::Name(index), .. }, from, to] = given else { return Ok(None) };
    let (from, to) = (cx.integer(from)?, cx.integer(to)?);
    let count = (to - &from + Integer::ONE).to_u64().filter(|&count| count <= FACTORS);
    let operand = move |walk: &mut Walk, cx: &mut Context<'a>, k: usize| {
        let k = Rational::from(&from + Integer::from(k));
        cx.with_local(index, Item::Value(k.into()), |cx| walk.expr(cx, body))
    };
    Ok(count.map(|count| (count as usize, operand)))
}

fn integer(cx: &mut Context<'_>, expr: &Expr) -> Result<Option<Integer>> {
    Ok(cx.value(expr)?.as_rational().and_then(|q| q.as_integer().cloned()))
}

/// Whether `expr` may divide by more than a numeral.
fn has_divisor(expr: &Expr) -> bool {
    expr.descendants().any(|part| match &part.node {
        Node::Reciprocal(operand) | Node::Power(_, operand) => {
            !matches!(operand.node, Node::Integer(_))
        }
        _ => false,
    })
}

/// Whether the text of a named value may tell more than the value, which is at hand.
fn may_have_factors(cx: &Context<'_>, body: &Expr) -> bool {
    match &body.node {
        Node::Sum(_) => has_divisor(body),
        Node::Call(name, _) if &**name == "sum" => has_divisor(body),
        Node::Call(name, _) => &**name == "product" || cx.parameters(name).is_some(),
        _ => true,
    }
}
