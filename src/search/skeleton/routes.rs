//! The routes that follow from a set of links.

use super::draft::Draft;
use crate::model::{CityId, Design, Problem};
use crate::routing::PairFinder;

/// Routes are made a few requests at a time, since a large ring takes a while.
pub struct Routes {
    pub design: Design,
    /// The links on all routes so far.
    pub hops: usize,
    done: usize,
    finder: PairFinder,
}

impl Routes {
    pub fn new(problem: &Problem, draft: &mut Draft) -> Self {
        let network = &problem.network;
        draft.survey.gap(&draft.graph, network.cities.ids());
        Self { design: Design::empty(network), hops: 0, done: 0, finder: PairFinder::new(network.cities.len()) }
    }

    /// Routes the next request, and says whether there was one. A protected one gets its shortest pair of routes. One that
    /// the links can't serve gets none.
    pub fn add_next(&mut self, problem: &Problem, draft: &mut Draft) -> bool {
        let (network, at) = (&problem.network, self.done);
        let Some(request) = network.requests.get(at) else { return false };
        if request.is_protected() {
            let links = |city: CityId, visit: &mut dyn FnMut(CityId, f64)| {
                for arc in &draft.graph.arcs[city] {
                    if network.cities.list[arc.to].transit || arc.to == request.ends[1] {
                        visit(arc.to, draft.graph.bones[arc.bone].weight as f64);
                    }
                }
            };
            let pair = self.finder.pair(request.ends, request.protection, f64::INFINITY, &links);
            let [route, backup] = pair.unwrap_or_default().0;
            self.design.routes[at] = route;
            self.design.set_backup(at, backup);
            draft.work += 8 * draft.graph.chosen.len() as u64;
        } else {
            self.design.routes[at] = draft.survey.way(request.ends).unwrap_or_default();
        }
        let hops: usize = self.design.routes_of(at).iter().map(|route| route.len()).sum();
        self.hops += hops;
        draft.work += hops as u64;
        self.done += 1;
        true
    }
}
