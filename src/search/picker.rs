//! Chooses the link that a move starts from, and how hot that link is.

use super::config;
use super::region::{Strips, may_change};
use crate::routing::{LinkId, Mesh};

/// A list in which dearer links come more often. It is drawn up again once it has been used about once over.
#[derive(Default)]
pub struct Picker {
    /// Each link with the scale of its temperature: links differ a thousandfold in cost.
    pub tickets: Vec<(LinkId, f32)>,
    pub usual_price: f64,
    pub draws_left: usize,
}

impl Picker {
    pub fn refresh(&mut self, mesh: &Mesh, strips: &Option<Strips>, heat_power: f64, offset: f64) {
        let used = || mesh.link_ids().filter(|&link| mesh.fills[link].wires > 0);
        self.usual_price = (used().map(|link| mesh.fills[link].quote).sum::<f64>() / used().count() as f64).max(1.0);
        self.tickets.clear();
        let mut owed = offset;
        let rate = mesh.prices.bulk_rate;
        for link in used().filter(|&link| may_change(strips, mesh.links[link].ends[0], mesh.links[link].ends[1])) {
            let fill = mesh.fills[link];
            let relative = (fill.quote / self.usual_price).max(1e-3);
            let heat = self.usual_price * libm::pow(relative, heat_power);
            let waste = (fill.quote - rate * f64::from(fill.wires) * f64::from(fill.span)).max(0.0) / self.usual_price;
            owed += 4.0
                * libm::pow(
                    relative * (1.0 - config::WASTE_WEIGHT) + config::WASTE_WEIGHT * 3.0 * waste,
                    config::PICK_POWER,
                );
            while owed >= 1.0 {
                self.tickets.push((link, heat as f32));
                owed -= 1.0;
            }
        }
        self.draws_left = self.tickets.len().max(64);
    }
}
