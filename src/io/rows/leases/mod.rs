//! The inventory of leases. A row that can't be read is a fault, since the bill would be wrong without it.

mod current;
mod line;
mod repeats;
mod term;

use time::Date;

use self::line::Lines;

use crate::io::places::directory::Directory;
use crate::io::reading::Table;
use crate::io::words::{currency, date};
use crate::io::{Fault, Faults};
use crate::model::{
    Cents, CityId, Decimal, Inventory, Lease, Measure, Network, counted, grouped, limits, money, ordered,
};

/// What is left of a lease's term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    MonthsLeft(u32),
    Until(Date),
}

/// What leaving within the term costs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    Percent(Decimal),
    /// As the file has it for leaving now.
    Charge(Cents),
}

impl Exit {
    pub const WHOLE: Self = Self::Percent(Decimal::whole(100));
}

/// A lease as the file gave it, since the day and the wires in a circuit are settings.
#[derive(Clone, Debug, PartialEq)]
pub struct LeaseRow {
    pub id: String,
    pub carrier: String,
    pub ends: [CityId; 2],
    /// In circuits or Mb/s, as the requests are.
    pub size: u32,
    pub per_month: Cents,
    pub term: Term,
    pub exit: Exit,
    /// The file and the row, or nothing for a lease that was typed.
    pub source: String,
}

#[derive(Clone, Debug, Default)]
pub struct LeaseRows {
    pub rows: Vec<LeaseRow>,
    pub currency: Option<String>,
}

/// Several sheets, such as one for each carrier, make one inventory.
pub fn read(tables: &[&Table], directory: &Directory, measure: Measure) -> LeaseRows {
    let mut lines = Vec::new();
    let mut known_currency = None;
    for table in tables {
        table.tell();
        let own = current::on_the_bill(table, Lines::new(table, directory, measure).read());
        for (line, label) in own.iter().filter_map(|line| Some((line, line.currency.as_ref()?))) {
            if let Err(cause) = currency::agree(&mut known_currency, label) {
                table.refuse(line.row, &line.lease.id, format!("the price {cause}"));
            }
        }
        if let Some(line) = own.get(limits::LEASES.saturating_sub(lines.len())) {
            table.refuse(line.row, "", format!("is past the limit of {} leases", grouped(limits::LEASES as u64)));
            return LeaseRows::default();
        }
        lines.extend(own);
    }
    let rows = repeats::leases_of(lines, &directory.cities);
    for table in tables.iter().filter(|table| table.account.is_stored()) {
        table.account.refuse_what_is_open();
    }
    LeaseRows { rows, currency: known_currency }
}

impl LeaseRow {
    fn fault(&self, cause: String) -> Fault {
        Fault::in_file(if self.source.is_empty() { "the leases" } else { &self.source }, format!("{} {cause}", self.id))
    }

    /// As it stands on this day.
    fn lease(&self, as_of: Date, wires_per_circuit: u32) -> Result<Lease, Fault> {
        let (months_left, end) = match self.term {
            Term::MonthsLeft(months) => (months, date::months_after(as_of, months)),
            Term::Until(end) => (date::months_between(as_of, end), Some(end)),
        };
        if months_left > limits::LEASE_MONTHS {
            let most = grouped(limits::LEASE_MONTHS.into());
            return Err(self.fault(format!("has more than {most} months left; for no term, leave the cell empty")));
        }
        let rest_of_term = self.per_month * Cents::from(months_left);
        let exit_percent = match self.exit {
            Exit::Percent(percent) => percent,
            Exit::Charge(0) => Decimal::ZERO,
            Exit::Charge(charge) if charge <= rest_of_term => {
                Decimal::from_raw(i128::from(charge) * 100 * Decimal::UNIT / i128::from(rest_of_term))
            }
            // To stay until the end is then the cheaper way to leave.
            Exit::Charge(_) => Decimal::whole(100),
        };
        Ok(Lease {
            id: self.id.clone(),
            carrier: self.carrier.clone(),
            ends: ordered(self.ends[0], self.ends[1]),
            wires: self.size * wires_per_circuit,
            per_month: self.per_month,
            months_left,
            free_on: end.filter(|_| months_left > 0).map(date::text).unwrap_or_default(),
            exit_percent,
            is_seen_out: false,
            source: self.source.clone(),
        })
    }
}

impl LeaseRows {
    /// As the leases stand on this day. It adds the bill to the summary, which is the first of the notes.
    pub fn inventory(&self, network: &Network, as_of: Date, notes: &mut Vec<String>) -> Result<Inventory, Faults> {
        let mut faults = Faults::default();
        let lease = |row: &LeaseRow| row.lease(as_of, network.wires_per_circuit);
        let leases = self.rows.iter().filter_map(|row| lease(row).map_err(|fault| faults.add(|| fault)).ok()).collect();
        let leases = faults.or(leases)?;
        let inventory = Inventory::new(leases, self.currency.clone(), &network.cities)
            .map_err(|cause| Fault::in_file("the leases", cause.0))?;
        if let Some(bill) = inventory.todays_bill() {
            let amount = |cents| money(cents, self.currency.as_deref().unwrap_or_default());
            let at_cities = bill - self.rows.iter().map(|row| row.per_month).sum::<Cents>();
            let at_cities = (at_cities > 0).then(|| format!(", with {} of charges at the cities", amount(at_cities)));
            let leases = counted(self.rows.len(), "lease", "leases");
            notes[0] +=
                &format!(" Today's bill is {} a month for {leases}{}.", amount(bill), at_cities.unwrap_or_default());
            notes.push(format!("What is left of the leases' terms counts from {}.", date::text(as_of)));
        }
        Ok(inventory)
    }
}
