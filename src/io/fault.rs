//! What is wrong with a file, and where.

use std::fmt;

use serde::Serialize;

use crate::model::grouped;

/// One thing wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fault {
    pub file: String,
    /// Counted from 1, as a spreadsheet or an editor shows it.
    pub row: Option<u32>,
    pub value: Option<String>,
    pub cause: String,
}

impl Fault {
    pub(crate) fn in_file(file: &str, cause: impl Into<String>) -> Self {
        Self { file: file.to_owned(), row: None, value: None, cause: cause.into() }
    }

    pub(crate) fn at(file: &str, row: u32, value: &str, cause: impl Into<String>) -> Self {
        Self { row: Some(row), value: (!value.is_empty()).then(|| shortened(value)), ..Self::in_file(file, cause) }
    }
}

/// A user's text, cut to fit in a message.
pub fn shortened(text: &str) -> String {
    let mut kept: String = text.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(60).is_some() {
        kept.push('…');
    }
    kept
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.file)?;
        if let Some(row) = self.row {
            write!(out, ", row {row}")?;
        }
        if let Some(value) = &self.value {
            write!(out, ", \"{value}\"")?;
        }
        write!(out, ": {}", self.cause)
    }
}

/// Everything found wrong in one reading.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Faults {
    /// The first 500.
    pub listed: Vec<Fault>,
    /// How many more there are.
    pub unlisted: usize,
}

impl Faults {
    const LISTED: usize = 500;

    pub(crate) fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    /// Takes a closure because some messages, such as the nearest code, are slow to make.
    pub(crate) fn add(&mut self, fault: impl FnOnce() -> Fault) {
        if self.listed.len() < Self::LISTED { self.listed.push(fault()) } else { self.unlisted += 1 }
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.unlisted += other.unlisted;
        other.listed.into_iter().for_each(|fault| self.add(|| fault));
    }

    /// The value, if nothing is wrong.
    pub(crate) fn or<T>(self, value: T) -> Result<T, Self> {
        if self.is_empty() { Ok(value) } else { Err(self) }
    }

    /// Both values, or the faults of both.
    pub(crate) fn both<A, B>(a: Result<A, Self>, b: Result<B, Self>) -> Result<(A, B), Self> {
        match (a, b) {
            (Ok(a), Ok(b)) => Ok((a, b)),
            (Err(mut faults), Err(more)) => {
                if faults != more {
                    faults.merge(more);
                }
                Err(faults)
            }
            (Err(faults), _) | (_, Err(faults)) => Err(faults),
        }
    }
}

impl From<Fault> for Faults {
    fn from(fault: Fault) -> Self {
        Self { listed: vec![fault], unlisted: 0 }
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.listed.iter().map(Fault::to_string).collect::<Vec<_>>().join("\n"))?;
        if self.unlisted > 0 {
            write!(out, "\n… and {} more", grouped(self.unlisted as u64))?;
        }
        Ok(())
    }
}

impl std::error::Error for Faults {}
