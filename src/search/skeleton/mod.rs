//! The search for the set of links, for traffic that is light against a trunk.
//!
//! A link then costs about the same whatever it carries, so the problem is a Steiner tree, or with backups a survivable
//! network such as a ring. This anneals the links alone, at one weight each, and the routes follow at the end. A move thus
//! costs the same however many requests ride its links.

mod draft;
mod graph;
mod moves;
mod routes;
mod survey;
#[cfg(test)]
mod tests;

use self::draft::Draft;
use self::graph::{BoneId, Graph};
use self::moves::MOVES;
use self::routes::Routes;
use super::config::TUNED;
use super::dice::Dice;
use super::roulette::Roulette;
use crate::model::{Bandwidth, Cents, Design, Problem, links_of};
use crate::routing::PriceTable;

/// The work of one step: about as long as a step of the routes' moves takes.
const WORK_PER_STEP: u64 = 12_000;
/// A skeleton whose routes would have more links than this in all is given up, since they would fill the memory.
const MOST_HOPS: usize = 4_000_000;
/// The requests whose ways through the first tree are measured.
const SAMPLE: u64 = 256;

enum Phase {
    /// The first tree is getting the links that backups need.
    Mending,
    Annealing,
    Routing(Box<Routes>),
}

pub enum Step {
    UnderWay,
    /// The routes of the best set of links. They may break rules that a skeleton doesn't know of.
    Routed(Design),
    GivenUp,
}

pub struct Skeleton {
    /// What the traffic would cost on the first tree at the bulk rates, against what that tree costs nearly empty.
    pub fill: f64,
    /// What the first tree costs at the load that its links are weighed with.
    pub first_weight: Cents,
    problem: Problem,
    prices: PriceTable,
    /// The load of a link that is nearly empty: the median request.
    least_load: Bandwidth,
    /// All that is protected.
    ring_load: Bandwidth,
    draft: Draft,
    phase: Phase,
    roulette: Roulette,
    best: (Cents, Vec<BoneId>),
    /// In the present cooling, from 0 to 1.
    position: f64,
    spent: f64,
}

impl Skeleton {
    /// Starts from the lightest tree. Every link of a ring carries all that is protected, so links are weighed with that.
    pub fn new(problem: &Problem) -> Self {
        let (prices, requests) = (PriceTable::new(problem), &problem.network.requests);
        let mut sizes: Vec<_> = requests.iter().map(|request| request.wires).collect();
        sizes.sort_unstable();
        let least_load = sizes.get(sizes.len() / 2).copied().unwrap_or(1);
        let ring_load: Bandwidth =
            requests.iter().filter(|request| request.is_protected()).map(|request| request.wires).sum();
        let mut draft = Draft::new(&problem.network, Graph::new(problem, &prices, least_load.max(ring_load)));
        draft.span();
        let mut skeleton = Self {
            fill: 0.0,
            first_weight: draft.graph.chosen.iter().map(|&bone| draft.graph.bones[bone].cost).sum(),
            problem: problem.clone(),
            prices,
            least_load,
            ring_load,
            best: (draft.graph.weight, draft.graph.chosen.clone()),
            draft,
            phase: Phase::Mending,
            roulette: Roulette::new(MOVES.map(|entry| entry.0)),
            position: 0.0,
            spent: 0.0,
        };
        skeleton.fill = skeleton.measure_fill();
        skeleton
    }

    /// From a sample of the wires, taken at even steps through the requests.
    fn measure_fill(&mut self) -> f64 {
        let (network, prices) = (&self.problem.network, &self.prices);
        let Draft { graph, survey, .. } = &mut self.draft;
        survey.gap(graph, network.cities.ids());
        let (stride, mut passed, mut spans) = (network.total_wires().div_ceil(SAMPLE), 0, 0.0);
        for request in &network.requests {
            let samples = (passed + u64::from(request.wires)) / stride - passed / stride;
            passed += u64::from(request.wires);
            if let Some(way) = (samples > 0).then(|| survey.way(request.ends)).flatten() {
                let span: f64 = links_of(&way).map(|ends| prices.span(self.problem.class_between(ends))).sum();
                spans += span * (samples * stride) as f64 * f64::from(request.leg_count());
            }
        }
        let nearly_empty = graph.chosen.iter().map(|&bone| prices.price(graph.bones[bone].class, self.least_load));
        spans * prices.bulk_rate / nearly_empty.filter(|price| price.is_finite()).sum::<f64>()
    }

    /// The routes over the first tree, unless some request needs a backup or they would fill the memory.
    pub fn first_design(&mut self) -> Option<Design> {
        if self.problem.network.is_protected() {
            return None;
        }
        let mut routes = Routes::new(&self.problem, &mut self.draft);
        while routes.hops <= MOST_HOPS && routes.add_next(&self.problem, &mut self.draft) {}
        (routes.hops <= MOST_HOPS).then_some(routes.design)
    }

    /// `spent` is the share of this round's budget that is gone. Once it all is, the routes are made.
    pub fn step(&mut self, dice: &mut Dice, spent: f64) -> Step {
        let enough = self.draft.work + WORK_PER_STEP;
        match &mut self.phase {
            Phase::Mending => return self.mend(enough),
            Phase::Annealing if spent < 1.0 => self.anneal(dice, spent, enough),
            Phase::Annealing => {
                self.draft.graph.choose(&self.best.1);
                self.phase = Phase::Routing(Box::new(Routes::new(&self.problem, &mut self.draft)));
            }
            Phase::Routing(routes) => {
                while self.draft.work < enough {
                    if !routes.add_next(&self.problem, &mut self.draft) {
                        let design = std::mem::take(&mut routes.design);
                        (self.phase, self.position, self.spent) = (Phase::Annealing, 0.0, 0.0);
                        return Step::Routed(design);
                    }
                }
                if routes.hops > MOST_HOPS {
                    return Step::GivenUp;
                }
            }
        }
        Step::UnderWay
    }

    fn mend(&mut self, enough: u64) -> Step {
        let draft = &mut self.draft;
        while draft.work < enough {
            let Some(gap) = draft.survey.gap(&draft.graph, self.problem.network.cities.ids()) else {
                self.best = (draft.graph.weight, draft.graph.chosen.clone());
                self.phase = Phase::Annealing;
                break;
            };
            draft.work += draft.graph.needs.len() as u64;
            if !draft.bridge(&gap, Cents::MAX, None) {
                return Step::GivenUp;
            }
            draft.graph.commit();
        }
        Step::UnderWay
    }

    fn anneal(&mut self, dice: &mut Dice, spent: f64, enough: u64) {
        let temperature = self.cool(spent);
        let draft = &mut self.draft;
        while draft.work < enough {
            let (weight, work) = (draft.graph.weight, draft.work);
            let drawn = self.roulette.draw(dice);
            let limit = weight + 1 + (temperature * dice.threshold()) as Cents;
            if MOVES[drawn].1(draft, dice, limit) {
                draft.graph.commit();
            } else {
                draft.graph.undo();
            }
            self.roulette.record(drawn, (weight - draft.graph.weight).max(0) as f64, draft.work - work);
            if draft.graph.weight < self.best.0 {
                self.best.0 = draft.graph.weight;
                self.best.1.clone_from(&draft.graph.chosen);
            }
        }
    }

    /// One cooling takes the whole round, unless that has room for several.
    fn cool(&mut self, spent: f64) -> f64 {
        let graph = &self.draft.graph;
        let links = self.best.1.len() as f64;
        if self.position >= 1.0 {
            self.position = 0.0;
        }
        let to_end_on_time = (1.0 - self.position) * (spent - self.spent) / (1.0 - self.spent);
        let least_pace = WORK_PER_STEP as f64 / (TUNED.skeleton.cooling_work * links * links);
        self.position += to_end_on_time.max(least_pace);
        self.spent = spent;
        let usual = self.best.0 as f64 / graph.terminals as f64;
        let [first, last] = TUNED.skeleton.temperature;
        usual * first * libm::pow(last / first, self.position)
    }

    /// The share of a design's cost that its links would cost nearly empty. Each counts with no less than the load that it
    /// is weighed with, which further annealing is apt to put on it.
    pub fn evenness(&self, design: &Design) -> f64 {
        let (mut nearly_empty, mut loaded) = (1.0, 1.0);
        for (ends, load) in design.loads(&self.problem.network) {
            let class = self.problem.class_between(ends);
            nearly_empty += self.prices.price(class, load.min(self.least_load));
            loaded += self.prices.price(class, load.max(self.ring_load));
        }
        nearly_empty / loaded
    }
}
