//! One link's own problem: the purchase and the requests that make the most profit at given prices.
//!
//! Every shortcut here errs towards more profit, which can only lower the bound.

use super::config::BRANCHING_SHARE;
use super::prices::{Bid, Market};
use super::terms::{Pricing, WIRE};
use crate::model::CityId;

/// What is asked of a link.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub ends: [CityId; 2],
    pub terms: &'a Pricing,
    /// What the cuts pay for a unit of each size. It may be empty.
    pub rewards: &'a [f64],
    /// The share of the prices that counts.
    pub scale: f64,
    /// Whether to find the best purchase even if that makes a loss.
    pub must_open: bool,
    pub branchings: usize,
}

/// A keeping, a mix, some of the best trunks and some single wires.
#[derive(Clone, Copy, Debug, Default)]
pub struct Purchase {
    pub profit: f64,
    pub keeping: usize,
    pub mix: usize,
    pub trunks: f64,
    pub wires: f64,
    pub capacity: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Free,
    Taken,
    Left,
}

struct Item {
    wires: f64,
    /// For a wire.
    gain: f64,
    /// The wires of the earlier items, and their worth in a trunk.
    wires_before: f64,
    worth_before: f64,
    choice: Branch,
}

/// A way to fill some capacity.
#[derive(Clone, Copy)]
struct Filling {
    gain: f64,
    /// The item that fits only in part.
    split: Option<usize>,
    /// Whether room was left for requests that gain too little to be listed.
    has_room: bool,
}

#[derive(Default)]
pub struct Knapsack {
    /// From the highest gain, as are the items. Those end with one that stands for all the requests not listed.
    bids: Vec<Bid>,
    items: Vec<Item>,
    /// After the cuts' rewards, as are the prices of the mixes.
    wire_price: f64,
    mix_prices: Vec<f64>,
    /// The profit on single wires if no trunk is leased. A trunk is then worth no more than the wires that it saves.
    wire_profit: f64,
    /// The items that are taken or left, in the branch at hand and in the best purchase.
    decided: Vec<(usize, Branch)>,
    best_decided: Vec<(usize, Branch)>,
    best: Purchase,
    best_has_room: bool,
    /// Counted in prices read.
    pub work: u64,
}

/// The work of ranking one bid, and of asking a link anything.
const BID_WORK: usize = 100;
const QUESTION_WORK: usize = 400;

impl Knapsack {
    /// The most profitable purchase.
    ///
    /// Only requests that gain over the share `floor` of the link's lowest rate are listed, and the rest are taken to be
    /// plenty and to gain just that. If the best purchase relies on them, `floor` is lowered for another try.
    pub fn solve(&mut self, market: &Market, question: &Question, floor: &mut f32) -> Purchase {
        let reward = |size: usize| question.rewards.get(size).copied().unwrap_or(0.0);
        let terms = question.terms;
        self.wire_price = (terms.wire_price - reward(WIRE)).max(0.0);
        self.mix_prices.clear();
        self.mix_prices.push(0.0);
        for mix in &terms.mixes[1..] {
            let earlier = mix.earlier as usize;
            let added = mix.price - terms.mixes[earlier].price - reward(mix.added_size as usize);
            self.mix_prices.push(self.mix_prices[earlier] + added);
        }
        let trunk = terms.best.map(|best| (best.wires, best.price - reward(best.size)));
        let rate = trunk.map_or(self.wire_price, |(wires, price)| self.wire_price.min(price.max(0.0) / wires));
        // A reward above a wire's price pays for as many wires as a link could ever need.
        let windfall = (reward(WIRE) - terms.wire_price).max(0.0) * market.demand.total_wires;
        let is_plain =
            question.rewards.is_empty() && !question.must_open && terms.held == 0.0 && terms.keepings.len() == 1;
        loop {
            let least_gain = if rate.is_finite() { (rate / question.scale) as f32 * *floor } else { 0.0 };
            self.work += (QUESTION_WORK + market.bids(question.ends, least_gain, &mut self.bids)) as u64;
            if is_plain && self.bids.iter().all(|bid| f64::from(bid.gain()) * question.scale <= terms.least_rate) {
                return Purchase::default();
            }
            self.rank(market, question.scale, least_gain);
            self.best =
                Purchase { profit: if question.must_open { f64::NEG_INFINITY } else { 0.0 }, ..Purchase::default() };
            self.best_has_room = false;
            self.best_decided.clear();
            for (keeping, kept) in terms.keepings.iter().enumerate() {
                let base = Purchase { keeping, capacity: terms.held + kept.wires, ..Purchase::default() };
                let rewards: f64 = kept.units.iter().map(|&(size, count)| reward(size) * count).sum();
                self.choose(question, (base, kept.price - rewards), trunk, market.demand.total_wires);
            }
            if !self.best_has_room || least_gain == 0.0 {
                let wires = if windfall > 0.0 { market.demand.total_wires } else { 0.0 };
                return Purchase { profit: self.best.profit + windfall, wires, ..self.best };
            }
            *floor = if *floor > 0.15 { *floor * 0.85 - 0.05 } else { 0.0 };
        }
    }

    fn rank(&mut self, market: &Market, scale: f64, least_gain: f32) {
        self.work += (self.bids.len() * BID_WORK) as u64;
        self.bids.sort_unstable_by(|a, b| b.cmp(a));
        self.items.clear();
        self.wire_profit = 0.0;
        let mut wires_before = 0.0;
        let mut worth_before = 0.0;
        for bid in &self.bids {
            let wires = market.demand.wires[bid.request()];
            let gain = f64::from(bid.gain()) * scale;
            self.items.push(Item { wires, gain, wires_before, worth_before, choice: Branch::Free });
            wires_before += wires;
            if gain > self.wire_price {
                self.wire_profit += (gain - self.wire_price) * wires;
                worth_before += self.wire_price * wires;
            } else {
                worth_before += gain * wires;
            }
        }
        let gain = f64::from(least_gain) * scale;
        self.items.push(Item { wires: f64::INFINITY, gain, wires_before, worth_before, choice: Branch::Free });
    }

    /// To one keeping at its price, adds each mix with the numbers of best trunks that could pay. `trunk` is their wires
    /// and price.
    fn choose(
        &mut self,
        question: &Question,
        (base, base_price): (Purchase, f64),
        trunk: Option<(f64, f64)>,
        total_wires: f64,
    ) {
        let terms = question.terms;
        let must_buy = question.must_open && base.keeping == 0;
        let Some((trunk_wires, trunk_price)) = trunk else {
            if !must_buy {
                self.consider(base, base_price, question.branchings);
            }
            return;
        };
        // If requests could split, profit would rise with each trunk up to the wires that gain its rate, and then fall.
        let rate = trunk_price / trunk_wires;
        let listed = &self.items[..self.bids.len()];
        let paying = self.items[listed.partition_point(|item| item.gain.min(self.wire_price) > rate)].wires_before;
        let most_trunks = (total_wires / trunk_wires).ceil();
        let ceiling = if rate > 0.0 { self.split_filling(paying).gain - rate * paying } else { f64::INFINITY };
        for mix in 0..terms.mixes.len() {
            let wires = base.capacity + terms.mixes[mix].wires;
            let mix_price = base_price + self.mix_prices[mix];
            if ceiling + rate * wires - mix_price <= self.best.profit {
                continue;
            }
            let fewest = if must_buy && mix == 0 { 1.0 } else { 0.0 };
            let peak = if rate > 0.0 { ((paying - wires) / trunk_wires).floor() } else { most_trunks };
            let peak = peak.min(most_trunks).max(fewest);
            for (mut trunks, change) in [(peak, -1.0), (peak + 1.0, 1.0)] {
                // The last is tried with split requests, so its profit covers all those beyond it.
                for branchings in [question.branchings, question.branchings, 0] {
                    let purchase = Purchase { mix, trunks, capacity: wires + trunks * trunk_wires, ..base };
                    let is_possible = (fewest..=most_trunks).contains(&trunks);
                    if !is_possible || !self.consider(purchase, mix_price + trunks * trunk_price, branchings) {
                        break;
                    }
                    trunks += change;
                }
            }
        }
    }

    /// Returns whether the purchase would beat the best if requests could split.
    fn consider(&mut self, purchase: Purchase, price: f64, branchings: usize) -> bool {
        let filling = self.split_filling(purchase.capacity);
        let could_beat = filling.gain - price > self.best.profit;
        self.branch(purchase, price, filling, branchings);
        could_beat
    }

    /// A request takes one route, so the one that is split must be taken whole or left.
    fn branch(&mut self, purchase: Purchase, price: f64, filling: Filling, branchings: usize) {
        let profit = filling.gain - price;
        if profit <= self.best.profit {
            return;
        }
        let is_worth_deciding =
            |&at: &usize| branchings > 0 && self.items[at].wires > BRANCHING_SHARE * purchase.capacity;
        let Some(at) = filling.split.filter(is_worth_deciding) else {
            self.best = Purchase { profit, ..purchase };
            self.best_has_room = filling.has_room;
            self.best_decided.clone_from(&self.decided);
            return;
        };
        for choice in [Branch::Taken, Branch::Left] {
            self.items[at].choice = choice;
            self.decided.push((at, choice));
            let filling = self.filling(purchase.capacity, |_, _| {});
            self.branch(purchase, price, filling, branchings - 1);
            self.decided.pop();
        }
        self.items[at].choice = Branch::Free;
    }

    /// The best filling when nothing is decided.
    fn split_filling(&self, capacity: f64) -> Filling {
        let at = self.items.partition_point(|item| item.wires_before <= capacity) - 1;
        let item = &self.items[at];
        self.ending_with(at, capacity - item.wires_before, self.wire_profit + item.worth_before)
    }

    /// A filling whose last `room` goes to an item that is larger.
    fn ending_with(&self, at: usize, room: f64, gain: f64) -> Filling {
        let item = &self.items[at];
        let is_listed = at < self.bids.len();
        Filling {
            gain: gain + room * item.gain.min(self.wire_price),
            split: (is_listed && room > 0.0 && item.gain < self.wire_price).then_some(at),
            has_room: !is_listed && room > 0.0,
        }
    }

    /// The best filling that keeps to what is decided. `take` gets each free item in the trunks, and its wires there.
    #[inline]
    fn filling(&self, capacity: f64, mut take: impl FnMut(usize, f64)) -> Filling {
        let mut room = capacity;
        let mut gain = self.wire_profit;
        for &(at, _) in self.decided.iter().filter(|decision| decision.1 == Branch::Taken) {
            room -= self.items[at].wires;
            gain += self.items[at].wires * self.items[at].gain;
        }
        if room < 0.0 {
            return Filling { gain: gain + room * self.wire_price, split: None, has_room: false };
        }
        let mut at = 0;
        loop {
            let item = &self.items[at];
            if item.choice == Branch::Free {
                take(at, item.wires.min(room));
                if item.wires > room {
                    return self.ending_with(at, room, gain);
                }
                room -= item.wires;
                gain += item.wires * item.gain.min(self.wire_price);
            }
            at += 1;
        }
    }

    /// Lists the requests in the purchase that was just found, each with the share of it that crosses, and counts the
    /// purchase's single wires.
    pub fn list_riders(&mut self, purchase: &mut Purchase, riders: &mut Vec<(Bid, f32)>) {
        std::mem::swap(&mut self.decided, &mut self.best_decided);
        let mut load = 0.0;
        let mut ride = |at: usize, wires: f64, items: &[Item]| {
            riders.push((self.bids[at], (wires / items[at].wires) as f32));
            load += wires;
        };
        for &(at, choice) in &self.decided {
            self.items[at].choice = choice;
            if choice == Branch::Taken {
                ride(at, self.items[at].wires, &self.items);
            }
        }
        let by_the_wire = self.items[..self.bids.len()].partition_point(|item| item.gain > self.wire_price);
        for at in 0..by_the_wire {
            ride(at, self.items[at].wires, &self.items);
        }
        self.filling(purchase.capacity, |at, wires| {
            if (by_the_wire..self.bids.len()).contains(&at) && wires > 0.0 {
                ride(at, wires, &self.items);
            }
        });
        self.decided.clear();
        purchase.wires = purchase.wires.max(load - purchase.capacity);
    }
}
