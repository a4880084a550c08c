//! Text to tokens, a statement at a time. The lexer never fails: what it cannot read becomes a
//! token that the parser reports, so the end of a statement is found whatever is in it.

mod scan;
mod split;
mod token;

pub(super) use split::Lexer;
pub(super) use token::{Bracket, Kind, Symbol, Symbols, Token};
