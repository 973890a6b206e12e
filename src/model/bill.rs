//! The one bill: what each link keeps, cancels and buys for its load, and what that costs.

use rustc_hash::FxHashMap;

use super::{Bandwidth, Cents, CityId, Design, Distance, Offers, Problem};
use crate::sorting::Sorting;

#[derive(Clone, Debug, PartialEq)]
pub struct PricedLink {
    pub ends: [CityId; 2],
    pub miles: Distance,
    pub wires: Bandwidth,
    /// For each service: units leased, or wires for the one-circuit service.
    pub units: Vec<u32>,
    /// For each service. With `kept_spend` and `exit_spend`, they add up to `cost`.
    pub spend: Vec<Cents>,
    /// Each of today's leases here, by its position in the inventory, and whether it is kept.
    pub leases: Vec<(usize, bool)>,
    /// The capacity of those that are kept, and what they cost with the cities' charges.
    pub kept: Bandwidth,
    pub kept_spend: Cents,
    /// What those that are cancelled cost a month.
    pub exit_spend: Cents,
    pub held: Bandwidth,
    /// The wires that the held capacity, the kept leases and the new units could carry.
    pub capacity: u64,
    pub cost: Cents,
}

pub struct Bill {
    /// In the order of the loads.
    pub links: Vec<PricedLink>,
    /// The loads that their links can't carry.
    pub unpriced: Vec<([CityId; 2], Bandwidth)>,
}

impl Bill {
    /// Of the links that have a price.
    pub fn sum(&self) -> Cents {
        self.links.iter().map(|link| link.cost).sum()
    }

    /// `None` unless every link has a price.
    pub fn total(&self) -> Option<Cents> {
        self.unpriced.is_empty().then(|| self.sum())
    }
}

impl Problem {
    /// Of every link that has a load or a lease, sorted by their ends.
    pub(crate) fn bill(&self, design: &Design) -> Bill {
        let mut loads = design.loads(&self.network);
        let leased = self.network.inventory.links.keys();
        let idle: Vec<_> = leased.filter(|&&ends| loads.binary_search_by_key(&ends, |load| load.0).is_err()).collect();
        if !idle.is_empty() {
            loads.extend(idle.into_iter().map(|&ends| (ends, 0)));
            loads.order();
        }
        self.bill_for(loads)
    }

    pub(crate) fn bill_for(&self, loads: impl IntoIterator<Item = ([CityId; 2], Bandwidth)>) -> Bill {
        let is_in_units = self.check_units().is_ok();
        let mut by_class = FxHashMap::default();
        let mut bill = Bill { links: Vec::new(), unpriced: Vec::new() };
        for (ends @ [a, b], wires) in loads {
            let miles = self.network.cities.miles(a, b);
            let offers =
                by_class.entry(self.catalog.class(a, b, miles)).or_insert_with_key(|&class| self.offers(class));
            if is_in_units && offers.carries(wires) {
                bill.links.push(self.priced_link(ends, miles, wires, offers));
            } else {
                bill.unpriced.push((ends, wires));
            }
        }
        bill
    }

    fn priced_link(&self, ends: [CityId; 2], miles: Distance, wires: Bandwidth, offers: &Offers) -> PricedLink {
        let inventory = &self.network.inventory;
        let choice = offers.cheapest(wires);
        let units = choice.units[..self.tariff.services.len()].to_vec();
        let (kept, mut ticks) = offers.keepings().nth(choice.keeping).expect("the choice is one of them");
        let leased = inventory.links.get(&ends);
        let leases = leased.map(|link| link.decisions(choice.keeping)).unwrap_or_default();
        let sunk = leased.map_or(0, |link| link.sunk);
        let exit_spend =
            leases.iter().filter(|lease| !lease.1).map(|lease| inventory.leases[lease.0].monthly_exit()).sum();

        let mut cost = sunk + offers.cents(ticks);
        let kept_spend = cost - exit_spend;
        let mut spend = vec![0; units.len()];
        let mut capacity = u64::from(offers.held) + u64::from(kept);
        for offer in &offers.list {
            capacity += u64::from(units[offer.service]) * u64::from(offer.wires);
            // Rounding the running sum makes the services' shares add up to the link's cost.
            ticks += i128::from(units[offer.service]) * offer.price;
            spend[offer.service] = sunk + offers.cents(ticks) - cost;
            cost += spend[offer.service];
        }
        let held = offers.held;
        PricedLink { ends, miles, wires, units, spend, leases, kept, kept_spend, exit_spend, held, capacity, cost }
    }

    /// The monthly cost of a design, unless it needs a link that isn't on offer or passes a city that bars it.
    pub(crate) fn cost_if_offered(&self, design: &Design) -> Option<Cents> {
        let is_allowed = design.legs().all(|(_, route)| self.network.cities.allow_transit(route));
        is_allowed.then(|| self.bill(design).total())?
    }

    /// The monthly cost of a design for this network, priced afresh.
    /// It is [`Cents::MAX`] if the design needs a link that these rates don't offer.
    pub fn cost(&self, design: &Design) -> Cents {
        self.cost_if_offered(design).unwrap_or(Cents::MAX)
    }
}
