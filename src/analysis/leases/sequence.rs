//! Which new circuits must be in service before a lease can go.
//!
//! A link can lose a lease once the requests that leave it have moved. They need their new links, and where one of those
//! lacks room until other requests have left it, what those need too.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{CityId, Design, Network, PricedLink, links_of};

type Ends = [CityId; 2];

pub struct Sequence {
    /// For each link, the links that the requests which leave it move onto.
    moved_onto: FxHashMap<Ends, FxHashSet<Ends>>,
    /// The links that can't take all that comes while all that goes is still there.
    crowded: FxHashSet<Ends>,
}

impl Sequence {
    /// `links` are those of the design after the change.
    pub fn new(network: &Network, [before, after]: [&Design; 2], links: &[PricedLink]) -> Self {
        let mut moved_onto = FxHashMap::<_, FxHashSet<_>>::default();
        let mut leaving = FxHashMap::<_, u64>::default();
        let is_shared = network.shares_backups();
        for (at, request) in network.requests.iter().enumerate() {
            let [old, new] =
                [before, after].map(|design| design.routes_of(at).into_iter().flat_map(links_of).collect::<Vec<_>>());
            // Once either route changes, a shared backup needs other room even on the links that it keeps.
            let changes_everywhere = is_shared && request.is_protected() && before.differs(after, network, at);
            for &left in old.iter().filter(|link| changes_everywhere || !new.contains(link)) {
                *leaving.entry(left).or_default() += u64::from(request.wires);
                moved_onto
                    .entry(left)
                    .or_default()
                    .extend(new.iter().filter(|link| changes_everywhere || !old.contains(link)));
            }
        }
        let is_crowded = |link: &&PricedLink| {
            let at_most = u64::from(link.wires) + leaving.get(&link.ends).copied().unwrap_or(0);
            at_most > network.max_fill.load_within(link.capacity).into()
        };
        Self { crowded: links.iter().filter(is_crowded).map(|link| link.ends).collect(), moved_onto }
    }

    /// The links whose new circuits a cancellation on this one waits for. It is among them itself.
    pub fn links_before(&self, cancelled: Ends) -> FxHashSet<Ends> {
        let mut needed = FxHashSet::from_iter([cancelled]);
        let mut to_clear = vec![cancelled];
        while let Some(link) = to_clear.pop() {
            for &next in self.moved_onto.get(&link).into_iter().flatten() {
                if needed.insert(next) && self.crowded.contains(&next) {
                    to_clear.push(next);
                }
            }
        }
        needed
    }
}
