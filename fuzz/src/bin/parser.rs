//! Whatever parses can be printed in every format, and its text parses again.
#![no_main]

use nf_core::Budget;
use nf_core::syntax::{Dialect, Expr, Format, Parser, StatementKind};

fn expressions(source: &str, dialect: Dialect) -> Vec<Expr> {
    let mut parser = Parser::new(source, dialect);
    let statements = std::iter::from_fn(|| parser.next_statement(&|_, _| false));
    let expressions = statements.filter_map(|statement| match statement {
        Ok(statement) => match statement.kind {
            StatementKind::Expression(expr) => Some(expr),
            _ => None,
        },
        Err(error) => {
            let span = error.span().unwrap_or_default();
            assert!(source.get(span.range()).is_some(), "{error:?} is outside the text");
            None
        }
    });
    expressions.collect()
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    for dialect in [Dialect::PLAIN, Dialect::EXPONENTIAL] {
        for expr in expressions(source, dialect) {
            for format in [Format::Latex, Format::Sympy, Format::Mathematica] {
                _ = expr.print(format, &Budget::default());
            }
            let Ok(text) = expr.print(Format::Text, &Budget::default().with_memory(1 << 20)) else {
                continue;
            };
            // In a list, a bare `a = b` is not taken for a statement.
            let again = expressions(&format!("[{text}]"), dialect);
            assert!(!again.is_empty(), "{text} does not read back");
        }
    }
});
