//! A Lagrangian lower bound on the cost of any design. `docs/bound.md` has the method.
//!
//! Routes need no longer join up. Instead each request has a price at each city, and pays the difference between its
//! ends. Each link then earns the difference across it from the requests that it chooses to carry. In a real design the
//! links earn just what the requests pay, so its cost is at least those payments less the most profit that each link
//! could make. That holds at any prices, and the rounds move them so that it says more.
//!
//! Under light traffic the bounds of [`spanning`] and [`moats`] are higher, so each step works on all three.

mod ascent;
mod borders;
mod by_links;
mod config;
mod cuts;
mod gap;
mod knapsack;
mod lanes;
mod links;
mod moats;
mod prices;
mod relaxation;
mod round;
mod scan;
mod spanning;
mod start;
mod terms;
#[cfg(test)]
mod tests;
mod totals;
mod tree;

use std::time::{Duration, Instant};

use self::ascent::Ascent;
use self::config::{ALL_LINKS_UP_TO, AMPLE_ROUNDS, SETTLED_GAIN, SETTLED_ROUNDS};
pub use self::gap::gap_text;
pub use self::lanes::Lanes;
use self::moats::Moats;
use self::relaxation::Relaxation;
use self::spanning::Spanning;
use crate::model::{Cents, Problem};
use crate::reach::plain_bound;

/// A proven lower bound on the cost of every design for one problem, which rises as it is worked on.
///
/// It starts as [`Problem::lower_bound`]. The same number of steps always proves the same cost.
///
/// ```
/// use telpak::{Bound, File, Problem, Tariff, read_network};
///
/// let cities = File { name: "cities.csv", bytes: b"city,x,y\nA,0,0\nB,100,0\nC,100,10" };
/// let requests = File { name: "requests.csv", bytes: b"from,to,circuits\nA,B,200\nA,C,30" };
/// let problem = Problem::new(read_network(cities, requests, 12)?.value, Tariff::telpak_1969())?;
///
/// let mut bound = Bound::new(&problem);
/// assert_eq!(bound.cost(), 575_750);
/// while !bound.is_settled() {
///     bound.step();
/// }
/// assert!((620_000..=628_000).contains(&bound.cost())); // the cheapest design costs 628,000 cents
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Bound {
    /// Or why there is none.
    ascent: Result<Ascent, String>,
    /// The bounds from the links alone, which are raised beside it.
    spanning: Option<Spanning>,
    moats: Option<Moats>,
    /// What the leases cost whatever is decided, and what is proven beyond that.
    sunk: Cents,
    cost: Cents,
    /// The rounds and the cost when the bound's pace was last judged.
    judged: (usize, Cents),
    is_settled: bool,
}

impl Bound {
    pub fn new(problem: &Problem) -> Self {
        Self::with_lanes(problem, Lanes::Simd)
    }

    pub(crate) fn with_lanes(problem: &Problem, lanes: Lanes) -> Self {
        Self::of(problem, Relaxation::new(problem, lanes, ALL_LINKS_UP_TO))
    }

    fn of(problem: &Problem, relaxation: Result<Relaxation, String>) -> Self {
        let sunk = problem.network.inventory.sunk();
        Self {
            sunk,
            is_settled: relaxation.is_err(),
            spanning: relaxation.is_ok().then(|| Spanning::new(problem)),
            moats: relaxation.is_ok().then(|| Moats::new(problem)).flatten(),
            ascent: relaxation.map(|relaxation| Ascent::new(problem, relaxation)),
            cost: problem.check_units().map_or(0, |()| plain_bound(problem) - sunk),
            judged: (SETTLED_ROUNDS / 4, 0),
        }
    }

    /// Works for a moment: a millisecond or so, and some tens on the largest networks. It reads no clock.
    pub fn step(&mut self) {
        by_links::raise(&mut self.spanning, &mut self.cost);
        by_links::raise(&mut self.moats, &mut self.cost);
        let Some(proven) = self.ascent.as_mut().ok().and_then(Ascent::step) else { return };
        self.cost = self.cost.max(proven);
        let (rounds_before, cost_before) = self.judged;
        if self.rounds() >= 2 * rounds_before {
            self.is_settled = (self.cost - cost_before) as f64 <= SETTLED_GAIN * self.cost as f64;
            self.judged = (self.rounds(), self.cost);
        }
    }

    /// Works for this long, unless it [can't be raised](Self::why_plain). It needs the system's clock.
    pub fn advance(&mut self, time: Duration) {
        let began = Instant::now();
        while self.ascent.is_ok() && began.elapsed() < time {
            self.step();
        }
    }

    /// A monthly cost that no design can go below.
    pub fn cost(&self) -> Cents {
        self.sunk + self.cost
    }

    /// Whether more work would add little: the last doubling of it added under 0.1%, or it has been ample.
    pub fn is_settled(&self) -> bool {
        self.is_settled || self.rounds() >= AMPLE_ROUNDS
    }

    /// Why the bound stays the plain one, where it does.
    pub fn why_plain(&self) -> Option<&str> {
        self.ascent.as_ref().err().map(String::as_str)
    }

    pub(crate) fn rounds(&self) -> usize {
        self.ascent.as_ref().map_or(0, |ascent| ascent.relaxation.rounds)
    }
}
