//! One link's cheapest orders for its needs in each month, over all terms, start months and exits.
//!
//! Costs are linear in the months but for a few kinks: a new year's prices, a change in needs, and the end of a term. So some
//! cheapest schedule starts and ends its orders only at those, or a whole number of terms before or after one.

use super::contract::{Calendar, Contract, Estimates, Order, Subject, YEAR};
use super::cover::{Cover, Span, Stock};
use crate::model::{Bandwidth, CityId, Decimal, gcd};
use crate::sorting::Sorting;

/// In cents. Each order bears a little, so that of two schedules at one cost, that with fewer orders wins.
const BOTHER: f64 = 1e-3;

/// How hard a schedule is worked on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Care {
    /// If not, orders start and end only at the turns of years, the changes in needs and the ends of the standing terms.
    pub has_all_months: bool,
    pub effort: u64,
}

#[derive(Clone, Debug)]
pub struct Schedule {
    pub orders: Vec<Order>,
    /// Whether no orders are cheaper, but for the rounding of amounts to the cent.
    pub is_proven: bool,
}

pub struct Link<'a> {
    pub ends: [CityId; 2],
    pub calendar: &'a Calendar,
    pub contracts: &'a [Contract],
    /// For each month, the capacity beyond what is held.
    pub needs: &'a [Bandwidth],
    /// The month before which nothing can be changed.
    pub from: u32,
    /// The leases and orders that are in place in that month. Only their ends are open.
    pub standing: &'a [Order],
}

impl Link<'_> {
    /// It has the standing orders too. `None` if the link can't have that much.
    pub fn cheapest(&self, care: Care) -> Option<Schedule> {
        let estimates = self.calendar.estimates(self.contracts);
        let months = self.months(care.has_all_months);
        let mut spans = Spans::new(self, &estimates, &months);
        spans.add_standing();
        spans.add_offers();
        let choice = spans.cover.cheapest(care.effort)?;
        let mut orders = spans.idle;
        for (span, count) in choice.picks {
            spans.cover.spans[span].stock.inspect(|&stock| orders[spans.stocked[stock]].count -= count);
            orders.push(Order { count, ..spans.orders[span] });
        }
        let is_proven = choice.is_proven && (care.has_all_months || months == self.months(true));
        Some(Schedule { orders: merged(orders), is_proven })
    }

    /// The plain way: all that is there stays, and a month that lacks capacity adds the cheapest mix for the rest of the plan.
    pub fn added_to(&self, effort: u64) -> Option<Vec<Order>> {
        let estimates = self.calendar.estimates(self.contracts);
        let end = self.calendar.months;
        let mut orders: Vec<_> = self.standing.iter().map(|&order| Order { end, ..order }).collect();
        for (&need, start) in self.needs.iter().zip(0..) {
            let capacity: u64 = orders.iter().map(|order| self.capacity(order)).sum();
            if let lack @ 1.. = u64::from(need).saturating_sub(capacity) {
                let months = [start, end];
                let mut spans = Spans::new(self, &estimates, &months);
                spans.cover.needs = vec![lack];
                spans.add_offers();
                let picks = spans.cover.cheapest(effort)?.picks;
                orders.extend(picks.into_iter().map(|(span, count)| Order { count, ..spans.orders[span] }));
            }
        }
        Some(orders)
    }

    fn capacity(&self, order: &Order) -> u64 {
        u64::from(order.count) * u64::from(self.contracts[order.contract].wires)
    }

    /// Those in which an order may start or end.
    fn months(&self, has_all_months: bool) -> Vec<u32> {
        let end = self.calendar.months;
        let mut kinks: Vec<_> = (0..=end).step_by(YEAR as usize).collect();
        if has_all_months && self.calendar.price_change > Decimal::ZERO {
            // The last chance at a year's prices.
            kinks.extend((YEAR - 1..end - 1).step_by(YEAR as usize));
        }
        kinks.extend((1..end).filter(|&month| self.needs[month as usize] != self.needs[month as usize - 1]));
        let term_ends = self.standing.iter().map(|order| order.start + self.contracts[order.contract].term);
        kinks.extend(term_ends.filter(|&month| month < end));
        let offers = self.contracts.iter().filter(|contract| matches!(contract.subject, Subject::Service(_)));
        let step = offers.map(|contract| contract.term).filter(|term| (2..end).contains(term)).fold(0, gcd);
        let is_in_step =
            |month: u32, kink: u32| month == kink || (has_all_months && step > 0 && month % step == kink % step);
        (self.from..=end).filter(|&month| kinks.iter().any(|&kink| is_in_step(month, kink))).collect()
    }
}

/// A link's choice as a cover, whose periods lie between the months.
struct Spans<'a> {
    link: &'a Link<'a>,
    estimates: &'a [Estimates<'a>],
    months: &'a [u32],
    cover: Cover,
    /// For each span, the order that it stands for.
    orders: Vec<Order>,
    /// Each standing order, ended when that would be cheapest if nothing needed it.
    idle: Vec<Order>,
    /// For each stock, its place among those.
    stocked: Vec<usize>,
}

impl<'a> Spans<'a> {
    fn new(link: &'a Link<'a>, estimates: &'a [Estimates<'a>], months: &'a [u32]) -> Self {
        let mut sizes: Vec<_> = link.contracts.iter().map(|contract| contract.wires).collect();
        sizes.order();
        sizes.dedup();
        let needs = months[..months.len() - 1].iter().map(|month| link.needs[*month as usize].into()).collect();
        let cover = Cover { sizes, needs, ..Cover::default() };
        Self { link, estimates, months, cover, orders: Vec::new(), idle: Vec::new(), stocked: Vec::new() }
    }

    fn size_of(&self, order: &Order) -> usize {
        self.cover.sizes.partition_point(|&size| size < self.link.contracts[order.contract].wires)
    }

    fn add(&mut self, order: Order, stock: Option<usize>, periods: std::ops::Range<usize>, cost: f64) {
        // No two bear quite the same, since ties can send the simplex method round in a circle.
        let bother = BOTHER * (1.0 + (self.orders.len() as f64 * std::f64::consts::SQRT_2).fract() / 2.0);
        self.cover.spans.push(Span { size: self.size_of(&order), stock, periods, cost: cost.max(0.0) + bother });
        self.orders.push(order);
    }

    /// What is there even if idle comes off the needs. To keep it longer costs the difference.
    fn add_standing(&mut self) {
        for (at, order) in self.link.standing.iter().enumerate() {
            let estimates = &self.estimates[order.contract];
            let (idle_cost, end) = estimates.until(order.start, self.link.from);
            self.idle.push(Order { end, ..*order });
            let period = self.months.partition_point(|&month| month < end);
            let capacity = self.link.capacity(order);
            self.cover.needs[..period].iter_mut().for_each(|need| *need = need.saturating_sub(capacity));
            if period < self.cover.needs.len() {
                for last in period + 1..self.months.len() {
                    let (cost, end) = estimates.until(order.start, self.months[last]);
                    self.add(Order { end, ..*order }, Some(self.stocked.len()), period..last, cost - idle_cost);
                }
                self.cover.stocks.push(Stock { size: self.size_of(order), period, count: order.count });
                self.stocked.push(at);
            }
        }
    }

    /// For each size and each two months, the cheapest contract. At one cost the shorter term leaves the buyer freer.
    fn add_offers(&mut self) {
        let estimates = self.estimates;
        for size in self.cover.sizes.clone() {
            let is_meant =
                |contract: &Contract| contract.wires == size && matches!(contract.subject, Subject::Service(_));
            let mut offers: Vec<_> = (0..estimates.len()).filter(|&at| is_meant(&estimates[at].contract)).collect();
            offers.order_by_key(|&at| estimates[at].contract.term);
            for (first, &start) in self.months.iter().enumerate() {
                for (last, &month) in self.months.iter().enumerate().skip(first + 1) {
                    let priced = offers.iter().map(|&contract| (estimates[contract].until(start, month), contract));
                    if let Some(((cost, end), contract)) = priced.min_by(|a, b| a.0.0.total_cmp(&b.0.0)) {
                        self.add(
                            Order { ends: self.link.ends, contract, count: 1, start, end },
                            None,
                            first..last,
                            cost,
                        );
                    }
                }
            }
        }
    }
}

/// By their starts, with those that are alike made one.
fn merged(mut orders: Vec<Order>) -> Vec<Order> {
    let key = |order: &Order| (order.start, order.contract, order.end);
    orders.retain(|order| order.count > 0);
    orders.order_by_key(key);
    let alike = orders.chunk_by(|a, b| key(a) == key(b));
    alike.map(|alike| Order { count: alike.iter().map(|order| order.count).sum(), ..alike[0] }).collect()
}
