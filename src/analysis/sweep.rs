//! One rate, or the total demand, varied over a range.

use serde::{Deserialize, Serialize};

use super::Estimate;
use super::findings::Findings;
use super::margin::TableCosts;
use super::scale::scaled_where;
use crate::model::{Bandwidth, Cents, Decimal, Measure, Problem, Refusal, Request, Tariff, grouped, limits, refuse};

const MOST_POINTS: usize = 25;
/// Swept values are rounded to a ten-thousandth.
const GRAIN: i128 = Decimal::UNIT / 10_000;

/// What a sweep varies. Services and bands go by their positions in the rate table.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
#[non_exhaustive]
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
#[non_exhaustive]
pub struct Sweep {
    pub variable: SweepVariable,
    pub from: f64,
    pub to: f64,
    pub points: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SweepPoint {
    pub value: f64,
    pub kept: Cents,
    /// The requests whose kept routes no longer fit, and were re-routed at least cost.
    #[serde(rename = "keptRerouted")]
    pub kept_rerouted: usize,
    pub optimized: Cents,
    /// The ± of `optimized` less the reference bill, in cents. `None` if it wasn't measured.
    pub margin: Option<Cents>,
    pub(crate) change: Estimate,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SweepCurves {
    pub points: Vec<SweepPoint>,
    /// The reference table's bill on today's routes and demand. With leases it is today's bill, and so is each point's `kept`.
    pub reference: Cents,
    /// Where each curve meets it, on a straight line between two points.
    pub kept_crossing: Option<f64>,
    pub optimized_crossing: Option<f64>,
    /// The ± of that crossing, in the unit of the variable.
    pub optimized_crossing_margin: Option<f64>,
}

impl SweepVariable {
    fn set(&self, base: &Problem, value: Decimal) -> Result<Problem, Refusal> {
        let mut tariff = Tariff::clone(&base.tariff);
        let missing = || Refusal("the table has no such rate".to_owned());
        match *self {
            Self::PerMile { service, band } | Self::PerMonth { service, band } => {
                let service = tariff.services.get_mut(service).ok_or_else(missing)?;
                if service.bands.is_empty() {
                    return refuse(format!("{} has quotes alone; sweep its prices in percent", service.name));
                }
                let band = service.bands.get_mut(band).ok_or_else(missing)?;
                *match self {
                    Self::PerMile { .. } => &mut band.per_mile,
                    _ if service.is_flat => &mut band.charges.per_month,
                    _ => &mut service.charges.per_month,
                } = value;
            }
            Self::Prices { service, ref carrier } => {
                let is_chosen = |at: usize| {
                    service.is_none_or(|service| service == at)
                        && (carrier.is_none() || *carrier == base.tariff.services[at].carrier)
                };
                if !(0..tariff.services.len()).any(is_chosen) {
                    return Err(missing());
                }
                tariff = scaled_where(&tariff, is_chosen, value.to_f64() - 100.0)?;
            }
            Self::Demand => return with_demand(base, value),
        }
        Ok(base.under(tariff)?)
    }
}

impl Sweep {
    /// From 2 to 25 points, evenly spaced.
    pub fn new(variable: SweepVariable, from: f64, to: f64, points: usize) -> Self {
        Self { variable, from, to, points }
    }

    fn values(&self) -> impl Iterator<Item = Decimal> {
        let at = |point: usize| self.from + (self.to - self.from) * point as f64 / (self.points - 1) as f64;
        (0..self.points).map(move |point| Decimal::from_raw((at(point) * 10_000.0).round() as i128 * GRAIN))
    }

    /// `base` at each point of the range.
    pub(crate) fn variants(&self, base: &Problem) -> Result<Vec<Problem>, Refusal> {
        if !(2..=MOST_POINTS).contains(&self.points) {
            return refuse(format!("a sweep has 2 to {MOST_POINTS} points"));
        }
        if !(0.0 <= self.from && self.from < self.to && self.to <= f64::from(limits::DOLLARS_PER_MILE)) {
            return refuse("the range must rise, from 0 or more to 1,000,000 or less");
        }
        self.values().map(|value| self.variable.set(base, value)).collect()
    }

    /// The first variant is the reference, and the rest are [`Self::variants`]. `recorded` has costs that were once
    /// reached at the points. A point takes the lower of that and its design's.
    pub(crate) fn curves(&self, findings: &Findings, recorded: &[Cents]) -> SweepCurves {
        let mut costing = findings.costing();
        for (costs, &recorded) in costing.costs[1..].iter_mut().zip(recorded) {
            costs.optimized = costs.optimized.min(recorded);
        }
        let reference = costing.costs[0].kept;
        let point = |(value, at): (Decimal, usize)| {
            let TableCosts { kept, optimized } = costing.costs[at];
            let margin = findings.evidence(&costing).saving(0, at).margin;
            let change =
                Estimate::new(optimized - reference, margin.map(|cents| cents as f64), reference, &costing.currency);
            SweepPoint { value: value.to_f64(), kept, kept_rerouted: costing.rerouted[at], optimized, margin, change }
        };
        let points: Vec<_> = self.values().zip(1..).map(point).collect();
        let crossing = |cost: fn(&SweepPoint) -> Cents| {
            let [low, high] = points
                .windows(2)
                .map(|pair| [&pair[0], &pair[1]])
                .find(|[low, high]| (cost(low)..=cost(high)).contains(&reference) && cost(low) < cost(high))?;
            let in_values = |cents: Cents| cents as f64 / (cost(high) - cost(low)) as f64 * (high.value - low.value);
            Some((low.value + in_values(reference - cost(low)), low.margin.max(high.margin).map(in_values)))
        };
        let (optimized_crossing, margin) = crossing(|point| point.optimized).unzip();
        let kept_crossing = crossing(|point| point.kept).map(|crossing| crossing.0);
        SweepCurves {
            points,
            reference,
            kept_crossing,
            optimized_crossing,
            optimized_crossing_margin: margin.flatten(),
        }
    }
}

/// Each request at this percentage, rounded up to whole wires.
fn with_demand(base: &Problem, percent: Decimal) -> Result<Problem, Refusal> {
    let network = &base.network;
    let scaled = |wires: Bandwidth| Decimal::from_raw(percent.raw() / 100).times_rounded_up(wires);
    let total: i128 = network.requests.iter().map(|request| scaled(request.wires)).sum();
    if percent == Decimal::ZERO || total > i128::from(limits::TOTAL_WIRES) {
        let unit = if network.measure == Measure::Mbps { "Mb/s" } else { "wires" };
        return refuse(format!(
            "demand must stay above 0% and within the limit of {} {unit}",
            grouped(limits::TOTAL_WIRES)
        ));
    }
    let grown = |request: &Request| Request { wires: scaled(request.wires) as Bandwidth, ..*request };
    Ok(base.with_requests(network.requests.iter().map(grown).collect()).under(Tariff::clone(&base.tariff))?)
}
