//! Requests as a file gave them, and the network that they sum to.

use std::sync::Arc;

use super::position::placed;
use super::quantity::Quantity;
use crate::io::{Fault, Faults};
use crate::model::{Bandwidth, Cities, CityId, Decimal, DelayLimits, Demand, Measure, Network, Outlook, Protection};
use crate::model::{Request, counted, grouped, limits};

#[derive(Clone, Debug)]
pub struct RequestRow {
    pub row: u32,
    pub ends: [CityId; 2],
    pub quantity: Quantity,
    /// `None` takes the network's default.
    pub protection: Option<Protection>,
    pub outlook: Outlook,
    /// For the working route and the backup. `None` takes the network's default.
    pub max_ms: [Option<Decimal>; 2],
}

#[derive(Clone, Debug, Default)]
pub struct RequestRows {
    pub file: String,
    pub rows: Vec<RequestRow>,
    pub measure: Measure,
    pub zeros: usize,
}

impl RequestRows {
    /// `30 circuits and 5 wires`.
    pub fn total(&self) -> String {
        let mut sums = [(0i128, "circuits"), (0, "wires"), (0, "Mb/s")];
        for row in &self.rows {
            let sum = match row.quantity {
                Quantity::Circuits(_) => &mut sums[0].0,
                Quantity::Wires(_) => &mut sums[1].0,
                Quantity::Mbps(_) => &mut sums[2].0,
            };
            *sum = sum.saturating_add(row.quantity.number().raw());
        }
        let text = |&(sum, noun): &(i128, &str)| {
            let hundredths = (sum / (Decimal::UNIT / 200) + 1) / 2;
            let fraction = format!(".{:02}", hundredths % 100);
            let noun = if sum == Decimal::UNIT && noun != "Mb/s" { noun.trim_end_matches('s') } else { noun };
            format!(
                "{}{} {noun}",
                grouped((hundredths / 100) as u64),
                fraction.trim_end_matches('0').trim_end_matches('.')
            )
        };
        sums.iter().filter(|sum| sum.0 > 0).map(text).collect::<Vec<_>>().join(" and ")
    }
}

pub const TO_ITSELF: &str = "a request from a city to itself";

/// Sums the rows into requests, within the limits, and puts a summary first in the notes. The defaults are for the rows that
/// state no protection, or no limit in milliseconds.
pub fn network(
    cities: Arc<Cities>,
    read: &RequestRows,
    wires_per_circuit: Bandwidth,
    (protect, usual_max_ms): (Protection, [Option<Decimal>; 2]),
    notes: &mut Vec<String>,
) -> Result<Network, Faults> {
    let refuse = |cause: String| Err(Fault::in_file(&read.file, cause).into());
    if !(1..=limits::WIRES_PER_CIRCUIT).contains(&wires_per_circuit) {
        return refuse(format!(
            "can't be read with {wires_per_circuit} wires to a circuit; the range is 1 to {}",
            limits::WIRES_PER_CIRCUIT
        ));
    }
    let mut faults = Faults::default();
    let mut rows = Vec::with_capacity(read.rows.len());
    let (limit_wires, limit) = Network::size_limit(read.measure, wires_per_circuit);
    for RequestRow { row, ends, quantity, protection, outlook, max_ms } in &read.rows {
        let wires = quantity.wires(wires_per_circuit);
        if wires > i128::from(limit_wires) {
            let cause = format!("the quantity is past the limit of {limit}");
            faults.add(|| Fault::at(&read.file, *row, &quantity.number().to_string(), cause));
        }
        let request =
            Request::new(*ends, wires as Bandwidth, cities.miles(ends[0], ends[1]), protection.unwrap_or(protect));
        rows.push(Demand {
            request: Request { delays: DelayLimits::new(*max_ms, usual_max_ms), ..request },
            outlook: *outlook,
        });
    }
    faults.or(())?;
    if rows.iter().map(|row| u64::from(row.request.wires)).sum::<u64>() > limits::TOTAL_WIRES {
        return refuse(format!("asks for more than the limit of {} wires in all", grouped(limits::TOTAL_WIRES)));
    }
    let network = Network::new(cities, rows, wires_per_circuit);
    let network = if read.measure == Measure::Mbps { network.in_mbps() } else { network };
    if network.requests.len() > limits::REQUESTS {
        return refuse(format!("is past the limit of {} requests", grouped(limits::REQUESTS as u64)));
    }

    let cities = format!("{} {}", counted(network.cities.len(), "city", "cities"), placed(network.cities.grid));
    let mut summary = vec![cities, counted(network.requests.len(), "request", "requests")];
    let merged = read.rows.len() - network.requests.len();
    summary.extend((merged > 0).then(|| counted(merged, "row merged", "rows merged")));
    summary.extend((read.zeros > 0).then(|| counted(read.zeros, "zero row skipped", "zero rows skipped")));
    notes.insert(0, summary.join("; ") + ".");
    Ok(network)
}
