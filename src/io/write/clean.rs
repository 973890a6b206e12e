//! Inputs written back in their documented form. The page keeps its work as these texts.

use super::csv::Csv;
use crate::io::reading::Role;
use crate::io::rows::demand::{RequestRow, RequestRows};
use crate::io::rows::leases::{Exit, LeaseRows, Term};
use crate::io::rows::quantity::Quantity;
use crate::io::rows::rates::{ChargeCells, TableCells};
use crate::io::rows::rules::RuleRows;
use crate::io::words::date;
use crate::model::{Cities, Decimal, Delay, Grid, Length, Measure, Network, Outlook, Protection, Request, Tariff};

pub fn cities_csv(cities: &Cities) -> String {
    let axes = match cities.grid {
        Grid::Vh => ["v", "h"],
        Grid::LatLon => ["lat", "lon"],
        Grid::Xy => ["x", "y"],
    };
    let yes_or_no = |is: bool| if is { "yes" } else { "no" };
    let has_transit = cities.list.iter().any(|city| !city.transit);
    let has_per_end = cities.list.iter().any(|city| city.per_end > Decimal::ZERO);
    let has_placed = cities.list.iter().any(|city| city.is_unplaced);
    let further = [has_transit.then_some("transit"), has_per_end.then_some("per_end"), has_placed.then_some("placed")];
    let mut csv = Csv::new(["city", "name"].into_iter().chain(axes).chain(further.into_iter().flatten()));
    for city in &cities.list {
        csv.text(&city.code).text(&city.name).number(city.position[0]).number(city.position[1]);
        let cells =
            [yes_or_no(city.transit), &city.per_end.to_string(), yes_or_no(!city.is_unplaced)].map(str::to_owned);
        cells.iter().zip(further).filter(|(_, title)| title.is_some()).for_each(|(cell, _)| _ = csv.text(cell));
        csv.end_row();
    }
    csv.finish()
}

/// Rows stay unmerged and in their own unit, so that another number of wires to a circuit gives what the file would.
pub fn requests_csv(cities: &Cities, requests: &RequestRows) -> String {
    let header: &[&str] = match requests.measure {
        Measure::Circuits => &["from", "to", "circuits", "wires"],
        Measure::Mbps => &["from", "to", "mbps"],
    };
    let states_protection = requests.rows.iter().any(|row| row.protection.is_some());
    let has_outlooks = requests.rows.iter().any(|row| row.outlook != Outlook::default());
    let of_outlooks =
        [Role::Growth, Role::FirstYear, Role::LastYear].map(Role::name).into_iter().filter(|_| has_outlooks);
    let has_limits = requests.rows.iter().any(|row| row.max_ms != [None; 2]);
    let of_limits = [Role::MaxMs, Role::BackupMaxMs].map(Role::name).into_iter().filter(|_| has_limits);
    let further = states_protection.then_some("protect").into_iter().chain(of_outlooks).chain(of_limits);
    let mut csv = Csv::new(header.iter().copied().chain(further));
    for row in &requests.rows {
        csv.ends(cities, row.ends);
        match row.quantity {
            Quantity::Circuits(circuits) => csv.number(circuits).text(""),
            Quantity::Wires(wires) => csv.text("").number(wires),
            Quantity::Mbps(mbps) => csv.number(mbps),
        };
        if states_protection {
            csv.text(row.protection.map_or("", Protection::name));
        }
        if has_outlooks {
            csv.number_if(row.outlook.growth).number_if(row.outlook.first_year).number_if(row.outlook.last_year);
        }
        if has_limits {
            csv.number_if(row.max_ms[0]).number_if(row.max_ms[1]);
        }
        csv.end_row();
    }
    csv.finish()
}

pub fn merged_requests_csv(network: &Network) -> String {
    let quantity = if network.measure == Measure::Mbps { Quantity::Mbps } else { Quantity::Wires };
    let row = |request: &Request| RequestRow {
        row: 0,
        ends: request.ends,
        quantity: quantity(Decimal::whole(request.wires.into())),
        protection: request.is_protected().then_some(request.protection),
        outlook: Outlook::default(),
        max_ms: request.delays.most.map(|most| most.limit().map(Delay::to_decimal)),
    };
    let rows = network.requests.iter().map(row).collect();
    requests_csv(&network.cities, &RequestRows { rows, measure: network.measure, ..RequestRows::default() })
}

pub fn link_rules_csv(cities: &Cities, rules: &RuleRows) -> String {
    let has_delays = rules.values().any(|rule| rule.ms.is_some());
    let mut csv = Csv::new(["from", "to", "held", "banned", "risks"].into_iter().chain(has_delays.then_some("ms")));
    for (&ends, rule) in rules {
        csv.ends(cities, ends).number(if rule.held == Decimal::ZERO { String::new() } else { rule.held.to_string() });
        csv.text(if rule.banned { "yes" } else { "" }).text(&rule.risks.join(";"));
        if has_delays {
            csv.number_if(rule.ms);
        }
        csv.end_row();
    }
    csv.finish()
}

/// It has a column of exit charges only if the user's file had.
pub fn leases_csv(cities: &Cities, leases: &LeaseRows, measure: Measure) -> String {
    use Role::*;
    let size = if measure == Measure::Mbps { Mbps } else { Circuits };
    let has_charges = leases.rows.iter().any(|row| matches!(row.exit, Exit::Charge(_)));
    let columns = [Lease, Carrier, From, To, size, PerMonth, Currency, Ends, MonthsLeft, ExitPercent, ReadFrom];
    let mut csv = Csv::new(columns.into_iter().chain(has_charges.then_some(ExitCharge)).map(Role::name));
    for row in &leases.rows {
        csv.text(&row.id).text(&row.carrier).ends(cities, row.ends).number(row.size).money(row.per_month);
        csv.text(leases.currency.as_deref().unwrap_or_default());
        match row.term {
            Term::Until(end) => csv.number(date::text(end)).text(""),
            Term::MonthsLeft(months) => csv.text("").number(months),
        };
        match row.exit {
            Exit::Percent(percent) => csv.number(percent).text(&row.source).blanks(has_charges.into()),
            Exit::Charge(charge) => csv.text("").text(&row.source).money(charge),
        };
        csv.end_row();
    }
    csv.finish()
}

/// The columns of a rate table, in the order of a [`rate_row`]'s cells.
fn rate_columns(table: &TableCells) -> [Role; 18] {
    use Role::*;
    let size = if table.measure == Measure::Mbps { Mbps } else { Circuits };
    let [up_to, rate, reach] =
        if table.length == Length::Km { [UpToKm, PerKm, MaxKm] } else { [UpToMiles, PerMile, MaxMiles] };
    [
        Carrier,
        Service,
        size,
        From,
        To,
        Bands,
        up_to,
        rate,
        PerMonth,
        OneTime,
        TermMonths,
        Currency,
        PerEnd,
        Minimum,
        reach,
        ExitPercent,
        ReadFrom,
        WorkedOut,
    ]
}

/// `link` has the ends, whether the bands are flat, the band's end, the rate and the reach.
fn rate_row<'a>(table: &'a TableCells, service: usize, link: [&'a str; 6], charges: &'a ChargeCells) -> [&'a str; 18] {
    let (service, [from, to, bands, up_to, rate, reach]) = (&table.services[service], link);
    let ChargeCells { per_month, one_time, term_months, per_end, minimum, exit_percent, read_from, worked_out } =
        charges;
    [
        &service.carrier,
        &service.name,
        &service.circuits,
        from,
        to,
        bands,
        up_to,
        rate,
        per_month,
        one_time,
        term_months,
        &table.currency,
        per_end,
        minimum,
        reach,
        exit_percent,
        read_from,
        worked_out,
    ]
}

/// A service's bands, then its quotes. It has only the columns that the table needs.
pub fn tariff_csv(tariff: &Tariff) -> String {
    let table = TableCells::of(tariff);
    let mut rows = Vec::new();
    for (at, service) in table.services.iter().enumerate() {
        for (place, band) in service.bands.iter().enumerate() {
            let [bands, reach] =
                if place == 0 { [if service.flat { "flat" } else { "" }, &service.max_miles] } else { [""; 2] };
            let charges = if place == 0 && !service.flat { &service.charges } else { &band.charges };
            rows.push(rate_row(&table, at, ["", "", bands, &band.up_to_miles, &band.per_mile, reach], charges));
        }
        let quotes = table.quotes.iter().filter(|quote| quote.service == at);
        rows.extend(
            quotes.map(|quote| {
                rate_row(&table, at, [&quote.from, &quote.to, "", "", &quote.per_mile, ""], &quote.charges)
            }),
        );
    }
    let columns = rate_columns(&table);
    let is_needed = |&at: &usize| match columns[at] {
        Role::Service | Role::Mbps | Role::Circuits | Role::PerKm | Role::PerMonth => true,
        Role::UpToMiles | Role::UpToKm => tariff.has_distance_rates(),
        _ => rows.iter().any(|row| !row[at].is_empty()),
    };
    let needed: Vec<_> = (0..columns.len()).filter(is_needed).collect();
    let mut csv = Csv::new(needed.iter().map(|&at| columns[at].name()));
    for row in &rows {
        needed.iter().fold(&mut csv, |csv, &at| csv.text(row[at])).end_row();
    }
    csv.finish()
}
