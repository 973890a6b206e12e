//! One round: every working link solves its knapsack, and the routes that don't join up pull at the prices.

use std::ops::Range;

use super::config::*;
use super::knapsack::{Purchase, Question};
use super::prices::{Bid, Market};
use super::relaxation::Relaxation;
use super::terms::WIRE;
use super::totals::Totals;
use super::tree;

pub struct Round {
    /// Whether it only tries the mean prices, and moves nothing.
    pub is_trial: bool,
    totals: Totals,
    /// For each link so far, with the places of its riders.
    purchases: Vec<(Purchase, Range<usize>)>,
    riders: Vec<(Bid, f32)>,
}

impl Round {
    pub fn new(relaxation: &mut Relaxation, is_trial: bool) -> Self {
        let mut totals = Totals::default();
        let prices = if is_trial { &relaxation.prices.mean } else { &relaxation.prices.now };
        prices.payments(&relaxation.demand).for_each(|payment| totals.add(payment));
        if let Some(cuts) = &mut relaxation.cuts {
            totals.add(cuts.offer(is_trial));
        }
        Self { is_trial, totals, purchases: Vec::with_capacity(relaxation.links.len()), riders: Vec::new() }
    }

    /// Asks a few more links. Once all have answered, it returns the round's value.
    pub fn step(&mut self, relaxation: &mut Relaxation) -> Option<Totals> {
        let Relaxation { demand, prices, links, cuts, knapsack, .. } = relaxation;
        let prices = if self.is_trial { &prices.mean } else { &prices.now };
        let market = Market { demand, prices, spans: None, lanes: relaxation.lanes };
        let enough = knapsack.work + STEP_WORK as u64;
        while knapsack.work < enough {
            let at = self.purchases.len();
            let Some(link) = links.get_mut(at) else { return Some(self.finish(relaxation)) };
            let question = Question {
                ends: link.ends,
                terms: &link.terms,
                rewards: cuts.as_ref().map_or(&[], |cuts| cuts.rewards(at)),
                scale: 1.0,
                must_open: relaxation.forest_links > 0 && !link.terms.is_open_for_nothing(),
                branchings: BRANCHINGS,
            };
            link.floor = (link.floor + FLOOR_CREEP).min(HIGHEST_FLOOR);
            let mut purchase = knapsack.solve(&market, &question, &mut link.floor);
            let first = self.riders.len();
            if !self.is_trial && (purchase.profit > 0.0 || question.must_open) {
                knapsack.list_riders(&mut purchase, &mut self.riders);
            }
            self.purchases.push((purchase, first..self.riders.len()));
        }
        None
    }

    fn finish(&mut self, relaxation: &mut Relaxation) -> Totals {
        let mut is_leased: Vec<_> = self.purchases.iter().map(|(purchase, _)| purchase.profit > 0.0).collect();
        if relaxation.forest_links > 0 {
            let links = relaxation.links.iter().zip(&self.purchases);
            let profits: Vec<_> = links.map(|(link, (purchase, _))| (link.ends, purchase.profit.min(0.0))).collect();
            for at in tree::best_forest(relaxation.demand.cities(), relaxation.forest_links, &profits) {
                is_leased[at] = true;
            }
        }
        for at in (0..is_leased.len()).filter(|&at| is_leased[at]) {
            self.totals.add(-self.purchases[at].0.profit);
            if !self.is_trial {
                self.pull_by_link(relaxation, at);
            }
        }
        if !self.is_trial {
            for (at, request) in relaxation.demand.requests.iter().enumerate() {
                let pull = NEWEST_PULL as f32 * request.leg_count() as f32;
                relaxation.prices.pull.add(request.ends[0], at, -pull);
                relaxation.prices.pull.add(request.ends[1], at, pull);
            }
        }
        self.totals
    }

    fn pull_by_link(&self, relaxation: &mut Relaxation, at: usize) {
        let (purchase, riders) = &self.purchases[at];
        let link = &mut relaxation.links[at];
        link.last_used = relaxation.rounds;
        for &(bid, share) in &self.riders[riders.clone()] {
            let pull = NEWEST_PULL as f32 * share * bid.direction();
            relaxation.prices.pull.add(link.ends[0], bid.request(), pull);
            relaxation.prices.pull.add(link.ends[1], bid.request(), -pull);
        }
        if let Some(cuts) = &mut relaxation.cuts {
            cuts.record(at, WIRE, purchase.wires);
            link.terms.sizes_in(purchase.mix).for_each(|size| cuts.record(at, size, 1.0));
            link.terms.keepings[purchase.keeping].units.iter().for_each(|&(size, count)| cuts.record(at, size, count));
            if let Some(best) = link.terms.best {
                cuts.record(at, best.size, purchase.trunks);
            }
        }
    }
}
