//! change-order.csv.

use crate::analysis::changes::{OrderLine, from_today};
use crate::io::Csv;
use crate::model::{CityId, Design, Problem};
use crate::sorting::map_of;

/// What to do with each of a request's routes that changes, with the old and the new one. A route that only trades
/// places with its backup stays where it is.
fn reroutings([mut old, mut new]: [[&[CityId]; 2]; 2]) -> Vec<(&'static str, [&[CityId]; 2])> {
    if old[1] == new[0] {
        old.reverse();
    } else if old[0] == new[1] {
        new.reverse();
    }
    let of_backup = match (old[1], new[1]) {
        ([], _) => "add backup",
        (_, []) => "drop backup",
        _ => "re-route backup",
    };
    let changed = [(0, "re-route"), (1, of_backup)].into_iter().filter(|&(leg, _)| old[leg] != new[leg]);
    changed.map(|(leg, action)| (action, [old[leg], new[leg]])).collect()
}

/// The change order under one tariff, in the order of the work: leases, new routes, releases. Each of its two columns
/// of money adds up to the last row. `monthly_change` has a link's net on its first row, and `row_change` each row's own.
pub fn order_csv(problem: &Problem, before: &Design, after: &Design) -> String {
    let changes = from_today(problem, before, after);
    let network = &problem.network;
    let header = "action,from,to,service,quantity,old_route,new_route,monthly_change,row_change,count,unit";
    let mut csv = Csv::new(header.split(','));
    let rounded = |quantity: f64| (quantity.abs() * 1e4).round() / 1e4;

    let mut nets = map_of(changes.links.iter().map(|link| (link.ends, link.cost)));
    let mut write = |csv: &mut Csv, action: &str, line: &OrderLine| {
        csv.text(action).ends(&network.cities, line.ends.map(CityId)).text(&line.service);
        csv.number(rounded(line.units(network))).blanks(2);
        csv.money_if(nets.remove(&line.ends)).money(line.cost);
        csv.number(line.count.abs()).text(if line.in_wires { "wires" } else { "units" }).end_row();
    };

    for line in changes.lines.iter().filter(|line| line.count > 0) {
        write(&mut csv, "lease", line);
    }
    for at in changes.rerouted.iter().map(|&request| request as usize) {
        let wanted = network.requests[at];
        for (action, [old, new]) in reroutings([before.routes_of(at), after.routes_of(at)]) {
            csv.text(action).ends(&network.cities, wanted.ends).text("");
            csv.number(rounded(network.circuits(wanted.wires)));
            csv.text(&network.cities.route_text(old)).text(&network.cities.route_text(new));
            csv.blanks(2).number(wanted.wires).text(network.measure.column()).end_row();
        }
    }
    for line in changes.lines.iter().filter(|line| line.count < 0) {
        write(&mut csv, "release", line);
    }
    for &ends in &changes.unpriced {
        csv.text("release unpriced").ends(&network.cities, ends.map(CityId)).blanks(8).end_row();
    }
    csv.text("total").blanks(6).money(changes.change.cents).money(changes.change.cents).blanks(2).end_row();
    csv.finish()
}
