//! What is wrong with a file, and where.

use std::fmt;
use std::hash::{Hash, Hasher};

use serde::Serialize;

use crate::model::{counted, grouped};
use crate::sorting::Sorting;

/// The faults that the code tells apart. The rest differ only for the user.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum FaultKind {
    UnknownCity,
    #[default]
    Other,
}

/// One thing wrong with a file, in one row or in many.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Fault {
    pub file: String,
    /// Counted from 1, as a spreadsheet or an editor shows it.
    pub row: Option<u32>,
    pub value: Option<String>,
    pub cause: String,
    /// How many more times the file has this fault.
    pub repeats: usize,
    /// The rows and values of a few of those.
    pub examples: Vec<(Option<u32>, Option<String>)>,
    #[serde(skip)]
    pub(crate) kind: FaultKind,
    /// Equal for the faults of one file that have one cause.
    #[serde(skip)]
    pub(super) family: u32,
}

impl Fault {
    const EXAMPLES: usize = 5;

    pub(crate) fn in_file(file: &str, cause: impl Into<String>) -> Self {
        let cause: String = cause.into();
        // What follows a semicolon is advice, and figures differ from row to row.
        let gist: String = cause.chars().take_while(|&c| c != ';').filter(|c| !c.is_ascii_digit()).collect();
        let mut hasher = rustc_hash::FxHasher::default();
        (file, gist).hash(&mut hasher);
        Self { file: file.to_owned(), cause, family: hasher.finish() as u32, ..Self::default() }
    }

    pub(crate) fn at(file: &str, row: u32, value: &str, cause: impl Into<String>) -> Self {
        Self { row: Some(row), value: (!value.is_empty()).then(|| shortened(value)), ..Self::in_file(file, cause) }
    }

    pub(crate) fn of_kind(self, kind: FaultKind) -> Self {
        Self { kind, ..self }
    }

    /// Takes in another with the same cause. A value that it hasn't shown yet makes the better example.
    fn absorb(&mut self, other: Self) {
        self.repeats += 1 + other.repeats;
        let is_new = self.value != other.value && self.examples.iter().all(|example| example.1 != other.value);
        if self.examples.len() < 2 || (is_new && self.examples.len() < Self::EXAMPLES) {
            self.examples.push((other.row, other.value));
        }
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

/// `A, B, C and 7 more`: the first few, cut to fit in a message.
pub fn some_of<T: AsRef<str>>(texts: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut texts = texts.into_iter();
    let listed = texts.by_ref().take(most).map(|text| shortened(text.as_ref())).collect::<Vec<_>>().join(", ");
    match texts.count() {
        0 => listed,
        more => format!("{listed} and {} more", grouped(more as u64)),
    }
}

/// `row 4` or `rows 4, 9, 12`.
pub fn rows_text(rows: &[u32]) -> String {
    format!("{} {}", if rows.len() == 1 { "row" } else { "rows" }, some_of(rows.iter().map(u32::to_string), 8))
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
        write!(out, ": {}", self.cause)?;
        if self.repeats > 0 {
            write!(out, " (and {}", counted(self.repeats, "more like it", "more like it"))?;
            for (at, (row, value)) in self.examples.iter().filter(|example| example.0.is_some()).enumerate() {
                write!(out, "{} row {}", if at == 0 { ", as in" } else { "," }, row.unwrap_or_default())?;
                value.iter().try_for_each(|value| write!(out, " \"{value}\""))?;
            }
            write!(out, ")")?;
        }
        Ok(())
    }
}

/// Everything found wrong in one reading.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Faults {
    /// The first 500. More than ten with one cause are listed as one.
    pub listed: Vec<Fault>,
    /// How many more there are, the repeats of those listed among them.
    pub unlisted: usize,
}

impl Faults {
    const LISTED: usize = 500;
    const LISTED_OF_A_CAUSE: usize = 10;

    pub(crate) fn is_empty(&self) -> bool {
        self.listed.is_empty()
    }

    pub(crate) fn has(&self, kind: FaultKind) -> bool {
        self.listed.iter().any(|fault| fault.kind == kind)
    }

    pub(crate) fn add(&mut self, fault: impl FnOnce() -> Fault) {
        let fault = fault();
        let alike = || self.listed.iter().filter(|other| other.family == fault.family);
        let is_common =
            alike().count() == Self::LISTED_OF_A_CAUSE || alike().chain([&fault]).any(|one| one.repeats > 0);
        let first = self.listed.iter().position(|other| other.family == fault.family).filter(|_| is_common);
        self.unlisted += fault.repeats;
        let Some(first) = first else {
            return if self.listed.len() < Self::LISTED { self.listed.push(fault) } else { self.unlisted += 1 };
        };
        let later: Vec<_> = self.listed.extract_if(first + 1.., |other| other.family == fault.family).collect();
        for other in later.into_iter().chain([fault]) {
            self.unlisted += 1;
            self.listed[first].absorb(other);
        }
    }

    /// Those that no listed fault stands for.
    fn unmentioned(&self) -> usize {
        self.unlisted.saturating_sub(self.listed.iter().map(|fault| fault.repeats).sum())
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.unlisted += other.unmentioned();
        other.listed.into_iter().for_each(|fault| self.add(|| fault));
    }

    /// Puts each file's faults in the order of its rows.
    pub(crate) fn sort(&mut self) {
        for of_a_file in self.listed.chunk_by_mut(|a, b| a.file == b.file) {
            of_a_file.order_by_key(|fault| fault.row);
        }
    }

    /// The value, if nothing is wrong. Otherwise the faults, sorted.
    pub(crate) fn or<T>(mut self, value: T) -> Result<T, Self> {
        self.sort();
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
        if self.unmentioned() > 0 {
            write!(out, "\n… and {} more", grouped(self.unmentioned() as u64))?;
        }
        Ok(())
    }
}

impl std::error::Error for Faults {}
