//! A circuit that the user pays for today. In a design it is kept or cancelled.

use super::{Bandwidth, Cents, CityId, Decimal};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lease {
    /// No other lease has the same.
    pub id: String,
    /// Empty if the inventory names none.
    pub carrier: String,
    /// [Ordered](super::ordered).
    pub ends: [CityId; 2],
    pub wires: Bandwidth,
    /// As invoiced.
    pub per_month: Cents,
    /// With none left it runs on from month to month.
    pub months_left: u32,
    /// The day on which its term ends, as `2027-06-28`. Empty if no months are left.
    pub free_on: String,
    /// The share of the rest of the term that is owed on leaving. It is 100 at most.
    pub exit_percent: Decimal,
    /// If it is cancelled, that is as its term ends, so nothing is owed.
    pub is_seen_out: bool,
    /// The file and the row that it was read from, or nothing.
    pub source: String,
}

impl Lease {
    /// What it costs a month once it is cancelled: the exit charge, spread over the rest of the term.
    pub fn monthly_exit(&self) -> Cents {
        self.exit_percent.percent_of(self.per_month, self.months_owed().min(1))
    }

    /// What the carrier would invoice at once for cancelling it.
    pub fn exit_charge(&self) -> Cents {
        self.exit_percent.percent_of(self.per_month, self.months_owed())
    }

    fn months_owed(&self) -> u32 {
        if self.is_seen_out { 0 } else { self.months_left }
    }
}
