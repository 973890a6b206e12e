//! The kinds of study. Each says only which variants of a problem to search, in what order, and from which starts.

use crate::analysis::asks::AskTrial;
use crate::analysis::carriers;
use crate::analysis::latency::LatencySteps;
use crate::analysis::protection::ProtectionSteps;
use crate::analysis::sweep::Sweep;
use crate::failures::obstacles::check_servable;
use crate::model::{Delay, Design, Problem, Protection, Refusal};

/// Each point of a sweep starts from its neighbour, so this share of the budget is enough.
const SWEEP_SHARE: f64 = 0.2;
const LATENCY_SHARE: f64 = 0.5;

#[derive(Clone)]
pub struct Variant {
    /// Completes "Optimizing …".
    pub title: String,
    pub problem: Problem,
    /// The best design known beforehand. A repeat doesn't see it, so that its luck is its own.
    pub known: Option<Design>,
    /// The carrier that this variant does without, by its position in the combination.
    pub without: Option<usize>,
}

impl Variant {
    pub fn new(title: impl Into<String>, problem: Problem) -> Self {
        Self { title: title.into(), problem, known: None, without: None }
    }

    /// A table that names no carrier is one itself.
    fn carriers(&self) -> Vec<&str> {
        Some(self.problem.tariff.carriers()).filter(|names| !names.is_empty()).unwrap_or(vec![&self.title])
    }
}

/// What a variant's search starts from.
pub enum Origin {
    /// Its known design, or else today's routes, or else nothing.
    Own,
    /// The design just found for this other variant, unless a known one is cheaper.
    After(usize),
    /// The design just found for this other variant, which has a looser limit.
    Tightening(usize),
    Given(Design),
}

pub struct Agenda {
    /// The first is the reference.
    pub variants: Vec<Variant>,
    /// The routes that the user has today, if they gave them.
    pub today: Option<Design>,
    /// The variants to search, in order.
    pub searches: Vec<(usize, Origin)>,
    /// Whether a variant whose design is beaten by another's is searched again from that one.
    pub cross_checks: bool,
    /// The share of the budget that each search gets.
    pub share: f64,
}

impl Agenda {
    fn new(variants: Vec<Variant>, searches: impl IntoIterator<Item = (usize, Origin)>) -> Self {
        Self { variants, today: None, searches: searches.into_iter().collect(), cross_checks: false, share: 1.0 }
    }

    pub fn comparison(tables: Vec<Variant>, today: Option<Design>) -> Self {
        let searches = (0..tables.len()).map(|at| (at, Origin::Own));
        Self { today, cross_checks: true, ..Self::new(tables, searches) }
    }

    /// A comparison whose last table is a combination, followed by that less each carrier in turn. Those are left out
    /// that can't serve every request, or that are among the tables already.
    pub fn carriers(mut tables: Vec<Variant>, today: Option<Design>) -> Self {
        let combination = tables[tables.len() - 1].problem.clone();
        for (at, name) in combination.tariff.carriers().into_iter().enumerate() {
            let Some(rest) = carriers::without(&combination, name) else { continue };
            let is_new = tables.iter().all(|table| table.carriers() != rest.tariff.carriers());
            if is_new && check_servable(&rest).is_ok() {
                tables.push(Variant { without: Some(at), ..Variant::new(format!("without {name}"), rest) });
            }
        }
        Self::comparison(tables, today)
    }

    /// The reference, and then `table` at each point of the sweep.
    pub fn sweep(reference: Variant, table: Variant, sweep: &Sweep, today: Option<Design>) -> Result<Self, Refusal> {
        let mut variants = vec![reference];
        for (problem, point) in sweep.variants(&table.problem)?.into_iter().zip(1..) {
            variants.push(Variant::new(format!("point {point} of {}", sweep.points), problem));
        }
        variants[1].known = table.known;
        let chain = (1..variants.len()).map(|at| (at, Origin::After(at - 1)));
        Ok(Self { today, share: SWEEP_SHARE, ..Self::new(variants, [(0, Origin::Own)].into_iter().chain(chain)) })
    }

    /// No protection and full protection first, with both kinds of backups. Each step of the curve then starts from the nearer of those.
    pub fn protection(steps: &ProtectionSteps) -> Self {
        let count = steps.problems.len();
        let variant =
            |(problem, step): (&Problem, usize)| Variant::new(format!("step {step} of {count}"), problem.clone());
        let [link, city] = [steps.own - 2, steps.own - 1];
        let full = if steps.level == Protection::City { city } else { link };
        let ends = [0, link, city].into_iter().chain(steps.own..count).map(|at| (at, Origin::Own));
        let curve = (1..link).map(|at| (at, Origin::After(if 2 * at < link { 0 } else { full })));
        let variants = steps.problems.iter().zip(1..).map(variant).collect();
        Self { cross_checks: true, ..Self::new(variants, ends.chain(curve)) }
    }

    /// With the limit, and then without it from the design just found, so that the limit can't seem to save money.
    pub fn detour(table: Variant, limit: f64) -> Self {
        let free = Variant::new("without the limit", table.problem.with_max_detour(None));
        let limited = Variant::new("within the limit", table.problem.with_max_detour(Some(limit)));
        Self::new(vec![Variant { known: table.known, ..limited }, free], [(0, Origin::Own), (1, Origin::After(0))])
    }

    /// With no limit in milliseconds, and then within ever tighter ones, each from the last.
    pub fn latency(steps: &LatencySteps, known: Option<Design>) -> Self {
        let title =
            |limit: &Delay| limit.limit().map_or("without the limit".to_owned(), |ms| format!("within {ms} ms"));
        let variants = steps
            .limits
            .iter()
            .zip(&steps.problems)
            .map(|(limit, problem)| Variant::new(title(limit), problem.clone()));
        let mut variants: Vec<_> = variants.collect();
        variants[0].known = known;
        let chain = (1..variants.len()).map(|at| (at, Origin::Tightening(at - 1)));
        Self {
            cross_checks: true,
            share: LATENCY_SHARE,
            ..Self::new(variants, [(0, Origin::Own)].into_iter().chain(chain))
        }
    }

    /// Today's prices, which need no search, and then the lower price.
    pub fn price_test(trial: &AskTrial) -> Self {
        let variants = [("at today's prices", &trial.original), ("at the lower price", &trial.problem)];
        let variants = variants.map(|(title, problem)| Variant::new(title, problem.clone())).into();
        Self { today: Some(trial.design.clone()), ..Self::new(variants, [(1, Origin::Given(trial.start.clone()))]) }
    }
}
