//! What a study ends with, from which all its figures are read.

use super::margin::{Evidence, Repeats, TableCosts};
use crate::model::{Design, Problem};
use crate::repair;

#[derive(Clone)]
pub struct Findings {
    /// The first is the reference. All have the same cities and pairs of requests, so a design may fit any of them.
    pub variants: Vec<Problem>,
    /// The best for each variant.
    pub designs: Vec<Design>,
    /// The routes that "kept" means: the user's own, or else the reference's design.
    pub kept: Design,
    pub repeats: Vec<Repeats>,
    /// The method has no luck in it.
    pub is_exact: bool,
}

/// Each variant's costs, and how many of the kept routes it had to re-route because it lacks their links.
pub struct Costing {
    pub costs: Vec<TableCosts>,
    pub rerouted: Vec<usize>,
    pub currency: String,
}

impl Findings {
    pub fn costing(&self) -> Costing {
        let of_variant = |(problem, design): (&Problem, &Design)| {
            // Keeping a leased network as it stands costs today's bill under any rates.
            if let Some(kept) = problem.network.inventory.todays_bill() {
                return (TableCosts { kept, optimized: problem.cost(design) }, 0);
            }
            // The variant's own design stands in where no way is found to keep any part of the routes.
            let kept = repair::kept(problem, &self.kept).unwrap_or_else(|_| design.clone());
            (
                TableCosts { kept: problem.cost(&kept), optimized: problem.cost(design) },
                self.kept.rerouted_in(&kept, &problem.network),
            )
        };
        let (costs, rerouted) = self.variants.iter().zip(&self.designs).map(of_variant).unzip();
        let labelled = self.variants.iter().find(|problem| problem.tariff.currency.is_some());
        Costing { costs, rerouted, currency: labelled.unwrap_or(&self.variants[0]).units().currency }
    }

    pub fn evidence<'a>(&'a self, costing: &'a Costing) -> Evidence<'a> {
        Evidence { costs: &costing.costs, repeats: &self.repeats, is_exact: self.is_exact, currency: &costing.currency }
    }
}
