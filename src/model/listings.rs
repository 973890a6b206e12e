//! The links that have terms of their own: quotes, held capacity, a ban or a shared risk.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{CityId, Decimal, Miles, Network, Tariff, Wires, ordered};

#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub ends: [CityId; 2],
    pub miles: Miles,
    /// The cheapest quote of each service that has one here, as the service and its monthly price.
    pub quotes: Vec<(usize, Decimal)>,
    pub held: Wires,
    pub banned: bool,
}

#[derive(Debug, Default)]
pub struct Listings {
    /// Sorted by their ends.
    pub list: Vec<Listing>,
    places: FxHashMap<[CityId; 2], usize>,
}

impl Listings {
    /// `sites` has the city of each of the tariff's sites. Quotes to sites that have none are left out.
    pub fn new(network: &Network, tariff: &Tariff, sites: &[Option<CityId>]) -> Self {
        let blank =
            |ends: [CityId; 2]| Listing { ends, miles: network.cities.miles(ends[0], ends[1]), ..Listing::default() };
        let mut listings = BTreeMap::new();
        for (&ends, rule) in &network.rules.links {
            listings.insert(ends, Listing { held: rule.held, banned: rule.banned, ..blank(ends) });
        }
        for quote in &tariff.quotes {
            let [Some(a), Some(b)] = quote.ends.map(|site| sites[site]) else { continue };
            if a == b {
                continue;
            }
            let listing = listings.entry(ordered(a, b)).or_insert_with(|| blank(ordered(a, b)));
            let price = quote.price(listing.miles);
            match listing.quotes.iter_mut().find(|(service, _)| *service == quote.service) {
                Some((_, cheapest)) => *cheapest = price.min(*cheapest),
                None => listing.quotes.push((quote.service, price)),
            }
        }
        Self { places: listings.keys().copied().zip(0..).collect(), list: listings.into_values().collect() }
    }

    /// In [`Self::list`].
    #[inline]
    pub fn place(&self, a: CityId, b: CityId) -> Option<usize> {
        if self.list.is_empty() { None } else { self.places.get(&ordered(a, b)).copied() }
    }
}
