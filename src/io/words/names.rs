//! Names as people write them, and the forms in which two can be compared.

use rustc_hash::FxHashSet;

use super::unicode::{decomposed, normalized};
use crate::model::{Cities, Network};

/// Text without what doesn't tell two names apart: letter case, stray spaces, the Unicode form, and the `.0` that a
/// program adds to a whole number.
pub fn folded(text: &str) -> String {
    let plain = |c: char| match c {
        '‘' | '’' | 'ʼ' => Some('\''),
        '‐' | '‑' | '–' | '—' | '−' => Some('-'),
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        _ => Some(c),
    };
    let lower = match text.is_ascii() {
        true => text.to_ascii_lowercase(),
        false => normalized(text).chars().filter_map(plain).collect::<String>().to_lowercase(),
    };
    let has_spaces = lower.contains(char::is_whitespace);
    let mut text = if has_spaces { lower.split_whitespace().collect::<Vec<_>>().join(" ") } else { lower };
    if let Some((whole, zeros)) = text.split_once(['.', ','])
        && !whole.is_empty()
        && whole.bytes().all(|byte| byte.is_ascii_digit())
        && ["0", "00"].contains(&zeros)
    {
        text.truncate(whole.len());
    }
    text
}

/// A name without its accents and punctuation either: `Zürich` is `zurich`, and `St. Louis` is `saint louis`.
pub fn plain(text: &str) -> String {
    let mut bare = String::new();
    for letter in decomposed(&folded(text)).chars() {
        match letter {
            '\u{300}'..='\u{36f}' | '\'' => {}
            'ß' => bare += "ss",
            'æ' => bare += "ae",
            'œ' => bare += "oe",
            'þ' => bare += "th",
            'ø' => bare.push('o'),
            'ł' => bare.push('l'),
            'đ' | 'ð' => bare.push('d'),
            'ı' => bare.push('i'),
            _ => bare.push(if letter.is_alphanumeric() { letter } else { ' ' }),
        }
    }
    let in_full = |word| match word {
        "st" => "saint",
        "ft" => "fort",
        _ => word,
    };
    bare.split_whitespace().map(in_full).collect::<Vec<_>>().join(" ")
}

/// A set of names, for telling which column holds cities.
#[derive(Clone, Debug, Default)]
pub struct Names(FxHashSet<String>);

impl<'a> FromIterator<&'a str> for Names {
    fn from_iter<T: IntoIterator<Item = &'a str>>(names: T) -> Self {
        let distinct: FxHashSet<_> = names.into_iter().filter(|name| !name.is_empty()).collect();
        Self(distinct.into_iter().map(folded).collect())
    }
}

impl Names {
    pub fn of(cities: &Cities) -> Self {
        cities.list.iter().flat_map(|city| [city.code.as_str(), city.name.as_str()]).collect()
    }

    /// Of the cities that have requests.
    pub fn of_requests(network: &Network) -> Self {
        network.requests.iter().flat_map(|request| request.ends).map(|city| network.cities.code(city)).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&folded(name))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        self.0.intersection(&other.0).count()
    }
}
