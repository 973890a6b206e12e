//! Link prices by table look-up, for the solvers' inner loops. They equal the model's exact prices.

use super::floats::lesser;
use super::stairs::Stairs;
use crate::model::{Bandwidth, Cents, Fill, LinkClass, Offers, Problem, gcd};
use crate::sorting::Sorting;

/// Entries in all curves together, and in one. A load beyond a curve that was cut short is priced by the model.
const TABLE_ENTRIES: usize = 1 << 21;
const CURVE_ENTRIES: usize = 1 << 16;
/// Below this a float holds a price in ticks exactly.
const EXACT_BELOW: f64 = (1u64 << 52) as f64;

/// The price of a link of one class at each multiple of the step. A link with leases has [`Stairs`] in its place, and no steps.
#[derive(Clone, Default)]
struct Curve {
    start: u32,
    /// Every trunk is a multiple of this many wires.
    step: Bandwidth,
    /// The steps that have an entry and a next entry.
    steps: u32,
    held: Bandwidth,
    /// In [`PriceTable::trunk_sizes`].
    sizes: u32,
    /// Past its end the curve repeats with one more unit of the best offer, which is this many steps. 0 if cut short.
    period: u32,
    period_price: f64,
    wire_price: f64,
    /// The same for [`PriceTable::price`], in the first step and in the others. They are lower while the table is softened.
    ramp_prices: [f64; 2],
}

#[derive(Clone)]
pub struct PriceTable {
    /// For each class, as are the next three.
    offers: Vec<Offers>,
    curves: Vec<Curve>,
    stairs: Vec<Option<Box<Stairs>>>,
    spans: Vec<f32>,
    /// The sizes of the trunks on offer, the largest first. Classes share these lists.
    trunk_sizes: Vec<Vec<Bandwidth>>,
    prices: Vec<f64>,

    /// The classes in which no single wires are sold, each with its lowest price for a wire.
    sold_whole: Vec<(usize, f64)>,
    ramps: [f64; 2],
    has_limits: bool,
    pub max_fill: Fill,
    ticks_per_cent: i64,
    /// The lowest price for a wire-mile at the distance rates. Under quotes alone, the mean of the links' lowest.
    pub bulk_rate: f64,
}

/// The lowest price for a wire.
fn wire_rate(offers: &Offers) -> Option<f64> {
    offers.list.first().map(|offer| offer.price as f64 / f64::from(offer.wires))
}

fn bulk_rate(problem: &Problem, offers: &[Offers]) -> f64 {
    let catalog = &problem.catalog;
    if problem.tariff.has_distance_rates() {
        let by_distance = catalog.classes().filter(|&class| !catalog.is_listed(class) && catalog.miles(class) > 0);
        let rate = |class: LinkClass| Some(wire_rate(&offers[class.index()])? / f64::from(catalog.miles(class)));
        return by_distance.filter_map(rate).fold(f64::INFINITY, f64::min);
    }
    let mut rates = 0.0;
    let mut miles = 1.0;
    for listing in &catalog.listed {
        if let Some(rate) = wire_rate(&offers[listing.class.index()]) {
            rates += rate;
            miles += f64::from(listing.miles);
        }
    }
    rates / miles
}

impl PriceTable {
    pub fn new(problem: &Problem) -> Self {
        let catalog = &problem.catalog;
        let offers: Vec<_> = catalog.classes().map(|class| problem.offers(class)).collect();
        let bulk_rate = bulk_rate(problem, &offers);
        let span = |class: LinkClass| match wire_rate(&offers[class.index()]) {
            Some(rate) if catalog.is_listed(class) && bulk_rate > 0.0 => (rate / bulk_rate) as f32,
            _ => catalog.miles(class) as f32,
        };
        let mut table = Self {
            ticks_per_cent: offers[0].ticks_per_cent as i64,
            has_limits: offers.iter().any(|offers| offers.list.is_empty() && offers.in_place() > 0),
            max_fill: problem.network.max_fill,
            stairs: Vec::new(),
            spans: catalog.classes().map(span).collect(),
            offers: Vec::new(),
            curves: Vec::new(),
            prices: Vec::new(),
            sold_whole: Vec::new(),
            trunk_sizes: vec![Vec::new()],
            ramps: [f64::INFINITY; 2],
            bulk_rate,
        };
        let room = |classes: usize| (TABLE_ENTRIES / classes).clamp(2, CURVE_ENTRIES);
        let all_traffic = problem.network.total_wires().min(Bandwidth::MAX.into()) as Bandwidth;
        for class in &offers {
            let stairs = class.leases.as_ref().map(|link| {
                let room = room(problem.network.inventory.links.len()) + 2 * link.keepings.len();
                Box::new(Stairs::new(class, table.max_fill.capacity_for(all_traffic), room))
            });
            match &stairs {
                Some(stairs) => table.add_stepless_curve(class, stairs.wire_price),
                None => table.add_curve(class, room(offers.len())),
            }
            table.stairs.push(stairs);
        }
        Self { offers, ..table }
    }

    /// What is on offer in each class.
    pub fn offers(&self) -> &[Offers] {
        &self.offers
    }

    /// The miles over which a wire at the bulk rate costs what it costs at least on this link. Under distance rates
    /// that is taken to be the link's length.
    #[inline]
    pub fn span(&self, class: LinkClass) -> f64 {
        self.spans[class.index()].into()
    }

    /// The capacity that is held, and the sizes of the trunks on offer, the largest first.
    #[inline]
    pub fn trunks(&self, class: LinkClass) -> (Bandwidth, &[Bandwidth]) {
        let curve = &self.curves[class.index()];
        (curve.held, &self.trunk_sizes[curve.sizes as usize])
    }

    /// Of a link with leases.
    #[inline]
    pub fn stairs(&self, class: LinkClass) -> Option<&Stairs> {
        self.stairs[class.index()].as_deref()
    }

    /// Whether nothing is on offer, so that the link carries what is in place and no more.
    #[inline]
    pub fn is_limited(&self, class: LinkClass) -> bool {
        self.curves[class.index()].steps == 0 && self.offers[class.index()].list.is_empty()
    }

    /// Whether some link is limited to what is held or leased.
    pub fn has_limits(&self) -> bool {
        self.has_limits
    }

    /// A curve with no steps, which sends every look-up on to the link's stairs.
    fn add_stepless_curve(&mut self, offers: &Offers, wire_price: f64) {
        if let Some(rate) = wire_rate(offers).filter(|_| wire_price.is_infinite()) {
            self.sold_whole.push((self.curves.len(), rate));
        }
        self.curves.push(Curve { step: 1, wire_price, ramp_prices: [wire_price; 2], ..Curve::default() });
    }

    fn add_curve(&mut self, offers: &Offers, room: usize) {
        let (start, held) = (self.prices.len() as u32, offers.held);
        let trunks = offers.list.iter().map(|offer| offer.wires).filter(|&wires| wires > 1);
        let mut sizes: Vec<_> = trunks.collect();
        sizes.order_by(|a, b| b.cmp(a));
        let step = sizes.iter().copied().reduce(gcd).unwrap_or(1 << 20);
        if offers.list.is_empty() {
            self.curves.push(Curve { start, step, held, ..Curve::default() });
            return;
        }
        if self.trunk_sizes.last() != Some(&sizes) {
            self.trunk_sizes.push(sizes);
        }
        let in_steps = offers.list.iter().map(|offer| match offer.wires {
            1 => (1, offer.price * i128::from(step)),
            wires => ((wires / step) as usize, offer.price),
        });
        let units: Vec<_> = in_steps.collect();
        let (period, period_price) = units[0];
        let largest = units.iter().map(|unit| unit.0).max().unwrap_or(1);

        // Once the curve has repeated for the length of the largest unit, it does so for ever.
        let (mut prices, mut repeats) = (vec![0], 0);
        while repeats <= largest && prices.len() < room {
            let steps = prices.len();
            let price =
                units.iter().map(|&(size, price)| prices[steps.saturating_sub(size)] + price).min().unwrap_or(0);
            repeats = if steps >= period && price == prices[steps - period] + period_price { repeats + 1 } else { 0 };
            prices.push(price);
        }
        let by_the_wire = offers.list.last().filter(|offer| offer.wires == 1);
        // Where wires aren't sold, a wire at the price of a whole step never undercuts the next entry.
        let wire_price = by_the_wire.map_or(prices[1], |offer| offer.price) as f64;
        if by_the_wire.is_none() {
            self.sold_whole.push((self.curves.len(), period_price as f64 / f64::from(offers.list[0].wires)));
        }
        self.curves.push(Curve {
            start,
            step,
            held,
            sizes: self.trunk_sizes.len() as u32 - 1,
            steps: prices.len() as u32 - 1,
            period: if repeats > largest { period as u32 } else { 0 },
            period_price: period_price as f64,
            wire_price,
            ramp_prices: [wire_price; 2],
        });
        self.prices.extend(prices.into_iter().map(|price| price as f64));
    }

    /// Where only whole units are sold, a price rises in cliffs, and nothing tells a search that it is near one. This
    /// makes prices climb each cliff on a ramp, as if single wires were sold at a multiple of the lowest rate.
    /// The first of the two `ramps` is for the cliff at which a link opens, and the second for all others.
    /// An infinite ramp gives the true prices back. Returns whether prices changed: a small change is passed over.
    pub fn soften(&mut self, ramps: [f64; 2]) -> bool {
        let is_close = |(&old, new): (&f64, f64)| (old * 0.9..=old * 1.1).contains(&new);
        if self.sold_whole.is_empty() || self.ramps.iter().zip(ramps).all(is_close) {
            return false;
        }
        self.ramps = ramps;
        for &(class, rate) in &self.sold_whole {
            let curve = &mut self.curves[class];
            curve.ramp_prices = ramps.map(|ramp| curve.wire_price.min(ramp * rate));
        }
        true
    }

    /// A link's price before rounding, in the ticks of [`Offers`]. It is infinite if the link can't carry the wires.
    #[inline(always)]
    pub fn price(&self, class: LinkClass, wires: Bandwidth) -> f64 {
        self.look_up(class, self.max_fill.capacity_for(wires), |curve, is_open| curve.ramp_prices[usize::from(is_open)])
    }

    #[inline(always)]
    fn look_up(&self, class: LinkClass, capacity: Bandwidth, wire_price: impl Fn(&Curve, bool) -> f64) -> f64 {
        let curve = &self.curves[class.index()];
        let leased = capacity.saturating_sub(curve.held);
        let (mut steps, odd_wires) = (leased / curve.step, leased % curve.step);
        let mut repeated = 0.0;
        if steps >= curve.steps {
            if curve.period == 0 {
                return self.price_off_the_curve(class, capacity, wire_price(curve, true));
            }
            let periods = (steps - curve.steps) / curve.period + 1;
            steps -= periods * curve.period;
            repeated = f64::from(periods) * curve.period_price;
        }
        let at = (curve.start + steps) as usize;
        repeated
            + lesser(
                self.prices[at] + f64::from(odd_wires) * wire_price(curve, capacity >= curve.step),
                self.prices[at + 1],
            )
    }

    /// It stands apart so that networks without leases never pay for them.
    #[cold]
    fn price_off_the_curve(&self, class: LinkClass, capacity: Bandwidth, wire_price: f64) -> f64 {
        self.stairs(class).and_then(|stairs| stairs.price(capacity, wire_price)).unwrap_or_else(|| {
            let choice = self.offers[class.index()].cheapest_with(capacity);
            choice.map_or(f64::INFINITY, |choice| choice.price as f64)
        })
    }

    /// The exact cost of a link that can carry its wires, as [`Offers::cost`] has it.
    #[inline]
    pub fn cost(&self, class: LinkClass, wires: Bandwidth) -> Cents {
        let ticks = self.look_up(class, self.max_fill.capacity_for(wires), |curve, _| curve.wire_price);
        if ticks < EXACT_BELOW {
            (ticks as i64 * 2 + self.ticks_per_cent) / (self.ticks_per_cent * 2)
        } else {
            self.offers[class.index()].cost(wires)
        }
    }

    /// The same for a capacity, whatever the limit on fill. It is infinite where that can't be had.
    pub fn cents_for_capacity(&self, class: LinkClass, capacity: Bandwidth) -> f64 {
        (self.look_up(class, capacity, |curve, _| curve.wire_price) / self.ticks_per_cent as f64).round()
    }

    /// A link's cost as a path's weight.
    pub fn cents_or_infinite(&self, class: LinkClass, wires: Bandwidth) -> f64 {
        let price = self.price(class, wires);
        if price.is_finite() { self.cost(class, wires) as f64 } else { price }
    }
}
