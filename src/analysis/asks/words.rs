//! The test of a price, in a sentence.

use super::AskVerdict;
use crate::analysis::Estimate;
use crate::model::{CityId, Problem, money};

pub fn sentence(problem: &Problem, verdict: &AskVerdict) -> String {
    let currency = &problem.units().currency;
    let service = &problem.tariff.services[verdict.service].name;
    let link = problem.network.cities.pair_text(verdict.ends.map(CityId));
    let quote = format!("At {}, {service} on {link}", money(verdict.price, currency));
    if verdict.units == 0.0 {
        return format!("{quote} was still not used.");
    }
    let saving = Estimate::new(verdict.saving, verdict.margin.map(|margin| margin as f64), 0, currency);
    format!(
        "{quote} is used ({} leased), and saves {} a month.",
        (verdict.units * 100.0).round() / 100.0,
        saving.monthly
    )
}
