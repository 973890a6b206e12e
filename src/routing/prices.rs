//! Link prices by table look-up, for the solvers' inner loops. They equal the model's exact prices.

use crate::model::{Cents, Miles, Offers, Problem, Wires, gcd};

/// Entries in all curves together. A fill beyond a curve that was cut short is priced by the model.
const TABLE_ENTRIES: usize = 1 << 21;
/// Below this a float holds a price in ticks exactly.
const EXACT_BELOW: f64 = (1u64 << 52) as f64;

/// The price of a link of one length at each multiple of the step.
struct Curve {
    start: u32,
    /// The steps that have an entry and a next entry.
    steps: u32,
    /// Past its end the curve repeats with one more unit of the best offer, which is this many steps. 0 if cut short.
    period: u32,
    period_price: f64,
    wire_price: f64,
}

pub struct PriceTable {
    offers: Vec<Offers>,
    curves: Vec<Curve>,
    prices: Vec<f64>,
    /// Every trunk is a multiple of this many wires.
    step: Wires,
    ticks_per_cent: i64,
    /// The lowest quote for a wire-mile on a link of any length.
    pub bulk_rate: f64,
}

impl PriceTable {
    pub fn new(problem: &Problem) -> Self {
        let network = &problem.network;
        let step = problem.tariff.trunk_sizes(network.wires_per_circuit).into_iter().fold(0, gcd);
        // The mile to spare covers a pair that ties with the longest link to the last digit of a float.
        let offers: Vec<_> = (0..=network.longest_link + 1).map(|miles| problem.offers(miles)).collect();
        let rate =
            |miles: usize| offers[miles].list[0].price as f64 / (f64::from(offers[miles].list[0].wires) * miles as f64);
        let mut table = Self {
            bulk_rate: (1..offers.len()).map(rate).fold(f64::INFINITY, f64::min),
            ticks_per_cent: offers[0].ticks_per_cent as i64,
            step: if step == 0 { 1 << 20 } else { step },
            curves: Vec::new(),
            prices: Vec::new(),
            offers: Vec::new(),
        };
        for offer in &offers {
            table.add_curve(offer, (TABLE_ENTRIES / offers.len()).min(4096));
        }
        Self { offers, ..table }
    }

    fn add_curve(&mut self, offers: &Offers, room: usize) {
        let in_steps = offers.list.iter().map(|offer| match offer.wires {
            1 => (1, offer.price * i128::from(self.step)),
            wires => ((wires / self.step) as usize, offer.price),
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
        self.curves.push(Curve {
            start: self.prices.len() as u32,
            steps: prices.len() as u32 - 1,
            period: if repeats > largest { period as u32 } else { 0 },
            period_price: period_price as f64,
            // Where wires aren't sold, a wire at the price of a whole step never undercuts the next entry.
            wire_price: by_the_wire.map_or(prices[1], |offer| offer.price) as f64,
        });
        self.prices.extend(prices.into_iter().map(|price| price as f64));
    }

    /// A link's price before rounding, in the ticks of [`Offers`].
    #[inline(always)]
    pub fn quote(&self, miles: Miles, wires: Wires) -> f64 {
        let curve = &self.curves[miles as usize];
        let (mut steps, odd_wires) = (wires / self.step, wires % self.step);
        let mut repeated = 0.0;
        if steps >= curve.steps {
            if curve.period == 0 {
                return self.quote_by_the_model(miles, wires);
            }
            let periods = (steps - curve.steps) / curve.period + 1;
            steps -= periods * curve.period;
            repeated = f64::from(periods) * curve.period_price;
        }
        let at = (curve.start + steps) as usize;
        let (with_wires, next_step) = (self.prices[at] + f64::from(odd_wires) * curve.wire_price, self.prices[at + 1]);
        repeated + if with_wires < next_step { with_wires } else { next_step }
    }

    #[cold]
    fn quote_by_the_model(&self, miles: Miles, wires: Wires) -> f64 {
        self.offers[miles as usize].cheapest(wires).0 as f64
    }

    /// A link's exact cost, given its quote.
    #[inline]
    pub fn cents(&self, miles: Miles, wires: Wires, quote: f64) -> Cents {
        if quote < EXACT_BELOW {
            (quote as i64 * 2 + self.ticks_per_cent) / (self.ticks_per_cent * 2)
        } else {
            self.offers[miles as usize].cost(wires)
        }
    }

    pub fn cost(&self, miles: Miles, wires: Wires) -> Cents {
        self.cents(miles, wires, self.quote(miles, wires))
    }
}
