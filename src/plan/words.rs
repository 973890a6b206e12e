//! A plan in sentences.

use super::figures::{PlanAction, PlanFigures, PlanOrder, PlanStep};
use crate::model::{Cents, CityId, Problem, counted, money};

pub fn of_plan(given: &Problem, figures: &PlanFigures) -> String {
    let money = |cents: Cents| money(cents, &given.units().currency);
    let plain = if given.network.has_leases() { "today's circuits and routes" } else { "the first routes" };
    let against = match figures.yardstick_cost - figures.total_cost {
        0 => "the same as".to_owned(),
        saving => {
            format!("{} ({:.1}%) less than", money(saving), saving as f64 * 100.0 / figures.yardstick_cost as f64)
        }
    };
    let years = counted(figures.years.len(), "year", "years");
    let cost = money(figures.total_cost);
    let bound = match [figures.committed_after, figures.yardstick_committed_after] {
        [0, 0] => "No term runs past the end.".to_owned(),
        [own, plain] => {
            format!("At the end its terms still bind {}, and the yardstick's {}.", money(own), money(plain))
        }
    };
    format!(
        "The plan costs {cost} over {years}, {against} a yardstick that keeps {plain} and adds capacity where it runs out. {bound}"
    )
}

pub fn of_step(given: &Problem, step: &PlanStep, orders: &[PlanOrder]) -> String {
    let Some(order) = step.order.map(|at| &orders[at]) else {
        return format!("Move {}", counted(step.requests, "request to a new route", "requests to new routes"));
    };
    let link = given.network.cities.pair_text(order.ends.map(CityId));
    let is_by_the_wire = order.capacity < order.count.into();
    let what = match () {
        _ if !order.lease.is_empty() => format!("{} {}", order.carrier, order.lease).trim().to_owned(),
        _ if is_by_the_wire => format!("{} of {}", counted(order.count as usize, "wire", "wires"), order.service),
        _ => format!("{} × {}", order.count, order.service),
    };
    let months = |count: u32| counted(count as usize, "month", "months");
    let term_end = order.start_month + order.term_months;
    match step.action {
        PlanAction::Order if order.term_months == 0 => format!("Order {what} on {link}, with no term"),
        PlanAction::Order => format!("Order {what} on {link}, for {}", months(order.term_months)),
        PlanAction::Leave => {
            format!("Leave {what} on {link}, {} before its term ends", months(term_end - order.end_month))
        }
        _ if order.term_months > 0 && term_end == order.end_month => format!("End {what} on {link}, as its term ends"),
        _ => format!("End {what} on {link}"),
    }
}
