//! What can be had on a link: the one look-up of its quotes, distance rates, held capacity, leases and ban.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Bandwidth, CityId, Decimal, Distance, Fill, LeasedLink, Network, Tariff, limits, ordered};
use crate::sorting::{Sorting, map_of};

/// More different charges than this would make too large a table of their sums.
const MOST_RANKS: usize = 1000;

/// Links of one class have the same [`Terms`], so a load costs the same on each. The solvers keep a table for each class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LinkClass(u32);

impl LinkClass {
    /// Its position in [`Catalog::classes`].
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// All that the price of a load on a link depends on.
#[derive(Clone, Debug)]
pub struct Terms {
    /// The monthly price of one unit of each service, where it is on offer.
    pub prices: Vec<Option<Decimal>>,
    /// Whether each service has a quote here. A banned link keeps its quotes, and has no prices.
    pub quoted: Vec<bool>,
    pub held: Bandwidth,
    /// What the link's cities charge for the ends of each unit, beside its price.
    pub end_charges: Decimal,
    /// The leases that may carry some of the load. Those of a banned link may not.
    pub leases: Option<Arc<LeasedLink>>,
    pub max_fill: Fill,
}

/// What the user's files say of one link.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Particulars {
    miles: Distance,
    /// The cheapest quote of each service, by the service's position.
    quotes: BTreeMap<usize, Decimal>,
    held: Bandwidth,
    banned: bool,
    end_charges: Decimal,
    /// The link's ends, if it has leases. It then has a class to itself.
    leased: Option<[CityId; 2]>,
}

impl Terms {
    /// Of a link that has no quote and no rule.
    pub fn by_distance(tariff: &Tariff, miles: Distance) -> Self {
        Self::new(tariff, &Particulars { miles, ..Particulars::default() })
    }

    fn new(tariff: &Tariff, link: &Particulars) -> Self {
        let services = 0..tariff.services.len();
        let price = |service| link.quotes.get(&service).copied().or_else(|| tariff.services[service].price(link.miles));
        Self {
            prices: services.clone().map(|service| price(service).filter(|_| !link.banned)).collect(),
            quoted: services.map(|service| link.quotes.contains_key(&service)).collect(),
            held: if link.banned { 0 } else { link.held },
            end_charges: link.end_charges,
            leases: None,
            max_fill: Fill::FULL,
        }
    }
}

/// A link that has a quote, a rule or a lease of its own.
#[derive(Clone, Copy, Debug)]
pub struct Listing {
    pub ends: [CityId; 2],
    pub miles: Distance,
    pub class: LinkClass,
}

/// The cities' charges for the ends of a unit, as the few different sums that a link can have.
#[derive(Debug, Default)]
struct EndTiers {
    /// From the least. There is one at least.
    sums: Vec<Decimal>,
    /// For each city, the rank of its charge. Empty if all links have one sum.
    ranks: Vec<usize>,
    /// For each two ranks, the position of their sum.
    tiers: Vec<Vec<u32>>,
}

impl EndTiers {
    fn uniform(sum: Decimal) -> Self {
        Self { sums: vec![sum], ..Self::default() }
    }

    /// `None` if there would be more than `most` sums.
    fn new(network: &Network, most: usize) -> Option<Self> {
        let distinct = |mut amounts: Vec<Decimal>| {
            amounts.order();
            amounts.dedup();
            amounts
        };
        let position = |amounts: &[Decimal], amount| amounts.partition_point(|&other| other < amount);
        let charges = distinct(network.cities.list.iter().map(|city| city.per_end).collect());
        if charges.len() <= 1 {
            return Some(Self::uniform(charges.first().copied().unwrap_or_default() * 2));
        }
        (charges.len() <= most.min(MOST_RANKS)).then_some(())?;
        let sums = distinct(charges.iter().flat_map(|&a| charges.iter().map(move |&b| a + b)).collect());
        let tiers = charges.iter().map(|&a| charges.iter().map(|&b| position(&sums, a + b) as u32).collect()).collect();
        let ranks = network.cities.list.iter().map(|city| position(&charges, city.per_end)).collect();
        (sums.len() <= most).then_some(Self { sums, ranks, tiers })
    }

    #[inline]
    fn of(&self, a: CityId, b: CityId) -> u32 {
        if self.ranks.is_empty() { 0 } else { self.tiers[self.ranks[a]][self.ranks[b]] }
    }
}

/// The class of every link. First comes one class for each length of an unlisted link at each sum of end charges, then
/// those of the listed links.
#[derive(Debug)]
pub struct Catalog {
    /// Sorted by their ends.
    pub listed: Vec<Listing>,
    by_ends: FxHashMap<[CityId; 2], LinkClass>,
    /// For each class of listed links.
    particulars: Vec<Particulars>,
    /// The longest unlisted link that has a class to itself. With no distance rates they all share class 0.
    longest_unlisted: Distance,
    ends: EndTiers,
    /// The cities' charges differ in so many ways that the links have more classes than can be kept.
    pub is_past_limit: bool,
}

impl Catalog {
    /// `sites` has the city of each of the tariff's sites. Quotes to sites that have none are left out.
    pub fn new(network: &Network, tariff: &Tariff, sites: &[Option<CityId>]) -> Self {
        let has_distance_rates = tariff.has_distance_rates();
        // The mile to spare covers a pair that ties with the longest link to the last digit of a float.
        let longest_unlisted = if has_distance_rates { network.longest_link + 1 } else { 0 };
        // Where links are fewer than the classes of all sums and lengths would be, each link is listed instead.
        let pairs = network.cities.len().pow(2) / 2;
        let most_sums = pairs.min(limits::LINK_CLASSES) / (longest_unlisted as usize + 1);
        let ends =
            if has_distance_rates { EndTiers::new(network, most_sums) } else { Some(EndTiers::uniform(Decimal::ZERO)) };
        let is_past_limit = ends.is_none() && pairs > limits::LINK_CLASSES;
        let lists_all = ends.is_none() && !is_past_limit;
        let ends = ends.unwrap_or_else(|| EndTiers::uniform(Decimal::ZERO));
        let first_listed = (longest_unlisted + 1) * ends.sums.len() as u32;
        let mut classes = FxHashMap::default();
        let mut particulars = Vec::new();
        let mut listed = Vec::new();
        for (ends, mut link) in gathered(network, tariff, sites, lists_all) {
            let miles = link.miles;
            if !has_distance_rates && !link.banned && !link.quotes.is_empty() {
                // The quotes say it all, so links of any length may share the class.
                link.miles = 0;
            }
            let class = *classes.entry(link).or_insert_with_key(|link| {
                particulars.push(link.clone());
                LinkClass(first_listed + particulars.len() as u32 - 1)
            });
            listed.push(Listing { ends, miles, class });
        }
        let by_ends = listed.iter().map(|link| (link.ends, link.class)).collect();
        Self { listed, by_ends, particulars, longest_unlisted, ends, is_past_limit }
    }

    fn first_listed(&self) -> u32 {
        (self.longest_unlisted + 1) * self.ends.sums.len() as u32
    }

    /// Whether a link's length is all that its price depends on.
    pub fn is_by_length_alone(&self) -> bool {
        self.listed.is_empty() && self.ends.ranks.is_empty()
    }

    pub fn classes(&self) -> impl Iterator<Item = LinkClass> + use<> {
        (0..self.first_listed() + self.particulars.len() as u32).map(LinkClass)
    }

    #[inline]
    pub fn listed_class(&self, a: CityId, b: CityId) -> Option<LinkClass> {
        if self.listed.is_empty() { None } else { self.by_ends.get(&ordered(a, b)).copied() }
    }

    /// Of the cheapest unlisted links of this length: those whose cities charge least.
    #[inline]
    pub fn cheapest_class(&self, miles: Distance) -> LinkClass {
        LinkClass(miles.min(self.longest_unlisted))
    }

    /// Of a link that is known to be unlisted.
    #[inline]
    pub fn unlisted_class(&self, a: CityId, b: CityId, miles: Distance) -> LinkClass {
        LinkClass(self.ends.of(a, b) * (self.longest_unlisted + 1) + self.cheapest_class(miles).0)
    }

    /// Of the link between two cities that are `miles` apart.
    #[inline]
    pub fn class(&self, a: CityId, b: CityId, miles: Distance) -> LinkClass {
        self.listed_class(a, b).unwrap_or_else(|| self.unlisted_class(a, b, miles))
    }

    fn particulars(&self, class: LinkClass) -> Option<&Particulars> {
        class.0.checked_sub(self.first_listed()).map(|at| &self.particulars[at as usize])
    }

    pub fn is_listed(&self, class: LinkClass) -> bool {
        self.particulars(class).is_some()
    }

    /// The length of the class's links, or 0 where it has no bearing on their prices.
    pub fn miles(&self, class: LinkClass) -> Distance {
        self.particulars(class).map_or(class.0 % (self.longest_unlisted + 1), |link| link.miles)
    }

    pub(super) fn terms(&self, network: &Network, tariff: &Tariff, class: LinkClass) -> Terms {
        let unlisted = || Terms {
            end_charges: self.ends.sums[(class.0 / (self.longest_unlisted + 1)) as usize],
            ..Terms::by_distance(tariff, self.miles(class))
        };
        let listed = |link: &Particulars| Terms {
            leases: link.leased.filter(|_| !link.banned).map(|ends| Arc::clone(&network.inventory.links[&ends])),
            ..Terms::new(tariff, link)
        };
        Terms { max_fill: network.max_fill, ..self.particulars(class).map_or_else(unlisted, listed) }
    }
}

fn gathered(
    network: &Network,
    tariff: &Tariff,
    sites: &[Option<CityId>],
    lists_all: bool,
) -> BTreeMap<[CityId; 2], Particulars> {
    let cities = &network.cities;
    let blank = |[a, b]: [CityId; 2]| Particulars {
        miles: cities.miles(a, b),
        end_charges: cities.end_charges([a, b]),
        ..Particulars::default()
    };
    let every_link = cities.ids().filter(|_| lists_all).flat_map(|b| CityId::all(b.0 as usize).map(move |a| [a, b]));
    let mut links = map_of(every_link.map(|ends| (ends, blank(ends))));
    for (&ends, rule) in network.rules.links.iter().filter(|(_, rule)| !rule.is_only_a_delay()) {
        links.insert(ends, Particulars { held: rule.held, banned: rule.banned, ..blank(ends) });
    }
    for &ends in network.inventory.links.keys() {
        links.entry(ends).or_insert_with(|| blank(ends)).leased = Some(ends);
    }
    for quote in &tariff.quotes {
        if let [Some(a), Some(b)] = quote.ends.map(|site| sites[site])
            && a != b
        {
            let link = links.entry(ordered(a, b)).or_insert_with(|| blank([a, b]));
            let price = quote.price(link.miles);
            link.quotes.entry(quote.service).and_modify(|cheapest| *cheapest = price.min(*cheapest)).or_insert(price);
        }
    }
    links
}
