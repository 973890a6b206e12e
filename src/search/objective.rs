//! What the annealing minimizes.

use super::config;
use crate::model::{CityId, Wires};
use crate::routing::{LinkId, Mesh, PriceClass};

/// A link counts as (1 − θ) × its price + θ × its wire-miles at the lowest bulk rate. Miles are
/// [spans](crate::routing::PriceTable::span) here.
///
/// At the true price spare capacity is free, so routes wander and use up what later moves need. The second term
/// makes every mile cost something, and gives the path finder its estimate. While θ is near 1 little would
/// keep routes together, so early on each link also pays an opening charge: its price, up to a cap.
#[derive(Clone, Copy)]
pub struct Objective {
    pub bulk_rate: f64,
    /// 1 − θ.
    pub stepped: f64,
    /// θ × the bulk rate.
    pub per_wire_mile: f64,
    /// The weight of the opening charge.
    pub opening: f64,
    cap_per_mile: f64,
}

impl Objective {
    pub fn new(mesh: &Mesh) -> Self {
        let (problem, bulk_rate) = (&mesh.problem, mesh.prices.bulk_rate);
        let largest_trunk = problem.tariff.trunk_sizes(problem.network.wires_per_circuit).first().copied().unwrap_or(0);
        let cap_per_mile = config::OPENING_CAP * bulk_rate * f64::from(largest_trunk);
        Self { bulk_rate, stepped: 1.0, per_wire_mile: 0.0, opening: 0.0, cap_per_mile }
    }

    pub fn blend(&mut self, linear_share: f64) {
        (self.stepped, self.per_wire_mile) = (1.0 - linear_share, linear_share * self.bulk_rate);
    }

    /// Tries a link with more wires, or fewer, and returns the change in the objective.
    #[inline]
    pub fn shift(&self, mesh: &mut Mesh, link: LinkId, wires: i64) -> f64 {
        let before = mesh.fills[link];
        mesh.shift(link, wires);
        let miles = f64::from(before.span);
        self.of_quote(mesh.fills[link].quote, miles) - self.of_quote(before.quote, miles)
            + self.per_wire_mile * wires as f64 * miles
    }

    #[inline]
    pub fn of_quote(&self, quote: f64, miles: f64) -> f64 {
        let cap = self.cap_per_mile * miles;
        self.stepped * quote + self.opening * if quote < cap { quote } else { cap }
    }

    #[inline]
    pub fn of_link(&self, mesh: &Mesh, class: PriceClass, wires: Wires) -> f64 {
        let miles = mesh.prices.span(class);
        self.of_quote(mesh.prices.quote(class, wires), miles) + self.per_wire_mile * f64::from(wires) * miles
    }

    /// What these wires would add between two cities, whether or not a link is open there.
    pub fn added(&self, mesh: &Mesh, a: CityId, b: CityId, wires: Wires) -> f64 {
        match mesh.link_between(a, b) {
            Some(link) => self.refilled(mesh, link, mesh.fills[link].wires + wires),
            None => self.of_link(mesh, mesh.class_between(a, b), wires),
        }
    }

    /// What a link would add if its fill were this.
    pub fn refilled(&self, mesh: &Mesh, link: LinkId, wires: Wires) -> f64 {
        let fill = mesh.fills[link];
        self.of_link(mesh, fill.class, wires) - self.of_link(mesh, fill.class, fill.wires)
    }
}
