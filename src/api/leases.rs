//! What a Rust program may ask of today's leases.

use super::checks::{check_fit, check_offered};
use crate::analysis::leases::{self, OrderList, Today};
use crate::model::{Cents, Design, Problem, Refusal};
use crate::reach::todays_routes;

impl Problem {
    /// Every lease kept, with what the cities charge for its ends, and nothing else. `None` if there are no leases.
    pub fn todays_bill(&self) -> Option<Cents> {
        self.network.inventory.todays_bill()
    }
}

fn no_leases() -> Refusal {
    Refusal("the network has no leases".to_owned())
}

/// How full each lease is, and what doesn't fit: under the user's own routes, or else under routes found over the leases.
pub fn today(problem: &Problem, routes: Option<&Design>) -> Result<Today, Refusal> {
    routes.map_or(Ok(()), |routes| check_fit(problem, routes))?;
    leases::today(&problem.network, &todays_routes(&problem.network, routes)).ok_or_else(no_leases)
}

/// What to order, keep and cancel to get from today's leases to the design. `routes` are today's, if they are known.
///
/// ```
/// use telpak::{Budget, File, NetworkFiles, Options, Problem, order_list, read_tariff, solve};
///
/// let file = |name, text: &'static str| File { name, bytes: text.as_bytes() };
/// let mut files =
///     NetworkFiles::new(file("cities.csv", "city,x,y\nA,0,0\nB,90,0"), file("requests.csv", "from,to,mbps\nA,B,7000"));
/// files.leases = Some(file("leases.csv", "lease,from,to,mbps,per_month,months_left,exit_percent\nL1,A,B,100000,3000,4,50"));
/// let quotes = file("quotes.csv", "service,mbps,from,to,per_month,one_time,term_months\n10G,10000,A,B,900,1200,12");
/// let problem = Problem::new(files.read()?.value, read_tariff(quotes)?.value)?;
///
/// let mut options = Options::default();
/// options.budget = Budget::Iterations(100);
/// let list = order_list(&problem, &solve(&problem, &options)?, None)?;
/// assert_eq!((list.todays_bill, list.new_bill, list.cash), (300_000, 90_000, 720_000));
/// assert_eq!(list.payback_months, Some(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn order_list(problem: &Problem, design: &Design, routes: Option<&Design>) -> Result<OrderList, Refusal> {
    check_offered(problem, design)?;
    routes.map_or(Ok(()), |routes| check_fit(problem, routes))?;
    leases::order_list(problem, design, &todays_routes(&problem.network, routes), "").ok_or_else(no_leases)
}
