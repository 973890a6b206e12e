//! The A* heuristic: how far off a target is, in the spans of [`super::PriceTable::span`].

use crate::model::{Cities, CityId};
use std::sync::Arc;

use super::extent::TABLE_UP_TO_CITIES;
use super::{Mesh, PathFinder};
use crate::sorting::Sorting;

/// With no table, this share of the quoted links may be cheaper for their length than the estimate expects.
const BARGAINS: f64 = 0.1;

#[derive(Clone)]
pub enum Horizon {
    /// The straight line, times a factor.
    Beeline(f64),
    /// A quote need not follow the miles, so for each target, the distance from each city over the open links.
    Table(Arc<[Vec<f32>]>),
}

impl Horizon {
    pub fn new(mesh: &Mesh) -> Self {
        let problem = &mesh.problem;
        if problem.catalog.listed.is_empty() {
            Self::Beeline(1.0)
        } else if problem.network.cities.len() <= TABLE_UP_TO_CITIES {
            let mut finder = PathFinder::new(problem.network.cities.len());
            Self::Table(problem.network.cities.ids().map(|target| distances(mesh, &mut finder, target)).collect())
        } else {
            let edges = mesh.edges.iter().flatten().filter(|edge| edge.miles > 0);
            let mut factors: Vec<_> = edges.map(|edge| f64::from(edge.span) / f64::from(edge.miles)).collect();
            factors.order_by(f64::total_cmp);
            Self::Beeline(factors.get((factors.len() as f64 * BARGAINS) as usize).map_or(1.0, |factor| factor.min(1.0)))
        }
    }

    #[inline]
    pub fn between(&self, cities: &Cities, city: CityId, target: CityId) -> f64 {
        match self {
            Self::Beeline(factor) => factor * cities.beeline(city, target),
            Self::Table(table) => table[target.0 as usize][city].into(),
        }
    }
}

fn distances(mesh: &Mesh, finder: &mut PathFinder, target: CityId) -> Vec<f32> {
    let cities = &mesh.problem.network.cities;
    finder.start(target);
    while let Some((city, cost)) = finder.next() {
        for edge in &mesh.edges[city] {
            finder.offer(city, edge.to, cost + f64::from(edge.span), 0.0);
        }
    }
    let has_any_link = mesh.problem.tariff.has_distance_rates();
    let distance = |city| match finder.cost(city) {
        Some(distance) if !has_any_link => distance,
        found => found.unwrap_or(f64::INFINITY).min(cities.beeline(city, target)),
    };
    cities.ids().map(|city| distance(city) as f32).collect()
}
