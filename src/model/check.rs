//! Which routes are legal: the one list of the rules that a design can break.

use rustc_hash::FxHashMap;

use super::{Backups, CityId, Design, Leg, Network, Problem, Request, RequestId, Role, Route, links_of};
use crate::sorting::Sorting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// The request needs this leg, and it has no route.
    Unrouted,
    /// The route passes through a city that allows no transit.
    Transit,
    /// The route is longer than the request allows.
    TooLong,
    /// Its round trip takes longer than the request allows.
    TooSlow,
    /// The request isn't protected, and has a backup all the same.
    UnwantedBackup,
    /// One failure would cut both this backup and its working route.
    NotDiverse,
    /// The route takes a link that can't carry its load: one that is banned, or has too little in place and nothing on offer.
    Overload,
}

impl Network {
    /// What one request's working route and backup break, whatever else the network carries.
    pub(crate) fn check_routes(&self, request: &Request, routes: [&[CityId]; 2]) -> Vec<(Role, Breach)> {
        let mut breaches = Vec::new();
        for (role, route) in Role::BOTH.into_iter().zip(routes) {
            let mut note = |is_broken: bool, breach| breaches.extend(is_broken.then_some((role, breach)));
            if route.is_empty() {
                note(request.needs(role), Breach::Unrouted);
                continue;
            }
            note(!self.cities.allow_transit(route), Breach::Transit);
            note(self.is_too_long(request, role, route), Breach::TooLong);
            note(self.is_too_slow(request, role, route), Breach::TooSlow);
            note(!request.needs(role), Breach::UnwantedBackup);
            note(role == Role::Backup && !self.are_diverse(routes, request.protection), Breach::NotDiverse);
        }
        breaches
    }

    pub(crate) fn is_too_long(&self, request: &Request, role: Role, route: &[CityId]) -> bool {
        request.longest(role).is_some_and(|most| self.cities.miles_along(route) > most)
    }

    pub(crate) fn is_too_slow(&self, request: &Request, role: Role, route: &[CityId]) -> bool {
        request.delays.of(role).limit().is_some_and(|most| self.delay_along(route) > most)
    }

    /// Makes the shorter of two routes the working one, unless the request's limits want them the other way round.
    pub(crate) fn assign_roles(&self, request: &Request, routes: &mut [Route]) {
        routes.order_by_key(|route| self.cities.miles_along(route));
        if !Role::BOTH.into_iter().zip(&*routes).all(|(role, route)| self.keeps_to_limits(request, role, route)) {
            routes.reverse();
        }
    }

    pub(crate) fn keeps_to_limits(&self, request: &Request, role: Role, route: &[CityId]) -> bool {
        !self.is_too_long(request, role, route) && !self.is_too_slow(request, role, route)
    }
}

impl Problem {
    /// Everything that the design breaks. It is legal if this is empty.
    pub(crate) fn check(&self, design: &Design) -> Vec<(Leg, Breach)> {
        [self.route_breaches(design), self.overloads(design)].concat()
    }

    /// The part of [`Self::check`] that takes each request alone.
    pub(crate) fn route_breaches(&self, design: &Design) -> Vec<(Leg, Breach)> {
        let network = &self.network;
        let of_request = |request: RequestId| {
            let breaches = network.check_routes(&network.requests[request], design.routes_of(request.0 as usize));
            breaches.into_iter().map(move |(role, breach)| (Leg { role, request }, breach))
        };
        network.request_ids().flat_map(of_request).collect()
    }

    /// The rest of [`Self::check`]: just enough legs that every link could carry the others.
    pub(crate) fn overloads(&self, design: &Design) -> Vec<(Leg, Breach)> {
        if self.is_plain() {
            return Vec::new();
        }
        let mut breaches = self.overloading(design);
        if self.network.backups == Backups::Shared && !breaches.is_empty() {
            // A shared backup frees less than it carries, so more may have to go.
            let mut rest = design.clone();
            breaches.iter().for_each(|&(leg, _)| rest.leg_mut(leg).clear());
            breaches.extend(self.overloads(&rest));
        }
        breaches
    }

    /// Legs that together carry as much as each link has too much.
    fn overloading(&self, design: &Design) -> Vec<(Leg, Breach)> {
        let unpriced = self.bill(design).unpriced.into_iter();
        let mut excess: FxHashMap<_, _> = unpriced
            .map(|(link, wires)| (link, wires.saturating_sub(self.offers(self.class_between(link)).most_in_place())))
            .collect();
        let mut breaches = Vec::new();
        for (leg, route) in design.legs() {
            if links_of(route).any(|link| excess.get(&link).is_some_and(|&excess| excess > 0)) {
                let wires = self.network.requests[leg.request].wires;
                for link in links_of(route) {
                    excess.entry(link).and_modify(|excess| *excess = excess.saturating_sub(wires));
                }
                breaches.push((leg, Breach::Overload));
            }
        }
        breaches
    }
}
