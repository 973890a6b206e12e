//! The recommendation, in a sentence.

use super::Contender;
use crate::analysis::Estimate;
use crate::model::money;

pub fn choice(
    currency: &str,
    best: &Contender,
    next: &Contender,
    lead: &Estimate,
    from_today: Option<&Estimate>,
) -> String {
    let cost = money(best.cost, currency);
    let both = format!("Choose between “{}” and “{}” on other grounds than price", best.name, next.name);
    let today = from_today.map(against_today);
    if lead.is_too_close || lead.cents == 0 {
        let today = today.map(|today| format!(", and {today}")).unwrap_or_default();
        return if lead.is_too_close {
            format!("{both}: they are too close to call, within {} of {cost} a month{today}.", lead.margin_text)
        } else {
            format!("{both}: each costs {cost} a month{today}.")
        };
    }
    let verb = match from_today {
        Some(change) if best.is_reference && change.cents < 0 => format!("Stay with “{}” and re-route", best.name),
        Some(_) if best.is_reference => format!("Stay with “{}”", best.name),
        _ => format!("Choose “{}”", best.name),
    };
    let today = today.map(|today| format!(", and {today}")).unwrap_or_default();
    format!("{verb}: at {cost} a month it costs {} less than “{}”{today}.", lead.monthly, next.name)
}

pub fn lone(currency: &str, only: &Contender, from_today: Option<&Estimate>) -> String {
    let costs = format!("under “{}” it costs {} a month", only.name, money(only.cost, currency));
    match from_today {
        None => format!("Lease the network in this report: {costs}."),
        Some(change) if change.cents == 0 && only.is_reference => {
            format!("Keep today's network: {costs}, and no cheaper routes were found.")
        }
        Some(change) if change.cents < 0 => format!("Re-route the network: {costs}, {}.", against_today(change)),
        Some(change) => format!("Budget for the network in this report: {costs}, {}.", against_today(change)),
    }
}

fn against_today(change: &Estimate) -> String {
    match change.cents {
        0 => "the same as today's network".to_owned(),
        _ if change.is_too_close => format!("within {} of today's network", change.margin_text),
        ..0 => format!("{} less than today's network", change.monthly),
        _ => format!("{} more than today's network", change.monthly),
    }
}
