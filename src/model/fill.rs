//! The limit on fill: planners don't run a line at 100%.

use super::Bandwidth;

/// The share of a link's capacity that its load may take, as a whole percent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fill(u32);

impl Fill {
    pub const FULL: Self = Self(100);

    /// `None` unless it is from 1 to 100.
    pub fn at_most(percent: u32) -> Option<Self> {
        (1..=100).contains(&percent).then_some(Self(percent))
    }

    pub fn percent(self) -> u32 {
        self.0
    }

    /// The capacity that a load needs, rounded up.
    #[inline(always)]
    pub fn capacity_for(self, load: Bandwidth) -> Bandwidth {
        if self == Self::FULL { load } else { saturated((u64::from(load) * 100).div_ceil(self.0.into())) }
    }

    /// The same, rounded down. A bound may add these up: together they never pass what the sum of the loads needs.
    pub fn least_capacity_for(self, load: u64) -> u64 {
        load * 100 / u64::from(self.0)
    }

    /// The largest load that fits this capacity.
    pub fn load_within(self, capacity: u64) -> Bandwidth {
        saturated(capacity * u64::from(self.0) / 100)
    }
}

#[inline(always)]
fn saturated(wires: u64) -> Bandwidth {
    wires.try_into().unwrap_or(Bandwidth::MAX)
}
