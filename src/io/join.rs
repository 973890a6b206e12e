//! Joins a network and a rate table, whose quotes name their cities as a user wrote them.

use std::sync::Arc;

use super::read::cities::Directory;
use crate::model::{Cities, Network, Problem, Tariff, TooDear};

impl Problem {
    /// Joins the two, unless the bill could overflow. Quotes to sites that the network lacks are left out.
    pub fn new(network: impl Into<Arc<Network>>, tariff: Tariff) -> Result<Self, TooDear> {
        let network = network.into();
        if tariff.sites.is_empty() {
            return Self::joined(network, tariff, Arc::default());
        }
        let directory = Directory::new(Cities::clone(&network.cities));
        let sites = tariff.sites.iter().map(|site| directory.find(site)).collect();
        Self::joined(network, tariff, sites)
    }
}
