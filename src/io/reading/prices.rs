//! Settles what each column of a rate sheet is for. A figure that the others add up to is proven harmless; any other
//! that might be paid is used or asked about.

use super::account::Weight::{Doubt, Pressing};
use super::columns::Column;
use super::offers::{Key, offers};
use super::roles::Role::{self, *};
use super::table::Table;
use super::titles::side;
use crate::io::grid::Row;
use crate::io::words::amounts::Amounts;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::speed::Speed;
use crate::io::words::vocabulary::{self as words, *};

/// What a price's title may say without naming another charge.
const PLAIN: Senses = Senses::any_of(&[
    PRICE, QUOTE, ONCE, PRODUCT, LINE, SERVICE, TERM, NET, LIST, TAX, INCLUDING, EXCLUDING, THEREAFTER, BILLING, BAND,
    UNIT, LEAST, STANDING,
]);
/// The rows on which one column is tested against the others.
const ROWS_TESTED: usize = 2000;
/// More prices than this in a row are not tested against each other.
const MOST_PRICES: usize = 100;

pub fn settle(table: &mut Table) {
    if table.is_matrix {
        return;
    }
    settle_bands(table);
    settle_sizes(table);
    name_carriers(table);
    let open = |table: &Table| -> Vec<usize> {
        table
            .columns
            .iter()
            .filter(|column| {
                column.role.is_money()
                    && !column.is_answered
                    && (column.role == Discount || column.title.text != column.role.name())
            })
            .map(|column| column.at)
            .collect()
    };
    for at in open(table) {
        by_its_words(table, at);
    }
    for column in table.shape.columns.iter_mut().filter(|column| column.role.is_money()) {
        column.is_extra = column.title.has(PART | ADD_ON)
            || (side(&column.title).is_some() && column.title.words.len() > 1 && column.carrier.is_none());
        column.is_extra &= !column.title.has(TOTAL) && !column.title.has(INCLUDING | EXCLUDING);
    }
    let mut tested = open(table);
    tested.sort_by_key(|&at| (trust(&table.columns[at]), std::cmp::Reverse(at)));
    let cells = table.rows().take(ROWS_TESTED).flat_map(|row| row.cells());
    let amounts = Amounts::new(table.sheet.delimiter, false, cells);
    for &at in tested.iter().filter(|_| tested.len() <= MOST_PRICES) {
        if !table.columns[at].is_extra && follows(table, at, &amounts) {
            table.shape.columns[at].set_aside("it follows from the other figures");
        }
    }
    apply_answers(table);
    for at in tested {
        if table.columns[at].role.is_money() && !table.columns[at].is_answered {
            among_the_others(table, at);
            apply_answers(table);
        }
    }
    // Beside a column for each speed or carrier, a price that names none is added to each.
    let most =
        table.columns.iter().filter(|column| column.role.is_recurring()).map(|column| Key::of(column).details()).max();
    for column in &mut table.shape.columns {
        column.is_extra |= column.role.is_recurring() && Key::of(column).details() == 0 && most > Some(0);
        column.role = match (column.role, column.title.period()) {
            (PerMonth, Some(3)) if !column.is_answered => PerQuarter,
            (PerMonth, Some(12)) if !column.is_answered => PerYear,
            (role, _) => role,
        };
    }
}

/// An answer for one column may settle others: a total stands for its parts, and beside one carrier's price, other names
/// are carriers too.
fn apply_answers(table: &mut Table) {
    let totals: Vec<_> = table
        .columns
        .iter()
        .filter(|column| column.is_answered && column.role.is_money() && column.title.has(TOTAL))
        .map(|total| (total.role.is_once(), Key::of(total)))
        .collect();
    let has_bids = table.has(Bid);
    for column in table.shape.columns.iter_mut().filter(|column| column.role.is_money() && !column.is_answered) {
        if totals.iter().any(|(is_once, key)| *is_once == column.role.is_once() && key.agrees_with(&Key::of(column))) {
            column.set_aside("the total has it");
        } else if has_bids && column.role == PerMonth && !column.is_extra && name_in(&column.title).is_some() {
            (column.role, column.is_answered) = (Bid, true);
        }
    }
    name_carriers(table);
}

/// A `from` and a `to` that count up in steps are a band's, and a length beside two ends is only that link's.
fn settle_bands(table: &mut Table) {
    let rows: Vec<_> = table.rows().take(300).collect();
    let are_steps = rows.windows(2).any(|two| {
        let read = [table.cell(two[0], From), table.cell(two[0], To), table.cell(two[1], From)].map(str::parse::<u32>);
        matches!(read, [Ok(0 | 1), Ok(end @ 10..), Ok(next)] if matches!(next.checked_sub(end), Some(0 | 1)))
    });
    let (has_ends, is_per_km) = (table.has_ends() && !are_steps, table.has(PerKm));
    let is_by_length = table.has(PerMile) || is_per_km;
    let has_band = |column: &Column| matches!(column.role, UpToMiles | UpToKm);
    let all_have_ends = has_ends
        && table
            .rows()
            .take(ROWS_TESTED)
            .all(|row| table.bare_ends(row).is_some_and(|ends| !ends[1].is_empty()) || !table.is_own());
    let has_bands = table.columns.iter().any(has_band) || are_steps;
    let has_fixed = table.columns.iter().any(|column| column.role == PerMonth && !column.title.has_word("rate"));
    for column in table.shape.columns.iter_mut().filter(|column| !column.is_answered) {
        let is_a_bare_rate = column.title.has_word("rate")
            && column.title.only(PRICE)
            && column.title.words.len() < 3
            && column.title.speeds.is_empty();
        match column.role {
            From | To if !has_ends && !(are_steps && column.role == To) => {
                column.set_aside("where a band starts, which the one before it gives")
            }
            To if are_steps => column.role = if is_per_km { UpToKm } else { UpToMiles },
            UpToMiles | UpToKm if all_have_ends && column.rank > 0 && !(is_by_length && column.rank == 1) => {
                column.set_aside("the link's length")
            }
            UpToMiles if is_per_km && column.title.length.is_none() && !column.title.has_word("mileage") => {
                column.role = UpToKm
            }
            MaxMiles if is_per_km && column.title.length.is_none() => column.role = MaxKm,
            PerMonth
                if is_a_bare_rate
                    && !has_ends
                    && !is_by_length
                    && (column.title.periods.is_empty() || has_fixed || has_bands) =>
            {
                column.role = PerMile
            }
            Ignore
                if has_bands
                    && column.title.has(FROM | LEAST)
                    && (column.title.length.is_some() || column.title.has(BAND)) =>
            {
                column.set_aside("where a band starts, which the one before it gives")
            }
            _ => {}
        }
    }
}

/// A count is the size of a service that is sized in circuits. Beside a data rate, it says how many lines are priced.
fn settle_sizes(table: &mut Table) {
    let speeds = table.column(Mbps).cloned();
    let has_rates = |column: &Column| {
        table.values(column.at).are_data_rates() || (column.title.data_rate.is_some() && column.rank > 0)
    };
    let has_data_rates = speeds.as_ref().is_some_and(has_rates)
        || table.column(Service).is_some_and(has_rates)
        || table.columns.iter().any(|column| column.role.is_money() && column.title.speed().is_some())
        || table.sections.iter().any(|facts| facts.speed.is_some());
    let is_bare =
        speeds.as_ref().is_some_and(|column| column.title.data_rate.is_none() && table.values(column.at).are_numbers())
            && !table.has(Unit);
    let has_ends = table.has_ends();
    let counts = table.column(Circuits).filter(|_| table.is_filled(Circuits)).cloned();
    match (counts, speeds) {
        (Some(count), _) if count.is_answered || count.rank == 0 && table.is_own() => {}
        (Some(count), _)
            if has_ends
                && (has_data_rates || !(count.title.has_word("circuits") || count.title.has_word("channels"))) =>
        {
            table.shape.columns[count.at].role = Count
        }
        (Some(_), Some(speed)) if !speed.is_answered && speed.rank > 0 => {
            table.shape.columns[speed.at].set_aside("the circuits give the size")
        }
        (None, Some(size))
            if is_bare
                && !has_ends
                && !size.is_answered
                && (size.title.has_word("capacity") || size.title.has_word("size")) =>
        {
            table.shape.columns[size.at].role = Circuits
        }
        _ => {}
    }
}

/// The words of a title that are no part of a price's name.
fn name_in(title: &Phrase) -> Option<String> {
    let is_a_name = |word: &&crate::io::words::phrase::Word| {
        !word.is_in_brackets
            && word.senses.is_none_or(|senses| senses.meets(CARRIER) || (title.has(CARRIER) && word.text.len() == 1))
    };
    let spelt = |word: &str| {
        title
            .text
            .split(|letter: char| !letter.is_alphanumeric())
            .find(|written| written.to_lowercase() == word)
            .unwrap_or(word)
            .to_owned()
    };
    let words: Vec<_> = title.words.iter().filter(is_a_name).map(|word| spelt(&word.text)).collect();
    (words.len() > usize::from(title.has(CARRIER))).then(|| words.join(" "))
}

/// Titles name carriers if they say so, or if unknown names stand above the same prices.
fn name_carriers(table: &mut Table) {
    let is_named = |column: &Column| {
        !column.group.is_empty()
            && name_in(&Phrase::new(&column.group)).is_some()
            && !Phrase::new(&column.group).has(PART | ADD_ON)
    };
    let mut groups: Vec<_> = table
        .columns
        .iter()
        .filter(|column| column.role.is_recurring() && is_named(column))
        .map(|column| column.group.clone())
        .collect();
    groups.dedup();
    let bidders: Vec<_> = table.with_role(Bid).filter_map(|column| name_in(&column.title)).collect();
    for column in table.shape.columns.iter_mut().filter(|column| column.role.is_money()) {
        let name = name_in(&column.title);
        column.carrier = match () {
            _ if groups.len() > 1 && groups.contains(&column.group) => Some(column.group.clone()),
            _ if column.role == Bid => name.or(Some(column.key.clone())),
            _ => name.filter(|name| column.title.has(CARRIER) || bidders.contains(name)),
        };
    }
}

/// Sets aside a figure whose title says that it is not what is paid, where another is.
fn by_its_words(table: &mut Table, at: usize) {
    let column = &table.columns[at];
    let (title, key) = (&column.title, Key::of(column));
    let is_alike = |other: &&Column| {
        other.at != at
            && other.role.is_once() == column.role.is_once()
            && other.role.is_money()
            && Key::of(other).agrees_with(&key)
    };
    let beside = |wanted: &dyn Fn(&Phrase) -> bool| {
        table.columns.iter().filter(is_alike).any(|other| other.role != Discount && wanted(&other.title))
    };
    let is_taxed = |title: &Phrase| title.has(TAX) && !title.has(EXCLUDING | NET);
    let why = match () {
        _ if !table.values(at).have_amounts()
            && (column.role == Discount || title.has(PART | ADD_ON) || !title.has(PRICE | ONCE))
            && title.speeds.is_empty()
            && !table.values(at).any(|cell| ["tbd", "tbc", "poa", "icb"].contains(&&*cell.to_lowercase())) =>
        {
            "it holds no amount"
        }
        _ if title.has(NOT_PAID) && beside(&|other| !other.has(NOT_PAID | PART | ADD_ON)) => {
            "it is shown for comparison"
        }
        _ if title.has(SOME_DAY) && !title.has(ADD_ON | PART) && (beside(&|_| true) || column.role.is_once()) => {
            "it is not owed for a month of service"
        }
        _ if is_taxed(title) && beside(&|other| !is_taxed(other) && !other.has(PART | ADD_ON)) => {
            "costs are without tax"
        }
        _ if title.has(LIST)
            && beside(&|other| {
                !other.has(LIST | PART | ADD_ON | TOTAL | NOT_PAID) && other.periods == title.periods
            }) =>
        {
            "another column has the net price"
        }
        _ if column.role == Discount && beside(&|other| other.has(NET)) => "the net price has it",
        _ if column.role == PerMonth
            && !title.has(NET | PART | ADD_ON | TOTAL)
            && table.columns.iter().any(|other| other.title.has(DISCOUNT))
            && beside(&|other| other.has(NET) && other.periods == title.periods) =>
        {
            "another column has the net price"
        }
        _ => return,
    };
    table.shape.columns[at].set_aside(why);
}

/// Of two columns that follow from each other, the less trusted goes.
fn trust(column: &Column) -> u8 {
    match column.title.period() {
        _ if column.title.has(TOTAL) || matches!(column.role, PerMbps | PerMile | PerKm) => 0,
        Some(1) if column.title.only(PLAIN) => 4,
        Some(1) => 3,
        Some(_) => 2,
        None => 1,
    }
}

/// Whether in every row the column is one of the other prices again: for more months, more lines, or each Mb/s or km.
fn follows(table: &Table, at: usize, amounts: &Amounts) -> bool {
    let column = &table.columns[at];
    let (key, is_total) = (Key::of(column), column.title.has(TOTAL));
    let number = |row: &Row, at: usize| amounts.read(row.cell(at)).ok().map(|amount| amount.value.to_f64());
    let of_role = |row: &Row, role| number(row, table.column(role)?.at);
    let length = table
        .columns
        .iter()
        .find(|other| other.role == Ignore && (other.title.length.is_some() || other.title.has_word("distance")));
    let mbps = |row: &Row| Speed::read(table.cell(row, Mbps)).map(|speed| speed.mbps.to_f64()).or(of_role(row, Mbps));
    let term = |row: &Row| Phrase::new(table.cell(row, TermMonths)).term().map(f64::from).or(of_role(row, TermMonths));
    let is_wanted = |other: &&Column| {
        other.at != at
            && !matches!(other.role, Discount | Minimum | FirstMonths | FreeMonths | PerMbps | PerMile | PerKm)
            && (trust(other) > 0 || other.is_extra)
    };
    offers(table.columns.iter().filter(is_wanted)).iter().filter(|offer| offer.key.agrees_with(&key)).any(|offer| {
        let sum = |row: &Row, once: bool| -> f64 {
            let parts = offer.parts.iter().filter(|part| part.role.is_once() == once);
            let share = |part: &Column| if matches!(part.role, PerEnd | OneTimePerEnd) { 2.0 } else { 1.0 } / f64::from(part.title.period().filter(|_| !once).unwrap_or(1));
            parts.map(|part| number(row, part.at).unwrap_or(0.0) * share(part)).sum()
        };
        let holds = |expected: &dyn Fn(&Row) -> Option<f64>| {
            let mut rows = table.rows().take(ROWS_TESTED).filter_map(|row| Some((number(row, at)?, expected(row)))).peekable();
            rows.peek().is_some() && rows.all(|(given, expected)| expected.is_some_and(|expected| (given - expected).abs() <= (0.002 * expected).max(if given.fract() == 0.0 { 0.5 } else { 0.006 })))
        };
        let lines = |row: &Row| of_role(row, Count).unwrap_or(1.0);
        // A price that only happens to equal a cross-connect's, or another term's, is no sum of them.
        let may_be_equal = is_total || (key.term == offer.key.term && key.details() == offer.key.details() && offer.parts.iter().filter(|part| part.role.is_recurring()).fold(0, |count, part| count + if !part.is_extra { 2 } else { usize::from(!part.title.has(ADD_ON)) }) > 1);
        match column.role {
            OneTime => is_total && (holds(&|row| Some(sum(row, true))) || holds(&|row| Some(sum(row, true) * lines(row)))),
            PerMbps => [1.0, 1000.0].iter().any(|scale| holds(&|row| Some(sum(row, false) * scale / offer.key.speed.as_ref().map(|speed| speed.mbps.to_f64()).or_else(|| mbps(row))?))),
            PerMile | PerKm => holds(&|row| Some(sum(row, false) / number(row, length?.at)?)),
            PerMonth => [Some(1.0), Some(3.0), Some(12.0), Some(24.0), Some(36.0), Some(48.0), Some(60.0), None].iter().filter(|&&months| months != Some(1.0) || may_be_equal).any(|months| {
                let paid = |row: &Row, once: f64| Some(sum(row, false) * months.or_else(|| term(row))? + once * sum(row, true));
                let spread = |row: &Row| Some(sum(row, false) + sum(row, true) / term(row).or(offer.key.term.or(table.sections[0].term).map(f64::from)).unwrap_or(36.0));
                [0.0, 1.0].iter().any(|&once| holds(&|row| paid(row, once)) || holds(&|row| Some(paid(row, once)? * lines(row)))) || (may_be_equal && holds(&spread))
            }),
            _ => false,
        }
    })
}

/// Asks about a price that may not simply be one more part of its line's.
fn among_the_others(table: &mut Table, at: usize) {
    let column = table.columns[at].clone();
    let (title, role, key) = (&column.title, column.role, Key::of(&column));
    let others = table
        .columns
        .iter()
        .filter(|other| other.at != at && other.role.is_money() && other.role.is_once() == role.is_once());
    let others: Vec<_> = others
        .filter(|other| {
            !matches!(other.role, Discount | Minimum | FirstMonths | FreeMonths) && Key::of(other).agrees_with(&key)
        })
        .cloned()
        .collect();
    let is_by_length = |role: Role| matches!(role, PerMile | PerKm);
    let is_a_rival = |other: &&Column| {
        !other.is_extra
            && (!other.is_answered || name_in(title).is_some())
            && is_by_length(other.role) == is_by_length(role)
            && (other.role == PerEnd) == (role == PerEnd)
            && Key::of(other).term == key.term
    };
    let rival = others.iter().filter(is_a_rival).find(|other| {
        !column.is_extra
            && column.carrier.is_none() == other.carrier.is_none()
            && (Key::of(other).details() == key.details() || role.is_recurring() && key.details() == 0)
    });
    let unknown_per = match &title.per {
        Some(Per::Unknown(word)) => Some(word),
        _ => title.foreign_unit.as_ref(),
    };
    let recurring = [PerMonth, PerYear, PerEnd, OneTime, OneTimePerEnd, Ignore];
    let with = |first: Role| [&[first], &recurring[..]].concat();
    let (weight, text, roles) = match () {
        _ if role == FreeMonths => (Pressing, "may lower the price over the term".to_owned(), vec![FreeMonths, Ignore]),
        _ if role == Discount => {
            (Pressing, "may be taken off the price, or be in it already".to_owned(), vec![Discount, Ignore])
        }
        _ if unknown_per.is_some() || (is_by_length(role) && !title.terms.is_empty() && title.periods.is_empty()) => (
            Pressing,
            format!(
                "is not the plain price of one line, and Telpak can't convert \"{}\"",
                unknown_per.map_or("its term", |word| word)
            ),
            vec![role, Ignore],
        ),
        _ if title.has(FIRST) && !title.has(TOTAL) && !others.is_empty() && title.term().is_some() => {
            (Pressing, "holds for a part of the term only".to_owned(), vec![FirstMonths, Ignore])
        }
        _ if title.has(TOTAL) && role == PerMonth && title.periods.is_empty() && others.is_empty() => {
            (Pressing, "may be for a month or for the whole term".to_owned(), vec![ForTerm, PerMonth, PerYear])
        }
        _ if title.has(TOTAL)
            && !others.is_empty()
            && (role.is_once() || (title.period() == Some(1) && !title.has(FIRST))) =>
        {
            (Doubt, "is not the sum of the other columns, so they are left out".to_owned(), vec![role, Ignore])
        }
        _ if title.has(TOTAL) && !others.is_empty() => {
            (Doubt, "does not follow from the other prices".to_owned(), with(Ignore))
        }
        _ if is_by_length(role)
            && table.has_ends()
            && !others.is_empty()
            && !title.has_word("rate")
            && title.has(PRICE)
            && title.words[0].text != "per" =>
        {
            (Doubt, "may be a part of the price, or only worked out from it".to_owned(), vec![Ignore, role])
        }
        _ if rival.is_some()
            && name_in(title).is_some()
            && role == PerMonth
            && rival.is_some_and(|rival| name_in(&rival.title).is_some()) =>
        {
            (
                Pressing,
                format!("and {} both price the same line", rival.map(Column::called).unwrap_or_default()),
                vec![Bid, PerMonth, Ignore],
            )
        }
        _ if rival.is_some() => {
            let proposal = if title.only(PLAIN) && !role.is_once() { Ignore } else { role };
            table.shape.columns[at].is_extra = true;
            (
                Pressing,
                format!(
                    "and {} both price the same line, so it may come on top or stand instead",
                    rival.map(Column::called).unwrap_or_default()
                ),
                [with(proposal), vec![Bid]].concat(),
            )
        }
        _ if column.is_extra && title.has(SOMETIMES) => {
            (Pressing, "may be owed on some lines only".to_owned(), with(Ignore))
        }
        _ if column.is_extra
            && !others.is_empty()
            && role.is_recurring()
            && title.periods.is_empty()
            && !title.has(words::PRICE) | title.has(ADD_ON)
            && table.sections[0].period.is_none() =>
        {
            (Pressing, "doesn't say how often it is paid".to_owned(), with(role))
        }
        _ if column.is_extra
            && !others.is_empty()
            && title.has_word("crossconnect")
            && title.per.is_none()
            && side(title).is_none() =>
        {
            (
                Doubt,
                "may be for a line, or for each of its two ends".to_owned(),
                vec![role, if role.is_once() { OneTimePerEnd } else { PerEnd }, Ignore],
            )
        }
        _ if title.has(NOT_PAID) && table.has_ends() => {
            (Doubt, "may be what is paid today, and no offer".to_owned(), vec![role, Ignore])
        }
        _ if role == PerMonth
            && title.periods.is_empty()
            && title.term().is_some()
            && (title.has_word("cost") || title.has_word("value")) =>
        {
            (Pressing, "may be for a month or for the whole term".to_owned(), vec![ForTerm, PerMonth])
        }
        _ => return,
    };
    table.ask_role(at, weight, &text, &roles);
}
