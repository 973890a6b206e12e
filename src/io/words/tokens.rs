//! Cuts a text into words and figures.

use super::unicode::normalized;
use super::units::unit;

/// What is written with marks or capitals, as a word. Only the case tells bytes from bits.
const SIGNS: [(&str, &str); 8] = [
    ("MB/s", " bytes "),
    ("GB/s", " bytes "),
    ("MBps", " bytes "),
    ("GBps", " bytes "),
    ("(MB)", " bytes "),
    ("(GB)", " bytes "),
    ("kB", " bytes "),
    ("MByte", " bytes "),
];
const LOWER_SIGNS: [(&str, &str); 17] = [
    ("bits/s", "bps"),
    ("bit/s", "bps"),
    ("b/s", "bps"),
    ("bpsec", "bps"),
    ("gbase", "g "),
    ("p.a", " pa "),
    ("p/a", " pa "),
    ("p/m", " pm "),
    ("o&m", " maintenance "),
    ("y/n", " "),
    ("do not use", " donotuse "),
    ("airline mi", " mi"),
    ("/", " per "),
    ("×", " x "),
    ("%", " percent "),
    ("¢", " cents "),
    ("°", " deg "),
];
const COUNTS: [(&str, &str); 10] = [
    ("one", "1"),
    ("two", "2"),
    ("three", "3"),
    ("four", "4"),
    ("five", "5"),
    ("six", "6"),
    ("ten", "10"),
    ("twelve", "12"),
    ("forty", "40"),
    ("hundred", "100"),
];

pub fn is_figure(word: &str) -> bool {
    word.ends_with(|letter: char| letter.is_ascii_digit())
}

/// In lower case: `10GbE` is `10` and `gbe`, and `Ten Gigabit` is `10` and `gigabit`. A slash is `per`, except in `Mb/s`.
pub fn tokens(text: &str) -> Vec<String> {
    let replaced =
        |text: String, (sign, word): &(&str, &str)| if text.contains(sign) { text.replace(sign, word) } else { text };
    let lower = SIGNS.iter().fold(normalized(text), replaced).to_lowercase();
    let letters: Vec<char> = LOWER_SIGNS.iter().fold(lower, replaced).chars().collect();
    let is_digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
    let mut words: Vec<String> = Vec::new();
    let mut last_kind = None;
    for (at, &letter) in letters.iter().enumerate() {
        let is_numeric =
            is_digit(at) || (matches!(letter, '.' | ',') && is_digit(at + 1) && at > 0 && is_digit(at - 1));
        let opens_fraction = letter == '.' && is_digit(at + 1) && last_kind.is_none();
        let kind = if is_numeric || opens_fraction { Some(true) } else { letter.is_alphabetic().then_some(false) };
        match words.last_mut() {
            // "Circuit #" numbers circuits, and "# circuits" counts them.
            Some(_) if letter == '#' => words.push("number".to_owned()),
            _ if kind.is_none() => {}
            Some(word) if kind == last_kind => word.push(letter),
            _ => words.push(letter.into()),
        }
        last_kind = kind;
    }
    for at in (1..words.len()).rev() {
        let Some(&(_, figure)) = COUNTS.iter().find(|count| count.0 == words[at - 1]) else { continue };
        if words[at] == "100" {
            words.splice(at - 1..=at, [format!("{figure}00")]);
        } else if unit(&words[at]).is_some() || words[at].starts_with("gig") || words[at].starts_with("meg") {
            words[at - 1] = figure.to_owned();
        }
    }
    words
}
