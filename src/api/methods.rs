//! The public methods of the model's types that need a reader or a path search, or that only a program calls.

use std::sync::Arc;

use crate::io::{self, File};
use crate::model::{Cents, Network, Problem, Tariff, TooDear};
use crate::reach;

impl Tariff {
    /// Table 1 of NBS Technical Note 787: the Telpak rates of 1969.
    pub fn telpak_1969() -> Self {
        let file = File { name: "telpak-1969.csv", bytes: include_bytes!("../../data/tariffs/telpak-1969.csv") };
        io::read_tariff(file).expect("the built-in table is sound").value
    }
}

/// Answers name cities, requests and services by their positions.
impl Problem {
    /// Joins the two, unless the bill could overflow. Quotes to sites that the network lacks are left out.
    pub fn new(network: impl Into<Arc<Network>>, tariff: Tariff) -> Result<Self, TooDear> {
        io::join(network.into(), tariff)
    }

    /// Sentences that list the quotes' sites which the network lacks, and those taken for a city of another name.
    pub fn site_notes(&self) -> Vec<String> {
        io::site_notes(&self.network.cities, &self.tariff, &self.sites)
    }

    /// The monthly cost with every request leased alone: on a link of its own where that can be had, and otherwise on
    /// its cheapest route, or pair of routes. Today's leases count as cancelled. It is [`Cents::MAX`] if a request
    /// can't be served so.
    pub fn direct_cost(&self) -> Cents {
        reach::direct_cost(self).unwrap_or(Cents::MAX)
    }

    /// A cost that no design can go below: every route at its shortest, at the lowest rates on offer, less what held
    /// capacity and leases could save.
    pub fn lower_bound(&self) -> Cents {
        reach::plain_bound(self)
    }

    /// The code of the city at this position.
    pub fn city_code(&self, city: u32) -> Option<&str> {
        self.network.cities.list.get(city as usize).map(|city| city.code.as_str())
    }

    /// The codes of the ends of the request at this position, which is its row in routes.csv.
    pub fn request_ends(&self, request: u32) -> Option<[&str; 2]> {
        Some(self.network.requests.get(request as usize)?.ends.map(|city| self.network.cities.code(city)))
    }

    /// The name of the service at this position.
    pub fn service_name(&self, service: usize) -> Option<&str> {
        self.tariff.services.get(service).map(|service| service.name.as_str())
    }
}
