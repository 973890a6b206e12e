//! A network under a tariff: the one place that says whether a link may be used, and what a load on it costs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::listings::{Listing, Listings};
use super::{Cents, CityId, Design, Miles, Network, Offers, Protection, Request, Tariff, Units, Wires, limits};

/// The requests and rates together could make a bill too large to hold exactly.
#[derive(Debug, thiserror::Error)]
#[error(
    "these requests at these rates could cost over $1 trillion a month, which is the limit; check the units of both"
)]
pub struct TooDear;

/// A network under a tariff: what a solver solves. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Problem {
    /// Measured in the tariff's unit of length.
    pub(crate) network: Arc<Network>,
    pub(crate) tariff: Arc<Tariff>,
    /// The city of each of the tariff's sites, where the network has it.
    pub(crate) sites: Arc<[Option<CityId>]>,
    pub(crate) listings: Arc<Listings>,
    places: u32,
}

impl Problem {
    /// Joins the two, unless the bill could overflow.
    pub(crate) fn joined(network: Arc<Network>, tariff: Tariff, sites: Arc<[Option<CityId>]>) -> Result<Self, TooDear> {
        let is_measured = network.cities.length == tariff.length;
        let network = if is_measured { network } else { Arc::new(network.measured_in(tariff.length)) };
        let listings = Arc::new(Listings::new(&network, &tariff, &sites));
        let problem = Self { network, places: tariff.places(), tariff: Arc::new(tariff), sites, listings };
        if problem.mismatch().is_none() && problem.worst_bill() > limits::WORST_BILL {
            Err(TooDear)
        } else {
            Ok(problem)
        }
    }

    /// The same network under an edit of this tariff, which has kept its sites.
    pub(crate) fn under(&self, tariff: Tariff) -> Result<Self, TooDear> {
        Self::joined(Arc::clone(&self.network), tariff, Arc::clone(&self.sites))
    }

    /// The same requests in the same order, so that a design fits both, each with the protection given for it.
    pub(crate) fn protecting(&self, level: impl Fn(usize, &Request) -> Protection) -> Self {
        let mut network = Network::clone(&self.network);
        for (at, request) in network.requests.iter_mut().enumerate() {
            request.protection = level(at, request);
        }
        Self { network: Arc::new(network), ..self.clone() }
    }

    /// Why the rates can't price the requests at all, if they are in another kind of unit.
    pub(crate) fn mismatch(&self) -> Option<String> {
        let (wanted, sold) = (self.network.measure, self.tariff.measure);
        (wanted != sold).then(|| {
            format!("the requests are in {} and the rates are in {}; give both in one unit", wanted.noun(), sold.noun())
        })
    }

    /// No less than the bill if every request were leased alone over the dearest link.
    fn worst_bill(&self) -> Cents {
        let longest = self.network.longest_link;
        let flat_bands =
            self.tariff.services.iter().filter(|service| service.is_flat).flat_map(|service| &service.bands);
        let peaks = flat_bands.filter_map(|band| band.up_to_miles).map(|end| end.min(longest)).chain([longest]);
        let by_distance: Vec<_> = peaks.map(|miles| self.offers(miles)).collect();
        // A quoted link may have just one service, so each counts at its dearest.
        let mut dearest_quotes = FxHashMap::default();
        for offer in self.listings.list.iter().flat_map(|listing| self.offers_on(listing).list) {
            let dearest = dearest_quotes.entry(offer.service).or_insert(offer);
            dearest.price = dearest.price.max(offer.price);
        }
        let worst = |request: &Request| {
            let leased =
                by_distance.iter().filter_map(|offers| offers.list.iter().map(|o| o.alone(request.wires)).min());
            leased.chain(dearest_quotes.values().map(|offer| offer.alone(request.wires))).max().unwrap_or(0)
        };
        by_distance[0].cents(self.network.requests.iter().map(worst).fold(0, i128::saturating_add).min(i128::MAX / 4))
    }

    /// On a link of this length that has no terms of its own.
    pub(crate) fn offers(&self, miles: Miles) -> Offers {
        Offers::new(&self.tariff, self.places, self.network.wires_per_circuit, miles)
    }

    pub(crate) fn offers_on(&self, listing: &Listing) -> Offers {
        let price = |service: usize| match listing.quotes.iter().find(|quote| quote.0 == service) {
            _ if listing.banned => None,
            Some(&(_, quoted)) => Some(quoted),
            None => self.tariff.services[service].price(listing.miles),
        };
        let offers = Offers::at_prices(&self.tariff, self.places, self.network.wires_per_circuit, price);
        Offers { held: if listing.banned { 0 } else { listing.held }, ..offers }
    }

    pub(crate) fn offers_between(&self, a: CityId, b: CityId) -> Offers {
        match self.listings.place(a, b) {
            Some(place) => self.offers_on(&self.listings.list[place]),
            None => self.offers(self.network.cities.miles(a, b)),
        }
    }

    /// Whether any two cities may be linked at the distance rates, any route is allowed, and none needs a backup.
    pub(crate) fn is_plain(&self) -> bool {
        self.listings.list.is_empty() && self.tariff.has_distance_rates() && !self.network.restricts_routes()
    }

    /// The cost of links given as ends and wires, unless one of them can't carry its wires.
    pub(crate) fn cost_of(&self, links: impl IntoIterator<Item = ([CityId; 2], Wires)>) -> Option<Cents> {
        let mut by_length = FxHashMap::default();
        let cost = |([a, b], wires): ([CityId; 2], Wires)| match self.listings.place(a, b) {
            Some(place) => self.offers_on(&self.listings.list[place]).cost_if_carried(wires),
            None => {
                let miles = self.network.cities.miles(a, b);
                by_length.entry(miles).or_insert_with(|| self.offers(miles)).cost_if_carried(wires)
            }
        };
        self.mismatch().is_none().then(|| links.into_iter().map(cost).sum())?
    }

    /// The monthly cost of a design, unless it needs a link that isn't on offer or passes a city that bars it.
    pub(crate) fn cost_if_offered(&self, design: &Design) -> Option<Cents> {
        let is_allowed = design.legs().all(|route| self.network.cities.allow_transit(route));
        is_allowed.then(|| self.cost_of(design.fills(&self.network)))?
    }

    /// The monthly cost of a design for this network, priced afresh.
    /// It is [`Cents::MAX`] if the design needs a link that these rates don't offer.
    pub fn cost(&self, design: &Design) -> Cents {
        self.cost_if_offered(design).unwrap_or(Cents::MAX)
    }

    pub(crate) fn units(&self) -> Units {
        Units {
            measure: self.network.measure,
            length: self.tariff.length,
            currency: self.tariff.currency.clone().unwrap_or_else(|| "$".to_owned()),
        }
    }
}
