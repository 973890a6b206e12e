//! What a table's columns can mean, and the names that the trade gives them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::title::{Title, Unit};
use super::units::role_in_units;
use crate::io::grid::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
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
    /// Both degrees in one cell.
    Point,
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

impl Role {
    /// Its documented header.
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }

    pub fn is_number(self) -> bool {
        use Role::*;
        COORDINATES.as_flattened().contains(&self)
            || QUANTITIES.contains(&self)
            || [UpToMiles, UpToKm, PerMile, PerKm, PerMonth, OneTime, TermMonths, Held].contains(&self)
    }
}

/// The column of each role.
pub type Columns = BTreeMap<Role, usize>;

/// In order of preference, should a file have more than one pair.
pub const COORDINATES: [[Role; 2]; 3] = [[Role::Lat, Role::Lon], [Role::V, Role::H], [Role::X, Role::Y]];
pub const QUANTITIES: [Role; 3] = [Role::Circuits, Role::Wires, Role::Mbps];

/// Each role's headers, as [`Title::key`] writes them, from the most telling. The first is the documented one.
type Headers = &'static [(Role, &'static str)];

const CITIES: Headers = &[
    (
        Role::City,
        "city citycode code sitecode siteid nodeid site node ratecenter ratecentre location office clli iata id \
         cityid locationid locationcode nodecode pop wirecenter wirecentre",
    ),
    (Role::Name, "name cityname sitename nodename locationname ratecentername place label description"),
    (Role::V, "v vcoord vcoordinate vertical verticalcoordinate vert"),
    (Role::H, "h hcoord hcoordinate horizontal horizontalcoordinate horiz"),
    (Role::Lat, "lat latitude"),
    (Role::Lon, "lon lng long longitude"),
    (Role::X, "x xcoord xcoordinate xmiles easting"),
    (Role::Y, "y ycoord ycoordinate ymiles northing"),
    (Role::Point, "latlon latlong latlng latperlon latperlong latperlng latitudelongitude latitudeperlongitude"),
    (Role::Transit, "transit allowtransit transitallowed cantransit passthrough"),
];
const FROM: &str =
    "from origin source aend fromcity fromsite fromnode origincity orig src sitea citya nodea enda aloc a";
const TO: &str = "to destination target zend bend tocity tosite tonode destinationcity dest dst sitez siteb cityb cityz \
                  nodeb nodez endz endb zloc z b";
const PROTECT: &str = "protect protection protected diversity";
const REQUESTS: Headers = &[
    (Role::From, FROM),
    (Role::To, TO),
    (
        Role::Circuits,
        "circuits circuit numberofcircuits noofcircuits ofcircuits numcircuits circuitcount ckts qty quantity demand \
         lines channels count",
    ),
    (Role::Wires, "wires wire numberofwires noofwires wirecount"),
    (Role::Mbps, "mbps"),
    (Role::Protect, PROTECT),
];
const TARIFF: Headers = &[
    (Role::Service, "service servicename product offering name"),
    (Role::Circuits, "circuits circuit capacity size channels lines qty quantity"),
    (Role::Mbps, "mbps"),
    (
        Role::UpToMiles,
        "uptomiles uptomile upto tomiles maxmiles bandend band mileage miles mileageband distanceband mileagerange",
    ),
    (Role::UpToKm, "uptokm"),
    (Role::PerMile, "permile ratepermile pricepermile costpermile chargepermile permilerate mileagerate rate"),
    (Role::PerKm, "perkm"),
    (
        Role::PerMonth,
        "permonth fixedpermonth monthly monthlycharge monthlyfee fixedcharge fixed mrc monthlyprice monthlycost \
         monthlyrental pricepermonth costpermonth chargepermonth fixedfee",
    ),
    (Role::From, FROM),
    (Role::To, TO),
    (Role::Bands, "bands"),
    (Role::OneTime, "onetime nrc"),
    (Role::TermMonths, "termmonths term"),
    (Role::Carrier, "carrier"),
    (Role::Currency, "currency"),
];
const ROUTES: Headers = &[
    (Role::Route, "route path routing workingroute workingpath primaryroute primarypath"),
    (Role::From, FROM),
    (Role::To, TO),
    (Role::Backup, "backup backuproute backuppath protectionpath secondaryroute secondarypath"),
    (Role::Protect, PROTECT),
];
const LINK_RULES: Headers = &[
    (Role::From, FROM),
    (Role::To, TO),
    (Role::Held, "held heldcapacity heldcircuits owned ownedcapacity"),
    (Role::Banned, "banned ban forbidden"),
    (Role::Risks, "risks risk sharedrisks sharedrisk riskgroups riskgroup srlg srlgs"),
];

/// The words that tell the two ends of a request apart, as in `Side A` or `dest_lat`.
pub const SIDES: [(Role, &str); 2] =
    [(Role::From, "from origin source src orig start a o 1"), (Role::To, "to destination target dest dst end z b d 2")];
/// Words that may stand beside one of those in the title of a column of cities.
const PLACE_WORDS: &str =
    "city site node id code name location loc end side point endpoint office airport clli pop term";

/// How good a title's claim to a role is: 0 for the documented header, and more for a looser one.
pub type Rank = usize;
const LOOSE: Rank = 100;

type Claims = FxHashMap<&'static str, (Role, Rank)>;

static VOCABULARY: LazyLock<FxHashMap<Kind, Claims>> = LazyLock::new(|| {
    let ranked = |&(role, names): &(Role, &'static str)| {
        names.split_whitespace().enumerate().map(move |(rank, name)| (name, (role, rank)))
    };
    Kind::ALL.into_iter().map(|kind| (kind, kind.headers().iter().flat_map(ranked).collect())).collect()
});

pub fn known_headers(row: &Row) -> usize {
    let titles = row.filled().take(100).filter(|cell| cell.contains(char::is_alphabetic)).map(Title::new);
    let is_known = |key: String| VOCABULARY.values().any(|names| names.contains_key(key.as_str()));
    titles.filter(|title| is_known(title.key())).count()
}

impl Kind {
    /// In the order in which they are tried: an earlier one has columns that a later one has too.
    pub const ALL: [Self; 5] = [Self::Routes, Self::Tariff, Self::Requests, Self::LinkRules, Self::Cities];

    fn headers(self) -> Headers {
        match self {
            Self::Cities => CITIES,
            Self::Requests => REQUESTS,
            Self::Tariff => TARIFF,
            Self::Routes => ROUTES,
            Self::LinkRules => LINK_RULES,
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Cities => "cities",
            Self::Requests => "requests",
            Self::Tariff => "rates",
            Self::Routes => "routes",
            Self::LinkRules => "link rules",
        }
    }

    /// What a table of this kind needs and these columns lack.
    pub fn lacks(self, columns: &Columns) -> Vec<&'static str> {
        use Role::*;
        let any = |roles: &[Role]| roles.iter().any(|role| columns.contains_key(role));
        let has_ends = any(&[From]) && any(&[To]);
        let has_position = any(&[Point]) || COORDINATES.iter().any(|&[a, b]| any(&[a]) && any(&[b]));
        let has_price = any(&[PerMile, PerKm]) || (any(&[PerMonth]) && (has_ends || any(&[Bands])));
        let needs: &[(bool, &str)] = match self {
            Self::Cities => &[(any(&[City, Name]), "city"), (has_position, "coordinates (v,h or lat,lon or x,y)")],
            Self::Requests => &[
                (any(&[From]), "from"),
                (any(&[To]), "to"),
                (any(&QUANTITIES), "the quantity (circuits, wires or mbps)"),
            ],
            Self::Tariff => &[
                (any(&[Service]), "service"),
                (any(&[Circuits, Mbps]), "its size (circuits or mbps)"),
                (has_price, "its price (per_mile or per_km, or for a quote from, to and per_month)"),
            ],
            Self::Routes => &[(any(&[Route]), "route")],
            Self::LinkRules => &[
                (any(&[From]), "from"),
                (any(&[To]), "to"),
                (any(&[Held, Banned, Risks]), "a rule (held, banned or risks)"),
            ],
        };
        needs.iter().filter(|need| !need.0).map(|need| need.1).collect()
    }

    pub fn is_complete(self, columns: &Columns) -> bool {
        self.lacks(columns).is_empty()
    }

    /// The role that a title claims in a table of this kind.
    pub fn claim(self, title: &Title) -> Option<(Role, Rank)> {
        let names = &VOCABULARY[&self];
        let by_key = |(at, key): (usize, String)| {
            let &(role, rank) = names.get(key.as_str())?;
            Some((role, rank + at * LOOSE))
        };
        let named =
            names.get(title.key().as_str()).copied().or_else(|| title.keys().into_iter().enumerate().find_map(by_key));
        let has_role = |role: &Role| self.headers().iter().any(|header| header.0 == *role);
        let (role, rank) = named.or_else(|| loose_role(title).filter(has_role).map(|role| (role, 4 * LOOSE)))?;
        // "From miles" is where a band starts.
        let is_a_length = matches!(role, Role::From | Role::To) && title.has_any("mile miles mi km");
        (!is_a_length).then(|| (role_in_units(self, role, title), rank))
    }
}

/// A column of cities by the side that it names, or a quantity by its unit alone.
fn loose_role(title: &Title) -> Option<Role> {
    let is_place = |word: &str| PLACE_WORDS.split(' ').any(|place| place == word);
    let words = &title.words;
    let telling: Vec<_> = words.iter().filter(|word| !is_place(word)).collect();
    if let [word] = telling[..]
        && words.len() > 1
    {
        let side = SIDES.iter().find(|side| side.1.split(' ').any(|name| name == word));
        if let Some(&(role, _)) = side {
            return Some(role);
        }
    }
    if telling.is_empty() && words.len() == 2 && words[0] == "end" {
        return Some(Role::To);
    }
    let is_rate = title.units().any(|(unit, _, is_per)| matches!(unit, Unit::DataRate(_)) && !is_per);
    (is_rate && !title.has_any("held owned")).then_some(Role::Mbps)
}
