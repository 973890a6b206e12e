//! The role that a column's title claims in each kind of table, as far as its values bear it out.

use super::roles::{Kind, Role};
use super::values::{Values, is_yes_or_no};
use crate::io::grid::spreadsheet_error;
use crate::io::words::amounts::is_no_bid;
use crate::io::words::currency;
use crate::io::words::date::is_a_date;
use crate::io::words::delay::is_of_latency;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::units::{KM, Scale};
use crate::io::words::vocabulary::*;

/// How good a claim is: 0 for Telpak's own title, and more for a looser one.
pub type Rank = u8;
type Claim = Option<(Role, Rank)>;

const PLACE: Senses = Senses::any_of(&[END, SITE, TOWN, CODE, NAME, ID]);

/// One of these in a cell makes a status of its column, whatever the title.
const FIRM: [&str; 6] = ["firm", "valid", "active", "accepted", "approved", "confirmed"];

pub fn claim(kind: Kind, title: &Phrase, values: &Values) -> Claim {
    let own = kind.role_named(&title.text.to_lowercase().replace(' ', "_")).filter(|&role| role != Role::Ignore);
    let found = match kind {
        Kind::Cities => of_cities(title, values),
        Kind::Requests | Kind::Routes if is_of_latency(title) => of_limits(kind, title),
        Kind::LinkRules if is_of_latency(title) && !title.has(MOST) => Some((Role::Ms, 1)),
        Kind::Requests => of_outlooks(title, values).or_else(|| end(title)).or_else(|| of_requests(title, values)),
        // "First year" heads a price only if it holds no years.
        Kind::Tariff | Kind::Leases if title.has(GROWTH) || of_outlooks(title, values).is_some() => None,
        Kind::Tariff => end(title).or_else(|| of_rates(title, values)),
        Kind::Routes => end(title).or_else(|| of_routes(title)),
        Kind::LinkRules => end(title).or_else(|| of_rules(title)),
        // "From" and "End" may head dates too.
        Kind::Leases if values.mostly(is_a_date) => return day(title),
        Kind::Leases => end(title).or_else(|| of_leases(title, values)).or_else(|| of_rates(title, values)),
    };
    // These words are everyday ones too, so their values must agree.
    let needs_values = |role: &Role| {
        matches!(
            role,
            Role::Unit
                | Role::Billing
                | Role::Bid
                | Role::Discount
                | Role::Point
                | Role::Circuits
                | Role::City
                | Role::Town
                | Role::Growth
                | Role::FirstYear
                | Role::LastYear
        )
    };
    match (own.filter(|role| !needs_values(role)), found) {
        (Some(role), _) => Some((role, 0)),
        (None, Some((role, _))) if own == Some(role) => Some((role, 0)),
        (None, found) => found.filter(|found| kind.roles().contains(&found.0)),
    }
}

/// The end of a link that a title speaks of: `A End`, `dest_lat`, `City 2`.
pub fn side(title: &Phrase) -> Option<Role> {
    let by_figure = |figure: &str| title.figures == [figure] && !title.words.is_empty();
    match (title.has(FROM) || by_figure("1"), title.has(TO) || by_figure("2")) {
        (true, false) => Some(Role::From),
        (false, true) => Some(Role::To),
        // "End city" is the other of "Start city".
        (false, false) if title.words.len() > 1 && title.words[0].text == "end" => Some(Role::To),
        // "Remote end A" is told by its letter.
        (true, true) if title.has_word("a") != (title.has_word("z") || title.has_word("b")) && title.has(PLACE) => {
            Some(if title.has_word("a") { Role::From } else { Role::To })
        }
        _ => None,
    }
}

/// A town is what both a carrier and the user know, so it ranks before a building or a code.
fn end(title: &Phrase) -> Claim {
    let is_bare = title.length.is_none_or(|length| length.1 > 100_000)
        && title.periods.is_empty()
        && title.speeds.is_empty()
        && title.currency.is_none();
    let Some(side) = side(title).filter(|_| is_bare) else {
        let is_a_pair =
            title.has(FROM) && title.has(TO) && title.only(FROM | TO | PLACE | ROUTE) && title.data_rate.is_none();
        return (is_a_pair && is_bare).then_some((Role::Route, 2));
    };
    if title.is(STATE | COUNTRY, FROM | TO | PLACE) {
        return Some((if side == Role::From { Role::FromRegion } else { Role::ToRegion }, 1));
    }
    let rank = [TOWN | NAME, SITE, CODE | ID].iter().position(|&sense| title.has(sense)).map_or(4, |at| at as Rank + 1);
    let rank = rank + Rank::from(title.has(NAME) && !title.has(TOWN));
    // "Term A" is a terminal.
    let is_a_terminal =
        title.has_word("term") && title.words.len() == 2 && title.only(FROM | TO | TERM) && !title.has_word("start");
    (title.only(FROM | TO | PLACE) || is_a_terminal).then_some((side, rank))
}

fn of_cities(title: &Phrase, values: &Values) -> Claim {
    let extra = title.beside(LATITUDE | LONGITUDE | COORDINATE | X_AXIS | Y_AXIS).count().min(9) as Rank;
    let is_axis = |axis| title.is(axis, COORDINATE);
    Some(match () {
        _ if values.are_points() || (title.has(LATITUDE) && title.has(LONGITUDE)) => (Role::Point, 1),
        _ if title.has(LATITUDE) || (is_axis(Y_AXIS) && title.is_in_degrees) => (Role::Lat, 1 + extra),
        _ if (title.has(LONGITUDE) && (extra == 0 || !values.are_text()))
            || (is_axis(X_AXIS) && title.is_in_degrees) =>
        {
            (Role::Lon, 1 + extra)
        }
        _ if is_axis(V_AXIS) => (Role::V, 1),
        _ if is_axis(H_AXIS) => (Role::H, 1),
        _ if is_axis(X_AXIS) => (Role::X, 1),
        _ if is_axis(Y_AXIS) => (Role::Y, 1),
        _ if title.has(TRANSIT) && title.words.len() < 3 && !title.has(PRICE | CARRIER) => (Role::Transit, 1),
        _ if title.is(STATE, CODE | NAME | OTHER) && !values.are_numbers() => (Role::State, 1),
        _ if title.is(COUNTRY, CODE | NAME) => (Role::Country, 1 + Rank::from(title.has(CODE))),
        _ if title.is(NAME, SITE | TOWN) => (Role::Name, 1 + Rank::from(!title.has_word("name"))),
        _ if title.has_word("description") && title.words.len() == 1 => (Role::Name, 3),
        _ if title.is(TOWN, TOWN) => (Role::City, if title.has_word("city") { 1 } else { 6 }),
        _ if title.is(CODE, SITE | TOWN) => (Role::City, 2),
        _ if title.is(SITE, ID) => (Role::City, if title.has(ID) { 3 } else { 4 }),
        _ if title.has_word("id") && title.only(ID | TOWN) => (Role::City, 5),
        _ if title.has(TOWN) && !title.has(ID | FACT) && values.are_text() => (Role::Town, 1),
        _ => return None,
    })
}

/// A column that says how fast a line is. What it carries counts before what its port could.
fn speed(title: &Phrase, values: &Values) -> Claim {
    let has_unit = title.data_rate.is_some() && !matches!(title.per, Some(Per::DataRate(_)));
    let is_a_price = title.currency.is_some()
        || title.has(ONCE)
        || (title.has(PRICE) && !title.has_word("rate") && !values.are_speeds());
    let rank = match () {
        _ if is_a_price
            || !title.speeds.is_empty()
            || matches!(title.per, Some(Per::DataRate(_)))
            || title.has(HELD | UNIT) =>
        {
            return None;
        }
        _ if title.has(COMMITTED) && !title.has(PORT | PART | MOST) => 1,
        _ if title.has(PORT) || (title.has(PART | MOST) && title.has(SPEED | COMMITTED)) => 3,
        _ if title.has(SPEED) || has_unit => 2,
        _ => 4,
    };
    let says_so = has_unit
        || (title.has(COMMITTED | SPEED)
            && (values.is_empty() || !title.has(FACT | OTHER) && !values.are_text() || title.only(COMMITTED | SPEED)));
    (says_so || (values.are_speeds() && (rank < 4 || !title.has(SERVICE | NAME | FACT | ID))))
        .then_some((Role::Mbps, rank))
}

fn unit_column(title: &Phrase, values: &Values) -> Claim {
    let is_a_unit =
        |cell: &str| Phrase::new(&format!("1 {cell}")).speed().is_some() && !cell.contains(char::is_numeric);
    (title.has(UNIT) && values.mostly(is_a_unit)).then_some((Role::Unit, 1))
}

fn status(title: &Phrase, values: &Values) -> Claim {
    let is_titled =
        title.has(STATUS) && !title.has(TAX | ONCE | ADD_ON | PART | PROTECT | FROM | TO) && !title.has_word("until");
    let is_named = |cell: &str| is_yes_or_no(cell) || Phrase::new(cell).has(WITHDRAWN | STANDING);
    let is_shown = !title.has(FACT | SERVICE | NAME) && values.any(|cell| FIRM.contains(&&*cell.to_lowercase()));
    ((is_titled && (values.any(is_named) || title.has_word("status"))) || is_shown).then_some((Role::Status, 1))
}

fn pair(title: &Phrase) -> Claim {
    title.is(ROUTE, NAME | TOWN | SITE).then_some((Role::Route, 1))
}

/// "No. of lines" counts them, and "Lines no." numbers them.
fn counts(title: &Phrase) -> bool {
    let numbers = title.words.last().is_some_and(|last| last.is(ID));
    title.has(COUNT) && !numbers && !title.has(PRICE | FACT | ONCE) && title.length.is_none()
}

/// A growth for any period but a year claims nothing, and is asked about.
fn of_outlooks(title: &Phrase, values: &Values) -> Claim {
    let is_of_a_year = title.periods == [12] || title.has_word("year");
    let names =
        |words: &[&str]| is_of_a_year && title.has_any_word(words) && title.figures.is_empty() && !title.has(GROWTH);
    let is_yearly =
        title.periods.iter().all(|&months| months == 12) && title.terms.is_empty() && title.figures.is_empty();
    let is_in_percent =
        title.data_rate.is_none() && title.only(GROWTH | DEMAND | PRICE) && !title.has_any_word(&["price", "cost"]);
    // "Last year" may head last year's traffic.
    let is_a_year =
        |cell: &str| matches!(cell.trim_start_matches(|c: char| !c.is_numeric()).parse(), Ok(1..=10 | 1990..=2100));
    let are_years = title.text.contains('_') || values.is_empty() || !values.any(|cell| !is_a_year(cell));
    match () {
        _ if !values.is_empty() && !values.any(|cell| cell.contains(char::is_numeric)) => None,
        _ if title.has(GROWTH) && is_yearly && is_in_percent => Some((Role::Growth, 1)),
        _ if title.words.len() > 2 || title.data_rate.is_some() || title.has(DEMAND | COUNT | SPEED | COMMITTED) => {
            None
        }
        _ if names(&["first", "start", "from", "opens", "opening"]) && are_years => Some((Role::FirstYear, 1)),
        _ if names(&["last", "end", "final", "until", "to", "closes", "closing"]) && are_years => {
            Some((Role::LastYear, 1))
        }
        _ => None,
    }
}

/// A latency that its title doesn't call a limit may be what was measured. It claims nothing, and is asked about.
fn of_limits(kind: Kind, title: &Phrase) -> Claim {
    let text = title.text.to_lowercase();
    let is_a_limit = title.has(MOST | ALLOWED)
        || ["sla", "budget", "require", "target", "bound", "ceiling", "≤", "<"].iter().any(|word| text.contains(word));
    let role = if title.has(BACKUP | PROTECT) || text.contains("failover") { Role::BackupMaxMs } else { Role::MaxMs };
    (is_a_limit && kind == Kind::Requests).then_some((role, 1))
}

fn of_requests(title: &Phrase, values: &Values) -> Claim {
    let may_count = !values.are_text() || title.only(COUNT | DEMAND | WIRES);
    // "Circuit" may count circuits, or name them.
    let is_singular = title.is(LINE, LINE)
        && title.has_word("circuit")
        && !(values.are_serial() || values.are_text() || values.may_be_ids());
    let is_demand = title.has(DEMAND) && !title.has(ID | PRICE | PROTECT) && !title.is_percent;
    let by_speed = speed(title, values)
        .filter(|found| values.are_data_rates() || !values.are_speeds() || title.has(DEMAND) && found.1 < 4);
    unit_column(title, values).or(match () {
        _ if title.is(PROTECT, LINE | SERVICE | LIST | ROUTE)
            || (title.has(PROTECT) && values.are_text() && !title.has(FACT | ID)) =>
        {
            Some((Role::Protect, 1))
        }
        _ if title.has(BACKUP) && values.mostly(is_yes_or_no) => Some((Role::Protect, 2)),
        _ if title.has(WIRES) && may_count => Some((Role::Wires, 1)),
        _ if by_speed.is_some() => by_speed.map(|found| (Role::Mbps, if is_demand { 1 } else { found.1 + 1 })),
        _ if values.are_data_rates() => Some((Role::Mbps, 6)),
        _ if (counts(title) && may_count) || is_singular => Some((Role::Circuits, 1)),
        _ if is_demand && may_count => Some((Role::Circuits, 2)),
        _ => status(title, values).or(pair(title)),
    })
}

fn of_routes(title: &Phrase) -> Claim {
    match () {
        _ if title.length.is_some() => None,
        _ if title.is(BACKUP, ROUTE) => Some((Role::Backup, 1)),
        _ if title.is(PROTECT, PROTECT) => Some((Role::Protect, 1)),
        _ => pair(title),
    }
}

fn of_rules(title: &Phrase) -> Claim {
    match () {
        _ if title.is(HELD, SPEED | COMMITTED | COUNT) => Some((Role::Held, 1)),
        _ if title.has(BANNED) => Some((Role::Banned, 1)),
        _ if title.is(ALLOWED, LINE) => Some((Role::Allowed, 1)),
        _ if title.has(RISK) && !title.has(OTHER) => Some((Role::Risks, 1)),
        _ if title.is(STATUS, LINE) => Some((Role::Status, 1)),
        _ => pair(title),
    }
}

fn of_rates(title: &Phrase, values: &Values) -> Claim {
    let in_km = |in_miles, in_km| if title.length == Some(KM) { in_km } else { in_miles };
    let has_no_price = (!title.has(PRICE | ONCE) || title.is(TERM, ONCE) && title.has_word("iru"))
        && title.currency.is_none()
        && title.per.is_none();
    let is_a_length = has_no_price && (title.length.is_some() || title.has(BAND) || title.has_word("distance"));
    let is_billing = |cell: &str| {
        let cell = Phrase::new(cell);
        cell.speeds.is_empty()
            && cell.figures.is_empty()
            && cell.only(ONCE | PRICE | BILLING | END)
            && (cell.has(ONCE) || cell.per.is_some() || cell.period().is_some())
            || (cell.period().is_some() && title.has(BILLING))
    };
    let is_a_duration = |cell: &str| {
        cell.contains(' ') && Some(Phrase::new(cell)).is_some_and(|cell| cell.term().is_some() && cell.only(TERM))
    };
    let is_a_term = title.has(TERM)
        || (title.words.is_empty()
            && title.text.trim_end_matches(')').ends_with(['s', 'S'])
            && title.period().is_some());
    unit_column(title, values).or(match () {
        _ if title.is(CARRIER, NAME | SERVICE) => Some((Role::Carrier, 1)),
        _ if is_of_leaving(title) && are_shares(title, values) => Some((Role::ExitPercent, 1)),
        _ if title.is(CURRENCY, CODE | PRICE | QUOTE | BILLING) => Some((Role::Currency, 1)),
        _ if !title.has(SITE | TOWN | CODE | COUNTRY | ROUTE) && values.mostly(currency::is_one) => {
            Some((Role::Currency, 2))
        }
        _ if title.has(BILLING | UNIT | SERVICE | PRICE) && values.mostly(is_billing) => Some((Role::Billing, 1)),
        _ if title.is(SERVICE, NAME | LINE | FACT) && !title.has_word("time") => {
            Some((Role::Service, 1 + Rank::from(title.has_word("type"))))
        }
        _ if title.is(NAME, NAME) => Some((Role::Service, 3)),
        _ if is_a_term
            && has_no_price
            && title.terms.is_empty()
            && !title.has(DATE | ID | END | TOTAL | FROM | BILLING | SOME_DAY | FREE) =>
        {
            Some((Role::TermMonths, 1 + Rank::from(title.has(FACT))))
        }
        _ if !title.has(DATE | FACT | SOME_DAY | FREE | OTHER) && values.mostly(is_a_duration) => {
            Some((Role::TermMonths, 2))
        }
        _ if is_a_length && title.has(MOST) => Some((in_km(Role::MaxMiles, Role::MaxKm), 1)),
        _ if has_no_price && values.are_ranges() => Some((in_km(Role::UpToMiles, Role::UpToKm), 1)),
        _ if is_a_length && !title.has(FROM | ROUTE | LEAST) && (title.has(BAND | TO) || title.words.is_empty()) => {
            Some((in_km(Role::UpToMiles, Role::UpToKm), if title.has(BAND | TO) { 2 } else { 3 }))
        }
        _ if counts(title) && title.periods.is_empty() && !title.has(ADD_ON | PART | LEAST | MOST) => {
            Some((Role::Circuits, 1))
        }
        _ => speed(title, values)
            .or_else(|| money(title, values).map(|role| (role, 1)))
            .or_else(|| status(title, values))
            .or(pair(title)),
    })
}

/// The first or last day of a lease's term. Those of an invoice's period, or of a notice, are neither.
fn day(title: &Phrase) -> Claim {
    let is_of_the_term = title.has(TERM) || title.has_any_word(&["termination", "terminates", "vertragsende"]);
    let is_another = (title.has(BILLING | INVENTORY | QUOTE) && !title.has(TERM)) || title.has_word("notice");
    match () {
        _ if title.text == Role::Ends.name() => Some((Role::Ends, 0)),
        _ if is_another => None,
        _ if title.has(RENEWAL) => Some((Role::Ends, 3)),
        _ if title.has(EXPIRY) || (title.has(TO) && title.has(TERM)) => {
            Some((Role::Ends, if is_of_the_term { 1 } else { 2 }))
        }
        _ if title.has(BEGINNING) || title.has(TERM) && title.has(FROM) => {
            Some((Role::Starts, 2 - Rank::from(title.has(TERM))))
        }
        _ => None,
    }
}

fn is_of_leaving(title: &Phrase) -> bool {
    title.has(EXIT) || (title.has_word("termination") && (title.has(PRICE) || title.is_percent))
}

fn are_shares(title: &Phrase, values: &Values) -> bool {
    title.is_percent || values.mostly(|cell| cell.ends_with('%'))
}

/// What only a list of leases has. The rest of its columns are those of a rate sheet.
fn of_leases(title: &Phrase, values: &Values) -> Claim {
    let has_no_price = !title.has(PRICE) && title.currency.is_none();

    let names_a_line = title.has(LINE | SERVICE) || title.has_word("lease");
    let is_an_id = title.has(ID) && title.only(ID | LINE | SERVICE | CARRIER | TERM | PRICE) && !title.has(COUNT);
    let holds_ids =
        values.are_text() && values.mostly_differ() && values.mostly(|cell| cell.contains(char::is_numeric));
    match () {
        _ if is_of_leaving(title) && are_shares(title, values) => Some((Role::ExitPercent, 1)),
        _ if is_of_leaving(title) && values.have_amounts() && !title.has(FACT | DATE) => Some((Role::ExitCharge, 1)),
        _ if title.has(REMAINING) && has_no_price && !title.has(FACT | TIME | TOTAL) => Some((Role::MonthsLeft, 1)),
        _ if title.has(DATE | TERM) && title.has(EXPIRY) && has_no_price && !title.has(RENEWAL) => day(title),
        _ if title.has(DATE) && title.has(BEGINNING) => day(title),
        _ if is_an_id && names_a_line && !title.has_any_word(&["item", "order", "sku", "code"]) => {
            Some((Role::Lease, if title.has(LINE) || title.has_word("lease") { 1 } else { 2 }))
        }
        _ if title.is(LINE, NAME) && holds_ids && !values.are_speeds() => Some((Role::Lease, 3)),
        _ if is_an_id && !title.has(INVENTORY) && values.all_differ() => Some((Role::Lease, 4)),
        _ => None,
    }
}

/// Whether the title names a price, and the values don't gainsay it.
fn is_money(title: &Phrase, values: &Values) -> bool {
    let (has_currency, has_period) = (title.currency.is_some(), !title.periods.is_empty());
    let is_a_labelled_amount =
        title.only(PRODUCT | CARRIER) && (has_currency || has_period || !title.terms.is_empty() || title.per.is_some());
    let says_price = title.has(PRICE | ONCE) || is_a_labelled_amount || !title.speeds.is_empty();
    let may_be_one = title.has(PART | ADD_ON | TOTAL | NET | DISCOUNT | LEAST | QUOTE)
        || has_currency
        || has_period
        || matches!(title.per, Some(Per::End | Per::Length(_) | Per::DataRate(_)));
    // "Monthly price by distance" is a price, and "Install lead time" is not.
    let is_a_price_all_the_same = has_currency
        || title.has_word("included")
        || matches!(title.per, Some(Per::Length(_)))
        || (title.has(PRICE)
            && title.has(INCLUDING | FACT)
            && title.periods.len() == 1
            && title.per != Some(Per::Line));
    let is_a_fact = title.has(FACT | DATE | STATUS | CURRENCY | COUNT) && !is_a_price_all_the_same;
    let is_an_id =
        (title.has(ID) && !has_period && !title.has(PRICE | ONCE)) || title.has_any_word(&["code", "id", "section"]);
    let may_hold_a_price =
        |cell: &str| cell.contains(char::is_numeric) || is_no_bid(cell) || spreadsheet_error(cell).is_some();
    let holds_only_words = !values.is_empty() && !values.any(may_hold_a_price) && !has_period;
    (says_price || (may_be_one && values.have_amounts())) && !(is_a_fact || is_an_id || holds_only_words)
}

/// What a price is paid for, by its title alone. Whether it is paid at all is for `prices` to settle.
pub fn money(title: &Phrase, values: &Values) -> Option<Role> {
    let is_plainly_once = title.has(ONCE) && title.periods.is_empty();
    // "Setup (12 months)" is paid once, and "Monthly price incl. setup" is not.
    let names_only_once = title.has(ONCE)
        && (title.periods.is_empty() || !title.has(PRICE | PART | ADD_ON))
        && !title.has(INCLUDING | EXCLUDING | PRODUCT);
    is_money(title, values).then(|| match title.per {
        _ if title.has(FREE) && title.period() == Some(1) && title.currency.is_none() => Role::FreeMonths,
        _ if title.has(DISCOUNT) && !title.has(NET | LIST) => Role::Discount,
        Some(Per::End) if is_plainly_once => Role::OneTimePerEnd,
        _ if names_only_once || (is_plainly_once && !title.has(TOTAL)) => Role::OneTime,
        Some(Per::End) => Role::PerEnd,
        Some(Per::DataRate(_)) => Role::PerMbps,
        Some(Per::Length(Scale::ONE)) => Role::PerMile,
        Some(Per::Length(_)) => Role::PerKm,
        _ if title.has(LEAST) => Role::Minimum,
        _ if title.has_word("fixed") => Role::PerMonth,
        _ if title.has(BAND) || title.length == Some(Scale::ONE) => Role::PerMile,
        _ if title.length == Some(KM) => Role::PerKm,
        _ => Role::PerMonth,
    })
}
