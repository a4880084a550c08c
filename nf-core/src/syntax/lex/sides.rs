//! Which parts of a statement are LaTeX. The two sides of `==` or `:=` are judged apart, since a
//! grader compares a pasted answer with a typed one.

use rustc_hash::FxHashSet;

use super::letters::is_word;
use super::unicode::fold;
use super::{Bracket, Context, Kind, Lexer, Symbol, Token, abandon};
use crate::syntax::words::greek_letter;
use crate::{Budget, Result, Span};

fn names(tokens: &[Token]) -> FxHashSet<Symbol> {
    let symbol =
        |token: &Token| if let Kind::Name(symbol) = token.kind { Some(symbol) } else { None };
    tokens.iter().filter_map(symbol).collect()
}

/// The place of the first `==` or `:=` outside brackets.
fn middle(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0isize;
    tokens.iter().position(|token| {
        depth += isize::from(matches!(token.kind, Kind::Open(_)));
        depth -= isize::from(matches!(token.kind, Kind::Close(_)));
        depth == 0 && matches!(token.kind, Kind::Identical | Kind::Define)
    })
}

impl Lexer<'_> {
    /// Replaces the tokens of each side that is LaTeX. The statement began at `start`.
    pub(super) fn rescan_latex(
        &mut self,
        start: usize,
        tokens: &mut Vec<Token>,
        is_defined: &dyn Fn(&str) -> bool,
        budget: &Budget,
    ) -> Result<()> {
        let mut whole = names(tokens);
        whole.retain(|&symbol| is_defined(&self.symbols[symbol]));
        if let Some(at) = middle(tokens) {
            let (mut right, sign) = (tokens.split_off(at + 1), tokens[at]);
            tokens.pop();
            let defines = sign.kind == Kind::Define;
            if defines {
                whole.extend(names(tokens));
            }
            // `\equiv` makes LaTeX of both sides.
            let left_is_tex = self.rescan(start, tokens, &whole, sign.tex && !defines, budget)?;
            let right_is_tex =
                self.rescan(sign.span.end as usize, &mut right, &whole, sign.tex, budget)?;
            match (left_is_tex, right_is_tex) {
                (true, false) => self.reconcile(tokens, &mut right, &whole),
                (false, true) => self.reconcile(&mut right, tokens, &whole),
                _ => {}
            }
            tokens.push(sign);
            tokens.append(&mut right);
        } else {
            self.rescan(start, tokens, &whole, false, budget)?;
        }
        Ok(())
    }

    /// Scans a side again if it is LaTeX. Braces alone do not make it so if it also has a `*`.
    fn rescan(
        &mut self,
        start: usize,
        side: &mut Vec<Token>,
        whole: &FxHashSet<Symbol>,
        certain: bool,
        budget: &Budget,
    ) -> Result<bool> {
        let Some(end) = side.last().map(|token| token.span.end as usize) else { return Ok(false) };
        let text = &self.source[start..end];
        let is_tex = certain
            || side.iter().any(|token| token.tex)
                && (text.contains(['\\', '$']) || !text.contains(|c| fold(c) == '*'));
        if !is_tex {
            side.iter_mut().for_each(|token| token.tex = false);
            return Ok(false);
        }
        side.clear();
        (self.at, self.context) =
            (start, Context { tex: true, whole: whole.clone(), ..Context::default() });
        while self.at < end {
            let token = self.scan();
            if token.span.start as usize >= end {
                break;
            }
            side.extend((token.kind != Kind::Newline).then_some(token));
            abandon::admit(side, budget)?;
        }
        self.tidy(side);
        Ok(true)
    }

    /// Makes a name mean the same on both sides: `\alpha` is the typed side's `alpha`, `x_{1}` is
    /// its `x1`, and its `xy` is a product if LaTeX has just those letters.
    fn reconcile(
        &mut self,
        latex: &mut [Token],
        typed: &mut Vec<Token>,
        whole: &FxHashSet<Symbol>,
    ) {
        let (latex_names, typed_names) = (names(latex), names(typed));
        let only_typed =
            |symbol: &Symbol| typed_names.contains(symbol) && !latex_names.contains(symbol);
        let mut aliased = FxHashSet::default();
        for token in latex.iter_mut().filter(|token| !token.quoted) {
            let Kind::Name(symbol) = &mut token.kind else { continue };
            if !typed_names.contains(symbol) {
                let aliases = aliases(&self.symbols[*symbol]);
                let found =
                    aliases.iter().filter_map(|alias| self.symbols.find(alias)).find(only_typed);
                if let Some(alias) = found.filter(|_| !whole.contains(symbol)) {
                    aliased.insert(alias);
                    *symbol = alias;
                }
            }
        }
        let tokens = std::mem::take(typed);
        for (k, &token) in tokens.iter().enumerate() {
            let applied =
                tokens.get(k + 1).is_some_and(|next| next.kind == Kind::Open(Bracket::Round));
            let letters = match token.kind {
                Kind::Name(symbol) if only_typed(&symbol) && !aliased.contains(&symbol) => {
                    let is_whole = token.quoted
                        || whole.contains(&symbol)
                        || is_word(&self.symbols[symbol], applied);
                    if is_whole { None } else { self.letters_of(token, &latex_names) }
                }
                _ => None,
            };
            typed.extend(letters.unwrap_or_else(|| vec![token]));
        }
    }

    /// A word as its letters, if each is among `names`.
    fn letters_of(&self, word: Token, names: &FxHashSet<Symbol>) -> Option<Vec<Token>> {
        let letter = |(offset, c): (usize, char)| {
            let symbol = self
                .symbols
                .find(fold(c).encode_utf8(&mut [0; 4]))
                .filter(|s| names.contains(s))?;
            let start = word.span.start + offset as u32;
            let span = Span { start, end: start + c.len_utf8() as u32 };
            Some(Token { kind: Kind::Name(symbol), span, ..word })
        };
        self.source[word.span.range()].char_indices().map(letter).collect()
    }
}

/// The other ways to type a name of LaTeX.
fn aliases(name: &str) -> Vec<String> {
    let mut chars = name.chars();
    let (first, rest) = (chars.next().unwrap_or(' '), chars.as_str());
    let mut bases = vec![first.to_string()];
    if let Some(greek) = greek_letter(first) {
        bases.push(greek.latex.trim_start_matches("var").into());
        let variants: &[&str] = match first {
            'ϵ' | 'ε' => &["ε", "ϵ", "eps"],
            'ϕ' | 'φ' => &["φ", "ϕ"],
            _ => &[],
        };
        bases.extend(variants.iter().map(|&variant| variant.into()));
    }
    let joined = rest.strip_prefix('_').filter(|digits| digits.bytes().all(|c| c.is_ascii_digit()));
    let ends = || std::iter::once(rest).chain(joined);
    bases.iter().flat_map(|base| ends().map(move |end| format!("{base}{end}"))).collect()
}
