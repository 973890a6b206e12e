//! What a table's columns mean, by the names that the trade gives them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::io::grid::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Cities,
    Requests,
    Tariff,
    Routes,
    LinkRules,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Role {
    City,
    Name,
    V,
    H,
    Lat,
    Lon,
    X,
    Y,
    From,
    To,
    Circuits,
    Wires,
    Service,
    UpToMiles,
    PerMile,
    PerMonth,
    Route,
    Transit,
    Mbps,
    Protect,
    Bands,
    UpToKm,
    PerKm,
    OneTime,
    TermMonths,
    Carrier,
    Currency,
    Backup,
    Held,
    Banned,
    Risks,
}

/// The column of each role.
pub type Columns = BTreeMap<Role, usize>;

/// In order of preference, should a file have more than one pair.
pub const COORDINATES: [[Role; 2]; 3] = [[Role::Lat, Role::Lon], [Role::V, Role::H], [Role::X, Role::Y]];

/// Each role's headers, as [`key`] writes them, from the most telling. The first is the documented one.
type Headers = &'static [(Role, &'static str)];

const CITIES: Headers = &[
    (
        Role::City,
        "city citycode code sitecode siteid nodeid site node ratecenter ratecentre location office clli iata id",
    ),
    (Role::Name, "name cityname sitename nodename locationname ratecentername place label description"),
    (Role::V, "v vcoord vcoordinate vertical verticalcoordinate vert"),
    (Role::H, "h hcoord hcoordinate horizontal horizontalcoordinate horiz"),
    (Role::Lat, "lat latitude"),
    (Role::Lon, "lon lng long longitude"),
    (Role::X, "x xcoord xcoordinate xmiles easting"),
    (Role::Y, "y ycoord ycoordinate ymiles northing"),
    (Role::Transit, "transit"),
];
const FROM: &str =
    "from origin source aend fromcity fromsite fromnode origincity orig src sitea citya nodea enda aloc a";
const TO: &str = "to destination target zend bend tocity tosite tonode destinationcity dest dst sitez siteb cityb cityz nodeb \
                  nodez endz endb zloc z b";
const REQUESTS: Headers = &[
    (Role::From, FROM),
    (Role::To, TO),
    (
        Role::Circuits,
        "circuits circuit numberofcircuits noofcircuits circuitcount ckts qty quantity demand lines channels count",
    ),
    (Role::Wires, "wires wire numberofwires noofwires wirecount"),
    (Role::Mbps, "mbps mbits"),
    (Role::Protect, "protect protection"),
];
const TARIFF: Headers = &[
    (Role::Service, "service servicename product offering name"),
    (Role::Circuits, "circuits circuit capacity size channels lines qty quantity"),
    (Role::UpToMiles, "uptomiles uptomile upto tomiles maxmiles bandend band mileage miles"),
    (Role::PerMile, "permile ratepermile pricepermile costpermile permilerate mileagerate rate"),
    (Role::PerMonth, "permonth fixedpermonth monthly monthlycharge monthlyfee fixedcharge fixed mrc"),
    (Role::Mbps, "mbps mbits"),
    (Role::From, FROM),
    (Role::To, TO),
    (Role::Bands, "bands"),
    (Role::UpToKm, "uptokm"),
    (Role::PerKm, "perkm"),
    (Role::OneTime, "onetime nrc"),
    (Role::TermMonths, "termmonths"),
    (Role::Carrier, "carrier"),
    (Role::Currency, "currency"),
];
const ROUTES: Headers = &[
    (Role::Route, "route path routing"),
    (Role::From, FROM),
    (Role::To, TO),
    (Role::Backup, "backup"),
    (Role::Protect, "protect"),
];
const LINK_RULES: Headers =
    &[(Role::From, FROM), (Role::To, TO), (Role::Held, "held"), (Role::Banned, "banned"), (Role::Risks, "risks risk")];

/// A header without its case, punctuation and remarks in brackets. `Demand (wires)` is `wires`.
pub fn key(header: &str) -> String {
    let letters =
        |text: &str| text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect::<String>();
    let (name, remark) = header.split_once(['(', '[']).unwrap_or((header, ""));
    let remark = letters(remark);
    // A unit that Telpak doesn't bill in must not pass for miles or months.
    if ["km", "kilomet", "year", "annual", "cents"].iter().any(|unit| remark.contains(unit)) {
        return letters(header);
    }
    if remark.ends_with("wires") { "wires".to_owned() } else { letters(name) }
}

pub fn known_headers(row: &Row) -> usize {
    let names = || {
        [CITIES, REQUESTS, TARIFF, ROUTES, LINK_RULES].into_iter().flatten().flat_map(|role| role.1.split_whitespace())
    };
    row.filled().take(100).map(key).filter(|key| names().any(|name| name == key)).count()
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Routes, Self::Tariff, Self::Requests, Self::LinkRules, Self::Cities];

    pub fn noun(self) -> &'static str {
        match self {
            Self::Cities => "cities",
            Self::Requests => "requests",
            Self::Tariff => "rates",
            Self::Routes => "routes",
            Self::LinkRules => "link rules",
        }
    }

    pub fn needs(self) -> &'static str {
        match self {
            Self::Cities => "city, and v,h or lat,lon or x,y",
            Self::Requests => "from, to, and circuits, wires or mbps",
            Self::Tariff => "service, circuits or mbps, and per_mile or per_km, or for quotes from, to and per_month",
            Self::Routes => "route",
            Self::LinkRules => "from, to, and held, banned or risks",
        }
    }

    pub fn is_complete(self, columns: &Columns) -> bool {
        let has = |role: &Role| columns.contains_key(role);
        let has_ends = has(&Role::From) && has(&Role::To);
        match self {
            Self::Cities => {
                (has(&Role::City) || has(&Role::Name)) && COORDINATES.iter().any(|pair| pair.iter().all(has))
            }
            Self::Requests => has_ends && [Role::Circuits, Role::Wires, Role::Mbps].iter().any(has),
            Self::Tariff => {
                let has_price = has(&Role::PerMile)
                    || has(&Role::PerKm)
                    || (has(&Role::PerMonth) && (has_ends || has(&Role::Bands)));
                has(&Role::Service) && (has(&Role::Circuits) || has(&Role::Mbps)) && has_price
            }
            Self::LinkRules => has_ends && [Role::Held, Role::Banned, Role::Risks].iter().any(has),
            Self::Routes => has(&Role::Route),
        }
    }

    /// The roles that this row names. A role is left out if two columns have an equal claim to it.
    pub fn columns(self, header: &Row) -> Columns {
        let headers = match self {
            Self::Cities => CITIES,
            Self::Requests => REQUESTS,
            Self::Tariff => TARIFF,
            Self::Routes => ROUTES,
            Self::LinkRules => LINK_RULES,
        };
        let keys: Vec<_> = header.cells().map(key).collect();
        let named = |name: &str| (0..keys.len()).filter(|&column| keys[column] == name).collect::<Vec<_>>();
        let mut columns = Columns::new();
        for &(role, names) in headers {
            let found: Vec<_> = names.split_whitespace().map(named).collect();
            // Of "qty" and "lines", neither is the likelier quantity.
            let rivals = role == Role::Circuits && found[0].is_empty() && found.iter().flatten().count() > 1;
            if let Some(&[column]) = found.iter().find(|found| !found.is_empty()).map(Vec::as_slice)
                && !rivals
            {
                columns.insert(role, column);
            }
        }
        // Beside a column of codes, "city" is the name.
        if self == Self::Cities
            && !columns.contains_key(&Role::Name)
            && let ([city], [code]) = (&named("city")[..], &["code", "citycode", "sitecode"].map(named).concat()[..])
        {
            columns.extend([(Role::City, *code), (Role::Name, *city)]);
        }
        // "Lines" or "qty" beside "wires" is some other figure.
        if columns.contains_key(&Role::Wires) && named("circuits").is_empty() {
            columns.remove(&Role::Circuits);
        }
        columns
    }
}
