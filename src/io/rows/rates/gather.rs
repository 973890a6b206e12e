//! Sorts bids into carriers and services, and makes a rate table of each carrier's.

use super::bid::Bid;
use super::cells::{BandCells, CellFault, ChargeCells, QuoteCells, ServiceCells, TableCells};
use super::check::check;
use super::{repeats, sheet, size};
use crate::io::reading::{Question, Role, Table, Weight};
use crate::io::words::band_range::BandRange;
use crate::io::words::currency;
use crate::io::words::names::folded;
use crate::io::words::number::Expect;
use crate::io::words::speed::Speed;
use crate::model::{Decimal, Length, Measure, Tariff, counted, limits};

/// The bids of one service.
struct Service<'a> {
    /// What it was first listed as.
    first: &'a Bid<'a>,
    product_key: String,
    bands: Vec<&'a Bid<'a>>,
}

/// A table for each carrier in these sheets, which are parts of one list. One that has no name takes `name`.
/// With `cites`, each price keeps its file and row.
pub fn read(tables: &[&Table], name: &str, cites: bool) -> Vec<(String, Tariff)> {
    let mut bids: Vec<_> = tables.iter().flat_map(|table| sheet::bids(table)).collect();
    repeats::add_charges(&mut bids);
    repeats::choose(&mut bids);
    let account = &tables[0].account;
    let mut carriers: Vec<(String, Vec<&Bid>)> = Vec::new();
    for bid in &mut bids {
        let source = &mut bid.price.charges.source;
        if source.place.is_empty() && cites {
            source.place = format!("{}, row {}", bid.table.sheet.label, bid.row.number);
        } else if source.place.is_empty() {
            source.worked.clear();
        }
    }
    for bid in &bids {
        let key = folded(&bid.carrier);
        match carriers.iter().position(|carrier| carrier.0 == key) {
            Some(at) => carriers[at].1.push(bid),
            None if carriers.len() < limits::SERVICES => carriers.push((key, vec![bid])),
            None => {
                bid.table.refuse(bid.row, "", format!("is past the limit of {} carriers", limits::SERVICES));
                return Vec::new();
            }
        }
    }
    if let Some((_, bids)) = carriers.iter().find(|carrier| carrier.0.is_empty() && carriers.len() > 1) {
        bids[0].table.refuse(bids[0].row, "", "the carrier is missing, though other prices have one");
    }
    if bids.is_empty() && tables.iter().all(|table| table.account.is_sound()) && !account.is_waiting() {
        account.refuse(
            None,
            "",
            if tables[0].records.is_empty() {
                "has a header but no rates"
            } else {
                "has no price, only blanks and no bids"
            },
        );
    }
    let named = |(key, bids): &(String, Vec<&Bid>)| {
        let (name, tariff) = (if key.is_empty() { name } else { &bids[0].carrier }, tariff(bids)?);
        let mut summary = counted(tariff.services.len(), "service", "services");
        if !tariff.quotes.is_empty() {
            summary += &format!(
                ", and {} among {}",
                counted(tariff.quotes.len(), "quote", "quotes"),
                counted(tariff.sites.len(), "site", "sites")
            );
        }
        account.note(if carriers.len() > 1 { format!("{name} has {summary}") } else { summary });
        Some((name.to_owned(), tariff))
    };
    carriers.iter().filter_map(named).collect()
}

fn whole(bid: &Bid) -> u32 {
    bid.size.as_ref().map_or(0, |size| size.whole)
}

/// `None` after a fault.
fn tariff<'a>(bids: &[&'a Bid<'a>]) -> Option<Tariff> {
    let first = bids[0].table;
    let mut cells = TableCells { measure: size::measure(first), length: sheet::length(first), ..TableCells::default() };
    let (mut services, mut quotes, mut currency) = (Vec::new(), Vec::new(), None);
    let mut checked = first;
    for &bid in bids {
        let table = bid.table;
        let before = std::mem::replace(&mut checked, table);
        if !std::ptr::eq(before, table) && (size::measure(table), sheet::length(table)) != (cells.measure, cells.length)
        {
            table.refuse(bid.row, "", "doesn't go with the sheets before it, which have other units");
        }
        if let Some(Err(cause)) = bid.price.currency.as_ref().map(|label| currency::agree(&mut currency, label)) {
            let shown = Some(table.cell(bid.row, Role::Currency)).filter(|cell| !cell.is_empty());
            table.refuse(bid.row, shown.unwrap_or(table.cell(bid.row, Role::PerMonth)), format!("the rate {cause}"));
        }
        let service = service_of(bid, &mut services)?;
        let Some([from, to]) = bid.ends.clone() else {
            services[service].bands.push(bid);
            continue;
        };
        if let Some(band) = Some(band_cell(bid)).filter(|band| !band.is_empty()) {
            table.refuse(bid.row, band, "a quote is for one link, so it can't have a band's end");
        }
        cells.quotes.push(QuoteCells {
            service,
            from,
            to,
            per_mile: bid.price.per_mile.to_string(),
            charges: ChargeCells::of(&bid.price.charges),
        });
        quotes.push(bid);
    }
    cells.currency = currency.unwrap_or_default();
    cells.services = services.iter().map(|service| service_cells(service, &services, &cells)).collect();
    let refuse = |CellFault { service, band, quote, column, cause }| {
        let bid = quote.map_or_else(
            || services[service].bands.get(band).copied().unwrap_or(services[service].first),
            |quote: usize| quotes[quote],
        );
        let value = if column == Role::UpToMiles { band_cell(bid) } else { bid.table.cell(bid.row, column) };
        bid.table.refuse(bid.row, value, cause);
    };
    check(&cells).map_err(|faults| faults.into_iter().for_each(refuse)).ok()
}

/// Distance rates for another term are a service of their own. `None` after a fault.
fn service_of<'a>(bid: &'a Bid<'a>, services: &mut Vec<Service<'a>>) -> Option<usize> {
    let product_key = folded(&bid.product);
    let term = |bid: &Bid| bid.price.charges.term_months;
    let starts_again = |service: &Service| {
        let is_whole = service.bands.last().is_some_and(|last| BandRange::new(band_cell(last)).to.is_none());
        bid.ends.is_none()
            && term(bid).is_some()
            && service.bands.first().is_some_and(|first| term(first) != term(bid))
            && (is_whole || !bid.table.is_own())
    };
    let fits = |service: &Service| {
        service.product_key == product_key && whole(service.first) == whole(bid) && !starts_again(service)
    };
    let is_own = bid.table.is_own() && !product_key.is_empty();
    if let Some(at) =
        if is_own && bid.ends.is_none() { services.iter().rposition(fits) } else { services.iter().position(fits) }
    {
        return Some(at);
    }
    if let Some(other) =
        services.iter().find(|other| is_own && other.product_key == product_key && whole(other.first) != whole(bid))
    {
        bid.table.refuse(
            bid.row,
            &whole(bid).to_string(),
            format!("row {} gives this service another size", other.first.row.number),
        );
    }
    if services.len() == limits::SERVICES {
        bid.table.refuse(bid.row, "", format!("is past the limit of {} services", limits::SERVICES));
        return None;
    }
    services.push(Service { first: bid, product_key, bands: Vec::new() });
    Some(services.len() - 1)
}

fn cell_of<'a>(bid: &Bid<'a>, roles: [Role; 2]) -> &'a str {
    roles.map(|role| bid.table.cell(bid.row, role)).into_iter().find(|cell| !cell.is_empty()).unwrap_or_default()
}

fn band_cell<'a>(bid: &Bid<'a>) -> &'a str {
    cell_of(bid, [Role::UpToMiles, Role::UpToKm])
}

/// The sheet's own name, with the size or the term where that name has several, or where it should show a speed.
fn name_of(service: &Service, all: &[Service], measure: Measure) -> String {
    let Bid { product, size, table, price, .. } = service.first;
    let namesakes = || all.iter().filter(|other| other.product_key == service.product_key);
    let shows_speed =
        measure == Measure::Mbps && !table.is_own() && service.bands.is_empty() && Speed::read(product).is_none();
    let has_size =
        product.is_empty() || shows_speed || namesakes().any(|other| whole(other.first) != whole(service.first));
    let has_term = namesakes().filter(|other| whole(other.first) == whole(service.first)).count() > 1;
    let size = size.as_ref().filter(|_| has_size).map(|size| size.name.clone());
    let term = price.charges.term_months.filter(|_| has_term).map(|months| format!("{months} months"));
    [Some(product.clone()), size, term].into_iter().flatten().collect::<Vec<_>>().join(" ").trim().to_owned()
}

/// A band's ends as plain numbers, where they can be read.
fn plain_range(table: &Table, cell: &str) -> BandRange {
    let numbers = table.numbers(&[]);
    let plain =
        |end: Option<String>| end.map(|end| numbers.read(&end, Expect::Whole).map_or(end, |number| number.to_string()));
    let range = BandRange::new(cell);
    BandRange { from: plain(range.from), to: plain(range.to), length: range.length }
}

fn service_cells(service: &Service, all: &[Service], of: &TableCells) -> ServiceCells {
    let mut cells = ServiceCells {
        name: name_of(service, all, of.measure),
        circuits: whole(service.first).to_string(),
        ..ServiceCells::default()
    };
    let Some(&first) = service.bands.first() else { return cells };
    let table = first.table;
    let other_unit =
        if of.length == Length::Km { [Role::UpToMiles, Role::MaxMiles] } else { [Role::UpToKm, Role::MaxKm] };
    for column in other_unit
        .iter()
        .filter_map(|&role| table.column(role))
        .filter(|column| column.title.length.is_some() && !first.row.cell(column.at).is_empty())
    {
        table.refuse(
            first.row,
            first.row.cell(column.at),
            format!("the table's rates are in {}; give every length in one unit", of.length.noun()),
        );
    }
    // With no other column for them, the bands' ends may stand under "max miles".
    let ends_at_reach = service.bands.len() > 1 && !table.is_filled(Role::UpToMiles) && !table.is_filled(Role::UpToKm);
    let reach = |bid| cell_of(bid, [Role::MaxMiles, Role::MaxKm]);
    let mut ranges: Vec<_> = service
        .bands
        .iter()
        .take(limits::BANDS + 1)
        .map(|bid| plain_range(table, if ends_at_reach { reach(bid) } else { band_cell(bid) }))
        .collect();
    if ranges.len() > 1 && ranges.iter().all(|range| range.to.is_none()) {
        let cause =
            format!("row {} prices this service already, and no column gives bands or a link's ends", first.row.number);
        table.refuse(service.bands[1].row, &cells.name, cause);
        ranges.truncate(1);
    }
    cells.max_miles = if ends_at_reach { None } else { plain_range(table, reach(first)).to }.unwrap_or_default();
    if cells.max_miles.is_empty()
        && (ends_at_reach || !table.is_own())
        && let Some(end) = ranges.last_mut().and_then(|last| last.to.take())
    {
        table.account.note(format!("{} is not on offer past its last band, at {end} {}", cells.name, of.length.noun()));
        cells.max_miles = end;
    }
    cells.flat = is_flat(service, &cells.name);
    cells.charges = if cells.flat { ChargeCells::default() } else { ChargeCells::of(&first.price.charges) };
    let band = |(bid, range): (&&Bid, BandRange)| {
        let up_to_miles = match (range.from, range.to.unwrap_or_default()) {
            (Some(from), to) => format!("{from}-{to}"),
            (None, to) => to,
        };
        let up_to_miles =
            if up_to_miles.is_empty() { up_to_miles } else { up_to_miles + range.length.map_or("", Length::noun) };
        BandCells {
            up_to_miles,
            per_mile: bid.price.per_mile.to_string(),
            charges: ChargeCells::of(&bid.price.charges),
        }
    };
    cells.bands = service.bands.iter().zip(ranges).map(band).collect();
    cells
}

/// By the column that says so, or by having nothing but a price for each band. Otherwise fixed charges that differ
/// from band to band put it in question.
fn is_flat(service: &Service, name: &str) -> bool {
    let (first, table) = (service.bands[0], service.bands[0].table);
    let mut said = None;
    for bid in &service.bands {
        let cell = table.cell(bid.row, Role::Bands);
        let is_flat = match folded(cell).as_str() {
            "" => continue,
            "flat" => Some(true),
            "add" | "additive" | "cumulative" | "graduated" => Some(false),
            _ => None,
        };
        if is_flat.is_none() || said.is_some_and(|said| Some(said) != is_flat) {
            table.refuse(
                bid.row,
                cell,
                "bands must be flat, or empty for bands that add up, and one way for a service",
            );
        }
        said = said.or(is_flat);
    }
    let fixed = |bid: &Bid| {
        [bid.price.charges.per_month, bid.price.charges.one_time, bid.price.charges.per_end, bid.price.charges.minimum]
    };
    let has_its_own =
        |bid: &&&Bid| fixed(bid).iter().zip(fixed(first)).any(|(own, first)| *own != first && *own != Decimal::ZERO);
    let Some(other) = service.bands.iter().find(has_its_own).filter(|_| said.is_none()) else {
        return said.unwrap_or(false);
    };
    if service.bands.iter().all(|bid| bid.price.per_mile == Decimal::ZERO) && !table.is_by_length() {
        return true;
    }
    let bands = [Role::UpToMiles, Role::UpToKm, Role::MaxMiles, Role::MaxKm]
        .iter()
        .find_map(|&role| table.column(role))
        .map(|column| column.called())
        .unwrap_or_default();
    let text =
        format!("the fixed charges of {name} differ from band to band of {bands}, and only flat bands have their own");
    let (weight, proposal) =
        if table.is_own() || table.has(Role::Bands) { (Weight::Doubt, "add") } else { (Weight::Pressing, "flat") };
    let question = Question::new(weight, "bands", text).at(other.row.number);
    let question = question
        .option("flat", "the band that holds a link's length prices all of it")
        .option("add", "bands add up, with the first one's fixed charges");
    table.account.ask(question.proposing(proposal)) == "flat"
}
