//! Chooses the link that a move starts from, and how far that move may raise the objective.

use crate::routing::{LinkId, Mesh};
use crate::search::config::{TUNED, Tuning};
use crate::search::dice::Dice;
use crate::search::rough;
use crate::search::rules::may_change;
use crate::search::state::State;

/// The tickets of a link of the usual price.
const USUAL_TICKETS: f64 = 4.0;
/// About the share of its price that such a link wastes.
const USUAL_WASTE: f64 = 0.25;

/// A list in which dearer links come more often. It is drawn up again once it has been used about once over.
#[derive(Default)]
pub struct Picker {
    /// Each link with the scale of its temperature: links differ a thousandfold in cost.
    tickets: Vec<(LinkId, f32)>,
    pub usual_price: f64,
    draws_left: usize,
}

impl Picker {
    pub fn is_stale(&self) -> bool {
        self.draws_left == 0
    }

    /// After a change to much of the design.
    pub fn make_stale(&mut self) {
        self.draws_left = 0;
    }

    pub fn refresh(&mut self, state: &mut State, tuning: &Tuning) {
        let State { mesh, rules, dice, heaviness, .. } = state;
        let (mesh, strips) = (&*mesh, &rules.strips);
        let crowd_power = heaviness.between(TUNED.light.crowd_power, TUNED.cooling.crowd_power);
        let crowd = |link: LinkId| rough::log2(mesh.links[link].riders.len() as f64);
        let used = || mesh.link_ids().filter(|&link| mesh.loads[link].wires > 0);
        self.usual_price = (used().map(|link| mesh.loads[link].price).sum::<f64>() / used().count() as f64).max(1.0);
        let usual_crowd = used().map(crowd).sum::<f64>() / used().count() as f64;
        self.tickets.clear();
        let mut owed = dice.uniform();
        for link in used().filter(|&link| may_change(strips, mesh.links[link].ends[0], mesh.links[link].ends[1])) {
            let load = mesh.loads[link];
            let at_bulk_rate = mesh.prices.bulk_rate * f64::from(load.wires) * f64::from(load.span);
            // A link that is held costs nothing, but its riders may be worth moving.
            let price = (load.price.max(at_bulk_rate) / self.usual_price).max(1e-3);
            let waste = (load.price - at_bulk_rate).max(0.0) / self.usual_price;
            let heat = self.usual_price * rough::power(price, tuning.heat_power);
            let urge = (price + tuning.waste_weight * waste) / (1.0 + tuning.waste_weight * USUAL_WASTE);
            owed += USUAL_TICKETS
                * rough::exp2(TUNED.cooling.pick_power * rough::log2(urge) - crowd_power * (crowd(link) - usual_crowd));
            while owed >= 1.0 {
                self.tickets.push((link, heat as f32));
                owed -= 1.0;
            }
        }
        self.draws_left = self.tickets.len().max(64);
    }

    /// A link in use, and the allowance of a move that starts from it.
    ///
    /// Drawing the Metropolis threshold before the move lets it bound the path search.
    #[inline]
    pub fn draw(&mut self, mesh: &Mesh, temperature: f64, dice: &mut Dice) -> Option<(LinkId, f64)> {
        self.draws_left = self.draws_left.saturating_sub(1);
        let &(link, heat) = self.tickets.get(dice.below(self.tickets.len()))?;
        let threshold = dice.threshold();
        (mesh.loads[link].wires > 0).then_some((link, temperature * f64::from(heat) * threshold))
    }
}
