mod plain;

use super::*;

/// Each statement as text, or its error, with `x(...)` a product where `x` stands bare.
fn read_in(source: &str, dialect: Dialect) -> Vec<String> {
    let mut parser = Parser::new(source, dialect);
    std::iter::from_fn(|| parser.next_statement(&|_, bare| bare))
        .map(|statement| match statement.map(|statement| statement.kind) {
            Ok(StatementKind::Expression(expr)) => expr.to_string(),
            Ok(StatementKind::Identity(left, right)) => format!("{left} == {right}"),
            Ok(StatementKind::Definition(definition)) => definition.to_string(),
            Ok(StatementKind::Declaration(kind, names)) => format!("{kind:?} {names:?}"),
            Err(error) => format!("{} error", error.kind()),
        })
        .collect()
}

fn read(source: &str) -> Vec<String> {
    read_in(source, Dialect::PLAIN)
}
