//! SNDlib's native format, as the sheets that a workbook of the same network would have.
//!
//! Each row keeps the number of its line, so the readers of those sheets name the right place in a fault.

mod parser;

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use self::parser::{COSTS_LEFT_OUT, Network};
use super::sheet::{Row, Sheet};
use crate::io::Fault;
use crate::model::{Decimal, counted};
use crate::sorting::Sorting;

const SIGNATURE: &str = "?SNDlib";
/// The radius of the circle on which nodes without coordinates are drawn, in miles.
const CIRCLE_MILES: f64 = 500.0;

/// By its first line, or by its first section if that line has been cut.
fn is_native(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
    let opens = |section| first.strip_prefix(section).is_some_and(|rest: &str| rest.trim_start().starts_with('('));
    first.starts_with(SIGNATURE) || opens("NODES") || opens("META")
}

/// Cities, requests, link rules and quotes; or `None` if the text is not SNDlib's.
pub fn sheets(name: &str, text: &str) -> Option<Result<Vec<Sheet>, Fault>> {
    if text.starts_with('<') && text.lines().take(5).any(|line| line.contains("sndlib.zib.de")) {
        return Some(Err(Fault::in_file(
            name,
            "is in SNDlib's XML format; give the same network in its native format",
        )));
    }
    is_native(text).then(|| {
        let network = parser::parse(name, text)?;
        let mut sheets = vec![network.cities(name)?, network.requests(name)?, network.rules(name)?];
        match network.quotes(name)? {
            quotes if quotes.rows.len() > 1 => sheets.push(quotes),
            _ => sheets[0].notes.push("no link has a module, so the file gives no prices".to_owned()),
        }
        Ok(sheets)
    })
}

fn sheet(name: &str, tab: &str, header: &[&str]) -> Result<Sheet, Fault> {
    let mut sheet = Sheet::new(format!("{name} [{tab}]"), Some(tab.to_owned()), None);
    sheet.is_sndlib = true;
    sheet.push(Row::new(1, header.iter()))?;
    Ok(sheet)
}

impl Network<'_> {
    /// The format calls every position a longitude and a latitude, though many are points of a drawing. Those are
    /// whole numbers, or lie off the globe.
    fn cities(&self, name: &str) -> Result<Sheet, Fault> {
        let given: Option<Vec<_>> = self.nodes.iter().map(|node| node.position).collect();
        let is_on_globe = |[lon, lat]: &[Decimal; 2]| lon.to_f64().abs() <= 180.0 && lat.to_f64().abs() <= 90.0;
        let in_degrees = given.as_ref().is_some_and(|positions| {
            positions.iter().all(is_on_globe) && positions.iter().flatten().any(|part| part.places() > 0)
        });
        let mut sheet = sheet(name, "cities", if in_degrees { &["city", "lon", "lat"] } else { &["city", "x", "y"] })?;
        if given.is_none() {
            sheet
                .notes
                .push("not every node has a position, so all are drawn on a circle, and miles mean nothing".into());
        }
        for (at, node) in self.nodes.iter().enumerate() {
            let angle = TAU * at as f64 / self.nodes.len() as f64;
            let on_circle = [libm::cos(angle), libm::sin(angle)].map(|part| format!("{:.2}", part * CIRCLE_MILES));
            let [x, y] = given.as_ref().map_or(on_circle, |positions| positions[at].map(|part| part.to_string()));
            sheet.push(Row::new(node.line, [node.name, &x, &y].into_iter()))?;
        }
        Ok(sheet)
    }

    fn requests(&self, name: &str) -> Result<Sheet, Fault> {
        let mut pairs = BTreeMap::new();
        for demand in &self.demands {
            let [a, b] = demand.ends;
            let (_, sum) = pairs.entry([a.min(b), a.max(b)]).or_insert((demand, 0i128));
            *sum = sum.saturating_add(demand.value.raw());
        }
        let mut rows: Vec<_> = pairs.into_values().collect();
        rows.order_by_key(|(first, _)| first.line);

        let mut sheet = sheet(name, "requests", &["from", "to", "circuits"])?;
        for (first, sum) in &rows {
            let circuits = Decimal::from_raw(*sum).to_string();
            sheet.push(Row::new(first.line, [first.ends[0], first.ends[1], &circuits].into_iter()))?;
        }
        if rows.len() < self.demands.len() {
            sheet.notes.push("the demands of a pair are summed, whichever way they run".to_owned());
        }
        let limited = self.demands.iter().filter(|demand| demand.has_hop_limit).count();
        if limited > 0 {
            sheet.notes.push(format!("left out the hop limits of {}", counted(limited, "demand", "demands")));
        }
        if self.has_admissible_paths {
            sheet.notes.push("left out the admissible paths, so a request may take any route".to_owned());
        }
        Ok(sheet)
    }

    fn quotes(&self, name: &str) -> Result<Sheet, Fault> {
        let mut sheet = sheet(name, "quotes", &["service", "circuits", "from", "to", "per_month"])?;
        // The rate table takes its name from this.
        sheet.tab = Some(Sheet::new(name.to_owned(), None, None).name().to_owned());
        for link in &self.links {
            for [capacity, cost] in link.modules.iter().map(|module| module.map(|number| number.to_string())) {
                let service = format!("M{capacity}");
                sheet
                    .push(Row::new(link.line, [&service, &capacity, link.ends[0], link.ends[1], &cost].into_iter()))?;
            }
        }
        for (at, cost) in COSTS_LEFT_OUT.iter().enumerate() {
            let links = self.links.iter().filter(|link| link.other_costs[at] != Decimal::ZERO).count();
            if links > 0 {
                sheet.notes.push(format!("left out the {cost} of {}", counted(links, "link", "links")));
            }
        }
        Ok(sheet)
    }

    fn rules(&self, name: &str) -> Result<Sheet, Fault> {
        let mut sheet = sheet(name, "link rules", &["from", "to", "held"])?;
        for link in self.links.iter().filter(|link| link.installed > Decimal::ZERO) {
            sheet.push(Row::new(link.line, [link.ends[0], link.ends[1], &link.installed.to_string()].into_iter()))?;
        }
        Ok(sheet)
    }
}
