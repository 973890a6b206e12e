//! Chooses the links that a rewiring closes and opens, by their prices alone.

use crate::model::{Bandwidth, CityId};
use crate::routing::{Edge, LinkId, Mesh, is_short};
use crate::search::moves::Start;
use crate::search::state::State;

/// The most links that a trail opens.
const MOST_OPENED: usize = 4;
/// The chances that a trail opens no link where no city needs one, that it goes back to its anchor where it can, and that
/// an opened link displaces another.
const ONLY_CLOSES: f64 = 0.3;
const RETURNS: f64 = 0.7;
const DISPLACES: f64 = 0.7;

/// Links that are closed and opened in turn.
pub struct Trail {
    pub closed: Vec<LinkId>,
    pub opened: Vec<LinkId>,
    /// The cities at which it began, and at which it goes on.
    anchor: CityId,
    head: CityId,
    /// The allowance, with what the closed links save and less what the opened ones cost.
    funds: f64,
    /// Of the link that was closed last. The next to be opened is taken to carry as much.
    load: Bandwidth,
}

impl Trail {
    /// Closes the key path of the move's link.
    pub fn closing(state: &mut State, start: Start) -> Self {
        let anchor = state.dice.one_of(&state.mesh.links[start.link].ends);
        let (closed, opened) = (Vec::new(), Vec::new());
        let mut trail = Self { closed, opened, anchor, head: anchor, funds: start.allowance, load: 0 };
        trail.close(state, start.link);
        std::mem::swap(&mut trail.anchor, &mut trail.head);
        if let Some(onward) = trail.dead_end(state) {
            trail.close(state, onward);
        }
        trail
    }

    /// Goes on until no city is short of links. Returns false if the funds run out first.
    pub fn extend(&mut self, state: &mut State) -> bool {
        loop {
            state.mesh.work += 25;
            if !self.is_short(state, self.head) {
                if self.is_short(state, self.anchor) {
                    self.head = self.anchor;
                } else if !self.opened.is_empty() || state.dice.chance(ONLY_CLOSES) {
                    return true;
                }
            }
            let Some((edge, price)) = self.affordable_link(state) else { return false };
            let displaces = !self.is_short(state, edge.to) && state.dice.chance(DISPLACES);
            self.opened.push(edge.link);
            (self.head, self.funds) = (edge.to, self.funds - price);
            let edges = &state.mesh.edges[edge.to];
            if displaces
                && let Some(kept) =
                    from_anywhere(edges, state.dice.below(edges.len())).find(|edge| self.keeps(&state.mesh, edge))
            {
                self.close(state, kept.link);
            }
        }
    }

    /// Closes a link at the head, and any dead end that this leaves beyond it.
    fn close(&mut self, state: &State, first: LinkId) {
        let mut next = Some(first);
        while let Some(link) = next {
            self.closed.push(link);
            self.funds -= state.objective.reloaded(&state.mesh, link, 0);
            (self.head, self.load) = (state.mesh.far_end(link, self.head), state.mesh.loads[link].wires);
            next = self.dead_end(state);
        }
    }

    /// The one link that is left to the head, if it has no request.
    fn dead_end(&self, state: &State) -> Option<LinkId> {
        let is_dead_end = state.needs[self.head] == 0 && self.links_at(&state.mesh, self.head) == 1;
        let kept = || state.mesh.edges[self.head].iter().find(|edge| self.keeps(&state.mesh, edge));
        is_dead_end.then(kept).flatten().map(|edge| edge.link)
    }

    fn keeps(&self, mesh: &Mesh, edge: &Edge) -> bool {
        mesh.loads[edge.link].wires > 0 && !self.closed.contains(&edge.link)
    }

    fn links_at(&self, mesh: &Mesh, city: CityId) -> usize {
        mesh.edges[city].iter().filter(|edge| self.keeps(mesh, edge) || self.opened.contains(&edge.link)).count()
    }

    fn is_short(&self, state: &State, city: CityId) -> bool {
        is_short(self.links_at(&state.mesh, city), state.needs[city])
    }

    /// An empty link at the head that the funds can pay for, with its price.
    fn affordable_link(&self, state: &mut State) -> Option<(Edge, f64)> {
        let State { mesh, objective, dice, .. } = state;
        let priced = |edge: &Edge| {
            let is_empty = mesh.loads[edge.link].wires == 0 && !self.opened.contains(&edge.link);
            let price = is_empty.then(|| objective.of_link(mesh, mesh.loads[edge.link].class, self.load))?;
            (price < self.funds && self.opened.len() < MOST_OPENED).then_some((*edge, price))
        };
        let edges = &mesh.edges[self.head];
        let back = edges.iter().find(|edge| edge.to == self.anchor).and_then(priced).filter(|_| dice.chance(RETURNS));
        back.or_else(|| from_anywhere(edges, dice.below(edges.len())).find_map(priced))
    }
}

fn from_anywhere(edges: &[Edge], first: usize) -> impl Iterator<Item = &Edge> {
    edges[first..].iter().chain(&edges[..first])
}
