//! What a reading has to say of a sheet: notes, questions and faults, and the user's answers to the questions.

use std::cell::RefCell;
use std::collections::BTreeMap;

use serde::Serialize;

use crate::io::fault::shortened;
use crate::io::words::names::folded;
use crate::io::{Fault, Faults};
use crate::sorting::Sorting;

/// The user's answers, by the keys of their questions. A key may start with a sheet's label and a colon.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    given: BTreeMap<String, String>,
    /// Every proposal counts as the user's answer.
    accepts_proposals: bool,
    /// The text is stored work, which must mean what it meant when it was stored.
    is_stored: bool,
}

/// A key is typed in a shell, between apostrophes.
fn key_form(key: &str) -> String {
    folded(&key.replace('\'', ""))
}

impl Answers {
    pub(crate) fn stored() -> Self {
        Self { is_stored: true, ..Self::default() }
    }

    /// Goes on with the proposal wherever there is no answer.
    pub fn accepting_proposals(self) -> Self {
        Self { accepts_proposals: true, ..self }
    }

    /// Gives one answer, in the words of the refusal or the warning that asked for it.
    pub fn set(&mut self, key: &str, answer: &str) {
        self.given.insert(key_form(key), answer.trim().to_owned());
    }

    pub(crate) fn with<K: AsRef<str>, A: AsRef<str>>(mut self, answers: impl IntoIterator<Item = (K, A)>) -> Self {
        answers.into_iter().for_each(|(key, answer)| self.set(key.as_ref(), answer.as_ref()));
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Weight {
    /// The proposal is a guess. The page asks, and the command line refuses.
    Pressing,
    /// The proposal is very likely right. The page asks, and the command line warns.
    Doubt,
    /// There is no doubt, but the user may say otherwise.
    Settled,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Question {
    /// What is asked about: a column's title, a line's text, or a word such as `directions`.
    pub key: String,
    pub text: String,
    pub row: Option<u32>,
    pub weight: Weight,
    /// Each answer, with its meaning. The first is the proposal.
    pub options: Vec<(String, String)>,
    /// What else may be typed for an answer, if anything.
    pub other: Option<String>,
    /// The user's, or else the proposal.
    pub answer: String,
    pub is_answered: bool,
}

impl Question {
    pub fn new(weight: Weight, key: &str, text: impl Into<String>) -> Self {
        let (key, text) = (shortened(key), text.into());
        Self {
            key,
            text,
            weight,
            row: None,
            options: Vec::new(),
            other: None,
            answer: String::new(),
            is_answered: false,
        }
    }

    pub fn at(self, row: u32) -> Self {
        Self { row: Some(row), ..self }
    }

    pub fn option(mut self, answer: impl Into<String>, meaning: impl Into<String>) -> Self {
        let answer = answer.into();
        if self.options.iter().all(|option| option.0 != answer) {
            self.options.push((answer, meaning.into()));
        }
        self
    }

    /// Moves this option to the front.
    pub fn proposing(mut self, answer: &str) -> Self {
        self.options.order_by_key(|option| option.0 != answer);
        self
    }

    pub fn or_else(self, other: &str) -> Self {
        Self { other: Some(other.to_owned()), ..self }
    }

    pub fn is_open(&self) -> bool {
        !self.is_answered && self.weight != Weight::Settled
    }

    /// How to answer it on the command line.
    fn advice(&self, label: &str) -> String {
        let mut options = self.options.iter().take(8).map(|(answer, meaning)| format!("{answer} ({meaning})"));
        let others: Vec<_> = options.by_ref().skip(1).chain(self.other.clone()).collect();
        let (proposal, meaning) = &self.options[0];
        let flag = match self.key.as_str() {
            "directions" => format!("--directions {proposal}"),
            key => format!("--answer '{}'", format!("{label}:{key}={proposal}").replace('\'', "")),
        };
        let others = if others.is_empty() { String::new() } else { format!(", or else {}", others.join(", or ")) };
        match self.weight {
            Weight::Pressing => format!("answer with {flag} ({meaning}){others}"),
            _ => format!(
                "went on as with {flag} ({meaning}){}",
                others.replacen(", or else", "; the other answers are", 1)
            ),
        }
    }
}

#[derive(Debug, Default)]
pub struct Account {
    pub label: String,
    answers: Answers,
    /// Each with whether it warns of something that could change a price.
    pub notes: RefCell<Vec<(String, bool)>>,
    pub questions: RefCell<Vec<Question>>,
    pub faults: RefCell<Faults>,
}

impl Account {
    /// Past this many, a sheet's further questions of one kind are of no use to anyone.
    pub const MOST_OF_A_KIND: usize = 12;

    pub fn new(label: &str, answers: &Answers) -> Self {
        Self { label: label.to_owned(), answers: answers.clone(), ..Self::default() }
    }

    pub fn questions_put(&self) -> usize {
        self.questions.borrow().len()
    }

    pub fn is_stored(&self) -> bool {
        self.answers.is_stored
    }

    pub fn answer(&self, key: &str) -> Option<&str> {
        let given = Some(&self.answers.given).filter(|given| !given.is_empty())?;
        let key = shortened(key);
        given
            .get(&key_form(&format!("{}:{key}", self.label)))
            .or_else(|| given.get(&key_form(&key)))
            .map(String::as_str)
    }

    /// What [`Self::ask`] would return, for a question that is one too many to list.
    pub fn unasked(&self, question: &Question) -> String {
        self.answer(&question.key).unwrap_or(&question.options[0].0).to_owned()
    }

    /// The user's answer, or else the proposal. A question is recorded once, however often it is put.
    pub fn ask(&self, mut question: Question) -> String {
        if let Some(earlier) =
            self.questions.borrow().iter().rev().take(100).find(|earlier| earlier.key == question.key)
        {
            return earlier.answer.clone();
        }
        let mut given = self.answer(&question.key);
        if let Some(odd) =
            given.take_if(|given| question.other.is_none() && question.options.iter().all(|option| option.0 != *given))
        {
            let options: Vec<_> = question.options.iter().map(|option| option.0.as_str()).collect();
            self.refuse(
                question.row,
                &question.key,
                format!("\"{odd}\" is no answer here; give {}", options.join(" or ")),
            );
        }
        question.is_answered = given.is_some();
        question.answer = given.map_or_else(|| question.options[0].0.clone(), str::to_owned);
        self.questions.borrow_mut().push(question.clone());
        question.answer
    }

    pub fn note(&self, text: impl AsRef<str>) {
        self.say(format!("{}: {}.", self.label, text.as_ref()), false);
    }

    pub fn warn(&self, text: impl AsRef<str>) {
        self.say(format!("{}: warning: {}.", self.label, text.as_ref()), true);
    }

    /// Many rows may have the same to say.
    fn say(&self, text: String, is_a_warning: bool) {
        let mut notes = self.notes.borrow_mut();
        if notes.iter().rev().take(100).all(|earlier| earlier.0 != text) {
            notes.push((text, is_a_warning));
        }
    }

    pub fn refuse(&self, row: Option<u32>, value: &str, cause: impl Into<String>) {
        self.add(Fault { row, ..Fault::at(&self.label, 0, value, cause) });
    }

    pub fn add(&self, fault: Fault) {
        self.faults.borrow_mut().add(|| fault);
    }

    pub fn is_sound(&self) -> bool {
        self.faults.borrow().is_empty()
    }

    /// Whether a pressing question has no answer.
    pub fn is_waiting(&self) -> bool {
        let is_pressing = |question: &Question| question.is_open() && question.weight == Weight::Pressing;
        !self.answers.accepts_proposals && self.questions.borrow().iter().any(is_pressing)
    }

    /// For a caller that would see no warning: every open question is a fault.
    pub fn refuse_what_is_open(&self) {
        for question in self.questions.borrow().iter().filter(|question| question.is_open()) {
            self.refuse(question.row, "", &question.text);
        }
    }

    /// For those who can be asked, and so need no advice on flags.
    pub fn drop_advice(&self) {
        let shorten = |text: &mut String, ending: &str| {
            if let Some(at) = text.find("; --answer ") {
                text.replace_range(at.., ending);
            }
        };
        self.notes.borrow_mut().iter_mut().for_each(|note| shorten(&mut note.0, "."));
        self.faults.borrow_mut().listed.iter_mut().for_each(|fault| shorten(&mut fault.cause, ""));
    }

    /// For those who can't be asked: an open question is a fault if it is pressing, and otherwise a warning.
    pub fn close(&self, notes: &mut Vec<String>, faults: &mut Faults) {
        for question in self.questions.borrow().iter().filter(|question| question.is_open()) {
            let text = format!("{}; {}", question.text, question.advice(&self.label));
            if question.weight == Weight::Pressing && !self.answers.accepts_proposals {
                faults.add(|| Fault { row: question.row, ..Fault::in_file(&self.label, text) });
            } else {
                self.warn(text.replacen("; answer with", "; went on as with", 1));
            }
        }
        notes.extend(self.notes.borrow().iter().map(|note| note.0.clone()));
        faults.merge(self.faults.borrow().clone());
    }
}
