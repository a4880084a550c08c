//! Forms that are far deeper or longer than their graphs, on a small stack.

use nf_compose::ErrorKind;

use super::*;

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn deep_forms_are_built_compared_composed_printed_and_dropped() {
    on_small_stack(|| {
        let one = value("S(t) := f(t) + g(t); iterate(S, x, 10000)");
        let other = value("T(t) := g(t) + f(t); iterate(T, x, 5000)");
        assert!(one != other && one == other.compose(&other).unwrap());
        assert!(value(&one.to_string()) == one);
        let chain = value("iterate(f, x, 20000)");
        assert!(value(&chain.to_string()) == chain);
        assert_eq!(chain.try_derivative("c", &Budget::default()), Ok(0.into()));
    });
}

#[test]
fn different_deep_iterates_get_short_witnesses() {
    on_small_stack(|| {
        for step in
            ["f(t) + g(t)", "f(t + 1)/(1 + g(t))", "f(t)^2 + g(t)^2 + 1", "h(t^2, 1/f(t^3))"]
        {
            let source = format!("S(t) := {step}; iterate(S, x, 2000) == iterate(S, x, 1999)");
            let witness = assert_refuted(&source);
            assert!(witness.len() < 200, "{witness}");
        }
    });
}

#[test]
fn a_witness_is_found_even_where_its_values_must_explode() {
    let source = "S(t) := t^2 + f(t)^2 + 3; iterate(S, x, 200) == iterate(S, x, 199)";
    assert!(witness(source).len() < 100);
}

#[test]
fn named_subexpressions_avoid_the_names_in_use() {
    let iterate = "S(t) := f(t) + t2(t); iterate(S, t1, 30)";
    let text = printed(&format!("constants t3; {iterate}"));
    assert!(text.starts_with("t4 := f(t1) + t2(t1); t5 := f(t4) + t2(t4); "), "{text}");
    assert!(value(&text) == value(iterate));

    let list = printed("S(t) := f(t) + g(t); [iterate(S, x, 30), t1, [iterate(S, x, 29)]]");
    assert!(
        list.starts_with("t2 := ") && list.ends_with("; [f(t30) + g(t30), t1, [t30]]"),
        "{list}"
    );
    assert_eq!(printed(&list), list);
}

#[test]
fn endless_work_meets_a_limit() {
    let small = Budget::default().with_memory(1 << 20);
    let deep = value("iterate(f, x, 10000)");
    assert_eq!(deep.to_expr(&small).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(small.attempt(1000, |budget| deep.try_compose(&deep, budget)), Ok(None));
    let error = run("diff(f(x), x, 10^9)").unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.message().contains("order"), "{error}");
}

#[test]
fn high_derivatives_get_short_witnesses() {
    for source in ["diff(f(x), x, 1000) == diff(f(x + 1), x, 1000)", "diff(f(x), x, 5000) == 0"] {
        assert!(witness(source).len() < 100, "{source}");
    }
}
