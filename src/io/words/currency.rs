//! Currencies, which are labels: nothing is converted.

use crate::model::common_currency;

/// Ways to write a currency, with its label. A spelling comes before any that it contains.
const SYMBOLS: [(&str, &str); 19] = [
    ("US$", "$"),
    ("CA$", "CAD"),
    ("AU$", "AUD"),
    ("NZ$", "NZD"),
    ("HK$", "HKD"),
    ("MX$", "MXN"),
    ("A$", "AUD"),
    ("C$", "CAD"),
    ("R$", "BRL"),
    ("S$", "SGD"),
    ("$", "$"),
    ("€", "€"),
    ("£", "£"),
    ("¥", "¥"),
    ("₹", "₹"),
    ("₩", "KRW"),
    ("₪", "ILS"),
    ("₺", "TRY"),
    ("zł", "PLN"),
];
const CODES: &str = "USD EUR GBP JPY INR AED ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EGP HKD HUF IDR ILS KES KRW MXN MYR \
                     NGN NOK NZD PHP PLN RON SAR SEK SGD THB TRY TWD UAH VND ZAR";
/// Only capitals make a currency of these.
const WORDS_TOO: [&str; 4] = ["TRY", "RON", "COP", "ARS"];
const NAMES: [&str; 5] = ["euro", "euros", "dollars", "pounds", "sterling"];

/// The one label for a currency as a `currency` cell gives it.
pub fn label(text: &str) -> String {
    let upper = text.trim().to_uppercase();
    let symbol = SYMBOLS.iter().find(|(symbol, _)| symbol.to_uppercase() == upper);
    match upper.as_str() {
        "USD" | "DOLLAR" | "DOLLARS" => "$",
        "EUR" | "EURO" | "EUROS" => "€",
        "GBP" | "POUNDS" | "STERLING" => "£",
        "JPY" | "YEN" => "¥",
        "INR" => "₹",
        other => symbol.map_or(other, |(_, label)| label),
    }
    .to_owned()
}

/// Whether the text is a currency, and nothing else.
pub fn is_one(text: &str) -> bool {
    matches!(split(text), (rest, Some(_)) if rest.trim().is_empty())
}

/// The text without its currency, and that currency's label.
pub fn split(text: &str) -> (String, Option<String>) {
    let is_code = |word: &&str| {
        let is_a_word = || WORDS_TOO.iter().any(|code| code.eq_ignore_ascii_case(word) && code != word);
        (word.len() == 3 && CODES.contains(&word.to_ascii_uppercase()) && !is_a_word())
            || NAMES.iter().any(|name| name.eq_ignore_ascii_case(word))
    };
    let code = text.split(|c: char| !c.is_alphabetic()).find(is_code);
    let rest = code.map_or_else(|| text.to_owned(), |code| text.replacen(code, "", 1));
    // In "MRC$", the C belongs to the word.
    let stands_alone = |symbol: &str| match rest.split_once(symbol) {
        Some((before, _)) => !(symbol.starts_with(char::is_alphabetic) && before.ends_with(char::is_alphabetic)),
        None => false,
    };
    let symbols = if rest.is_ascii() && !rest.contains('$') { &[] } else { &SYMBOLS[..] };
    match (code.map(label), symbols.iter().find(|(symbol, _)| stands_alone(symbol))) {
        (None, Some((symbol, label))) => (rest.replacen(symbol, "", 1), Some((*label).to_owned())),
        (Some(code), Some((symbol, label))) if common_currency(&code, label).is_some() => {
            (rest.replacen(symbol, "", 1), Some(code))
        }
        (code, _) => (rest, code),
    }
}

/// Completes a sentence that begins with what is priced.
fn clash(label: &str, known: &str) -> String {
    format!("is in {label}, and others are in {known}; Telpak converts no currencies, so give all in one")
}

/// Takes one more label for the currency that is `known` so far.
pub fn agree(known: &mut Option<String>, label: &str) -> Result<(), String> {
    let before = known.as_deref().unwrap_or(label);
    *known = Some(common_currency(before, label).ok_or_else(|| clash(label, before))?.to_owned());
    Ok(())
}
