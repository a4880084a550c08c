//! Recursion over the words of a value, from the innermost integrand outwards.

use nf_core::sort::sort_by;
use nf_core::{Budget, Result};

use super::Integral;
use super::arithmetic::Total;
use crate::form::{EMPTY, Form, Letter, Term, Terms};
use crate::monomial;
use crate::store::Meter;

/// Terms are set aside once in this many letters, so that short words pay nothing.
const STRIDE: usize = 8;

impl Integral {
    /// The words of the numerator, each with the polynomial in front of it. Words with the same
    /// ending are neighbours.
    pub(super) fn by_word(&self, budget: &Budget) -> Result<Vec<(&[Letter], Terms)>> {
        let Form { lexicon, terms } = &*self.numerator;
        budget.reserve(lexicon.words.len() as usize, 256)?;
        let mut groups = vec![Terms::default(); lexicon.words.len() as usize];
        let mut meter = Meter::new(budget);
        for Term { monomial, word, coefficient } in terms.iter() {
            groups[word as usize].store(monomial, EMPTY, coefficient.clone(), &mut meter)?;
        }
        let mut words: Vec<(usize, &[Letter])> = lexicon.words.iter().enumerate().collect();
        let cost = 4 + self.numerator.depth();
        sort_by(&mut words, cost, &|a, b| a.1.iter().rev().cmp(b.1.iter().rev()), budget)?;
        let words =
            words.into_iter().map(|(word, letters)| (letters, std::mem::take(&mut groups[word])));
        Ok(words.filter(|(_, polynomial)| polynomial.len() > 0).collect())
    }

    /// The numerator with each word replaced by its image. That of the empty word is `empty`, and
    /// `step` makes that of any other from its first letter, the rest, and the image of the rest.
    ///
    /// A step must be `I(letter*image)` plus what does not depend on the image. In front of
    /// nonintegrable letters, the terms that only gain letters can then be set aside and get them
    /// all at once, where carrying them along would be cubic in the depth.
    pub(super) fn fold_words(
        &self,
        empty: Integral,
        budget: &Budget,
        mut step: impl FnMut(Letter, &[Letter], &Integral) -> Result<Integral>,
    ) -> Result<Integral> {
        let mut total = Total::default();
        // The images of the endings that this word shares with the one before, shortest first.
        let mut endings = vec![empty];
        // What was set aside from those images, with the length of the ending.
        let mut aside: Vec<(usize, Integral)> = Vec::new();
        let lexicon = &self.numerator.lexicon;
        let sets_aside = lexicon.letters.iter().all(monomial::is_nonintegrable);
        let mut words = self.by_word(budget)?.into_iter().peekable();
        while let Some((word, polynomial)) = words.next() {
            let next = words.peek().map_or(&[][..], |(next, _)| next);
            let shared =
                word.iter().rev().zip(next.iter().rev()).take_while(|(a, b)| a == b).count();
            let mut image = endings[endings.len() - 1].clone();
            for at in (0..word.len() + 1 - endings.len()).rev() {
                budget.charge(64)?;
                image = step(word[at], &word[at + 1..], &image)?;
                if sets_aside && (word.len() - at).is_multiple_of(STRIDE) && image.terms() > 1 {
                    let (nests, others) = image.numerator.split_nests(budget)?;
                    aside.push((word.len() - at, image.with_numerator(nests, budget)?));
                    image = image.with_numerator(others, budget)?;
                }
                if endings.len() <= shared {
                    endings.push(image.clone());
                }
            }
            endings.truncate(shared + 1);
            if !aside.is_empty() {
                let nest = |(length, part): &(usize, Integral)| {
                    let form =
                        part.numerator.nested_in(&word[..word.len() - length], lexicon, budget)?;
                    part.with_numerator(form, budget)
                };
                let parts = aside.iter().map(nest).chain([Ok(image)]).collect::<Result<_>>()?;
                image = Integral::add_all(parts, budget)?;
                aside.retain(|&(length, _)| length <= shared);
            }
            if !image.is_zero() {
                total
                    .add(self.sibling(Form::local(polynomial)).try_mul(&image, budget)?, budget)?;
            }
        }
        total.finish(budget)
    }
}
