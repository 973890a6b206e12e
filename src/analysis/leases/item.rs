//! One step of an order list.

use serde::Serialize;

use crate::model::Cents;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum OrderAction {
    Order,
    Cancel,
    Keep,
}

impl OrderAction {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Cancel => "cancel",
            Self::Keep => "keep",
        }
    }
}

/// The new units of one service on one link, or one of today's leases. The amounts are for all its units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OrderItem {
    /// Its place in the list, from 1.
    pub step: u32,
    pub action: OrderAction,
    pub carrier: String,
    /// The lease's id, or for an order the service's name.
    pub what: String,
    /// Positions in the list of cities.
    pub ends: [u32; 2],
    pub count: f64,
    /// Of one unit, in circuits or Mb/s.
    pub size: f64,
    /// An order's term, which is 0 if it binds for no time, or what is left of a lease's.
    pub term_months: u32,
    /// The day on which a lease's term ends. Empty if no months are left.
    pub free_on: String,
    /// What the carrier invoices each month, and what the two cities charge for the ends.
    pub per_month: Cents,
    pub site_per_month: Cents,
    pub one_time: Cents,
    /// Of a cancellation, paid at once.
    pub exit_charge: Cents,
    /// The steps that must be in service before this cancellation.
    pub after: Vec<u32>,
    /// Where leases are seen out, the day of an order or a cancellation. Empty if that is now.
    pub due_on: String,
    /// The lease is kept, and its link would be cheaper without it if leaving were free.
    pub is_locked_in: bool,
    /// What as much capacity on a lease's link costs a month under these rates, with installation spread.
    pub quoted_now: Option<Cents>,
    /// What the last four say, in words.
    pub note: String,
}
