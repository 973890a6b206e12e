//! What one title of a carrier's sheet says: `A-End City`, `10G MRC (€)`, `Install, 36 months`.

use crate::io::read::columns::Role;
use crate::io::read::currency;
use crate::io::read::speed::{self, Speed};

/// What a price is paid for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Charge {
    /// The title says "price", or just a speed.
    Unstated,
    /// For this many months.
    Every(u32),
    Once,
}

const CHARGES: [(Charge, &str); 4] = [
    (Charge::Once, "nrc otc nre onetime oneoff nonrecurring install installation setup upfront activation connection"),
    (Charge::Every(1), "mrc mrr monthly month mo mth mnth pm pcm"),
    (Charge::Every(3), "qrc quarterly quarter qtr"),
    (Charge::Every(12), "arc yrc acv annual annually annum yearly year yr pa"),
];
const PRICE: &str = "price prices pricing cost costs charge charges fee fees rate rates amount rent rental recurring \
                     quote bid tariff";
const FILLER: &str = "per in of the a an for all are and unit each excl ex vat term contract";
/// Kinds of line that are alternatives, where other words may name charges that add up.
const PRODUCTS: &str = "wave waves wavelength lambda dwdm ethernet eth epl evpl eline iplc mpls protected unprotected";
/// With one of these, a title is about something else: "Install date", "10G latency", "Quote ref".
const NO_PRICE: &str = "date days weeks time lead interval id ref reference no number valid validity expiry expires type \
                        status currency available availability latency rtd ms notes note comments qty quantity count \
                        ports tcv period frequency basis bit line data";
/// Prices for these would need arithmetic that the sheet leaves open.
const OTHER_BASES: &str = "km mile miles week weekly day daily hour hourly cent cents pence thousand thousands k 000 \
                           million millions";
/// A column with one of these in its title may change what is paid.
const MONEY: &str = "discount rebate surcharge tax vat uplift credit markup";
const CARRIER: &str = "carrier provider vendor supplier operator bidder";
const USUAL_TERMS: [&str; 5] = ["12", "24", "36", "48", "60"];

fn among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Title {
    pub charge: Option<Charge>,
    pub speed: Option<Speed>,
    pub term_months: Option<u32>,
    pub currency: Option<String>,
    /// As in "Carrier East MRC".
    pub carrier: Option<String>,
    /// The words that are left.
    pub rest: Vec<String>,
}

impl Title {
    pub fn read(text: &str) -> Self {
        let (bare, currency) = currency::split(text);
        let mut words = joined(speed::words(&bare));
        let term_months = take_term(&mut words);
        let speed = Speed::take(&mut words);
        let has = |list| words.iter().any(|word| among(list, word));
        let stated = CHARGES.iter().find(|(_, list)| has(list)).map(|entry| entry.0);
        let is_price =
            has(PRICE) || speed.is_some() || (words.is_empty() && (currency.is_some() || term_months.is_some()));
        let charge = stated.or(is_price.then_some(Charge::Unstated));
        let is_said = |word: &str| among(PRICE, word) || CHARGES.iter().any(|(_, list)| among(list, word));
        words.retain(|word| !is_said(word));
        let carrier = take_carrier(&mut words, text);
        words.retain(|word| !among(FILLER, word));
        Self { charge, speed, term_months, currency, carrier, rest: words }
    }

    fn has(&self, list: &str) -> bool {
        self.rest.iter().any(|word| among(list, word))
    }

    pub fn is_price(&self) -> bool {
        self.charge.is_some() && !self.has(NO_PRICE)
    }

    /// The word that makes this a price by the km, by the Mb/s, in thousands, or the like.
    pub fn other_basis(&self) -> Option<&str> {
        self.rest
            .iter()
            .map(String::as_str)
            .find(|word| among(OTHER_BASES, word) || (word.len() > 1 && speed::unit(word).is_some()))
    }

    /// One longer than a month.
    pub fn names_a_period(&self) -> bool {
        matches!(self.charge, Some(Charge::Every(2..)))
    }

    pub fn is_total(&self) -> bool {
        self.has("total")
    }

    pub fn product(&self) -> Vec<&str> {
        self.rest.iter().map(String::as_str).filter(|word| among(PRODUCTS, word)).collect()
    }

    pub fn may_change_a_price(&self, text: &str) -> bool {
        self.is_price() || text.contains('%') || speed::words(text).iter().any(|word| among(MONEY, word))
    }
}

/// Makes one word of those that are written both ways, so that "non-recurring" can't pass for "recurring".
fn joined(words: Vec<String>) -> Vec<String> {
    let mut joined: Vec<String> = Vec::new();
    for word in words {
        let pair = format!("{}{word}", joined.last().map_or("", String::as_str));
        match joined.last_mut() {
            Some(last) if among("onetime oneoff nonrecurring setup upfront pa pm", &pair) => *last = pair,
            _ => joined.push(word),
        }
    }
    joined
}

/// The months in one of this unit of time.
pub fn months_in(word: &str) -> Option<u32> {
    let units = [(1, "m mo mos mth mths mnth month months"), (12, "y yr yrs year years")];
    units.iter().find(|unit| among(unit.1, word)).map(|unit| unit.0)
}

/// `36M` is a term, and `100M` a speed.
fn take_term(words: &mut Vec<String>) -> Option<u32> {
    let term = |pair: &[String]| {
        let months = u32::from(pair[0].parse::<u8>().ok()?) * months_in(&pair[1])?;
        (pair[1] != "m" || USUAL_TERMS.contains(&pair[0].as_str())).then_some(months)
    };
    let (at, months) = words.windows(2).enumerate().find_map(|(at, pair)| Some((at, term(pair)?)))?;
    words.drain(at..at + 2);
    Some(months)
}

/// The words after "carrier", as the title spells them.
fn take_carrier(words: &mut Vec<String>, text: &str) -> Option<String> {
    let at = words.iter().position(|word| among(CARRIER, word))?;
    let name: Vec<_> = words.drain(at..).filter(|word| word != "per" && !among(PRODUCTS, word)).collect();
    let spelt = |word: &String| {
        let mut written = text.split(|letter: char| !letter.is_alphanumeric());
        written.find(|written| written.to_lowercase() == *word).unwrap_or(word).to_owned()
    };
    (name.len() > 1).then(|| name.iter().map(spelt).collect::<Vec<_>>().join(" "))
}

const END_NOUNS: [&str; 4] =
    ["end side point", "code id clli", "site location loc node pop", "city name metro market town"];
const ENDS: [(Role, &str); 2] = [
    (Role::From, "a from origin orig originating source src start 1"),
    (Role::To, "z b to destination dest dst terminating target 2"),
];

/// Each role's titles without spaces and units, from the most telling.
const ROLES: [(Role, &str); 7] = [
    (
        Role::Carrier,
        "carrier carriername provider providername vendor vendorname supplier suppliername operator bidder serviceprovider",
    ),
    (Role::Currency, "currency ccy curr cur currencycode"),
    (Role::Service, "service servicename product productname servicetype producttype circuittype offering type"),
    (Role::Circuits, "circuits channels voicechannels"),
    (
        Role::Mbps,
        "bandwidth bw cir committedbandwidth capacity speed circuitspeed servicespeed linespeed linerate bitrate datarate size circuitsize portspeed port interface",
    ),
    (
        Role::TermMonths,
        "term contractterm contractlength termlength minimumterm minterm initialterm contract contractperiod duration commitment",
    ),
    (Role::Route, "route citypair pair link path segment span"),
];

/// The role of a column that holds no price, and its rank among rivals for that role: the lowest is the best.
pub fn role(text: &str) -> Option<(Role, usize)> {
    let mut words = speed::words(text);
    let nouns = |word: &String| END_NOUNS.iter().position(|nouns| among(nouns, word));
    if let [side] = &words.iter().filter(|word| nouns(word).is_none()).collect::<Vec<_>>()[..]
        && let Some(&(role, _)) = ENDS.iter().find(|(_, sides)| among(sides, side))
        && (words.len() > 1 || !speed::is_number(side))
    {
        return Some((role, words.iter().filter_map(nouns).max().unwrap_or(0)));
    }
    let has_speed_unit = speed_unit(text).is_some();
    let has_time_unit = words.iter().any(|word| word.len() > 3 && word.ends_with('s') && months_in(word).is_some());
    words.retain(|word| speed::unit(word).is_none() && months_in(word).is_none() && word != "in");
    let key = words.concat();
    match key.as_str() {
        "" | "rate" if has_speed_unit => return Some((Role::Mbps, 0)),
        "" if has_time_unit => return Some((Role::TermMonths, 0)),
        _ => {}
    }
    ROLES.iter().find_map(|&(role, keys)| Some((role, 1 + keys.split(' ').position(|known| known == key)?)))
}

/// The kb/s in the unit that a title names.
pub fn speed_unit(text: &str) -> Option<i128> {
    let words = speed::words(text);
    words.iter().find_map(|word| speed::unit(word)).filter(|_| !words.iter().any(|word| speed::is_number(word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_gives_its_charge_speed_and_term() {
        for (text, charge, speed, term) in [
            ("10G MRC (€)", Charge::Every(1), Some("10G"), None),
            ("100 Mb/s per month", Charge::Every(1), Some("100M"), None),
            ("Non-Recurring Charge", Charge::Once, None, None),
            ("One-time fee", Charge::Once, None, None),
            ("MRC 36M", Charge::Every(1), None, Some(36)),
            ("Price, 3 year", Charge::Unstated, None, Some(36)),
            ("OC-3 p.a.", Charge::Every(12), Some("OC-3"), None),
            ("DS3", Charge::Unstated, Some("DS3"), None),
        ] {
            let title = Title::read(text);
            assert!(title.is_price(), "{text}");
            let name = title.speed.as_ref().map(|speed| speed.name.as_str());
            assert_eq!((title.charge, name, title.term_months), (Some(charge), speed, term), "{text}");
        }
        for text in ["Install date", "10G latency", "Quote ref", "Lead time (months)", "Distance"] {
            assert!(!Title::read(text).is_price(), "{text}");
        }
    }

    #[test]
    fn the_ends_are_told_from_their_addresses() {
        for text in ["A End", "A-End City", "Site A", "from", "Location 1", "Origin code"] {
            assert_eq!(role(text).map(|found| found.0), Some(Role::From), "{text}");
        }
        for text in ["A End Address", "A Country", "Z-End MRC", "To miles", "1", "End date"] {
            assert_eq!(role(text), None, "{text}");
        }
    }
}
