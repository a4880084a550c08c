//! The product of polynomials whose terms come in runs that differ only in the last variables.
//!
//! The exponents of those variables index an array that fits in cache. All pairs of runs that
//! give the same exponents in the other variables are added up there, and read off in order.

use std::ops::Range;

use super::pieces::{self, PIECE_WORK};
use super::sums::Sums;
use crate::sparse::degrees::Packed;
use crate::sparse::{Layout, Sparse};
use crate::{Budget, Result};

/// The most bytes in the array.
const ARRAY_BYTES: usize = 1 << 19;

/// The most pairs of runs, which are all listed and sorted.
const MAX_PAIRS: usize = 1 << 22;

/// The products that a pair of runs must give on average to repay its place in that list.
const MIN_PRODUCTS: usize = 12;

/// One factor, cut into runs.
struct Runs {
    /// The index in the array that each term's last variables give.
    offsets: Vec<u32>,
    /// The first term of each run, and then the number of terms.
    starts: Vec<u32>,
    /// The monomial in the other variables, for each run.
    prefixes: Vec<u64>,
    /// The offsets of each run as a set of bits: the words that are not empty, by their index.
    bits: Vec<Vec<(u32, u64)>>,
}

pub(super) struct Blocks {
    layout: Layout,
    runs: [Runs; 2],
    /// The monomial of each index in the array. It lies in the last word.
    suffixes: Vec<u64>,
}

impl Blocks {
    /// The plan for `a * b`, if this method suits it. One sum takes `sum_size` bytes.
    pub fn plan<C>(a: &Sparse<C>, b: &Sparse<C>, sum_size: usize) -> Option<Blocks> {
        let products = a.len().saturating_mul(b.len());
        if products < 128 {
            return None;
        }
        let blocks = Blocks::new(a, b, (ARRAY_BYTES / sum_size).min(products));
        let pairs = blocks.runs.iter().map(|runs| runs.starts.len() - 1).product::<usize>();
        (pairs <= MAX_PAIRS && pairs * MIN_PRODUCTS <= products).then_some(blocks)
    }

    /// Puts as many variables in the array as `cells` cells allow.
    pub fn new<C>(a: &Sparse<C>, b: &Sparse<C>, cells: usize) -> Blocks {
        let layout = a.layout;
        let highest: Packed = a.highest().iter().zip(b.highest()).map(|(p, q)| p + q).collect();
        let (mut suffixes, mut fields, mut mask) = (vec![0], Vec::new(), 0);
        for variable in (0..layout.variables()).rev() {
            let ((word, shift), degree) =
                (layout.place(variable), layout.view(&highest).exponent(variable));
            if word + 1 != layout.words() || degree >= (cells / suffixes.len()) as u64 {
                break;
            }
            fields.push((shift, suffixes.len() as u32));
            mask |= layout.capacity() << shift;
            suffixes = (0..=degree)
                .flat_map(|exponent| suffixes.iter().map(move |suffix| suffix | exponent << shift))
                .collect();
        }
        Blocks { layout, runs: [a, b].map(|factor| Runs::new(factor, &fields, mask)), suffixes }
    }

    pub fn multiply<S: Sums>(&self, sums: &S, budget: &Budget) -> Result<Sparse<S::Coefficient>> {
        let [a, b] = &self.runs;
        let words = self.layout.words();
        let prefix = |(_, p, q): (u64, u32, u32)| {
            a.prefix(p, words).iter().zip(b.prefix(q, words)).map(|(p, q)| p + q)
        };
        let order = |p: &(u64, u32, u32), q: &(u64, u32, u32)| {
            if words == 1 { q.0.cmp(&p.0) } else { prefix(*q).cmp(prefix(*p)) }
        };
        budget.reserve(a.count() as usize * b.count() as usize, 16)?;
        let mut pairs: Vec<(u64, u32, u32)> = (0..a.count())
            .flat_map(|p| {
                (0..b.count()).map(move |q| (a.prefix(p, words)[0] + b.prefix(q, words)[0], p, q))
            })
            .collect();
        pairs.sort_unstable_by(order);
        budget.charge(16 * pairs.len())?;

        let blocks: Vec<&[(u64, u32, u32)]> = pairs.chunk_by(|p, q| order(p, q).is_eq()).collect();
        let (mut starts, mut work) = (Vec::new(), PIECE_WORK);
        for (index, block) in blocks.iter().enumerate() {
            if work >= PIECE_WORK {
                starts.push(index);
                work = 0;
            }
            work += block
                .iter()
                .map(|&(_, p, q)| a.terms(p).len() * b.terms(q).len() * sums.cost())
                .sum::<usize>();
        }
        starts.push(blocks.len());

        let scratch = || {
            (
                vec![sums.zero(); self.suffixes.len() * sums.stride()],
                vec![0u64; self.suffixes.len() / 64 + 2],
            )
        };
        let fill =
            |(cells, touched): &mut (Vec<S::Cell>, Vec<u64>), index: usize, piece: &mut _| {
                for block in &blocks[starts[index]..starts[index + 1]] {
                    for &(_, p, q) in *block {
                        self.add_pair(p, q, sums, cells, touched, budget)?;
                    }
                    self.read_off(prefix(block[0]).collect(), sums, cells, touched, piece);
                }
                Ok(())
            };
        pieces::join(self.layout, starts.len() - 1, sums.spilled_size(), budget, scratch, fill)
    }

    #[inline]
    fn add_pair<S: Sums>(
        &self,
        p: u32,
        q: u32,
        sums: &S,
        cells: &mut [S::Cell],
        touched: &mut [u64],
        budget: &Budget,
    ) -> Result<()> {
        let [a, b] = &self.runs;
        let (columns, bits, mut work) = (b.terms(q), &b.bits[q as usize], 0);
        let (offsets, is_heavy) = (&b.offsets[columns.clone()], sums.cost() > PIECE_WORK / 16);
        for i in a.terms(p) {
            let base = a.offsets[i] as usize;
            let cells = &mut cells[base * sums.stride()..];
            if is_heavy {
                for (j, offset) in columns.clone().zip(offsets.chunks(1)) {
                    sums.add_row(cells, i, j..j + 1, offset);
                    budget.check()?;
                }
            } else {
                sums.add_row(cells, i, columns.clone(), offsets);
            }
            for &(word, set) in bits {
                let (word, shifted) = (word as usize + base / 64, u128::from(set) << (base % 64));
                touched[word] |= shifted as u64;
                touched[word + 1] |= (shifted >> 64) as u64;
            }
            work += columns.len() * sums.cost();
            if work >= PIECE_WORK {
                budget.charge(std::mem::take(&mut work))?;
            }
        }
        budget.charge(work)
    }

    fn read_off<S: Sums>(
        &self,
        mut monomial: Packed,
        sums: &S,
        cells: &mut [S::Cell],
        touched: &mut [u64],
        piece: &mut Sparse<S::Coefficient>,
    ) {
        let (last, stride) = (monomial.len() - 1, sums.stride());
        let (prefix, monomial) = (monomial[last], &mut monomial[..]);
        for (word, set) in touched.iter_mut().enumerate().rev() {
            while let Some(bit) = set.checked_ilog2() {
                *set ^= 1 << bit;
                let index = 64 * word + bit as usize;
                if let Some(coefficient) = sums.take(&mut cells[index * stride..][..stride]) {
                    monomial[last] = prefix | self.suffixes[index];
                    piece.push(monomial, coefficient);
                }
            }
        }
    }
}

impl Runs {
    /// `fields` has the shift and the step in the array of each last variable, and `mask` covers them.
    fn new<C>(factor: &Sparse<C>, fields: &[(u32, u32)], mask: u64) -> Runs {
        let (last, capacity) = (factor.layout.words() - 1, factor.layout.capacity());
        let mut runs = Runs {
            offsets: Vec::with_capacity(factor.len()),
            starts: Vec::new(),
            prefixes: Vec::new(),
            bits: Vec::new(),
        };
        let mut previous: Option<&[u64]> = None;
        for (index, row) in factor.rows().enumerate() {
            if previous.is_none_or(|previous| {
                (previous[last] ^ row[last]) & !mask != 0
                    || (last > 0 && previous[..last] != row[..last])
            }) {
                runs.starts.push(index as u32);
                runs.prefixes.extend(row[..last].iter().copied().chain([row[last] & !mask]));
                runs.bits.push(Vec::new());
            }
            let offset: u32 = fields
                .iter()
                .map(|&(shift, step)| (row[last] >> shift & capacity) as u32 * step)
                .sum();
            let bits = runs.bits.last_mut().expect("the first term starts a run");
            match bits.last_mut() {
                Some((word, set)) if *word == offset / 64 => *set |= 1 << (offset % 64),
                _ => bits.push((offset / 64, 1 << (offset % 64))),
            }
            runs.offsets.push(offset);
            previous = Some(row);
        }
        runs.starts.push(factor.len() as u32);
        runs
    }

    fn count(&self) -> u32 {
        self.bits.len() as u32
    }

    fn terms(&self, run: u32) -> Range<usize> {
        self.starts[run as usize] as usize..self.starts[run as usize + 1] as usize
    }

    fn prefix(&self, run: u32, words: usize) -> &[u64] {
        &self.prefixes[run as usize * words..][..words]
    }
}
