//! Cities and the miles between them.

use libm::{asin, cos, sin};
use serde::Serialize;

use super::{CityId, Decimal, Distance, Length, counted, vh};
use crate::sorting::Sorting;

const EARTH_RADIUS_MILES: f64 = 3958.8;

/// The kind of coordinates that a network's cities have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Grid {
    Vh,
    LatLon,
    Xy,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct City {
    pub code: String,
    pub name: String,
    /// `v,h`, `lat,lon` or `x,y`.
    pub position: [Decimal; 2],
    /// Whether routes may pass through, as well as end here.
    pub transit: bool,
    /// A monthly charge for the end of every unit that is leased here.
    pub per_end: Decimal,
    /// Nobody knows where it is, and its position only gives it a spot on the map.
    pub is_unplaced: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cities {
    pub grid: Grid,
    pub list: Vec<City>,
    /// The unit of every length here.
    pub length: Length,
    /// Each city in space. On the globe a straight line is the chord, so it is never longer than a link.
    pub points: Vec<[f64; 3]>,
    /// How many of the unit make a mile.
    scale: f64,
}

impl Cities {
    pub fn new(grid: Grid, list: Vec<City>) -> Self {
        let point = |city: &City| {
            let [a, b] = city.position.map(Decimal::to_f64);
            match grid {
                Grid::Xy => [a, b, 0.0],
                Grid::Vh => [a / 10f64.sqrt(), b / 10f64.sqrt(), 0.0],
                Grid::LatLon => {
                    let (lat, lon) = (a.to_radians(), b.to_radians());
                    [cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)].map(|part| part * EARTH_RADIUS_MILES)
                }
            }
        };
        Self { grid, length: Length::Miles, scale: 1.0, points: list.iter().map(point).collect(), list }
    }

    pub fn measured_in(&self, length: Length) -> Self {
        let scale = scale_of(length);
        let in_miles = Self::new(self.grid, self.list.clone());
        let points = in_miles.points.iter().map(|point| point.map(|part| part * scale)).collect();
        Self { length, scale, points, ..in_miles }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = CityId> + Clone + use<> {
        CityId::all(self.len())
    }

    pub fn code(&self, city: CityId) -> &str {
        &self.list[city].code
    }

    /// What two cities charge together for the ends of one unit.
    pub fn end_charges(&self, [a, b]: [CityId; 2]) -> Decimal {
        self.list[a].per_end + self.list[b].per_end
    }

    /// `A–B`, for a sentence.
    pub fn pair_text(&self, [a, b]: [CityId; 2]) -> String {
        format!("{}–{}", self.code(a), self.code(b))
    }

    /// `A–B, A–C and 3 more requests`.
    pub fn pairs_text(&self, pairs: impl ExactSizeIterator<Item = [CityId; 2]>, most: usize) -> String {
        let more = pairs.len().saturating_sub(most);
        let named = pairs.take(most).map(|pair| self.pair_text(pair)).collect::<Vec<_>>().join(", ");
        if more == 0 { named } else { format!("{named} and {}", counted(more, "more request", "more requests")) }
    }

    /// `A > B > C`, as files write a route.
    pub fn route_text(&self, route: &[CityId]) -> String {
        route.iter().map(|&city| self.code(city)).collect::<Vec<_>>().join(" > ")
    }

    /// Whether every city between the route's ends lets it pass.
    pub fn allow_transit(&self, route: &[CityId]) -> bool {
        route.len() < 3 || route[1..route.len() - 1].iter().all(|&city| self.list[city].transit)
    }

    /// The straight line between two cities: quick, and never above [`Self::miles`].
    #[inline]
    pub fn beeline(&self, a: CityId, b: CityId) -> f64 {
        between(self.points[a], self.points[b])
    }

    /// The billed length of a link.
    #[inline]
    pub fn miles(&self, a: CityId, b: CityId) -> Distance {
        self.rounded_up([a, b], self.beeline(a, b), self.length, self.scale)
    }

    /// The same in kilometres, whatever the unit.
    pub fn km(&self, a: CityId, b: CityId) -> Distance {
        self.rounded_up([a, b], self.beeline(a, b) * self.km_in_a_unit(), Length::Km, scale_of(Length::Km))
    }

    pub fn km_in_a_unit(&self) -> f64 {
        scale_of(Length::Km) / self.scale
    }

    /// From the straight line, in a unit of which `scale` make a mile.
    #[inline]
    fn rounded_up(&self, ends: [CityId; 2], line: f64, unit: Length, scale: f64) -> Distance {
        let length = match self.grid {
            Grid::LatLon => {
                let diameter = 2.0 * EARTH_RADIUS_MILES * scale;
                diameter * asin((line / diameter).min(1.0))
            }
            Grid::Vh | Grid::Xy => line,
        };
        let whole = length as Distance;
        // Next to a whole mile, the float's last digits would decide the rounding.
        if (1e-5..1.0 - 1e-5).contains(&(length - f64::from(whole))) { whole + 1 } else { self.by_the_rule(ends, unit) }
    }

    #[cold]
    fn by_the_rule(&self, [a, b]: [CityId; 2], unit: Length) -> Distance {
        let (p, q) = (self.list[a].position, self.list[b].position);
        if self.grid == Grid::LatLon {
            let [lat1, lon1, lat2, lon2] = [p[0], p[1], q[0], q[1]].map(|degrees| degrees.to_f64().to_radians());
            let (north, east) = (sin((lat2 - lat1) / 2.0), sin((lon2 - lon1) / 2.0));
            let haversine = north * north + cos(lat1) * cos(lat2) * (east * east);
            return (2.0 * EARTH_RADIUS_MILES * asin(haversine.sqrt().min(1.0)) * scale_of(unit)).ceil() as Distance;
        }
        // Coordinates given in km were rounded in the last place on their way to miles, which must not add a km.
        let slack = u128::from(unit == Length::Km);
        let square: u128 = (0..2).map(|axis| p[axis].raw().abs_diff(q[axis].raw()).saturating_sub(slack).pow(2)).sum();
        let square_mile = if self.grid == Grid::Vh { 10 } else { 1 } * Decimal::UNIT.unsigned_abs().pow(2);
        let [above, below] = unit.in_a_mile().map(|part| u128::from(part).pow(2));
        // The whole square miles and the rest are scaled apart, since together they could overflow.
        let scaled = square / square_mile * above + (square % square_mile * above).div_ceil(square_mile);
        match scaled.div_ceil(below) {
            0 => 0,
            square => (square - 1).isqrt() as Distance + 1,
        }
    }

    /// The length of a route.
    pub fn miles_along(&self, route: &[CityId]) -> Distance {
        route.windows(2).map(|hop| self.miles(hop[0], hop[1])).sum()
    }

    /// The longest link that could be leased.
    pub fn longest_link(&self) -> Distance {
        let centre = [0, 1, 2].map(|axis| self.points.iter().map(|point| point[axis]).sum::<f64>() / self.len() as f64);
        let mut outward: Vec<_> = self.ids().map(|city| (between(self.points[city], centre), city)).collect();
        outward.order_by(|a, b| b.0.total_cmp(&a.0));
        let (mut line, mut miles) = (0.0, 0);
        for (at, &(reach, a)) in outward.iter().enumerate() {
            for &(other_reach, b) in &outward[at + 1..] {
                // No two cities are farther apart than their distances from the centre together.
                if reach + other_reach <= line {
                    break;
                }
                if self.beeline(a, b) > line {
                    (line, miles) = (self.beeline(a, b), miles.max(self.miles(a, b)));
                }
            }
        }
        miles
    }

    /// `[longitude, latitude]` for a map of the earth, or `[x, y]` as given.
    pub fn on_map(&self, city: CityId) -> [f64; 2] {
        let [a, b] = self.list[city].position.map(Decimal::to_f64);
        match self.grid {
            Grid::Xy => [a, b],
            Grid::LatLon => [b, a],
            Grid::Vh => {
                let [lat, lon] = vh::to_lat_lon(a, b);
                [lon, lat]
            }
        }
    }
}

/// How many of the unit make a mile.
fn scale_of(unit: Length) -> f64 {
    let [above, below] = unit.in_a_mile();
    f64::from(above) / f64::from(below)
}

#[inline]
fn between(p: [f64; 3], q: [f64; 3]) -> f64 {
    let [x, y, z] = [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
    (x * x + y * y + z * z).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cities(grid: Grid, positions: &[[&str; 2]]) -> Cities {
        let city = |position: &[&str; 2]| City {
            position: position.map(|text| Decimal::parse(text).unwrap()),
            ..City::default()
        };
        Cities::new(grid, positions.iter().map(city).collect())
    }

    fn miles(grid: Grid, a: [&str; 2], b: [&str; 2]) -> Distance {
        cities(grid, &[a, b]).miles(CityId(0), CityId(1))
    }

    #[test]
    fn each_grid_rounds_up() {
        assert_eq!(miles(Grid::Vh, ["4997", "1406"], ["5986", "3426"]), 712);
        assert_eq!(miles(Grid::Xy, ["0", "0"], ["1", "1"]), 2);
        assert_eq!(miles(Grid::LatLon, ["0", "179.5"], ["0", "-179.5"]), 70);
        assert_eq!(miles(Grid::LatLon, ["0", "0"], ["0", "180"]), 12437);
    }

    #[test]
    fn whole_miles_are_not_rounded_up_by_float_error() {
        assert_eq!(miles(Grid::Xy, ["0.1", "0.7"], ["3.1", "4.7"]), 5);
        assert_eq!(miles(Grid::Xy, ["0", "0"], ["5.000000001", "0"]), 6);
        assert_eq!(miles(Grid::Vh, ["5000", "1000"], ["5030", "1010"]), 10);
        assert_eq!(miles(Grid::LatLon, ["40.1", "-70.3"], ["40.1", "-70.3"]), 0);
    }

    #[test]
    fn kilometres_come_from_the_unrounded_miles() {
        let km = |grid, a, b| cities(grid, &[a, b]).measured_in(Length::Km).miles(CityId(0), CityId(1));
        assert_eq!(km(Grid::Xy, ["0", "0"], ["1.1", "0"]), 2);
        assert_eq!(km(Grid::Xy, ["0", "0"], ["9375", "12500"]), 25_146);
        assert_eq!(km(Grid::Xy, ["0", "0"], ["9375", "12500.000000001"]), 25_147);
        assert_eq!(km(Grid::Vh, ["4997", "1406"], ["5986", "3426"]), 1145);
        assert_eq!(km(Grid::LatLon, ["0", "0"], ["0", "180"]), 20_016);
    }

    #[test]
    fn finds_the_longest_link() {
        assert_eq!(
            cities(Grid::Xy, &[["0", "0"], ["1", "1"], ["30", "40"], ["2", "0"], ["29", "2"]]).longest_link(),
            50
        );
    }
}
