//! Failures, weak backups and requests that are set aside, in words.

use super::culprit::{Culprit, CulpritKind};
use crate::model::{CityId, Hazard, Network, Request, counted};

const CULPRITS_NAMED: usize = 3;
const REQUESTS_NAMED: usize = 5;

/// A share that is neither nothing nor all never reads as either.
pub fn percent_text(percent: f64) -> String {
    match percent {
        0.0 | 100.0 => format!("{percent}%"),
        ..0.05 => "under 0.1%".to_owned(),
        ..9.95 => format!("{percent:.1}%").replace(".0%", "%"),
        ..99.5 => format!("{percent:.0}%"),
        _ => "over 99%".to_owned(),
    }
}

/// Of the link or risk that drops most, with the percentage of the traffic that it drops.
pub fn worst_cut(network: &Network, worst: Option<(&Culprit, f64)>) -> String {
    let Some((culprit, percent)) = worst else { return "No single cut drops any traffic.".to_owned() };
    let name = match culprit.kind {
        CulpritKind::Link => network.cities.pair_text([0, 1].map(|end| CityId(culprit.cities[end]))),
        _ => format!("the shared risk “{}”", culprit.what),
    };
    format!("The worst single cut, {name}, drops {} of traffic.", percent_text(percent))
}

pub fn worst_city(worst: Option<(&Culprit, f64)>) -> String {
    match worst {
        Some((culprit, percent)) => {
            format!("The worst city to lose, {}, drops {} besides its own.", culprit.what, percent_text(percent))
        }
        None => "Losing a city drops no traffic but its own.".to_owned(),
    }
}

/// `None` if nothing is shared.
pub fn both_pass(network: &Network, shared: &[Hazard]) -> Option<String> {
    let mut names: Vec<_> = shared.iter().take(CULPRITS_NAMED).map(|&hazard| network.hazard_text(hazard)).collect();
    if shared.len() > CULPRITS_NAMED {
        names.push(format!("{} more", shared.len() - CULPRITS_NAMED));
    }
    Some(match names.split_last()? {
        (only, []) => format!("both routes share {only}"),
        (last, others) => format!("both routes share {} and {last}", others.join(", ")),
    })
}

/// What a cost for this network leaves out, if anything.
pub fn set_aside_text(network: &Network) -> Option<String> {
    let clause = |is_left_out: bool, [one, many]: [&str; 2]| {
        let chosen = network.set_aside.iter().filter(|(_, level)| level.is_none() == is_left_out);
        let pairs: Vec<_> = chosen.map(|&(Request { ends, .. }, _)| ends).collect();
        let named = network.cities.pairs_text(pairs.iter().copied(), REQUESTS_NAMED);
        (!pairs.is_empty()).then(|| format!("{}: {named}.", counted(pairs.len(), one, many)))
    };
    let left_out =
        clause(true, ["request is set aside, and not in the cost", "requests are set aside, and not in the cost"]);
    let weaker = clause(
        false,
        ["request has less protection than it asks for", "requests have less protection than they ask for"],
    );
    [left_out, weaker].into_iter().flatten().reduce(|first, second| format!("{first} {second}"))
}
