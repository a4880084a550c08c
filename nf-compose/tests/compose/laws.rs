//! Properties on random terms.

use nf_core::syntax::Expr;
use quickcheck::{Gen, QuickCheck, Testable};

use super::naive::{Term, evaluate, random_model};
use super::*;

fn check(property: impl Testable) {
    let runner = QuickCheck::new().rng(Gen::from_size_and_seed(16, 1));
    runner.tests(200).min_tests_passed(200).max_tests(400).quickcheck(property);
}

/// `None` discards a trial that divides by zero.
fn outcome(trial: impl FnOnce() -> Option<()>) -> quickcheck::TestResult {
    trial().map_or_else(quickcheck::TestResult::discard, |()| quickcheck::TestResult::passed())
}

fn form(term: &Term) -> Option<Composite> {
    format!("constants c; {}", term.0).parse().ok()
}

#[test]
fn the_axioms_of_definition_3_hold() {
    fn property(a: Term, b: Term, s: Term, n: i8) -> quickcheck::TestResult {
        outcome(|| {
            let (a, b, s, x) = (form(&a)?, form(&b)?, form(&s)?, Composite::identity());
            let (one, at) = (Composite::from(1), |value: &Composite| value.compose(&s).ok());
            let (a_s, b_s) = (at(&a)?, at(&b)?);
            assert_eq!(at(&(&a + &b)), Some(&a_s + &b_s));
            assert_eq!(at(&(&a * &b)), Some(&a_s * &b_s));
            assert_eq!(at(&-&a), Some(-&a_s));
            if !a_s.is_zero() {
                assert_eq!(at(&(&one / &a)), Some(&one / &a_s));
            }
            assert_eq!(at(&a.compose(&b).ok()?), Some(a.compose(&b_s).ok()?));
            assert_eq!([a.compose(&x), x.compose(&a)], [Ok(a.clone()), Ok(a.clone())]);
            let constant = Composite::from(i64::from(n)) / value("c + 3");
            assert_eq!(at(&constant), Some(constant));
            Some(())
        })
    }
    check(property as fn(_, _, _, _) -> _);
}

#[test]
fn forms_agree_with_evaluation_at_random_polynomials() {
    fn property(term: Term, seed: u64) -> quickcheck::TestResult {
        outcome(|| {
            let model = random_model(seed);
            let direct = evaluate(&term.0.parse().unwrap(), &model, &[])?;
            let tree = form(&term).unwrap().to_expr(&Budget::default()).unwrap();
            assert_eq!(evaluate(&tree, &model, &[]), Some(direct));
            Some(())
        })
    }
    check(property as fn(_, _) -> _);
}

#[test]
fn every_witness_separates_the_sides_as_written() {
    fn property(a: Term, b: Term, cancelled: Term) -> quickcheck::TestResult {
        outcome(|| {
            let sides = [format!("{0}*{1}/{1}", a.0, cancelled.0), b.0];
            let trees = sides.each_ref().map(|side| side.parse::<Expr>().unwrap());
            let values = |model: &[_]| trees.each_ref().map(|tree| evaluate(tree, model, &[]));
            let [left, right] = values(&random_model(1));
            let is_equal = left? == right?;
            let verdict = verdict(&format!("constants c; {} == {}", sides[0], sides[1]));
            assert_eq!(verdict.equal, is_equal);
            if !is_equal {
                let [left, right] = values(&verdict.witness.unwrap());
                assert_ne!(left.unwrap(), right.unwrap());
            }
            Some(())
        })
    }
    check(property as fn(_, _, _) -> _);
}

#[test]
fn the_text_does_not_depend_on_the_order_of_meeting_atoms() {
    fn property(a: Term, b: Term, c: Term) -> quickcheck::TestResult {
        outcome(|| {
            let text = (form(&a)? * form(&b)? + form(&c)?).to_string();
            let [a, b, c] = [a.0, b.0, c.0];
            assert_eq!(printed(&format!("constants c; {b}; {c} + {b}*{a}")), text);
            assert_eq!(printed(&text), text);
            Some(())
        })
    }
    check(property as fn(_, _, _) -> _);
}

#[test]
fn derivatives_obey_the_rules_and_agree_with_those_of_polynomials() {
    fn property(a: Term, b: Term, seed: u64) -> quickcheck::TestResult {
        outcome(|| {
            let (text, a, b) = (&a.0, form(&a)?, form(&b)?);
            let d = |value: &Composite| value.derivative().unwrap();
            assert_eq!(d(&(&a * &b)), d(&a) * &b + &a * d(&b));
            assert_eq!(d(&a.compose(&b).ok()?), d(&a).compose(&b).ok()? * d(&b));
            let model = random_model(seed);
            let functions = format!("constants c; {}; {}; {}", model[0], model[1], model[2]);
            let concrete = |text: &str| format!("{functions}; {text}").parse::<Composite>().ok();
            assert_eq!(concrete(&d(&a).to_string())?, d(&concrete(text)?));
            Some(())
        })
    }
    check(property as fn(_, _, _) -> _);
}
