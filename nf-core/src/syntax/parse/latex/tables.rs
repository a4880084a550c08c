//! The environments with rows: `cases` and matrices.

use crate::Result;
use crate::syntax::lex::{Command, Keyword, Kind};
use crate::syntax::parse::Reader;
use crate::syntax::parse::foreign::piecewise;
use crate::syntax::{Expr, Node};

impl Reader<'_> {
    fn rows<T>(&mut self, row: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut rows = vec![row(self)?];
        while self.eat(Kind::Command(Command::Row)) && !matches!(self.peek(), Kind::Close(_)) {
            rows.push(row(self)?);
        }
        Ok(rows)
    }

    /// Rows of a value and its condition. Without `otherwise`, the conditions must cover the line.
    pub(super) fn cases(&mut self) -> Result<Expr> {
        let branches = self.rows(|reader| {
            reader.eat(Kind::Ampersand);
            let value = reader.sum()?;
            let start = reader.at;
            while reader.eat(Kind::Ampersand) || reader.eat(Kind::Comma) || reader.eat(Kind::Colon)
            {
            }
            if reader.eat(Kind::Keyword(Keyword::Else)) {
                return Ok((Node::Truth(true).into(), value));
            }
            if !reader.eat(Kind::Keyword(Keyword::If)) && reader.at == start {
                return Err(reader.unexpected("`&` and a condition"));
            }
            reader.eat(Kind::Ampersand);
            Ok((reader.condition()?, value))
        })?;
        Ok(piecewise(branches, None))
    }

    pub(super) fn matrix(&mut self) -> Result<Expr> {
        let rows = self.rows(|reader| {
            let (start, mut row) = (reader.here(), Vec::new());
            while row.is_empty() || reader.eat(Kind::Ampersand) {
                row.push(reader.condition()?);
            }
            Ok(reader.finish(Node::List(row), start))
        })?;
        Ok(Node::List(rows).into())
    }
}
