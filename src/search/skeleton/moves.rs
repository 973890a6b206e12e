//! The moves on a set of links. Each changes the draft, and says whether it is now whole and lighter than `limit`.

use super::draft::Draft;
use super::graph::{Arc, BoneId, Graph};
use super::survey::changed_cities;
use crate::model::{Cents, CityId};
use crate::search::dice::Dice;

pub type Move = fn(&mut Draft, &mut Dice, Cents) -> bool;
/// Each with its share of the draws while they all gain alike. An exchange is far less work than the others.
pub const MOVES: [(f64, Move); 3] = [(10.0, exchange), (1.0, rebuild), (2.0, add_junction)];

/// The most links that an exchange adds.
const LONGEST_EXCHANGE: usize = 6;
/// The chances that an exchange goes back to its anchor where it can, and that a link which it adds displaces another.
const RETURNS: f64 = 0.5;
const DISPLACES: f64 = 0.9;
/// The most key paths that a rebuild removes after its first. Most remove far fewer.
const LARGEST_REBUILD: usize = 14;
/// The chance that its first link stays barred for one more gap.
const STAYS_BARRED: f64 = 0.7;
/// The most links that a new junction tries.
const MOST_SPOKES: usize = 12;

/// Removes a key path, and then in turn links a city that is left short and removes another path where that link lands,
/// as Lin and Kernighan do. On a ring this makes the 2-opt and Or-opt moves.
pub fn exchange(draft: &mut Draft, dice: &mut Dice, limit: Cents) -> bool {
    let graph = &mut draft.graph;
    let [mut anchor, mut head] = graph.remove_path(dice.one_of(&graph.chosen));
    if dice.chance(0.5) {
        std::mem::swap(&mut anchor, &mut head);
    }
    for _ in 0..LONGEST_EXCHANGE {
        draft.work += 8;
        if !graph.is_short(head) {
            if !graph.is_short(anchor) {
                break;
            }
            head = anchor;
        }
        let is_open = |arc: &&Arc| !graph.has(arc.bone) && !graph.journal.contains(&arc.bone);
        let affordable =
            graph.options[head].iter().take_while(|arc| graph.weight + graph.bones[arc.bone].weight < limit);
        let affordable = &graph.options[head][..affordable.count()];
        let closing = affordable.iter().find(|arc| arc.to == anchor).filter(is_open).filter(|_| dice.chance(RETURNS));
        let Some(&arc) = closing.or_else(|| {
            let (before, after) = affordable.split_at(dice.below(affordable.len()));
            after.iter().chain(before).find(is_open)
        }) else {
            return false;
        };
        let others = &graph.arcs[arc.to];
        let displaced =
            (!others.is_empty() && !graph.is_short(arc.to) && dice.chance(DISPLACES)).then(|| dice.one_of(others));
        graph.flip(arc.bone);
        head = arc.to;
        if let Some(displaced) = displaced {
            graph.flip(displaced.bone);
            head = graph.prune(displaced.to);
        }
    }
    if graph.weight >= limit || changed_cities(graph).any(|city| graph.is_short(city)) {
        return false;
    }
    draft.is_whole()
}

/// Removes a few key paths that meet, and joins the pieces again by the lightest paths. That covers the exchange of an
/// edge or a key path in a tree, and the removal of a junction.
pub fn rebuild(draft: &mut Draft, dice: &mut Dice, limit: Cents) -> bool {
    let graph = &mut draft.graph;
    let first = dice.one_of(&graph.chosen);
    let mut ends = graph.remove_path(first).to_vec();
    let most = dice.below(LARGEST_REBUILD + 1);
    for _ in 0..dice.below(most + 1) {
        let city = dice.one_of(&ends);
        if !graph.arcs[city].is_empty() {
            ends.extend(graph.remove_path(dice.one_of(&graph.arcs[city]).bone));
        }
    }
    let mut barred = Some(first);
    loop {
        let gap = draft.survey.gap(&draft.graph, changed_cities(&draft.graph));
        draft.work += 8 + draft.survey.order.len() as u64;
        let Some(gap) = gap else { break };
        if !draft.bridge(&gap, limit - draft.graph.weight, barred) {
            return false;
        }
        barred = barred.filter(|_| dice.chance(STAYS_BARRED));
    }
    draft.graph.prune_all();
    draft.graph.weight < limit
}

/// Links an unused city to the skeleton. Each of its other links then replaces the heaviest key path on the ring that it
/// would close, if that is heavier.
pub fn add_junction(draft: &mut Draft, dice: &mut Dice, limit: Cents) -> bool {
    let Draft { graph, survey, work, .. } = draft;
    *work += 2;
    let bone = dice.one_of(&graph.chosen);
    let near = dice.one_of(&graph.bones[bone].ends);
    let junction = dice.one_of(&graph.options[near]).to;
    if graph.is_used(junction) {
        return false;
    }
    let spokes: Vec<_> =
        graph.options[junction].iter().copied().filter(|arc| graph.is_used(arc.to)).take(MOST_SPOKES).collect();
    *work += graph.options[junction].len() as u64;
    if spokes.len() < 2 {
        return false;
    }
    graph.flip(spokes[0].bone);
    for spoke in &spokes[1..] {
        survey.gap(graph, [junction].into_iter());
        *work += survey.order.len() as u64;
        let Some(ring) = survey.way([junction, spoke.to]) else { continue };
        let (weight, heaviest) = heaviest_key_path(graph, &ring);
        if weight > graph.bones[spoke.bone].weight {
            graph.flip(spoke.bone);
            graph.flip(heaviest);
            for end in graph.bones[heaviest].ends {
                if end != junction {
                    graph.prune(end);
                }
            }
        }
    }
    graph.prune_all();
    graph.weight < limit && draft.is_whole()
}

/// Its weight, and one of its links.
fn heaviest_key_path(graph: &Graph, way: &[CityId]) -> (Cents, BoneId) {
    let mut weight = 0;
    let so_far = way.windows(2).map(|hop| {
        if graph.needs[hop[0]] > 0 || graph.arcs[hop[0]].len() > 2 {
            weight = 0;
        }
        let arc = graph.arcs[hop[0]].iter().find(|arc| arc.to == hop[1]).expect("the way is on the skeleton");
        weight += graph.bones[arc.bone].weight;
        (weight, arc.bone)
    });
    so_far.max().expect("a way has a link")
}
