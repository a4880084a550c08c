//! Sessions with engines that misbehave.

use super::*;
use crate::engines::Run;

/// An engine that panics on the result `boom`.
struct Faulty(Box<dyn Run>);

impl Run for Faulty {
    fn records<'a>(
        &'a mut self,
        source: &'a str,
        budget: &'a Budget,
    ) -> Box<dyn Iterator<Item = Record> + 'a> {
        Box::new(self.0.records(source, budget).inspect(|record| {
            assert!(!matches!(&record.answer, Ok(Answer::Form(f)) if f.to_string() == "boom"));
        }))
    }
}

/// An engine that does not come back from the result `slow` until it is told to.
struct Stuck(Box<dyn Run>, std::sync::mpsc::Receiver<()>);

impl Run for Stuck {
    fn records<'a>(
        &'a mut self,
        source: &'a str,
        budget: &'a Budget,
    ) -> Box<dyn Iterator<Item = Record> + 'a> {
        Box::new(self.0.records(source, budget).inspect(|record| {
            if matches!(&record.answer, Ok(Answer::Form(f)) if f.to_string() == "slow") {
                self.1.recv().unwrap();
            }
        }))
    }
}

#[test]
fn a_statement_that_overruns_is_reported_meanwhile() {
    let (engine, text) = (EngineId::default(), "x; slow; x + x; slow # the end\n");
    for choice in [Choice::Alone(engine), Choice::Inferred(None)] {
        let (release, wait) = std::sync::mpsc::channel();
        let mut session = Session::new(Budget::default(), Format::Text);
        session.runners.push(Runner::around(engine, Box::new(Stuck(engine.start(), wait))));
        let alarm = session.alarm.insert(Alarm::new(Duration::from_millis(300)).into()).clone();
        let seen = std::sync::Mutex::new(Vec::new());
        let overdue = |outcome: Outcome<'_>| {
            seen.lock().unwrap().push(format!("{:?}", outcome.span.range()));
            if outcome.span.start == 3 {
                release.send(()).unwrap();
            }
        };
        let finish = || release.send(()).unwrap();
        let ending = alarm.watch(text, overdue, finish, || {
            session.run::<()>(text, choice, &mut |outcome| {
                if let Body::Form(text) = outcome.body {
                    seen.lock().unwrap().push(text);
                }
                Ok(())
            })
        });
        assert_eq!(ending, Ok(()));
        assert_eq!(seen.into_inner().unwrap(), ["x", "3..7", "2*x", "16..20"]);
    }
}

#[test]
fn a_panic_costs_only_its_statement() {
    let (engine, text) = (EngineId::default(), "a := 2; boom; boom; a*a");
    for choice in [Choice::Alone(engine), Choice::Inferred(None)] {
        let (mut session, mut seen) = (Session::new(Budget::default(), Format::Text), vec![]);
        session.runners.push(Runner::around(engine, Box::new(Faulty(engine.start()))));
        let ending = session.run::<()>(text, choice, &mut |outcome| {
            seen.push(match outcome.body {
                Body::Form(text) => text,
                Body::Error(error) => {
                    format!("{:.14} at {}", error.message(), outcome.span.start)
                }
                _ => String::new(),
            });
            Ok(())
        });
        assert_eq!(ending, Ok(()));
        assert_eq!(seen, ["", "internal error at 8", "internal error at 14", "4"]);
    }
}
