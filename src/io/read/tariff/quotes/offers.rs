//! Sorts a sheet's price columns into offers: what each row is a quote for.

use super::title::{Charge, Title};
use crate::io::fault::shortened;
use crate::io::read::columns::Role;

#[derive(Clone, Debug)]
pub struct Price {
    pub column: usize,
    pub text: String,
    pub title: Title,
}

/// A recurring price, with the installation charge that goes with it.
#[derive(Clone, Debug)]
pub struct Offer {
    pub recurring: Price,
    pub one_time: Option<Price>,
}

impl Price {
    pub fn new(column: usize, text: &str) -> Self {
        Self { column, text: text.to_owned(), title: Title::read(text) }
    }

    pub fn role(&self) -> Role {
        if self.title.charge == Some(Charge::Once) { Role::OneTime } else { Role::PerMonth }
    }

    /// Of the columns for one offer, the highest is used: "Total MRC" before "MRC" before "Annual cost".
    fn rank(&self) -> u8 {
        let is_total = self.title.is_total();
        match self.title.charge {
            _ if self.title.other_basis().is_some() => 0,
            Some(Charge::Every(1) | Charge::Once) => 5 + u8::from(is_total),
            Some(Charge::Every(_)) => 3 + u8::from(is_total),
            _ if is_total => 1,
            _ => 2,
        }
    }

    fn is_for_the_same_as(&self, other: &Self) -> bool {
        self.applies_to(other) && other.applies_to(self)
    }

    /// Whether all that this title says is true of the other too. A plain "NRC" applies to every speed.
    fn applies_to(&self, other: &Self) -> bool {
        let (own, other) = (&self.title, &other.title);
        (own.speed.is_none() || own.speed == other.speed)
            && (own.term_months.is_none() || own.term_months == other.term_months)
            && (own.carrier.is_none() || own.carrier == other.carrier)
            && (own.product().is_empty() || own.product() == other.product())
    }

    fn details(&self) -> usize {
        let title = &self.title;
        let said =
            [title.speed.is_some(), title.term_months.is_some(), title.carrier.is_some(), !title.product().is_empty()];
        said.into_iter().filter(|&is_said| is_said).count()
    }
}

/// The error is the cause of a refusal: no sum or choice among prices is guessed at.
pub fn offers(prices: &[Price]) -> Result<Vec<Offer>, String> {
    let (once, recurring): (Vec<_>, Vec<_>) = prices.iter().partition(|price| price.role() == Role::OneTime);
    let mut offers = Vec::new();
    for (at, price) in recurring.iter().enumerate() {
        // Beside a column for each speed, a plain "Access fee" is no offer of its own.
        let is_extra = recurring.iter().any(|other| price.applies_to(other) && other.title.speed != price.title.speed);
        if is_extra || recurring[..at].iter().any(|earlier| earlier.is_for_the_same_as(price)) {
            continue;
        }
        let rivals = recurring.iter().copied().filter(|other| other.is_for_the_same_as(price));
        let Some(chosen) = best(rivals, Price::rank)? else { continue };
        let installations = once.iter().copied().filter(|other| other.applies_to(price));
        let one_time = best(installations, |other| (other.details(), other.rank()))?;
        offers.push(Offer { recurring: chosen.clone(), one_time: one_time.cloned() });
    }
    Ok(offers)
}

fn best<'a, R: Ord>(
    prices: impl Iterator<Item = &'a Price> + Clone,
    rank: impl Fn(&Price) -> R,
) -> Result<Option<&'a Price>, String> {
    let top = prices.clone().map(&rank).max();
    match prices.filter(|price| Some(rank(price)) == top).collect::<Vec<_>>()[..] {
        [] => Ok(None),
        [price] => check_basis(price).map(|()| Some(price)),
        [first, second, ..] => Err(format!(
            "\"{}\" and \"{}\" both price the same line; keep one, put their sum in a column \"Total {}\", or if they \
             are two carriers', title each \"Carrier <name> …\"",
            shortened(&first.text),
            shortened(&second.text),
            if first.role() == Role::OneTime { "NRC" } else { "MRC" },
        )),
    }
}

pub fn check_basis(price: &Price) -> Result<(), String> {
    let title = shortened(&price.text);
    match price.title.other_basis() {
        Some(word) => {
            Err(format!("\"{title}\" is not the plain price of one line ({word}); give the whole monthly price"))
        }
        None if price.rank() == 1 => {
            Err(format!("\"{title}\" may be for a month or for the whole term; title it MRC if it is monthly"))
        }
        None => Ok(()),
    }
}
