//! Values built from code.

use std::hash::{BuildHasher, RandomState};

use super::*;

#[test]
fn code_and_text_give_the_same_values() {
    let (x, c) = (Composite::identity(), Composite::constant("c").unwrap());
    let h = Composite::apply("h_2'", [&x * &c, 1.into()]).unwrap();
    let built =
        [h, -&x].into_iter().sum::<Composite>() / [c.clone(), c].into_iter().product::<Composite>();
    let parsed = value("(h_2'(c*x, 1) - x)/c^2");
    let hasher = RandomState::new();
    assert_eq!((&built, hasher.hash_one(&built)), (&parsed, hasher.hash_one(&parsed)));
    assert_eq!(
        built.try_substitute("c", &1.into(), &Budget::default()),
        Ok(value("h_2'(x, 1) - x"))
    );
    assert_eq!(built.witness(&parsed, &Budget::default()), Ok(None));
}

#[test]
fn names_that_would_not_read_back_are_refused() {
    for name in ["", "x", "a b", "2", "f(x)", " c", "#", "true", "c'"] {
        assert!(Composite::constant(name).is_err(), "{name}");
    }
    for name in ["", "x", "x'", "diff", "f+g", "#"] {
        assert!(Composite::apply(name, [1.into()]).is_err(), "{name}");
    }
    assert!(Composite::apply("f", []).is_err());
}

#[test]
fn threads_compare_shared_values() {
    let values = ["S(t) := f(t) + g(t); iterate(S, x, 300)"; 4].map(value);
    std::thread::scope(|scope| {
        for one in &values {
            scope.spawn(|| assert!(values.iter().all(|other| *other == *one)));
        }
    });
}
