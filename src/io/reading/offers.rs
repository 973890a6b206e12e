//! Sorts a sheet's price columns into offers: what each row is a price for, and which columns add up to it.

use super::columns::Column;
use super::roles::Role;
use crate::io::words::speed::Speed;
use crate::io::words::vocabulary::PRODUCT;

/// What tells one offer of a row from another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Key {
    pub speed: Option<Speed>,
    pub term: Option<u32>,
    pub carrier: Option<String>,
    pub product: Option<String>,
    /// In a matrix.
    pub far_end: Option<String>,
}

impl Key {
    pub fn of(column: &Column) -> Self {
        let title = &column.title;
        let products = title.words.iter().filter(|word| word.is(PRODUCT));
        Self {
            speed: title.speed().cloned(),
            term: title.term().filter(|_| column.role != Role::FirstMonths),
            carrier: column.carrier.clone(),
            product: Some(products.map(|word| &*word.text).collect::<Vec<_>>().join(" "))
                .filter(|words| !words.is_empty()),
            far_end: column.is_far_end.then(|| title.text.clone()),
        }
    }

    /// Whether the two say nothing that differs. A plain "NRC" agrees with every speed.
    pub fn agrees_with(&self, other: &Self) -> bool {
        fn fits<T: PartialEq>(a: &Option<T>, b: &Option<T>) -> bool {
            a.is_none() || b.is_none() || a == b
        }
        fits(&self.speed, &other.speed)
            && fits(&self.term, &other.term)
            && fits(&self.carrier, &other.carrier)
            && fits(&self.product, &other.product)
    }

    /// How much it says beside a term.
    pub fn details(&self) -> usize {
        usize::from(self.speed.is_some()) + usize::from(self.carrier.is_some()) + usize::from(self.product.is_some())
    }
}

impl Column {
    /// Whether the other is a price for the same line, and likewise paid once or again and again.
    pub(super) fn prices_the_same(&self, other: &Self) -> bool {
        let is_alike = other.role.is_money() && other.role.is_once() == self.role.is_once();
        other.at != self.at && is_alike && Key::of(other).agrees_with(&Key::of(self))
    }
}

pub struct Offer<'a> {
    pub key: Key,
    /// The first is the one that says whether there is a bid.
    pub parts: Vec<&'a Column>,
}

pub fn offers<'a>(columns: impl IntoIterator<Item = &'a Column>) -> Vec<Offer<'a>> {
    let priced: Vec<_> =
        columns.into_iter().filter(|column| column.role.is_money()).map(|column| (column, Key::of(column))).collect();
    let has_main = priced.iter().any(|(column, _)| column.role.is_recurring() && !column.is_extra);
    let is_main = |column: &Column| column.role.is_recurring() && !(column.is_extra && has_main);
    let mut offers: Vec<Offer> = Vec::new();
    for (column, key) in priced.iter().filter(|(column, _)| is_main(column)) {
        match offers.iter_mut().find(|offer| !column.is_far_end && offer.key == *key) {
            Some(offer) => offer.parts.push(column),
            None => offers.push(Offer { key: key.clone(), parts: vec![column] }),
        }
    }
    let others: Vec<_> = priced.iter().filter(|(column, _)| !is_main(column)).collect();
    for offer in &mut offers {
        let fitting = || others.iter().filter(|(_, key)| key.agrees_with(&offer.key));
        // "10G NRC" stands instead of a plain "NRC".
        let detail = |key: &Key| key.details() + usize::from(key.term.is_some());
        let is_plain_once = |column: &Column| column.role.is_once() && !column.is_extra;
        let most = fitting().filter(|(column, _)| is_plain_once(column)).map(|(_, key)| detail(key)).max();
        let parts: Vec<_> = fitting()
            .filter(|(column, key)| !is_plain_once(column) || Some(detail(key)) == most)
            .map(|part| part.0)
            .collect();
        offer.parts.extend(parts);
    }
    offers
}
