//! The price of one link: the exact cheapest choice of leases and new units that carries its wires.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Bandwidth, Cents, Decimal, Fill, LeasedLink, Tariff, Terms, gcd, limits};
use crate::sorting::Sorting;

/// One unit of a service on a link.
#[derive(Clone, Copy, Debug)]
pub struct Offer {
    pub service: usize,
    pub wires: Bandwidth,
    /// In ticks: see [`Offers::ticks_per_cent`].
    pub price: i128,
}

impl Offer {
    /// The price of carrying these wires on this service alone.
    pub fn alone(&self, wires: Bandwidth) -> i128 {
        i128::from(wires.div_ceil(self.wires)).saturating_mul(self.price)
    }
}

/// What is worth leasing on a link, and what is there already.
#[derive(Clone, Debug)]
pub struct Offers {
    /// From the lowest price per wire. A service sold by the wire ends the list: nothing after it could pay.
    pub list: Vec<Offer>,
    /// Capacity that costs nothing, and is used first.
    pub held: Bandwidth,
    pub leases: Option<Arc<LeasedLink>>,
    pub max_fill: Fill,
    /// A tick is small enough that every price, even that of one wire, is a whole number of them.
    pub ticks_per_cent: i128,
}

/// The units leased of each service, in the tariff's order.
pub type Mix = [u32; limits::SERVICES];
const NOTHING: Mix = [0; limits::SERVICES];

/// The cheapest way to carry a load.
pub struct Choice {
    /// In ticks, above what the link's leases cost in any case.
    pub price: i128,
    pub units: Mix,
    /// Its position among the link's [keepings](Offers::keepings).
    pub keeping: usize,
}

impl Offers {
    /// `places` are enough to hold every price exactly. The caller works them out once.
    pub fn new(tariff: &Tariff, places: u32, wires_per_circuit: Bandwidth, terms: &Terms) -> Self {
        let unused_places = 10i128.pow(Decimal::PLACES - places);
        let offers = tariff.services.iter().enumerate().filter_map(|(index, service)| {
            let wires = service.unit_wires(wires_per_circuit);
            let share = if service.circuits == 1 { 1 } else { i128::from(wires_per_circuit) };
            let price = terms.prices[index]? + terms.end_charges;
            Some(Offer { service: index, wires, price: price.raw() / unused_places * share })
        });
        let mut list: Vec<_> = offers.collect();
        list.order_by(|a, b| {
            (a.price * i128::from(b.wires)).cmp(&(b.price * i128::from(a.wires))).then(a.wires.cmp(&b.wires))
        });
        if let Some(by_the_wire) = list.iter().position(|offer| offer.wires == 1) {
            list.truncate(by_the_wire + 1);
        }
        // Nor could a unit that is no larger than an earlier one and costs no less, such as a dearer carrier's.
        let mut at = 1;
        while let Some(&Offer { wires, price, .. }) = list.get(at) {
            if list[..at].iter().any(|earlier| earlier.wires >= wires && earlier.price <= price) {
                list.remove(at);
            } else {
                at += 1;
            }
        }
        Self {
            list,
            held: terms.held,
            leases: terms.leases.clone(),
            max_fill: terms.max_fill,
            ticks_per_cent: 10i128.pow(places - 2) * i128::from(wires_per_circuit),
        }
    }

    /// Rounds half up to the cent.
    pub fn cents(&self, ticks: i128) -> Cents {
        Cents::try_from((ticks * 2 + self.ticks_per_cent) / (self.ticks_per_cent * 2)).unwrap_or(Cents::MAX)
    }

    /// The capacity and the extra price in ticks of each choice of leases. A link with none has one choice, of nothing.
    pub fn keepings(&self) -> impl Iterator<Item = (Bandwidth, i128)> {
        let ticks = |amount: Decimal| amount.raw() * self.ticks_per_cent / (Decimal::UNIT / 100);
        let keepings = self.leases.iter().flat_map(|link| &link.keepings);
        keepings
            .map(move |keeping| (keeping.wires, ticks(keeping.extra)))
            .chain(self.leases.is_none().then_some((0, 0)))
    }

    /// The capacity that is held or leased today.
    pub fn in_place(&self) -> u64 {
        u64::from(self.held) + self.leases.as_ref().map_or(0, |link| u64::from(link.largest().wires))
    }

    /// The largest load that needs no new unit.
    pub fn most_in_place(&self) -> Bandwidth {
        self.max_fill.load_within(self.in_place())
    }

    /// Where nothing is on offer, what is in place is all that the link can carry.
    pub fn carries(&self, wires: Bandwidth) -> bool {
        !self.list.is_empty() || wires <= self.most_in_place()
    }

    pub fn cost_if_carried(&self, wires: Bandwidth) -> Option<Cents> {
        self.carries(wires).then(|| self.cost(wires))
    }

    /// Of wires that the link [carries](Self::carries). What its leases cost [in any case](LeasedLink::sunk) is left out.
    pub fn cost(&self, wires: Bandwidth) -> Cents {
        self.cents(self.cheapest(wires).price)
    }

    /// For wires that the link [carries](Self::carries).
    pub fn cheapest(&self, wires: Bandwidth) -> Choice {
        self.cheapest_with(self.max_fill.capacity_for(wires)).expect("the link carries the wires")
    }

    /// The cheapest way to have this much capacity, if there is one. A lease wins a tie with new units.
    pub fn cheapest_with(&self, capacity: Bandwidth) -> Option<Choice> {
        let needed = capacity.saturating_sub(self.held);
        let mut best: Option<Choice> = None;
        for (keeping, (kept, extra)) in self.keepings().enumerate() {
            let rest = needed.saturating_sub(kept);
            let to_beat = best.as_ref().map_or(i128::MAX, |best| best.price);
            if let Some((price, units)) = self.new_units(rest, to_beat - extra) {
                best = Some(Choice { price: price + extra, units, keeping });
            }
            if rest == 0 || extra > to_beat {
                break;
            }
        }
        best
    }

    /// The cheapest units that hold these wires, unless they cost more than `most`.
    fn new_units(&self, wires: Bandwidth, most: i128) -> Option<(i128, Mix)> {
        if wires == 0 {
            return (most >= 0).then_some((0, NOTHING));
        }
        let best_rate = self.list.first()?;
        if i128::from(wires) * best_rate.price / i128::from(best_rate.wires) > most {
            return None;
        }
        let mut mixer = Mixer {
            offers: &self.list,
            step: self.list.iter().filter(|offer| offer.wires > 1).fold(0, |step, offer| gcd(step, offer.wires)),
            units: NOTHING,
            best: (i128::MAX, NOTHING),
            calls: 0,
            reached: FxHashMap::default(),
        };
        mixer.cover(0, wires, 0);
        Some(mixer.best).filter(|best| best.0 <= most)
    }
}

/// Branch and bound over the units of each offer. Its work doesn't grow with the size of a bundle, as a table's would.
struct Mixer<'a> {
    offers: &'a [Offer],
    /// Trunks add up to multiples of this many wires.
    step: Bandwidth,
    units: Mix,
    best: (i128, Mix),
    calls: u32,
    /// The least spent on reaching an offer with so many wires left. Only tariffs with many near-equal rates need it.
    reached: FxHashMap<(u8, Bandwidth), i128>,
}

impl Mixer<'_> {
    const CALLS_BEFORE_REMEMBERING: u32 = 200;

    fn cover(&mut self, at: usize, wires: Bandwidth, spent: i128) {
        self.calls = self.calls.saturating_add(1);
        if self.calls > Self::CALLS_BEFORE_REMEMBERING {
            let least = self.reached.entry((at as u8, wires)).or_insert(i128::MAX);
            if spent >= *least {
                return;
            }
            *least = spent;
        }
        let offer = self.offers[at];
        let whole = wires.div_ceil(offer.wires);
        if spent + i128::from(whole) * offer.price < self.best.0 {
            self.best = (spent + i128::from(whole) * offer.price, self.units);
            self.best.1[offer.service] = whole;
        }
        let Some(&next) = self.offers.get(at + 1) else { return };
        // Some cheapest mix has too few units of this offer to swap them for whole units of a better one.
        let swappable = self.offers[..at].iter().map(|better| better.wires / gcd(better.wires, offer.wires));
        for count in (0..swappable.fold(whole, u32::min)).rev() {
            let (left, spent) = (wires - count * offer.wires, spent + i128::from(count) * offer.price);
            // With one unit fewer the bound only rises, since the later offers cost more per wire.
            if spent + self.least_price(next, left) >= self.best.0 {
                break;
            }
            self.units[offer.service] = count;
            self.cover(at + 1, left, spent);
        }
        self.units[offer.service] = 0;
    }

    /// What `wires` cost at least, if nothing is cheaper per wire than `next`.
    fn least_price(&self, next: Offer, wires: Bandwidth) -> i128 {
        let at_best_rate = |wires: Bandwidth| i128::from(wires) * next.price / i128::from(next.wires);
        if next.wires == 1 {
            return at_best_rate(wires);
        }
        let odd = wires % self.step;
        let in_trunks = at_best_rate(wires.next_multiple_of(self.step));
        match self.offers.last() {
            Some(last) if last.wires == 1 => in_trunks.min(at_best_rate(wires - odd) + i128::from(odd) * last.price),
            _ => in_trunks,
        }
    }
}
