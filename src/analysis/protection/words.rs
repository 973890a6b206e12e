//! The price of protection, in sentences.

use super::{ProtectionPrice, ProtectionStep};
use crate::analysis::estimate::{Estimate, about};
use crate::failures::words::percent_text;
use crate::model::Backups;

pub fn sentence(steps: &[ProtectionStep], currency: &str) -> String {
    let [.., link, city] = steps else { return String::new() };
    if link.requests == 0 {
        return "No request has two diverse routes, so none can be protected.".to_owned();
    }
    let adds = |step: &ProtectionStep| addition(step, currency);
    let traffic = |step: &ProtectionStep| match step.unprotectable {
        0 => "all traffic".to_owned(),
        _ => format!("the {} of traffic that can have it", percent_text(step.percent)),
    };
    let cities = match city.requests {
        0 => "None can be protected against city failures.".to_owned(),
        requests if requests == link.requests => format!("Against city failures too, it adds {} in all.", adds(city)),
        _ => format!("Against city failures too, for {}, it adds {} in all.", traffic(city), adds(city)),
    };
    format!("Protection against link failures, for {}, adds {}. {cities}", traffic(link), adds(link))
}

/// What each kind of backup adds against link failures, and what it buys.
pub fn backups_sentence(price: &ProtectionPrice, currency: &str) -> String {
    match [Backups::Shared, Backups::Dedicated].map(|kind| price.in_full(kind)) {
        [Some([shared, _]), Some([dedicated, _])] if shared.requests > 0 => format!(
            "Against link failures, shared backups add {}: all that is protected survives any one of them, once it has \
             switched over. Dedicated backups add {}: both routes carry the traffic all the time, so there is room even \
             if several things fail at once.",
            addition(shared, currency),
            addition(dedicated, currency)
        ),
        _ => String::new(),
    }
}

fn addition(step: &ProtectionStep, currency: &str) -> String {
    let share = step.change.percent.map(|percent| format!(" ({percent:.0}%)")).unwrap_or_default();
    let added = Estimate::new(step.change.cents, step.margin.map(|margin| margin as f64), 0, currency);
    let amount = if step.margin.is_some() { added.monthly } else { about(added.cents, currency) };
    format!("{amount} a month{share}")
}
