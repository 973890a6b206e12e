//! The kinds of table, and the roles that their columns can have.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Cities,
    Requests,
    Tariff,
    Routes,
    LinkRules,
    Leases,
}

/// Makes `Role`, with each one's name and meaning.
macro_rules! roles {
    ($($role:ident $name:literal $meaning:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
        pub enum Role { $(#[serde(rename = $name)] $role),* }

        impl Role {
            /// Its title in Telpak's own files, and its name in an answer.
            pub fn name(self) -> &'static str {
                match self { $(Self::$role => $name),* }
            }

            pub fn meaning(self) -> &'static str {
                match self { $(Self::$role => $meaning),* }
            }
        }
    };
}

roles! {
    Ignore "ignore" "not used",
    City "city" "the city's code",
    Name "name" "the city's name",
    Town "town" "the town that it is in",
    State "state" "its state",
    Country "country" "its country",
    Lat "lat" "latitude",
    Lon "lon" "longitude",
    Point "point" "both degrees",
    V "v" "V",
    H "h" "H",
    X "x" "X",
    Y "y" "Y",
    Placed "placed" "whether its position is known",
    Transit "transit" "whether routes may pass",
    From "from" "one end",
    To "to" "the other end",
    FromRegion "from_region" "one end's state or country",
    ToRegion "to_region" "the other end's state or country",
    Route "route" "the route",
    Backup "backup" "the backup route",
    Circuits "circuits" "circuits",
    Wires "wires" "wires",
    Mbps "mbps" "speed or traffic",
    Unit "unit" "the speed's unit",
    Count "line_count" "how many lines",
    Share "percent_used" "the share of the speed that is used",
    Protect "protect" "protection",
    Growth "growth" "its growth, in percent a year",
    FirstYear "first_year" "the first year of a plan in which it is wanted",
    LastYear "last_year" "the last year of a plan in which it is wanted",
    MaxMs "max_ms" "the longest round trip of its working route, in ms",
    BackupMaxMs "backup_max_ms" "the longest round trip of its backup, in ms",
    Status "status" "whether the row stands",
    Held "held" "held capacity",
    Banned "banned" "whether it is banned",
    Allowed "allowed" "whether it may be used",
    Risks "risks" "shared risks",
    Ms "ms" "the link's round trip, in ms",
    Carrier "carrier" "the carrier",
    Service "service" "the service",
    Bands "bands" "whether bands are flat",
    UpToMiles "up_to_miles" "a band's end in miles",
    UpToKm "up_to_km" "a band's end in km",
    MaxMiles "max_miles" "the reach in miles",
    MaxKm "max_km" "the reach in km",
    TermMonths "term_months" "the term",
    Currency "currency" "the currency",
    Billing "billing" "what the row's price is for",
    PerMonth "per_month" "paid each month",
    PerQuarter "per_quarter" "paid each quarter",
    PerYear "per_year" "paid each year",
    ForTerm "for_term" "the price of the whole term",
    Bid "bid" "another carrier's monthly price",
    FirstMonths "first_months" "the price of the first months",
    FreeMonths "free_months" "the months that are free",
    PerEnd "per_end" "a recurring charge at each end",
    PerMbps "per_mbps" "a price for each Mb/s",
    PerMile "per_mile" "a price for each mile",
    PerKm "per_km" "a price for each km",
    Minimum "minimum" "a minimum charge",
    Discount "discount" "taken off the recurring price",
    OneTime "one_time" "paid once",
    OneTimePerEnd "one_time_per_end" "paid once at each end",
    Lease "lease" "the lease's id",
    Starts "starts" "the day that its term began",
    Ends "ends" "the day that its term ends",
    MonthsLeft "months_left" "the months left of its term",
    ExitPercent "exit_percent" "the share of the rest of the term that is owed on leaving",
    ExitCharge "exit_charge" "what leaving it now would cost",
    ReadFrom "read_from" "where the price was read",
    WorkedOut "worked_out" "how the price was worked out",
}

/// In order of preference, should a file have more than one pair.
pub const COORDINATES: [[Role; 2]; 3] = [[Role::Lat, Role::Lon], [Role::V, Role::H], [Role::X, Role::Y]];

impl Role {
    pub fn is_once(self) -> bool {
        matches!(self, Self::OneTime | Self::OneTimePerEnd)
    }

    /// Whether it can be a line's price on its own.
    pub fn is_recurring(self) -> bool {
        use Role::*;
        matches!(self, PerMonth | PerQuarter | PerYear | ForTerm | Bid | PerEnd | PerMbps | PerMile | PerKm)
    }

    pub fn is_by_length(self) -> bool {
        matches!(self, Self::PerMile | Self::PerKm)
    }

    /// A recurring price under the name of its period, if that has one.
    pub fn paid_every(self, months: Option<u32>) -> Self {
        match (self, months) {
            (Self::PerMonth, Some(3)) => Self::PerQuarter,
            (Self::PerMonth, Some(12)) => Self::PerYear,
            _ => self,
        }
    }

    pub fn at_each_end(self) -> Self {
        if self.is_once() { Self::OneTimePerEnd } else { Self::PerEnd }
    }

    /// Whether it is paid as it stands, where other money changes what is paid.
    pub fn is_amount(self) -> bool {
        self.is_recurring() || self.is_once()
    }

    pub fn is_money(self) -> bool {
        self.is_amount() || matches!(self, Self::FirstMonths | Self::FreeMonths | Self::Minimum | Self::Discount)
    }
}

impl Kind {
    /// In the order in which they are tried: an earlier one has columns that a later one has too.
    pub const ALL: [Self; 6] =
        [Self::Leases, Self::Routes, Self::Tariff, Self::LinkRules, Self::Requests, Self::Cities];

    /// In an answer.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tariff => "rates",
            Self::LinkRules => "link_rules",
            _ => self.noun(),
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Cities => "cities",
            Self::Requests => "requests",
            Self::Tariff => "rates",
            Self::Routes => "routes",
            Self::LinkRules => "link rules",
            Self::Leases => "leases",
        }
    }

    /// Whether its rows have prices, which its titles and remarks may speak of.
    pub fn is_priced(self) -> bool {
        matches!(self, Self::Tariff | Self::Leases)
    }

    pub fn roles(self) -> &'static [Role] {
        use Role::*;
        match self {
            Self::Cities => {
                &[Ignore, City, Name, Town, State, Country, Lat, Lon, Point, V, H, X, Y, Placed, Transit, PerEnd]
            }
            Self::Requests => &[
                Ignore,
                From,
                To,
                FromRegion,
                ToRegion,
                Route,
                Circuits,
                Wires,
                Mbps,
                Unit,
                Count,
                Share,
                Protect,
                Growth,
                FirstYear,
                LastYear,
                MaxMs,
                BackupMaxMs,
                Status,
            ],
            Self::Routes => &[Ignore, Route, Backup, From, To, Protect, MaxMs, BackupMaxMs],
            Self::LinkRules => {
                &[Ignore, From, To, FromRegion, ToRegion, Route, Held, Banned, Allowed, Risks, Ms, Status]
            }
            Self::Leases => &[
                Ignore,
                From,
                To,
                FromRegion,
                ToRegion,
                Route,
                Lease,
                Carrier,
                Service,
                Mbps,
                Circuits,
                Unit,
                Count,
                PerMonth,
                PerQuarter,
                PerYear,
                ForTerm,
                PerEnd,
                PerMbps,
                Discount,
                OneTime,
                OneTimePerEnd,
                Billing,
                Currency,
                Status,
                Ends,
                MonthsLeft,
                Starts,
                TermMonths,
                ExitPercent,
                ExitCharge,
                ReadFrom,
            ],
            Self::Tariff => &[
                Ignore,
                From,
                To,
                FromRegion,
                ToRegion,
                Route,
                Carrier,
                Service,
                Mbps,
                Circuits,
                Unit,
                Count,
                TermMonths,
                PerMonth,
                PerQuarter,
                PerYear,
                ForTerm,
                Bid,
                FirstMonths,
                FreeMonths,
                PerEnd,
                PerMbps,
                PerMile,
                PerKm,
                Minimum,
                Discount,
                OneTime,
                OneTimePerEnd,
                Billing,
                Currency,
                Status,
                Bands,
                UpToMiles,
                UpToKm,
                MaxMiles,
                MaxKm,
                ExitPercent,
                ReadFrom,
                WorkedOut,
            ],
        }
    }

    pub fn role_named(self, name: &str) -> Option<Role> {
        self.roles().iter().copied().find(|role| role.name() == name)
    }

    /// Whether several columns may have this role: they add up, or all count.
    pub fn allows_several(self, role: Role) -> bool {
        role.is_money() || matches!(role, Role::Ignore | Role::FromRegion | Role::ToRegion | Role::Status | Role::Risks)
    }

    /// What a table of this kind needs and one with these roles lacks.
    pub fn lacks(self, roles: &[Role]) -> Vec<&'static str> {
        use Role::*;
        let any = |wanted: &[Role]| wanted.iter().any(|role| roles.contains(role));
        let ends = [(any(&[From, Route]), "from"), (any(&[To, Route]), "to")];
        let needs: &[(bool, &str)] = match self {
            Self::Cities => &[(any(&[City, Name, Town]), "city")],
            Self::Requests => {
                &[ends[0], ends[1], (any(&[Circuits, Wires, Mbps]), "the quantity (circuits, wires or mbps)")]
            }
            Self::Tariff => &[
                (any(&[Service, Circuits, Mbps]) || (ends[0].0 && ends[1].0), "the service, or a link's two ends"),
                (roles.iter().any(|role| role.is_recurring()), "a recurring price (such as per_month or per_mile)"),
            ],
            Self::Leases => &[
                ends[0],
                ends[1],
                (any(&[Circuits, Mbps, Service]), "the size (circuits or mbps)"),
                (roles.iter().any(|role| role.is_recurring()), "the recurring price (such as per_month)"),
            ],
            Self::Routes => &[(any(&[Route]), "route")],
            Self::LinkRules => {
                &[ends[0], ends[1], (any(&[Held, Banned, Allowed, Risks, Ms]), "a rule (held, banned, risks or ms)")]
            }
        };
        needs.iter().filter(|need| !need.0).map(|need| need.1).collect()
    }
}
