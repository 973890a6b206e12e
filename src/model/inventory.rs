//! All of today's leases, link by link.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::keepings::LeasedLink;
use super::{Bandwidth, Cents, Cities, CityId, Lease, Refusal, grouped, limits, refuse};

/// It is empty for a network that starts from nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inventory {
    /// In the order of the user's file.
    pub leases: Vec<Lease>,
    /// A symbol or a code, if the file names one.
    pub currency: Option<String>,
    /// The links that have leases, by their ordered ends.
    pub links: BTreeMap<[CityId; 2], Arc<LeasedLink>>,
    /// Where the leases are [seen out](Self::seen_out), the same leases as they would be left today.
    pub if_left_now: Option<Arc<Inventory>>,
}

impl Inventory {
    pub fn new(leases: Vec<Lease>, currency: Option<String>, cities: &Cities) -> Result<Self, Refusal> {
        let mut places = BTreeMap::<_, Vec<usize>>::new();
        for (at, lease) in leases.iter().enumerate() {
            places.entry(lease.ends).or_default().push(at);
        }
        if leases.iter().map(|lease| u64::from(lease.wires)).sum::<u64>() > limits::TOTAL_WIRES {
            return refuse(format!("together the leases pass the limit of {}", grouped(limits::TOTAL_WIRES)));
        }
        let mut links = BTreeMap::new();
        for (ends, places) in places {
            let count = places.len();
            let Some(link) = LeasedLink::new(&leases, places, cities.end_charges(ends)) else {
                let link = cities.pair_text(ends);
                return refuse(format!(
                    "the {count} leases of {link} can be combined in too many ways; round their sizes"
                ));
            };
            links.insert(ends, Arc::new(link));
        }
        Ok(Self { leases, currency, links, if_left_now: None })
    }

    /// The same leases, where each that is cancelled runs to the end of its term first. A design's cost is then that of
    /// the months after the last of those terms.
    pub fn seen_out(self: Arc<Self>, cities: &Cities) -> Result<Self, Refusal> {
        let leases = self.leases.iter().map(|lease| Lease { is_seen_out: true, ..lease.clone() }).collect();
        let inventory = Self::new(leases, self.currency.clone(), cities)?;
        Ok(Self { if_left_now: Some(self), ..inventory })
    }

    /// Capacity that can be had at a price, as a year of a plan sees the other years' orders. It counts as no lease. The
    /// pieces are sorted by their ends.
    pub fn of_pieces(pieces: Vec<([CityId; 2], Bandwidth, Cents)>) -> Self {
        let mut inventory = Self::default();
        for link in pieces.chunk_by(|a, b| a.0 == b.0) {
            let priced: Vec<_> = link.iter().map(|piece| (piece.1, piece.2)).collect();
            inventory.links.insert(link[0].0, Arc::new(LeasedLink::of_pieces(&priced)));
        }
        inventory
    }

    pub fn is_empty(&self) -> bool {
        self.leases.is_empty()
    }

    /// The same leases, with no choice but to keep them.
    pub fn all_kept(&self) -> Self {
        let links = self.links.iter().map(|(&ends, link)| (ends, Arc::new(link.all_kept())));
        Self { links: links.collect(), ..self.clone() }
    }

    /// The leases between cities that have a new number, which must keep the cities' order.
    pub fn among(&self, renumbered: impl Fn(CityId) -> Option<CityId>) -> Self {
        let moved = |(&[a, b], link): (&[CityId; 2], _)| Some(([renumbered(a)?, renumbered(b)?], Arc::clone(link)));
        Self { links: self.links.iter().filter_map(moved).collect(), ..self.clone() }
    }

    /// Every lease kept, with what the cities charge for its ends, and nothing else. `None` if there are no leases.
    pub fn todays_bill(&self) -> Option<Cents> {
        (!self.is_empty()).then(|| self.links.values().map(|link| link.todays_bill).sum())
    }

    /// What the leases cost a month whatever is decided. The solvers' prices of links leave it out.
    pub fn sunk(&self) -> Cents {
        self.links.values().map(|link| link.sunk).sum()
    }
}
