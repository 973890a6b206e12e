//! Rate tables as text, from a file or from the editor. One set of checks serves both.

use serde::{Deserialize, Serialize};

use super::Table;
use super::cities::folded;
use super::columns::Role;
use super::number::{Expect, Numbers};
use crate::io::grid::Row;
use crate::io::{Faults, File};
use crate::model::{Band, Decimal, Service, Tariff, counted, grouped, limits};

/// The columns of links.csv that are not services.
const RESERVED_NAMES: [&str; 5] = ["from", "to", "miles", "wires", "cost"];
/// Ways to write that a band has no upper end.
const OPEN_ENDS: [&str; 10] = ["", "-", "∞", "inf", "infinity", "max", "over", "above", "unlimited", "no limit"];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct BandCells {
    pub up_to_miles: String,
    pub per_mile: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ServiceCells {
    pub name: String,
    pub circuits: String,
    pub per_month: String,
    pub bands: Vec<BandCells>,
}

/// A bad cell. A fault in a service's own cells is at its first band.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct CellFault {
    pub service: usize,
    pub band: usize,
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub column: Role,
    pub cause: String,
}

impl Tariff {
    /// Table 1 of NBS Technical Note 787: the Telpak rates of 1969.
    pub fn telpak_1969() -> Self {
        let file = File { name: "telpak-1969.csv", bytes: include_bytes!("../../../data/tariffs/telpak-1969.csv") };
        super::read_tariff(file).expect("the built-in table is sound").value
    }
}

/// Checks rates typed into the editor.
pub fn from_text(services: &[ServiceCells]) -> Result<Tariff, Vec<CellFault>> {
    check(services, &Numbers::new(None, std::iter::empty()))
}

pub fn to_text(tariff: &Tariff) -> Vec<ServiceCells> {
    let band = |band: &Band| BandCells {
        up_to_miles: band.up_to_miles.map(|miles| miles.to_string()).unwrap_or_default(),
        per_mile: format!("{}{}", band.per_mile, if band.per_mile.places() == 1 { "0" } else { "" }),
    };
    let service = |service: &Service| ServiceCells {
        name: service.name.clone(),
        circuits: service.circuits.to_string(),
        per_month: service.per_month.to_string(),
        bands: service.bands.iter().map(band).collect(),
    };
    tariff.services.iter().map(service).collect()
}

pub fn read(table: &Table, notes: &mut Vec<String>) -> Result<Tariff, Faults> {
    let numbers = table.numbers(&[Role::Circuits, Role::UpToMiles, Role::PerMile, Role::PerMonth]);
    let mut faults = Faults::default();
    let is_data = |row: &Row| {
        !folded(table.cell(row, Role::Service)).starts_with("total")
            && numbers.read(table.cell(row, Role::Circuits), Expect::Whole).is_ok()
    };
    let (mut services, mut rows) = (Vec::<ServiceCells>::new(), Vec::<Vec<&Row>>::new());
    let mut at = 0;
    for row in table.records(is_data, &mut faults, notes) {
        let [name, circuits, per_month] =
            [Role::Service, Role::Circuits, Role::PerMonth].map(|role| table.cell(row, role));
        // Merged cells leave the name out of a service's later rows.
        if !name.is_empty() {
            at = services.iter().position(|service| folded(&service.name) == folded(name)).unwrap_or(services.len());
        }
        match services.get(at) {
            None if services.len() > limits::SERVICES => break,
            None => {
                services.push(ServiceCells {
                    name: name.into(),
                    circuits: circuits.into(),
                    per_month: per_month.into(),
                    bands: Vec::new(),
                });
                rows.push(Vec::new());
            }
            Some(first) => {
                let differs = |cell: &str, first: &str, expect| {
                    !cell.is_empty() && numbers.read(cell, expect) != numbers.read(first, expect)
                };
                if differs(circuits, &first.circuits, Expect::Whole) {
                    faults.add(|| {
                        table.fault(
                            row,
                            circuits,
                            format!("row {} gives this service another size", rows[at][0].number),
                        )
                    });
                }
                if differs(per_month, &first.per_month, Expect::Any) && differs(per_month, "0", Expect::Any) {
                    table.note(
                        notes,
                        format!("per_month in row {} is not used; a service's first row sets it", row.number),
                    );
                }
            }
        }
        let [up_to_miles, per_mile] = [Role::UpToMiles, Role::PerMile].map(|role| table.cell(row, role).to_owned());
        services[at].bands.push(BandCells { up_to_miles, per_mile });
        rows[at].push(row);
    }
    if services.is_empty() {
        return Err(faults);
    }
    let checked = check(&services, &numbers).map_err(|cells| {
        let mut faults = Faults::default();
        for CellFault { service, band, column, cause } in cells {
            faults.add(|| table.fault(rows[service][band], table.cell(rows[service][band], column), cause));
        }
        faults
    });
    let ((), tariff) = Faults::both(faults.or(()), checked)?;
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    table.note(notes, counted(services.len(), "service", "services"));
    Ok(tariff)
}

fn check(texts: &[ServiceCells], numbers: &Numbers) -> Result<Tariff, Vec<CellFault>> {
    let mut faults = Vec::new();
    let mut services = Vec::new();
    for (at, text) in texts.iter().enumerate() {
        let mut cells = Cells { numbers, service: at, faults: &mut faults };
        let name = text.name.trim();
        if at == limits::SERVICES {
            cells.refuse(0, Role::Service, format!("is past the limit of {} services", limits::SERVICES));
        } else if name.is_empty() {
            cells.refuse(0, Role::Service, "the service's name is missing");
        } else if RESERVED_NAMES.contains(&name) || texts[..at].iter().any(|other| folded(&other.name) == folded(name))
        {
            cells.refuse(0, Role::Service, "another service, or a column of links.csv, has this name");
        }
        let per_month = if text.per_month.trim().is_empty() { "0" } else { &text.per_month };
        services.push(Service {
            name: name.to_owned(),
            circuits: cells.whole(0, Role::Circuits, "the number of circuits", &text.circuits, limits::CIRCUITS),
            per_month: cells.rate(0, Role::PerMonth, per_month, limits::DOLLARS_PER_MONTH),
            bands: cells.bands(&text.bands),
            ..Service::default()
        });
    }
    if services.is_empty() {
        Cells { numbers, service: 0, faults: &mut faults }.refuse(0, Role::Service, "a rate table needs a service");
    }
    if faults.is_empty() { Ok(Tariff { services, ..Tariff::default() }) } else { Err(faults) }
}

/// Reads one service's cells. A bad one is recorded, and reads as zero.
struct Cells<'a> {
    numbers: &'a Numbers,
    service: usize,
    faults: &'a mut Vec<CellFault>,
}

impl Cells<'_> {
    fn refuse(&mut self, band: usize, column: Role, cause: impl Into<String>) {
        self.faults.push(CellFault { service: self.service, band, column, cause: cause.into() });
    }

    fn whole(&mut self, band: usize, column: Role, what: &str, cell: &str, limit: u32) -> u32 {
        let whole = self.numbers.read(cell.trim(), Expect::Whole).and_then(|number| {
            let whole = number.to_whole().filter(|whole| (1..=limit).contains(whole));
            whole.ok_or_else(|| format!("must be a whole number from 1 to {}", grouped(limit.into())))
        });
        whole.map_err(|cause| self.refuse(band, column, format!("{what} {cause}"))).unwrap_or_default()
    }

    fn rate(&mut self, band: usize, column: Role, cell: &str, limit: u32) -> Decimal {
        let rate = self.numbers.read(cell.trim(), Expect::Any).and_then(|rate| match rate {
            _ if rate < Decimal::ZERO => Err("is negative".to_owned()),
            _ if rate > Decimal::whole(limit.into()) => Err(format!("is past the limit of ${}", grouped(limit.into()))),
            _ => Ok(rate),
        });
        rate.map_err(|cause| self.refuse(band, column, format!("the rate {cause}"))).unwrap_or_default()
    }

    fn bands(&mut self, texts: &[BandCells]) -> Vec<Band> {
        if !(1..=limits::BANDS).contains(&texts.len()) {
            self.refuse(0, Role::Service, format!("a service needs 1 to {} bands", limits::BANDS));
            return Vec::new();
        }
        let mut start = 0;
        let bands = texts.iter().enumerate().map(|(at, text)| {
            let is_open = OPEN_ENDS.contains(&folded(&text.up_to_miles).as_str());
            let up_to_miles = (!is_open)
                .then(|| self.whole(at, Role::UpToMiles, "the band's end", &text.up_to_miles, limits::BAND_MILES));
            match (up_to_miles, at + 1 == texts.len()) {
                (Some(0), _) | (None, true) => {}
                (None, false) => {
                    self.refuse(at, Role::UpToMiles, "bands out of order: only a service's last band has no upper end")
                }
                (Some(end), _) if end <= start => self.refuse(
                    at,
                    Role::UpToMiles,
                    format!("bands out of order: the band before ends at {start} miles"),
                ),
                (Some(_), true) => {
                    self.refuse(at, Role::UpToMiles, "a service's last band must have no upper end; leave it blank")
                }
                (Some(end), false) => start = end,
            }
            let per_mile = self.rate(at, Role::PerMile, &text.per_mile, limits::DOLLARS_PER_MILE);
            Band { up_to_miles, per_mile, ..Band::default() }
        });
        bands.collect()
    }
}
