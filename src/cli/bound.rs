//! Raising the lower bound after a search.

use std::time::{Duration, Instant};

use clap::Args;

use crate::bound::{Bound, Lanes, gap_text};
use crate::model::{Cents, Problem, money};

#[derive(Args)]
pub struct BoundArguments {
    /// After the search, spend this long on raising the lower bound
    #[arg(long, value_name = "S", value_parser = duration, allow_negative_numbers = true)]
    bound_seconds: Option<Duration>,
    /// Raise the bound without SIMD, for the benchmark
    #[arg(long, hide = true, requires = "bound_seconds")]
    bound_scalar: bool,
    /// Stop raising it after this many rounds, for the benchmark
    #[arg(long, hide = true, requires = "bound_seconds")]
    bound_rounds: Option<usize>,
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("the seconds must be a number, 0 or more")
}

impl BoundArguments {
    /// What was proven in the time, if any was given. It ends early if a design of this cost is proven the cheapest.
    pub fn prove(&self, problem: &Problem, cost: Cents) -> Option<Cents> {
        let time = self.bound_seconds.filter(|time| !time.is_zero())?;
        let began = Instant::now();
        let mut bound = Bound::with_lanes(problem, if self.bound_scalar { Lanes::Scalar } else { Lanes::Simd });
        let plain = bound.cost();
        let rounds = self.bound_rounds.unwrap_or(usize::MAX);
        while bound.why_plain().is_none() && bound.cost() < cost && bound.rounds() < rounds && began.elapsed() < time {
            bound.step();
        }
        let proven = money(bound.cost(), &problem.units().currency);
        eprintln!(
            "{:7.2} s  {:<12}{proven:>18}  after {} rounds",
            began.elapsed().as_secs_f64(),
            "bound",
            bound.rounds()
        );
        if let Some(cause) = bound.why_plain() {
            eprintln!("The lower bound is the plain one, since {cause}.");
        } else if bound.cost() == plain && plain < cost {
            eprintln!("The lower bound is still the plain one. More seconds may raise it.");
        }
        if let Some(gap) = gap_text(bound.cost(), cost) {
            eprintln!("The design is {gap}.");
        }
        Some(bound.cost())
    }
}
