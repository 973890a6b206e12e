//! All that one title, remark or cell says: `10G MRC (€)`, `Prices per annum, 24 month term`, `A-End City`.

use super::currency;
use super::speed::Speed;
use super::tokens::{is_figure, tokens};
use super::units::{Scale, Unit, unit};
use super::vocabulary::*;

/// Terms that are written as `36M`, which is otherwise a speed.
const USUAL_TERMS: [&str; 5] = ["12", "24", "36", "48", "60"];
const THOUSANDS: [&str; 5] = ["kEUR", "kUSD", "kGBP", "kCHF", "TEUR"];
const LONGEST_TEXT: usize = 400;

#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    /// `None` for a word that the vocabulary lacks.
    pub senses: Option<Senses>,
    pub is_in_brackets: bool,
}

impl Word {
    pub fn is(&self, wanted: Senses) -> bool {
        self.senses.is_some_and(|senses| senses.meets(wanted))
    }
}

/// What a price is for each of.
#[derive(Clone, Debug, PartialEq)]
pub enum Per {
    End,
    /// With the Mb/s in one.
    DataRate(Scale),
    /// With the miles in one.
    Length(Scale),
    Line,
    Unknown(String),
}

/// The speeds, terms and units are taken out of the words.
#[derive(Clone, Debug, Default)]
pub struct Phrase {
    pub text: String,
    pub words: Vec<Word>,
    pub figures: Vec<String>,
    pub speeds: Vec<Speed>,
    /// In months.
    pub terms: Vec<u32>,
    /// The months that a price is for. Each is listed once.
    pub periods: Vec<u32>,
    pub per: Option<Per>,
    pub currency: Option<String>,
    pub data_rate: Option<Scale>,
    pub length: Option<Scale>,
    pub multiple: Option<Scale>,
    pub is_percent: bool,
    pub is_in_degrees: bool,
    /// A unit that can't be converted.
    pub foreign_unit: Option<String>,
}

impl Phrase {
    pub fn new(text: &str) -> Self {
        let short: String = text.chars().take(LONGEST_TEXT).collect();
        let (bare, currency) = currency::split(
            &THOUSANDS.iter().fold(short, |text, sign| text.replace(sign, &format!(" k {}", &sign[1..]))),
        );
        let mut phrase = Self { text: text.to_owned(), currency, ..Self::default() };
        let (name, remark) = bare.split_at(bare.find(['(', '[']).unwrap_or(bare.len()));
        for (part, is_in_brackets) in [(name, false), (remark, true)] {
            let mut words = compounded(tokens(part));
            phrase.take_terms(&mut words);
            phrase.speeds.extend(std::iter::from_fn(|| Speed::take(&mut words)));
            for at in 0..words.len() {
                phrase.take(&words, at, is_in_brackets);
            }
        }
        phrase.speeds.dedup();
        phrase
    }

    /// `36 months` and `3 yr`, but not those of "valid for 3 months". "Per 6 months" is a period.
    fn take_terms(&mut self, words: &mut Vec<String>) {
        for at in (1..words.len()).rev() {
            let months = match words.get(at).map(|word| (word.as_str(), unit(word))) {
                Some((word, Some(Unit::Period(months @ (1 | 12)))))
                    if word.starts_with(['m', 'y']) && !word.ends_with("ly") =>
                {
                    months
                }
                Some(("m", _)) if USUAL_TERMS.contains(&words[at - 1].as_str()) => 1,
                Some(("y", _)) => 12,
                _ => continue,
            };
            let Ok(count @ 1..) = words[at - 1].parse::<u8>() else { continue };
            let is_other = |word: &String| senses_of(word).is_some_and(|senses| senses.meets(DATE | FACT));
            if at > 1 && words[at - 2] == "per" {
                self.add_period(Some(u32::from(count) * months));
                words[at - 2].replace_range(.., "for");
            } else if !words[at.saturating_sub(3)..at]
                .iter()
                .chain(words.get(at + 1).filter(|next| *next == "notice"))
                .any(is_other)
            {
                self.terms.insert(0, u32::from(count) * months);
            }
            words.drain(at - 1..=at);
        }
    }

    fn take(&mut self, words: &[String], at: usize, is_in_brackets: bool) {
        let word = words[at].as_str();
        let before = at.checked_sub(1).map_or("", |before| &words[before]);
        let senses = senses_of(word);
        let is = |wanted| senses.is_some_and(|senses| senses.meets(wanted));
        let mut period = period_in(word);
        let mut per = match unit(word) {
            Some(Unit::Period(months)) => return self.add_period(Some(months)),
            Some(Unit::DataRate(scale)) => Some(Per::DataRate(*self.data_rate.insert(scale))),
            Some(Unit::Length(scale)) => Some(Per::Length(*self.length.insert(scale))),
            Some(Unit::Multiple(scale)) if before != "per" => return self.multiple = Some(scale),
            Some(Unit::Degrees) => return self.is_in_degrees = true,
            Some(_) => return self.foreign_unit = Some(word.to_owned()),
            None if word == "percent" || word == "pct" => return self.is_percent = true,
            None if is(END | SITE | PORT) => Some(Per::End),
            // A circuit-mile is no mile of a whole trunk.
            None if is(LINE | SERVICE | PRODUCT | UNIT | ROUTE)
                && words.get(at + 1).is_none_or(|next| !matches!(unit(next), Some(Unit::Length(_)))) =>
            {
                Some(Per::Line)
            }
            None => Some(Per::Unknown(word.to_owned())),
        };
        per.take_if(|per| before != "per" && (*per != Per::End || !["each", "either"].contains(&before)));
        self.add_period(period.take());
        let is_spent = unit(word).is_some() || matches!(per, Some(Per::End | Per::Line));
        if per.is_some() && matches!(self.per, None | Some(Per::Line)) || matches!(per, Some(Per::Unknown(_))) {
            self.per = per;
        }
        if is_figure(word) {
            self.figures.push(word.to_owned());
        } else if !is_spent {
            self.words.push(Word { text: word.to_owned(), senses, is_in_brackets });
        }
    }

    fn add_period(&mut self, months: Option<u32>) {
        self.periods.extend(months.filter(|months| !self.periods.contains(months)));
    }

    pub fn has(&self, wanted: Senses) -> bool {
        self.words.iter().any(|word| word.is(wanted))
    }

    pub fn has_word(&self, wanted: &str) -> bool {
        self.words.iter().any(|word| word.text == wanted)
    }

    pub fn has_any_word(&self, wanted: &[&str]) -> bool {
        wanted.iter().any(|word| self.has_word(word))
    }

    /// "Installation waived", or "first 3 months free".
    pub fn gives_something_free(&self) -> bool {
        self.has(FREE) && (self.has(ONCE | FIRST) || !self.terms.is_empty())
    }

    pub fn includes_tax(&self) -> bool {
        self.has(TAX) && self.has(INCLUDING) && !self.has(EXCLUDING) && !self.has_word("not")
    }

    /// Whether the vocabulary has all its words.
    pub fn is_known(&self) -> bool {
        self.words.iter().all(|word| word.senses.is_some())
    }

    /// The words, outside brackets, that have none of these senses and are no filler.
    pub fn beside(&self, allowed: Senses) -> impl Iterator<Item = &Word> {
        self.words.iter().filter(move |word| !word.is_in_brackets && !word.is(allowed | FILLER))
    }

    pub fn only(&self, allowed: Senses) -> bool {
        self.beside(allowed).next().is_none()
    }

    /// Whether it has a word of the `wanted` senses outside brackets, and beside that only `allowed` ones.
    pub fn is(&self, wanted: Senses, allowed: Senses) -> bool {
        self.words.iter().any(|word| !word.is_in_brackets && word.is(wanted)) && self.only(wanted | allowed)
    }

    pub fn speed(&self) -> Option<&Speed> {
        self.speeds.first().filter(|_| self.speeds.len() == 1)
    }

    pub fn term(&self) -> Option<u32> {
        self.terms.first().copied().filter(|_| self.terms.len() == 1)
    }

    pub fn period(&self) -> Option<u32> {
        self.periods.first().copied()
    }
}

fn is_known(word: &str) -> bool {
    senses_of(word).is_some() || unit(word).is_some() || word == "percent"
}

/// Joins `cross connect`, so that "non-recurring" can't pass for "recurring", and parts `fromcity`.
fn compounded(words: Vec<String>) -> Vec<String> {
    let mut whole: Vec<String> = Vec::new();
    for word in words {
        match whole.last_mut() {
            Some(last) if last.len() + word.len() > 3 && word != "s" && is_known(&format!("{last}{word}")) => {
                *last += &word
            }
            _ => whole.push(word),
        }
    }
    whole.into_iter().flat_map(|word| parts_of(&word, 3).unwrap_or_else(|| vec![word])).collect()
}

/// The known words that make up this one, if it takes no more than `most`. Only a side or an axis is a single letter.
fn parts_of(word: &str, most: usize) -> Option<Vec<String>> {
    if is_known(word) {
        return Some(vec![word.to_owned()]);
    }
    let cuts = (1..word.len()).rev().filter(|&at| most > 1 && word.len() < 30 && word.is_char_boundary(at));
    cuts.filter(|&at| is_known(&word[..at])).find_map(|at| {
        let parts = [vec![word[..at].to_owned()], parts_of(&word[at..], most - 1)?].concat();
        let takes_a_letter = |part: &String| {
            matches!(unit(part), Some(Unit::Length(_)))
                || senses_of(part).is_some_and(|senses| senses.meets(END | SITE | TOWN | COORDINATE))
        };
        let has_a_letter = parts.iter().any(|part| part.len() == 1);
        (!has_a_letter || parts.iter().any(|part| part.len() > 1 && takes_a_letter(part))).then_some(parts)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_gives_its_period_speed_and_term() {
        for (text, period, speed, term) in [
            ("10G MRC (€)", Some(1), Some("10G"), None),
            ("100 Mb/s per month", Some(1), Some("100M"), None),
            ("MRC 36M", Some(1), None, Some(36)),
            ("Price, three-year", None, None, Some(36)),
            ("OC-3 p.a.", Some(12), Some("OC-3"), None),
            ("Valid for 3 months; 24 month term", None, None, Some(24)),
        ] {
            let title = Phrase::new(text);
            assert_eq!(
                (title.period(), title.speed().map(|speed| &*speed.name), title.term()),
                (period, speed, term),
                "{text}"
            );
        }
    }

    #[test]
    fn words_are_joined_and_parted() {
        assert!(Phrase::new("Non-Recurring").is(ONCE, ONCE));
        assert!(Phrase::new("ORIGINCITY").is(FROM, TOWN));
        assert_eq!(Phrase::new("X-Connect (each end)").per, Some(Per::End));
    }
}
