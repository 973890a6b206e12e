//! A plan as it is kept.

use super::draft::Draft;
use super::years::Years;
use crate::model::{Cents, Design};

/// Routes through the years, and the orders that carry them.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) years: Years,
    pub(crate) best: Draft,
    /// Today's circuits and routes, with capacity added where it runs out.
    pub(crate) yardstick: Draft,
    /// What the years cost when each was designed alone. `None` if the planning was stopped before it had them all.
    pub(crate) each_year_alone: Option<Cents>,
    /// Whether the user gave routes of their own.
    pub(crate) has_todays_routes: bool,
}

impl Plan {
    /// Whether the user gave the network that they have: its routes, its leases, or both.
    pub(crate) fn has_today(&self) -> bool {
        self.has_todays_routes || self.years.given.network.has_leases()
    }

    /// The routes of that network, for the first year's requests.
    pub(crate) fn todays_routes(&self) -> Option<&Design> {
        self.has_today().then(|| self.yardstick.routes.at(0))
    }
}
