//! Letters and words, each stored once and known by its number.

use nf_core::{Budget, Result};

use crate::limits::{check_count, check_depth};
use crate::monomial::{self, Power};
use crate::store::{Index, Meter, Rows, mix};

/// The number of a nonintegrable monomial in jets; 0 is the monomial 1.
pub(crate) type Letter = u32;

/// The number of a word, whose letters run from the outermost integrand inwards.
pub(crate) type Word = u32;

/// The word of a term without antiderivatives.
pub(crate) const EMPTY: Word = 0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Lexicon {
    pub letters: Rows<Power>,
    pub words: Rows<Letter>,
}

impl Lexicon {
    pub(super) fn bytes(&self) -> usize {
        let rows = (self.letters.len() + self.words.len()) as usize;
        size_of::<Power>() * self.letters.size()
            + size_of::<Letter>() * self.words.size()
            + 8 * rows
    }
}

/// A lexicon that is being added to.
pub(super) struct Interner<'b> {
    pub lexicon: Lexicon,
    letters: Index,
    words: Index,
    /// What each word is without its first letter, where that has been asked.
    tails: Vec<Option<Word>>,
    spelling: Vec<Letter>,
    meter: Meter<'b>,
}

impl<'b> Interner<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        Interner {
            lexicon: Lexicon::default(),
            letters: Index::default(),
            words: Index::default(),
            tails: Vec::new(),
            spelling: Vec::new(),
            meter: Meter::new(budget),
        }
    }

    pub fn letter(&mut self, jets: &[Power]) -> Result<Letter> {
        let hash = monomial::hash(0, jets);
        intern(&mut self.lexicon.letters, &mut self.letters, jets, hash, &mut self.meter)
    }

    /// The word in `self.spelling`.
    fn word(&mut self) -> Result<Word> {
        let hash = self.spelling.iter().fold(1, |hash, &letter| mix(hash, letter.into()));
        let words = &mut self.lexicon.words;
        intern(words, &mut self.words, &self.spelling, mix(hash, 0), &mut self.meter)
    }

    /// The numbers here of the letters of `source`.
    pub fn import_letters(&mut self, source: &Lexicon) -> Result<Vec<Letter>> {
        source.letters.iter().map(|jets| self.letter(jets)).collect()
    }

    /// The numbers here of the words of `source`.
    pub fn import(&mut self, source: &Lexicon) -> Result<Vec<Word>> {
        self.import_after(&[], source)
    }

    /// The same for those words with a `prefix` of letters that are numbered here.
    pub fn import_after(&mut self, prefix: &[Letter], source: &Lexicon) -> Result<Vec<Word>> {
        let letters = self.import_letters(source)?;
        let import = |word: &[Letter]| {
            self.spelling.clear();
            self.spelling.extend_from_slice(prefix);
            self.spelling.extend(word.iter().map(|&letter| letters[letter as usize]));
            self.word()
        };
        source.words.iter().map(import).collect()
    }

    /// The word of `I(jets * inner)`.
    pub fn prepend(&mut self, jets: &[Power], inner: Word) -> Result<Word> {
        let letter = self.letter(jets)?;
        self.spelling.clear();
        self.spelling.push(letter);
        self.spelling.extend_from_slice(&self.lexicon.words[inner]);
        check_depth(self.spelling.len())?;
        self.word()
    }

    /// The first letter of a word that is not empty, and the rest: together, its derivative.
    pub fn split_first(&mut self, word: Word) -> Result<(&[Power], Word)> {
        self.tails.resize(self.lexicon.words.len() as usize, None);
        let tail = match self.tails[word as usize] {
            Some(tail) => tail,
            None => {
                self.spelling.clear();
                self.spelling.extend_from_slice(&self.lexicon.words[word][1..]);
                self.word()?
            }
        };
        self.tails[word as usize] = Some(tail);
        Ok((&self.lexicon.letters[self.lexicon.words[word][0]], tail))
    }
}

fn intern<T: Copy + PartialEq>(
    rows: &mut Rows<T>,
    index: &mut Index,
    row: &[T],
    hash: u64,
    meter: &mut Meter<'_>,
) -> Result<u32> {
    if row.is_empty() {
        return Ok(0);
    }
    meter.work(16 + row.len())?;
    let number = index.number(hash, rows.len(), |number| rows[number] == *row);
    if number == rows.len() {
        check_count(number as usize)?;
        // The finished form gets a copy.
        meter.store(32 + 2 * size_of_val(row))?;
        rows.push(row.iter().copied());
    }
    Ok(number)
}
