//! A network under a tariff. With `check` and `bill`, it is the only judge of a design.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    Backups, Bandwidth, Catalog, Cents, CityId, Delay, Fill, Inventory, LinkClass, Network, Offers, Protection,
    Refusal, Request, Tariff, Terms, Units,
};
use super::{common_currency, grouped, limits, refuse};

impl From<TooDear> for Refusal {
    fn from(cause: TooDear) -> Self {
        Self(cause.to_string())
    }
}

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
    pub(crate) catalog: Arc<Catalog>,
    places: u32,
    /// A city with requests but no position, under rates that go by length.
    unmeasured: Option<CityId>,
}

impl Problem {
    /// Joins the two, unless the bill could overflow.
    pub(crate) fn joined(network: Arc<Network>, tariff: Tariff, sites: Arc<[Option<CityId>]>) -> Result<Self, TooDear> {
        let is_measured = network.cities.length == tariff.length;
        let network = if is_measured { network } else { Arc::new(network.measured_in(tariff.length)) };
        let is_by_length = tariff.depends_on_length();
        let network = is_by_length.then(|| network.closed_where_unplaced()).flatten().map_or(network, Arc::new);
        let catalog = Arc::new(Catalog::new(&network, &tariff, &sites));
        let places = network.cities.list.iter().map(|city| city.per_end.places()).fold(tariff.places(), u32::max);
        let mut ends = network.requests.iter().flat_map(|request| request.ends);
        let unmeasured = ends.find(|&city| is_by_length && network.cities.list[city].is_unplaced);
        let problem = Self { network, places, unmeasured, tariff: Arc::new(tariff), sites, catalog };
        if problem.check_units().is_ok() {
            problem.check_bill(1.0)?;
        }
        Ok(problem)
    }

    /// With the prices at this many times what they are.
    pub(crate) fn check_bill(&self, level: f64) -> Result<(), TooDear> {
        if self.worst_bill() as f64 * level > limits::WORST_BILL as f64 { Err(TooDear) } else { Ok(()) }
    }

    /// The same requests under an edit of this tariff, with other capacity in place.
    pub(crate) fn repriced(&self, tariff: Tariff, inventory: Inventory) -> Result<Self, TooDear> {
        let network = Network { inventory: Arc::new(inventory), ..Network::clone(&self.network) };
        Self::joined(Arc::new(network), tariff, Arc::clone(&self.sites))
    }

    /// The same network under an edit of this tariff, which has kept its sites.
    pub(crate) fn under(&self, tariff: Tariff) -> Result<Self, TooDear> {
        Self::joined(Arc::clone(&self.network), tariff, Arc::clone(&self.sites))
    }

    /// The same rates, cities and rules, with other requests.
    pub(crate) fn with_requests(&self, requests: Vec<Request>) -> Self {
        Self { network: Arc::new(Network { requests, ..Network::clone(&self.network) }), ..self.clone() }
    }

    /// The same rates, with other leases.
    fn with_inventory(&self, inventory: Inventory) -> Self {
        let network = Network { inventory: Arc::new(inventory), ..Network::clone(&self.network) };
        let catalog = Arc::new(Catalog::new(&network, &self.tariff, &self.sites));
        Self { network: Arc::new(network), catalog, ..self.clone() }
    }

    /// With the exit charges of today, even if the leases were to be seen out.
    pub(crate) fn leaving_now(&self) -> Self {
        match &self.network.inventory.if_left_now {
            Some(inventory) => self.with_inventory(Inventory::clone(inventory)),
            None => self.clone(),
        }
    }

    /// As if nothing were leased today.
    pub(crate) fn without_leases(&self) -> Self {
        if self.network.has_leases() { self.with_inventory(Inventory::default()) } else { self.clone() }
    }

    /// The network as it stands: every lease is kept and may be filled, and nothing is on offer. So any routes that
    /// fit cost today's bill.
    pub(crate) fn as_leased(network: &Network) -> Self {
        let nothing = Tariff { measure: network.measure, length: network.cities.length, ..Tariff::default() };
        let inventory = Arc::new(network.inventory.all_kept());
        let network = Arc::new(Network { inventory, max_fill: Fill::FULL, ..network.clone() });
        Self::joined(network, nothing, Arc::new([])).expect("what isn't on offer can't be too dear")
    }

    /// See [`Network::at_levels`].
    pub(crate) fn at_levels(&self, levels: &[Option<Protection>]) -> Self {
        Self { network: Arc::new(self.network.at_levels(levels)), ..self.clone() }
    }

    /// With no request protected. Those that then differ in nothing but size are summed.
    pub(crate) fn unprotected(&self) -> Self {
        self.at_levels(&vec![Some(Protection::None); self.network.requests.len()])
    }

    /// The same requests in the same order, so that a design fits both, each with the protection given for it.
    pub(crate) fn protecting(&self, level: impl Fn(usize, &Request) -> Protection) -> Self {
        let requests = self.network.requests.iter().enumerate();
        self.with_requests(
            requests.map(|(at, request)| Request { protection: level(at, request), ..*request }).collect(),
        )
    }

    /// Gives every request this limit on its detour ratio, or none.
    pub(crate) fn with_max_detour(&self, ratio: Option<f64>) -> Self {
        self.with_requests(self.network.requests.iter().map(|request| request.with_max_detour(ratio)).collect())
    }

    /// With this default, or none, for the round trip of a working route. The requests keep their order, so that a design
    /// fits both.
    pub(crate) fn with_usual_max_delay(&self, most: Delay) -> Self {
        let limited = |request: &Request| if request.delays.is_own { *request } else { request.with_max_delay(most) };
        self.with_requests(self.network.requests.iter().map(limited).collect())
    }

    pub(crate) fn with_backups(&self, backups: Backups) -> Self {
        Self { network: Arc::new(Network { backups, ..Network::clone(&self.network) }), ..self.clone() }
    }

    /// The rates can't price the requests at all if they are in another unit or currency, or need lengths that nobody knows.
    pub(crate) fn check_units(&self) -> Result<(), Refusal> {
        let [wanted, sold] = [self.network.measure, self.tariff.measure].map(|measure| measure.noun());
        if wanted != sold {
            return refuse(format!("the requests are in {wanted} and the rates are in {sold}; give both in one unit"));
        }
        let inventory = &self.network.inventory;
        if let (Some(paid), Some(offered)) = (&inventory.currency, &self.tariff.currency)
            && common_currency(paid, offered).is_none()
        {
            let places = inventory.leases.iter().map(|lease| &lease.source).filter(|place| !place.is_empty());
            let place = places.map(|place| format!(" ({place})")).next().unwrap_or_default();
            return refuse(format!(
                "the leases are in {paid}{place} and the rates are in {offered}; Telpak converts no currencies, so give both in one"
            ));
        }
        let fill = self.network.max_fill;
        if fill != Fill::FULL && fill.least_capacity_for(self.network.total_wires()) > limits::TOTAL_WIRES {
            let (percent, most) = (fill.percent(), grouped(limits::TOTAL_WIRES));
            return refuse(format!("at a fill of {percent}% the requests need more capacity than the limit of {most}"));
        }
        if self.catalog.is_past_limit {
            return refuse(
                "the cities have too many different charges for an end to go with distance rates; round them to a few",
            );
        }
        match self.unmeasured {
            None => Ok(()),
            Some(city) => refuse(format!(
                "these rates go by length, and {} has no position; give it one",
                self.network.cities.code(city)
            )),
        }
    }

    /// No less than the bill if every request were leased alone over the dearest link.
    fn worst_bill(&self) -> Cents {
        let longest = self.network.longest_link;
        let flat_bands =
            self.tariff.services.iter().filter(|service| service.is_flat).flat_map(|service| &service.bands);
        let reaches = self.tariff.services.iter().filter_map(|service| service.reach);
        let peaks =
            flat_bands.filter_map(|band| band.up_to_miles).chain(reaches).map(|end| end.min(longest)).chain([longest]);
        let end_charges = self.network.cities.list.iter().map(|city| city.per_end * 2).max().unwrap_or_default();
        let at_dearest_ends = |miles| self.offers_on(&Terms { end_charges, ..Terms::by_distance(&self.tariff, miles) });
        let by_distance: Vec<_> = peaks.map(at_dearest_ends).collect();
        // A quoted link may have just one service, so each counts at its dearest.
        let mut dearest_quotes = FxHashMap::default();
        for offer in self.catalog.listed.iter().flat_map(|listing| self.offers(listing.class).list) {
            let dearest = dearest_quotes.entry(offer.service).or_insert(offer);
            dearest.price = dearest.price.max(offer.price);
        }
        let worst = |request: &Request| {
            let wires = self.network.max_fill.capacity_for(request.wires);
            let leased = by_distance.iter().filter_map(|offers| offers.list.iter().map(|o| o.alone(wires)).min());
            leased.chain(dearest_quotes.values().map(|offer| offer.alone(wires))).max().unwrap_or(0)
        };
        by_distance[0].cents(self.network.requests.iter().map(worst).fold(0, i128::saturating_add).min(i128::MAX / 4))
    }

    pub(crate) fn class_between(&self, [a, b]: [CityId; 2]) -> LinkClass {
        self.catalog.class(a, b, self.network.cities.miles(a, b))
    }

    pub(crate) fn terms(&self, class: LinkClass) -> Terms {
        self.catalog.terms(&self.network, &self.tariff, class)
    }

    pub(crate) fn terms_between(&self, ends: [CityId; 2]) -> Terms {
        self.terms(self.class_between(ends))
    }

    /// What a load costs on a link of this class.
    pub(crate) fn offers(&self, class: LinkClass) -> Offers {
        self.offers_on(&self.terms(class))
    }

    pub(crate) fn offers_on(&self, terms: &Terms) -> Offers {
        Offers::new(&self.tariff, self.places, self.network.wires_per_circuit, terms)
    }

    /// In wires. `None` if only single wires are sold.
    pub(crate) fn largest_trunk(&self) -> Option<Bandwidth> {
        self.tariff.trunk_sizes(self.network.wires_per_circuit).first().copied()
    }

    /// Whether any two cities may be linked at the distance rates, any route is allowed, and none needs a backup.
    pub(crate) fn is_plain(&self) -> bool {
        self.has_one_price_a_length() && !self.network.restricts_routes()
    }

    /// Whether any two cities may be linked, at a price that only the length decides.
    pub(crate) fn has_one_price_a_length(&self) -> bool {
        self.catalog.is_by_length_alone() && self.tariff.reaches(self.network.longest_link)
    }

    pub(crate) fn units(&self) -> Units {
        Units {
            measure: self.network.measure,
            length: self.tariff.length,
            currency: self
                .network
                .inventory
                .currency
                .as_deref()
                .or(self.tariff.currency.as_deref())
                .unwrap_or("$")
                .to_owned(),
        }
    }
}
