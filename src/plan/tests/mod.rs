//! Every network and price here is synthetic.

mod brute_force;
mod cases;
mod random;

use crate::run::{Budget, Options};

fn moves(count: u64) -> Options {
    Options { budget: Budget::Iterations(count), ..Options::default() }
}
