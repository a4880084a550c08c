//! Linear operators, and their Nijenhuis tensor.
//!
//! An operator is stored as its value at unknown functions, its arguments. That value is linear
//! in them, so its Fréchet derivative by them, in any direction, is the operator applied there.

use nf_core::{Budget, Error, Name, Result};
use rustc_hash::FxHashSet;

use crate::Integral;
use crate::integral::check_fields;
use crate::monomial::Power;

/// A linear operator whose coefficients depend on some unknown functions, its *fields*. For a
/// system of `n` fields it maps lists of `n` values to lists of `n` values.
///
/// ```
/// use nf_integral::Operator;
///
/// // The recursion operator of the AKNS hierarchy.
/// let images = vec!["a_x - 2*q*I(r*a + q*b)".parse()?, "-b_x + 2*r*I(r*a + q*b)".parse()?];
/// let akns = Operator::new(&["q", "r"], &["a", "b"], images)?;
/// let translation = akns.apply(&["q".parse()?, "-r".parse()?])?;
/// assert_eq!(akns.apply(&translation)?[0].to_string(), "-2*q^2*r + q_xx");
/// assert!(akns.is_hereditary()?);
/// # Ok::<(), nf_integral::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Operator {
    fields: Vec<Name>,
    arguments: Vec<Name>,
    images: Vec<Integral>,
}

impl Operator {
    /// The operator that sends the functions called `arguments` to `images`.
    ///
    /// # Errors
    /// If the three lists differ in length, a name is repeated, or an image is not linear in the
    /// arguments.
    pub fn new(fields: &[&str], arguments: &[&str], images: Vec<Integral>) -> Result<Operator> {
        check_fields(fields, arguments.len(), "arguments of the operator")?;
        check_fields(fields, images.len(), "components of the operator")?;
        check_fields(&[fields, arguments].concat(), 2 * fields.len(), "names")?;
        if !images.iter().all(|image| is_linear(image, arguments)) {
            return Err(Error::unsupported(
                "the operator is not linear: each term must have exactly one factor from its arguments",
            ));
        }
        let owned = |names: &[&str]| names.iter().map(|&name| name.into()).collect();
        Ok(Operator { fields: owned(fields), arguments: owned(arguments), images })
    }

    /// The operator applied to `values`, one for each field.
    ///
    /// # Errors
    /// If their number is wrong, or an integral diverges.
    pub fn apply(&self, values: &[Integral]) -> Result<Vec<Integral>> {
        self.try_apply(values, &Budget::unlimited())
    }

    /// [`Operator::apply`] within a budget.
    pub fn try_apply(&self, values: &[Integral], budget: &Budget) -> Result<Vec<Integral>> {
        frechet(&self.images, &self.arguments, values, budget)
    }

    /// The Nijenhuis tensor `R'[Ra]b - R'[Rb]a - R(R'[a]b - R'[b]a)`, where `R'[a]` is the Fréchet
    /// derivative of this operator `R` by its fields in the direction `a`.
    pub fn nijenhuis(&self, a: &[Integral], b: &[Integral]) -> Result<Vec<Integral>> {
        self.try_nijenhuis(a, b, &Budget::unlimited())
    }

    /// [`Operator::nijenhuis`] within a budget.
    pub fn try_nijenhuis(
        &self,
        a: &[Integral],
        b: &[Integral],
        budget: &Budget,
    ) -> Result<Vec<Integral>> {
        let (ra, rb) = (self.try_apply(a, budget)?, self.try_apply(b, budget)?);
        // By the product rule, R'[d]v = (Rv)'[d] - R(v'[d]); v may depend on the fields.
        let varied = |direction: &[Integral], v: &[Integral], rv: &[Integral]| {
            let inner = self.try_apply(&frechet(v, &self.fields, direction, budget)?, budget)?;
            subtract(&frechet(rv, &self.fields, direction, budget)?, &inner, budget)
        };
        let outer = subtract(&varied(&ra, b, &rb)?, &varied(&rb, a, &ra)?, budget)?;
        let inner = subtract(&varied(a, b, &rb)?, &varied(b, a, &ra)?, budget)?;
        subtract(&outer, &self.try_apply(&inner, budget)?, budget)
    }

    /// Whether the Nijenhuis tensor vanishes for all directions. Either answer is a proof.
    pub fn is_hereditary(&self) -> Result<bool> {
        self.try_is_hereditary(&Budget::unlimited())
    }

    /// [`Operator::is_hereditary`] within a budget.
    pub fn try_is_hereditary(&self, budget: &Budget) -> Result<bool> {
        let [a, b] = self.fresh_directions(|_| false).map(|names| -> Vec<Integral> {
            names.iter().map(|name| Integral::function(name)).collect()
        });
        Ok(self.try_nijenhuis(&a, &b, budget)?.iter().all(Integral::is_zero))
    }

    /// Names for two arbitrary directions, that neither the operator nor the caller uses: `a` and
    /// `b` for one field, `a1, a2, ...` for several, and then `aa` and so on.
    pub(crate) fn fresh_directions(&self, is_taken: impl Fn(&str) -> bool) -> [Vec<Name>; 2] {
        let symbols = self.images.iter().flat_map(|image| image.symbols.iter());
        let used: FxHashSet<&Name> =
            symbols.map(|symbol| &symbol.name).chain(&self.fields).collect();
        let names = |stem: String| -> Vec<Name> {
            match self.fields.len() {
                1 => vec![stem.into()],
                count => (1..=count).map(|k| format!("{stem}{k}").into()).collect(),
            }
        };
        let mut candidates = (1..).map(|n| ["a", "b"].map(|letter| names(letter.repeat(n))));
        let is_free = |name: &Name| !used.contains(name) && !is_taken(name);
        candidates.find(|pair| pair.iter().flatten().all(is_free)).expect("few names are taken")
    }
}

fn frechet(
    values: &[Integral],
    fields: &[Name],
    directions: &[Integral],
    budget: &Budget,
) -> Result<Vec<Integral>> {
    let fields: Vec<&str> = fields.iter().map(|field| &**field).collect();
    check_fields(&fields, directions.len(), "directions")?;
    // One common table, so that each component finds the directions aligned.
    let mut all = [values, directions].concat();
    Integral::align(&mut all, budget)?;
    let (values, directions) = all.split_at(values.len());
    values.iter().map(|value| value.try_frechet(&fields, directions, budget)).collect()
}

fn subtract(a: &[Integral], b: &[Integral], budget: &Budget) -> Result<Vec<Integral>> {
    a.iter().zip(b).map(|(a, b)| a.try_sub(b, budget)).collect()
}

/// Whether every term has degree 1 in the functions called `arguments`.
fn is_linear(image: &Integral, arguments: &[&str]) -> bool {
    let places = image.functions();
    let arguments: FxHashSet<u32> =
        arguments.iter().filter_map(|a| places.get(a).copied()).collect();
    let degree = |monomial: &[Power]| -> u64 {
        let counts = |p: &&Power| p.variable.symbol().is_some_and(|s| arguments.contains(&s));
        monomial.iter().filter(counts).map(|power| power.exponent.min(2)).sum()
    };
    let lexicon = &image.numerator.lexicon;
    let letters: Vec<u64> = lexicon.letters.iter().map(degree).collect();
    let words: Vec<u64> =
        lexicon.words.iter().map(|word| word.iter().map(|&l| letters[l as usize]).sum()).collect();
    image.numerator.terms.iter().all(|term| degree(term.monomial) + words[term.word as usize] == 1)
}
