//! One rate, or the total demand, varied over a range.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::scale::scaled_where;
use super::study::Study;
use crate::model::{Cents, Decimal, Measure, Network, Problem, Tariff, Wires, grouped, limits};

const MOST_POINTS: usize = 25;
/// Swept values are rounded to a ten-thousandth.
const GRAIN: i128 = Decimal::UNIT / 10_000;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum SweepVariable {
    PerMile {
        service: usize,
        band: usize,
    },
    /// Flat bands each have a fixed charge of their own, and the first is meant unless another is given.
    PerMonth {
        service: usize,
        #[serde(default)]
        band: usize,
    },
    /// Every rate and quote, in percent of today's: of one service, of one carrier, or of all.
    Prices {
        #[serde(default)]
        service: Option<usize>,
        #[serde(default)]
        carrier: Option<String>,
    },
    /// In percent of today's.
    Demand,
}

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Sweep {
    pub variable: SweepVariable,
    pub from: f64,
    pub to: f64,
    pub points: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct SweepPoint {
    pub value: f64,
    pub kept: Cents,
    /// The requests whose kept routes no longer fit, and were re-routed at least cost.
    #[serde(rename = "keptRerouted")]
    pub kept_rerouted: usize,
    pub optimized: Cents,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SweepCurves {
    pub points: Vec<SweepPoint>,
    /// The reference table's bill on today's routes and demand.
    pub reference: Cents,
    /// Where each curve meets it, on a straight line between two points.
    pub kept_crossing: Option<f64>,
    pub optimized_crossing: Option<f64>,
}

impl SweepVariable {
    fn set(&self, base: &Problem, value: Decimal) -> Result<Problem, String> {
        let mut base = base.clone();
        let mut tariff = Tariff::clone(&base.tariff);
        let missing = "the table has no such rate";
        match *self {
            Self::PerMile { service, band } | Self::PerMonth { service, band } => {
                let service = tariff.services.get_mut(service).ok_or(missing)?;
                if service.bands.is_empty() {
                    return Err(format!("{} has quotes alone; sweep its prices in percent", service.name));
                }
                let band = service.bands.get_mut(band).ok_or(missing)?;
                *match self {
                    Self::PerMile { .. } => &mut band.per_mile,
                    _ if service.is_flat => &mut band.per_month,
                    _ => &mut service.per_month,
                } = value;
            }
            Self::Prices { service, ref carrier } => {
                let is_chosen = |at: usize| {
                    service.is_none_or(|service| service == at)
                        && (carrier.is_none() || *carrier == base.tariff.services[at].carrier)
                };
                if !(0..tariff.services.len()).any(is_chosen) {
                    return Err(missing.to_owned());
                }
                tariff = scaled_where(&tariff, is_chosen, value.to_f64() - 100.0)?;
            }
            Self::Demand => base.network = Arc::new(with_demand(&base.network, value)?),
        }
        base.under(tariff).map_err(|cause| cause.to_string())
    }
}

impl Sweep {
    fn values(&self) -> impl Iterator<Item = Decimal> {
        let at = |point: usize| self.from + (self.to - self.from) * point as f64 / (self.points - 1) as f64;
        (0..self.points).map(move |point| Decimal::from_raw((at(point) * 10_000.0).round() as i128 * GRAIN))
    }

    /// `base` at each point of the range.
    pub fn variants(&self, base: &Problem) -> Result<Vec<Problem>, String> {
        if !(2..=MOST_POINTS).contains(&self.points) {
            return Err(format!("a sweep has 2 to {MOST_POINTS} points"));
        }
        if !(0.0 <= self.from && self.from < self.to && self.to <= f64::from(limits::DOLLARS_PER_MILE)) {
            return Err("the range must rise, from 0 or more to 1,000,000 or less".to_owned());
        }
        self.values().map(|value| self.variable.set(base, value)).collect()
    }

    /// The study's first variant is the reference, and the rest are [`Self::variants`].
    pub fn curves(&self, study: &Study) -> SweepCurves {
        self.curves_with(study, &[])
    }

    /// `recorded` has costs that were once reached at the points. A point takes the lower of that and its design's.
    pub fn curves_with(&self, study: &Study, recorded: &[Cents]) -> SweepCurves {
        let point = |(value, at): (Decimal, usize)| {
            let problem = &study.variants[at];
            let kept = study.kept_under(at);
            SweepPoint {
                value: value.to_f64(),
                kept: kept.cost,
                kept_rerouted: kept.rerouted,
                optimized: problem.cost(study.design(at)).min(recorded.get(at - 1).copied().unwrap_or(Cents::MAX)),
            }
        };
        let (points, reference): (Vec<_>, _) = (self.values().zip(1..).map(point).collect(), study.kept_under(0).cost);
        let crossing = |cost: fn(&SweepPoint) -> Cents| {
            let pair = points.windows(2).find(|pair| {
                (cost(&pair[0])..=cost(&pair[1])).contains(&reference) && cost(&pair[0]) < cost(&pair[1])
            })?;
            let share = (reference - cost(&pair[0])) as f64 / (cost(&pair[1]) - cost(&pair[0])) as f64;
            Some(pair[0].value + share * (pair[1].value - pair[0].value))
        };
        SweepCurves {
            kept_crossing: crossing(|point| point.kept),
            optimized_crossing: crossing(|point| point.optimized),
            points,
            reference,
        }
    }
}

/// Each request at this percentage, rounded up to whole wires.
fn with_demand(network: &Network, percent: Decimal) -> Result<Network, String> {
    let scaled = |wires: Wires| Decimal::from_raw(percent.raw() / 100).times_rounded_up(wires);
    let total: i128 = network.requests.iter().map(|request| scaled(request.wires)).sum();
    if percent == Decimal::ZERO || total > i128::from(limits::TOTAL_WIRES) {
        let unit = if network.measure == Measure::Mbps { "Mb/s" } else { "wires" };
        return Err(format!(
            "demand must stay above 0% and within the limit of {} {unit}",
            grouped(limits::TOTAL_WIRES)
        ));
    }
    let mut network = network.clone();
    network.requests.iter_mut().for_each(|request| request.wires = scaled(request.wires) as Wires);
    Ok(network)
}
