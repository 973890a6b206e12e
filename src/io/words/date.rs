//! Dates in their common spellings, and the months from one to another.

use time::{Date, Duration, Month};

use super::names::folded;

/// How each month's name starts in English, German, French, Spanish, Portuguese, Italian and Dutch.
const MONTHS: [&str; 12] = [
    "jan jän ene gen",
    "feb fév fev",
    "mar mär mrz mrt maa",
    "apr avr abr",
    "may mai mag mei",
    "jun juin giu",
    "jul juil lug",
    "aug aoû aou ago",
    "sep set",
    "oct okt out ott",
    "nov",
    "dec dez déc dic",
];
/// Words in a date that say nothing of it.
const FILLERS: &str = "st nd rd th er of de end mon tue wed thu fri sat sun monday tuesday wednesday thursday friday \
                       saturday sunday 年 月 日";
/// Ways to say that no term binds, without spaces and punctuation.
const NO_TERM: &str = "monthtomonth mtm m2m mm monthly rolling rollingmonthly evergreen expired ended outofcontract \
                       outofterm ooc openended noterm nocommitment";
/// The days since 1900, as a spreadsheet counts them, from 1982 to 2118.
const SERIAL_DAYS: std::ops::Range<u32> = 30_000..80_000;

/// The order of three numbers that could be read in several, by what comes first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    Day,
    Month,
    Year,
}

impl Order {
    pub const ALL: [Self; 3] = [Self::Day, Self::Month, Self::Year];

    /// In an answer.
    pub fn name(self) -> &'static str {
        match self {
            Self::Day => "day_first",
            Self::Month => "month_first",
            Self::Year => "year_first",
        }
    }
}

/// What a cell says.
#[derive(Clone, Debug, PartialEq)]
pub enum Written {
    Day(Date),
    /// Each order in which its numbers make a date. There is one at least.
    ByOrder(Vec<(Order, Date)>),
}

impl Written {
    /// A month with no day stands for its last.
    pub fn read(cell: &str) -> Option<Self> {
        let text = folded(without_time(cell));
        let words = text.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
        let words: Vec<_> = words.filter(|word| !FILLERS.split_whitespace().any(|filler| filler == *word)).collect();
        let figures: Vec<_> =
            text.split(|letter: char| !letter.is_ascii_digit()).filter(|part| !part.is_empty()).collect();
        let day = match (&words[..], &figures[..]) {
            ([name], [year]) => last_day(year, month_named(name)?),
            ([name], [year, day]) if year.len() == 4 => date(year, month_named(name)?, day),
            ([name], [day, year]) => date(year, month_named(name)?, day),
            ([], [all]) if all.len() == 8 && text == *all => date(&all[..4], all[4..6].parse().ok()?, &all[6..]),
            ([], [days]) if text == *days => from_serial(days.parse().ok()?),
            ([], [year, month]) | ([], [month, year]) if year.len() == 4 => last_day(year, month.parse().ok()?),
            ([], [year, month, day]) if year.len() == 4 => date(year, month.parse().ok()?, day),
            ([], &[first, second, third]) => return Self::by_order([first, second, third], text.contains('-')),
            _ => None,
        };
        day.map(Self::Day)
    }

    /// Only with dashes does a year of two digits ever come first.
    fn by_order([first, second, third]: [&str; 3], has_dashes: bool) -> Option<Self> {
        let read = |order| {
            let [year, month, day] = match order {
                Order::Day => [third, second, first],
                Order::Month => [third, first, second],
                Order::Year => Some([first, second, third]).filter(|_| has_dashes)?,
            };
            Some((order, date(year, month.parse().ok()?, day)?))
        };
        let readings: Vec<_> = Order::ALL.into_iter().filter_map(read).collect();
        (!readings.is_empty()).then_some(Self::ByOrder(readings))
    }

    /// The date, if it is the same in every order that it can have.
    pub fn only_day(&self) -> Option<Date> {
        match self {
            Self::Day(day) => Some(*day),
            Self::ByOrder(readings) => Some(readings[0].1).filter(|&day| readings.iter().all(|other| other.1 == day)),
        }
    }
}

/// Cuts off `T00:00:00Z` or ` 12:00 AM`.
fn without_time(cell: &str) -> &str {
    let Some(colon) = cell.find(':') else { return cell };
    cell[..colon].trim_end_matches(|letter: char| letter.is_ascii_digit()).trim_end_matches(['T', ' '])
}

fn month_named(word: &str) -> Option<u8> {
    let starts_so = |starts: &&str| starts.split(' ').any(|start| word.starts_with(&folded(start)));
    MONTHS.iter().position(starts_so).filter(|_| word.len() < 11).map(|at| at as u8 + 1)
}

/// A year of two digits is from 1980 to 2079.
fn year_of(text: &str) -> Option<i32> {
    match (text.len(), text.parse().ok()?) {
        (2, year @ ..80) => Some(2000 + year),
        (2, year) => Some(1900 + year),
        (4, year @ 1900..) => Some(year),
        _ => None,
    }
}

fn date(year: &str, month: u8, day: &str) -> Option<Date> {
    Date::from_calendar_date(year_of(year)?, Month::try_from(month).ok()?, day.parse().ok()?).ok()
}

fn last_day(year: &str, month: u8) -> Option<Date> {
    let first = date(year, month, "1")?;
    first.replace_day(first.month().length(first.year())).ok()
}

fn from_serial(days: u32) -> Option<Date> {
    let start = Date::from_calendar_date(1899, Month::December, 30).ok()?;
    start.checked_add(Duration::days(days.into())).filter(|_| SERIAL_DAYS.contains(&days))
}

/// Whether the cell is a date that can't be taken for a number.
pub fn is_a_date(cell: &str) -> bool {
    cell.parse::<f64>().is_err() && cell.len() < 40 && Written::read(cell).is_some()
}

/// "Month to month", or the like.
pub fn is_no_term(cell: &str) -> bool {
    let key: String = folded(cell).chars().filter(|letter| letter.is_alphanumeric()).collect();
    NO_TERM.split_whitespace().any(|known| known == key)
}

/// The same day so many months on, or that month's last. `None` past the year 9999.
pub fn months_after(start: Date, months: u32) -> Option<Date> {
    let count = i32::from(u8::from(start.month())) - 1 + i32::try_from(months).ok()?;
    let (year, month) = (start.year() + count / 12, Month::January.nth_next((count % 12) as u8));
    Date::from_calendar_date(year, month, start.day().min(month.length(year))).ok()
}

/// Rounded up, and 0 once the end has come.
pub fn months_between(start: Date, end: Date) -> u32 {
    let count = |date: Date| date.year() * 12 + i32::from(u8::from(date.month()));
    let months = (count(end) - count(start)).max(0) as u32;
    months + u32::from(months_after(start, months).is_some_and(|reached| reached < end))
}

/// `2027-06-28`.
pub fn text(date: Date) -> String {
    format!("{}-{:02}-{:02}", date.year(), u8::from(date.month()), date.day())
}

/// In a browser it is the user's own day.
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
pub fn today() -> Date {
    let now = js_sys::Date::new_0();
    let month = Month::January.nth_next(now.get_month() as u8);
    Date::from_calendar_date(now.get_full_year() as i32, month, now.get_date() as u8).unwrap_or(Date::MIN)
}

#[cfg(not(all(feature = "wasm", target_arch = "wasm32")))]
pub fn today() -> Date {
    time::UtcDateTime::now().date()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn day(cell: &str) -> Date {
        Written::read(cell).and_then(|written| written.only_day()).unwrap_or_else(|| panic!("{cell}"))
    }

    #[test]
    fn one_day_in_many_spellings() {
        let spellings = "2027-03-31|2027/3/31|2027-03-31T00:00:00Z|2027-03-31 23:59:59+01:00|20270331|46477|31/03/2027|\
                         3/31/27|31.03.2027|31.3.27|3/31/2027 12:00 AM|31-Mar-27|31MAR2027|March 31st, 2027|\
                         Wednesday, 31 March 2027|31. März 2027|31 de marzo de 2027|2027-Mar-31|Mar-27|March 2027|\
                         03/2027|2027-03|2027年3月31日";
        for cell in spellings.split('|') {
            assert_eq!(text(day(cell)), "2027-03-31", "{cell}");
        }
    }

    #[test]
    fn what_is_no_date_or_may_be_two() {
        for cell in ["", "soon", "31/02/2027", "13/13/2027", "2027", "36", "Q3 2027", "3/4", "1.2.3", "10G", "1,250.00"]
        {
            assert_eq!(Written::read(cell), None, "{cell}");
        }
        for cell in ["3/4/2027", "03.04.27", "28-01-27"] {
            assert_eq!(Written::read(cell).unwrap().only_day(), None, "{cell}");
        }
        assert_eq!(text(day("4/4/2027")), "2027-04-04");
    }

    #[test]
    fn months_are_rounded_up() {
        for (start, end, months) in [
            ("2026-12-24", "2026-12-24", 0),
            ("2026-12-24", "2025-12-30", 0),
            ("2026-12-24", "2026-11-30", 0),
            ("2026-12-24", "2026-12-25", 1),
            ("2026-12-24", "2027-01-24", 1),
            ("2026-12-24", "2027-01-25", 2),
            ("2027-01-31", "2027-02-28", 1),
            ("2027-01-01", "2027-12-31", 12),
        ] {
            assert_eq!(months_between(day(start), day(end)), months, "{start} to {end}");
        }
    }
}
