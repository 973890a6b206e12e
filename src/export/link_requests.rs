//! The requests on each link, as in appendix D of the 1973 report.

use crate::io::Csv;
use crate::model::{Design, Problem, Role, links_of};
use crate::sorting::Sorting;

/// link-requests.csv: a row for each request on each link. Links come as in links.csv, each with its largest request first.
/// A backup counts as its request does. Shared backups don't add up to the load, so a further column tells them apart.
pub fn link_requests_csv(problem: &Problem, design: &Design) -> String {
    let network = &problem.network;
    let mut rides = Vec::new();
    for (leg, route) in design.legs() {
        rides.extend(links_of(route).map(|link| (link, network.requests[leg.request], leg.role)));
    }
    rides.order_by_key(|&(link, request, _)| (link, std::cmp::Reverse(request.wires)));

    let [link_size, request_size] = ["link", "request"].map(|owner| format!("{owner}_{}", network.measure.column()));
    let is_shared = network.shares_backups();
    let header = ["from", "to", &link_size, "request_from", "request_to", &request_size];
    let mut csv = Csv::new(header.into_iter().chain(is_shared.then_some("role")));
    for (riders, (_, load)) in rides.chunk_by(|a, b| a.0 == b.0).zip(design.loads(network)) {
        for &(link, request, role) in riders {
            csv.ends(&network.cities, link).number(load);
            csv.ends(&network.cities, request.ends).number(request.wires);
            if is_shared {
                csv.text(if role == Role::Working { "working" } else { "backup" });
            }
            csv.end_row();
        }
    }
    csv.finish()
}

#[cfg(test)]
mod tests {
    use crate::testing::Sketch;

    #[test]
    fn lists_each_links_requests_from_the_largest() {
        let sketch = Sketch::new("A 0 0, B 100 0, C 100 10", "A B 2, A C 30");
        assert_eq!(
            super::link_requests_csv(&sketch.problem, &sketch.design("A B, A B C")),
            "from,to,link_wires,request_from,request_to,request_wires\nA,B,384,A,C,360\nA,B,384,A,B,24\nB,C,360,A,C,360\n"
        );
    }
}
