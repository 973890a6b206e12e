//! A set of links under change, and the two ways to add links to it: a first tree, and a path across a gap.

use super::graph::{BoneId, Graph};
use super::survey::{Gap, Survey};
use crate::model::{Cents, CityId, Network};
use crate::routing::{Groups, PathFinder};
use crate::sorting::Sorting;

pub struct Draft {
    pub graph: Graph,
    pub survey: Survey,
    /// The cities and links looked at so far.
    pub work: u64,
    finder: PathFinder,
    /// For each city that a path search has reached, the link that it came by.
    came_by: Vec<BoneId>,
}

impl Draft {
    pub fn new(network: &Network, graph: Graph) -> Self {
        let cities = network.cities.len();
        let (finder, came_by) = (PathFinder::new(cities), vec![BoneId(0); cities]);
        Self { graph, survey: Survey::new(network), work: 0, finder, came_by }
    }

    /// Whether the changes since the last commit have left every request its routes.
    pub fn is_whole(&mut self) -> bool {
        let is_whole = self.survey.allows_changes(&self.graph);
        self.work += self.survey.order.len() as u64;
        is_whole
    }

    /// Joins the cities that have requests by Mehlhorn's method: the lightest tree of shortest paths among them. If
    /// every city has a request, that is the minimum spanning tree.
    pub fn span(&mut self) {
        let Self { graph, finder, came_by, .. } = self;
        let mut homes: Vec<_> = CityId::all(graph.needs.len()).collect();
        finder.clear();
        for &city in homes.iter().filter(|&&city| graph.needs[city] > 0) {
            finder.offer(city, city, 0.0, 0.0);
        }
        while let Some((city, cost)) = finder.next() {
            for arc in &graph.options[city] {
                if finder.offer(city, arc.to, cost + graph.bones[arc.bone].weight as f64, 0.0) {
                    (homes[arc.to], came_by[arc.to]) = (homes[city], arc.bone);
                }
            }
        }
        let crossing = |id: BoneId| {
            let bone = graph.bones[id];
            Some(((finder.cost(bone.ends[0])? + finder.cost(bone.ends[1])?) as Cents + bone.weight, id))
        };
        let mut crossings: Vec<_> = BoneId::all(graph.bones.len()).filter_map(crossing).collect();
        crossings.order();
        let mut groups = Groups::new(homes.len());
        for (_, bone) in crossings {
            let ends = graph.bones[bone].ends;
            if groups.join(ends.map(|end| homes[end])) {
                for mut city in ends {
                    while homes[city] != city && !graph.has(came_by[city]) {
                        graph.flip(came_by[city]);
                        city = graph.far_end(came_by[city], city);
                    }
                }
                graph.flip(bone);
            }
        }
        graph.commit();
    }

    /// Adds the lightest path across the gap that the survey has just found, if one weighs less than `bound`.
    pub fn bridge(&mut self, gap: &Gap, mut bound: Cents, barred: Option<BoneId>) -> bool {
        let Self { graph, survey, finder, came_by, work } = self;
        // The search sets out from the smaller side.
        let is_turned = gap.side.len() * 2 > survey.order.len();
        let is_home =
            |city| survey.is_among(city, &(0..survey.order.len())) && survey.is_among(city, &gap.side) != is_turned;
        let (before, after) = (&survey.order[..gap.side.start], &survey.order[gap.side.end..]);
        let homes = if is_turned { [before, after] } else { [&survey.order[gap.side.clone()], &[]] };
        let mut homes = homes.into_iter().flatten().filter(|&&city| Some(city) != gap.bottleneck);
        let mut landing = None;
        finder.clear();
        while let Some((city, cost)) = homes.next().map(|&city| (city, 0.0)).or_else(|| finder.next()) {
            *work += 2;
            for arc in &graph.options[city] {
                let cost = cost as Cents + graph.bones[arc.bone].weight;
                if cost >= bound {
                    break;
                }
                *work += 1;
                if graph.has(arc.bone) || is_home(arc.to) || Some(arc.to) == gap.bottleneck || Some(arc.bone) == barred
                {
                    continue;
                }
                if graph.is_used(arc.to) {
                    (bound, landing) = (cost, Some((city, arc.bone)));
                } else if finder.offer(city, arc.to, cost as f64, 0.0) {
                    came_by[arc.to] = arc.bone;
                }
            }
        }
        let Some((mut city, bone)) = landing else { return false };
        graph.flip(bone);
        while !is_home(city) {
            graph.flip(came_by[city]);
            city = graph.far_end(came_by[city], city);
        }
        true
    }
}
