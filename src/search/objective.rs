//! What the annealing minimizes.

use super::config::{self, TUNED};
use super::traffic::Heaviness;

use crate::model::LinkClass;
use crate::model::{Bandwidth, CityId, Design};
use crate::routing::{LinkId, Mesh, lesser};

/// A link counts as (1 − θ) × its price + θ × its wire-miles at the lowest bulk rate. Miles are
/// [spans](crate::routing::PriceTable::span) here.
///
/// At the true price spare capacity is free, so routes wander and use up what later moves need. The second term
/// makes every mile cost something, and gives the path finder its estimate. While θ is near 1 little would
/// keep routes together, so early on each link also pays an opening charge: its price, up to a cap.
///
/// Under light traffic the second term is next to nothing. There the price keeps its full weight, and the term is only added.
#[derive(Clone, Copy)]
pub struct Objective {
    pub bulk_rate: f64,

    /// 1 − θ.
    pub stepped: f64,
    /// θ × the bulk rate.
    pub per_wire_mile: f64,
    /// The weight of the opening charge.
    pub opening: f64,
    /// What a path search expects the rest of the way to cost, for each wire-mile.
    pub rate_ahead: f64,
    cap_per_mile: f64,
    heaviness: Heaviness,
    /// See [`config::Pricing::paid_ahead`].
    paid_ahead: f64,
}

impl Objective {
    /// At the true prices.
    pub fn new(mesh: &Mesh, heaviness: Heaviness) -> Self {
        let (problem, bulk_rate) = (&mesh.problem, mesh.prices.bulk_rate);
        let pricing = config::pricing(problem);
        Self {
            bulk_rate,
            stepped: 1.0,
            per_wire_mile: 0.0,
            opening: 0.0,
            rate_ahead: 0.0,
            cap_per_mile: pricing.opening_cap * bulk_rate * f64::from(problem.largest_trunk().unwrap_or(0)),
            heaviness,
            paid_ahead: heaviness.between(TUNED.light.paid_ahead, pricing.paid_ahead),
        }
    }

    /// `linear_share` is θ.
    pub fn set_weights(&mut self, linear_share: f64, opening: f64) {
        let heaviness = self.heaviness;
        self.stepped = heaviness.between(1.0, 1.0 - linear_share);
        self.per_wire_mile = linear_share * self.bulk_rate * heaviness.between(TUNED.light.linear_weight, 1.0);
        self.opening = heaviness.between(0.0, opening);
        self.rate_ahead = self.per_wire_mile + self.stepped * self.bulk_rate * self.paid_ahead;
    }

    /// Tries a link with more wires, or fewer, and returns the change in the objective.
    #[inline]
    pub fn shift(&self, mesh: &mut Mesh, link: LinkId, wires: i64) -> f64 {
        let before = mesh.loads[link];
        mesh.shift(link, wires);
        let miles = f64::from(before.span);
        self.of_price(mesh.loads[link].price, miles) - self.of_price(before.price, miles)
            + self.per_wire_mile * wires as f64 * miles
    }

    #[inline]
    fn of_price(&self, price: f64, miles: f64) -> f64 {
        self.stepped * price + self.opening * lesser(price, self.cap_per_mile * miles)
    }

    #[inline]
    pub fn of_link(&self, mesh: &Mesh, class: LinkClass, wires: Bandwidth) -> f64 {
        let miles = mesh.prices.span(class);
        self.of_price(mesh.prices.price(class, wires), miles) + self.per_wire_mile * f64::from(wires) * miles
    }

    /// About the least that these wires would add for each mile of a link that isn't open yet.
    #[inline]
    pub fn least_for_a_new_mile(&self, mesh: &Mesh, wires: Bandwidth) -> f64 {
        if mesh.has_one_price_a_length {
            let longest = mesh.problem.network.longest_link;
            self.of_link(mesh, mesh.problem.catalog.cheapest_class(longest), wires) / f64::from(longest + 1)
        } else {
            self.bulk_rate * f64::from(wires)
        }
    }

    pub fn of_design(&self, mesh: &Mesh, design: &Design) -> f64 {
        let loads = design.loads(&mesh.problem.network);
        loads.into_iter().map(|([a, b], wires)| self.of_link(mesh, mesh.class_between(a, b), wires)).sum()
    }

    /// What these wires would add to an open link.
    #[inline(always)]
    pub fn added_to(&self, mesh: &Mesh, link: LinkId, wires: Bandwidth) -> f64 {
        let load = &mesh.loads[link];
        let miles = f64::from(load.span);
        let price = mesh.prices.price(load.class, load.wires + wires);
        self.of_price(price, miles) - self.of_price(load.price, miles) + self.per_wire_mile * f64::from(wires) * miles
    }

    /// The same between two cities, whether or not a link is open there.
    pub fn added(&self, mesh: &Mesh, a: CityId, b: CityId, wires: Bandwidth) -> f64 {
        match mesh.link_between(a, b) {
            Some(link) => self.added_to(mesh, link, wires),
            None => self.of_link(mesh, mesh.class_between(a, b), wires),
        }
    }

    /// What a link's price alone would add if its load were this.
    pub fn repriced(&self, mesh: &Mesh, link: LinkId, wires: Bandwidth) -> f64 {
        let load = &mesh.loads[link];
        self.of_price(mesh.prices.price(load.class, wires), load.span.into())
            - self.of_price(load.price, load.span.into())
    }

    /// What a link would add if its load were this.
    #[inline]
    pub fn reloaded(&self, mesh: &Mesh, link: LinkId, wires: Bandwidth) -> f64 {
        let load = &mesh.loads[link];
        let miles = f64::from(load.span);
        let more_wires = f64::from(wires) - f64::from(load.wires);
        self.of_price(mesh.prices.price(load.class, wires), miles) - self.of_price(load.price, miles)
            + self.per_wire_mile * more_wires * miles
    }
}
