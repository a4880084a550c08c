use super::*;
use crate::{Budget, ErrorKind};

/// The tree of a result, in which `f`, `h` and `beta` are unknown functions and `u` is a jet.
fn result(source: &str) -> Expr {
    fn mark(expr: &mut Expr) {
        expr.children_mut().for_each(mark);
        match &mut expr.node {
            Node::Call(name, arguments) if !is_builtin(name) => {
                expr.node = Node::Unknown(name.clone(), std::mem::take(arguments));
            }
            Node::Name(name) if name.starts_with('u') => {
                expr.node = Node::Jet("u".into(), name.matches('x').count() as u32);
            }
            _ => {}
        }
    }
    let mut expr = source.parse().unwrap();
    mark(&mut expr);
    expr
}

fn print(expr: &Expr, format: Format) -> String {
    expr.print(format, &Budget::default()).unwrap()
}

/// `printed.txt` has groups of four lines: a result as text, and in the three other formats.
#[test]
fn each_kind_of_result_has_its_form() {
    let lines: Vec<&str> = rows(include_str!("printed.txt")).map(|row| row.1).collect();
    for group in lines.chunks(4) {
        let found = [Format::Latex, Format::Sympy, Format::Mathematica]
            .map(|format| print(&result(group[0]), format));
        assert_eq!(found, group[1..], "\n{}", found.join("\n"));
    }
}

#[test]
fn definitions_read_back() {
    for source in ["x := -1/2", "f(t) := t^2 + 1", "gamma(s, x_1) := s*(x_1 + 1)"] {
        let kind = statements(source, Dialect::PLAIN).remove(0).unwrap().kind;
        let StatementKind::Definition(definition) = kind else { panic!("{source}") };
        for format in [Format::Text, Format::Latex, Format::Sympy, Format::Mathematica] {
            let text = definition.print(format, &Budget::default()).unwrap();
            assert_eq!(read(&text), [source], "{text}");
        }
    }
}

#[test]
fn named_subexpressions_come_first() {
    let define =
        |name: &str, body| Definition { name: name.into(), parameters: vec![], body: result(body) };
    let definitions = vec![define("t1", "f(x)"), define("t2", "f(t1)")];
    let expr = Node::Where(definitions, Box::new(result("t2 + t1"))).into();
    for format in [Format::Text, Format::Latex, Format::Mathematica] {
        assert_eq!(read(&print(&expr, format)), ["t1 := f(x)", "t2 := f(t1)", "t2 + t1"]);
    }
    assert_eq!(print(&expr, Format::Sympy), "(t2 + t1).subs([(t2, f(t1)), (t1, f(x))])");
}

#[test]
fn printing_stops_with_the_budget() {
    let sum = Expr::sum(vec![Expr::name("x"); 100_000]);
    for budget in
        [Budget::default().with_timeout(Default::default()), Budget::default().with_memory(1 << 16)]
    {
        assert_eq!(sum.print(Format::Text, &budget).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn too_many_digits_are_refused_before_any_is_written() {
    use crate::{
        Budget,
        number::Integer,
        syntax::{Expr, Format},
    };
    let long = Expr::sum(vec![Expr::integer(Integer::ONE << 100_000); 100]);
    let small = Budget::default().with_memory(1 << 20);
    let outcome = small.attempt(1000, |budget| Ok(long.print(Format::Text, budget)));
    assert!(outcome.unwrap().unwrap().unwrap_err().message().contains("--max-memory"));
}
