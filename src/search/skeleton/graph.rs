//! The links that a skeleton may have, each with one weight, and the set of them that it has.

use crate::model::{Bandwidth, Cents, CityId, LinkClass, Problem, id_type, other_end};
use crate::routing::{PriceTable, candidates, is_short};
use crate::sorting::Sorting;

id_type!(
    /// A link's place in the [`Graph`].
    BoneId
);

/// A link at a city without transit weighs this many usual links more, so that the city gets no more than it needs.
const SURCHARGE: Cents = 3;

/// A link as seen from one of its cities.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    pub to: CityId,
    pub bone: BoneId,
}

/// A link that the skeleton may have.
#[derive(Clone, Copy)]
pub struct Bone {
    pub ends: [CityId; 2],
    pub class: LinkClass,
    pub cost: Cents,
    /// Its cost and any surcharge.
    pub weight: Cents,
}

/// Changes last until [`Graph::commit`] or [`Graph::undo`].
pub struct Graph {
    pub bones: Vec<Bone>,
    /// For each city, every link that it may have, the lightest first.
    pub options: Vec<Vec<Arc>>,
    /// For each city, the links that it has.
    pub arcs: Vec<Vec<Arc>>,
    /// For each city, the fewest links that its own requests need: 0, 1, or 2 if one is protected.
    pub needs: Vec<usize>,
    /// How many cities have requests.
    pub terminals: usize,
    pub chosen: Vec<BoneId>,
    /// Of the chosen links.
    pub weight: Cents,
    /// The links that were added or removed since the last commit.
    pub journal: Vec<BoneId>,
    /// For each link that is chosen, its place in `chosen`.
    places: Vec<Option<u32>>,
}

impl Graph {
    /// No link is chosen. Each weighs what it costs with this load, and one that can't carry it more than any that can.
    pub fn new(problem: &Problem, prices: &PriceTable, load: Bandwidth) -> Self {
        let cities = &problem.network.cities;
        let needs = problem.network.links_needed();
        let is_of_use = |city: &CityId| cities.list[*city].transit || needs[*city] > 0;
        let links = candidates::for_sparse_designs(problem).into_iter().filter(|ends| ends.iter().all(is_of_use));
        let links = links.map(|ends| (ends, problem.class_between(ends)));
        let links: Vec<_> = links.filter(|link| prices.price(link.1, 1).is_finite()).collect();

        let cost = |class| prices.price(class, load).is_finite().then(|| prices.cost(class, load));
        let mut costs: Vec<_> = links.iter().filter_map(|link| cost(link.1)).chain([1]).collect();
        let (dearest, middle) = (costs.iter().copied().fold(0, Cents::max), costs.len() / 2);
        let usual = *costs.select_nth_unstable(middle).1;
        let bone = |(ends, class): ([CityId; 2], LinkClass)| {
            let cost = cost(class).unwrap_or(2 * dearest);
            let closed_ends = ends.iter().filter(|&&end| !cities.list[end].transit).count();
            Bone { ends, class, cost, weight: cost + SURCHARGE * usual * closed_ends as Cents }
        };
        let mut bones: Vec<_> = links.into_iter().map(bone).collect();
        bones.order_by_key(|bone| bone.weight);
        let mut options = vec![Vec::new(); cities.len()];
        for (&Bone { ends: [a, b], .. }, bone) in bones.iter().zip(BoneId::all(bones.len())) {
            options[a].push(Arc { to: b, bone });
            options[b].push(Arc { to: a, bone });
        }
        Self {
            places: vec![None; bones.len()],
            bones,
            options,
            arcs: vec![Vec::new(); cities.len()],
            terminals: needs.iter().filter(|&&need| need > 0).count(),
            needs,
            chosen: Vec::new(),
            weight: 0,
            journal: Vec::new(),
        }
    }

    #[inline]
    pub fn has(&self, bone: BoneId) -> bool {
        self.places[bone].is_some()
    }

    #[inline]
    pub fn far_end(&self, bone: BoneId, city: CityId) -> CityId {
        other_end(self.bones[bone].ends, city)
    }

    /// Whether the city has a link or a request.
    #[inline]
    pub fn is_used(&self, city: CityId) -> bool {
        self.needs[city] + self.arcs[city].len() > 0
    }

    #[inline]
    pub fn is_short(&self, city: CityId) -> bool {
        is_short(self.arcs[city].len(), self.needs[city])
    }

    /// Adds the link, or removes it if it is chosen.
    #[inline]
    pub fn flip(&mut self, bone: BoneId) {
        self.journal.push(bone);
        self.toggle(bone);
    }

    #[inline]
    fn toggle(&mut self, bone: BoneId) {
        let Bone { ends: [a, b], weight, .. } = self.bones[bone];
        if let Some(place) = self.places[bone] {
            self.chosen.swap_remove(place as usize);
            if let Some(&moved) = self.chosen.get(place as usize) {
                self.places[moved] = Some(place);
            }
            self.places[bone] = None;
            for end in [a, b] {
                let at = self.arcs[end].iter().position(|arc| arc.bone == bone).expect("a city lists its links");
                self.arcs[end].swap_remove(at);
            }
            self.weight -= weight;
        } else {
            self.places[bone] = Some(self.chosen.len() as u32);
            self.chosen.push(bone);
            self.arcs[a].push(Arc { to: b, bone });
            self.arcs[b].push(Arc { to: a, bone });
            self.weight += weight;
        }
    }

    /// Removes a dead end, back to the first city that has a request or another way on. Returns that city.
    #[inline]
    pub fn prune(&mut self, mut city: CityId) -> CityId {
        while let [arc] = self.arcs[city][..]
            && self.needs[city] == 0
        {
            self.flip(arc.bone);
            city = arc.to;
        }
        city
    }

    /// Removes the link's key path: the row of links between two cities that have requests or are junctions.
    /// Returns those two.
    #[inline]
    pub fn remove_path(&mut self, bone: BoneId) -> [CityId; 2] {
        self.flip(bone);
        self.bones[bone].ends.map(|end| self.prune(end))
    }

    /// Removes every dead end that the changes have left.
    pub fn prune_all(&mut self) {
        for at in 0..self.journal.len() {
            for end in self.bones[self.journal[at]].ends {
                self.prune(end);
            }
        }
    }

    pub fn commit(&mut self) {
        self.journal.clear();
    }

    pub fn undo(&mut self) {
        while let Some(bone) = self.journal.pop() {
            self.toggle(bone);
        }
    }

    /// Chooses just these links, for good.
    pub fn choose(&mut self, bones: &[BoneId]) {
        while let Some(&bone) = self.chosen.last() {
            self.toggle(bone);
        }
        bones.iter().for_each(|&bone| self.toggle(bone));
    }
}
