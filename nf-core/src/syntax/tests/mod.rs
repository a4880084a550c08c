mod characters;
mod messages;
mod plain;
mod printing;
mod round_trip;
mod spellings;

use super::words::is_builtin;
use super::*;
use crate::Result;

/// The statements of `source`, with `x(...)` a product much as the dialect's engine decides.
fn statements(source: &str, dialect: Dialect) -> Vec<Result<Statement>> {
    let mut parser = Parser::new(source, dialect);
    let is_variable = |name: &str, bare| match dialect {
        Dialect::COMPOSE => name == "x",
        _ => bare && (name.len() == 1 && dialect != Dialect::INTEGRAL || !is_builtin(name)),
    };
    std::iter::from_fn(|| parser.next_in_scope(&is_variable, &|name| name == "box")).collect()
}

/// Each statement as text, or the kind of its error.
fn read_in(source: &str, dialect: Dialect) -> Vec<String> {
    let text = |statement: Result<Statement>| match statement.map(|statement| statement.kind) {
        Ok(StatementKind::Expression(expr)) => expr.to_string(),
        Ok(StatementKind::Identity(left, right)) => format!("{left} == {right}"),
        Ok(StatementKind::Definition(definition)) => definition.to_string(),
        Ok(StatementKind::Declaration(kind, names)) => format!("{kind:?} {names:?}"),
        Err(error) => format!("{} error", error.kind()),
    };
    statements(source, dialect).into_iter().map(text).collect()
}

fn read(source: &str) -> Vec<String> {
    read_in(source, Dialect::PLAIN)
}

/// The lines of a table, each with the dialect that the last heading such as `## exp` named.
fn rows(table: &str) -> impl Iterator<Item = (Dialect, &str)> {
    let mut dialect = Dialect::PLAIN;
    table.lines().filter(|line| !line.is_empty()).filter_map(move |line| {
        let Some(heading) = line.strip_prefix("## ") else { return Some((dialect, line)) };
        dialect = match heading.split(':').next() {
            Some("exp") => Dialect::EXPONENTIAL,
            Some("integral") => Dialect::INTEGRAL,
            Some("compose") => Dialect::COMPOSE,
            _ => Dialect::PLAIN,
        };
        None
    })
}

/// The input of each row in `spellings/`, with its dialect.
fn spelt_sources() -> impl Iterator<Item = (Dialect, String)> {
    let tables = [
        include_str!("spellings/typed.txt"),
        include_str!("spellings/systems.txt"),
        include_str!("spellings/latex.txt"),
    ];
    let source = |row: &str| row.split_once(" ⟹ ").expect(row).0.replace('⏎', "\n");
    tables.into_iter().flat_map(rows).map(move |(dialect, row)| (dialect, source(row)))
}
