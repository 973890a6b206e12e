//! A whole run, natively, on one thread or several.

use std::time::Instant;

use super::{Budget, Method, Options, Progress, Run, Stage};
use crate::model::{Design, Problem, Refusal, refuse};
use crate::search::Team;

/// How often a team exchanges designs, by the clock or by the count of moves.
const EXCHANGE_SECONDS: f64 = 0.2;
const EXCHANGE_MOVES: u64 = 16_384;

pub struct Outcome {
    pub design: Design,
    pub stages: Vec<Stage>,
}

/// `watch` hears of the leading thread's progress a few times a second.
pub fn solve(
    problem: &Problem,
    options: &Options,
    start: Option<&Design>,

    mut watch: impl FnMut(&Progress),
) -> Result<Outcome, Refusal> {
    if options.budget == Budget::Endless {
        return refuse("a run that nobody can stop needs a budget");
    }
    let began = Instant::now();
    let size = if options.method == Method::Search { options.threads.max(1) } else { 1 };
    let runs = (0..size).map(|member| Run::new(problem, options, start, Team { member, size }));
    let mut runs = runs.collect::<Result<Vec<_>, _>>()?;
    let counts_moves = matches!(options.budget, Budget::Iterations(_));
    let mut offers = Vec::new();
    loop {
        let until = began.elapsed().as_secs_f64() + EXCHANGE_SECONDS;
        let slice = |run: &mut Run| {
            if !offers.is_empty() {
                run.exchange(&offers);
            }
            let enough = run.moves + EXCHANGE_MOVES;
            run.advance(
                || began.elapsed().as_secs_f64(),
                |seconds, moves| if counts_moves { moves >= enough } else { seconds >= until },
            )
        };
        let progress: Vec<_> = std::thread::scope(|scope| {
            let (first, rest) = runs.split_first_mut().expect("a team has a member");
            let others: Vec<_> = rest.iter_mut().map(|run| scope.spawn(|| slice(run))).collect();
            [slice(first)]
                .into_iter()
                .chain(others.into_iter().map(|thread| thread.join().expect("a search thread panicked")))
                .collect()
        });
        if size > 1 {
            offers = runs.iter().map(Run::offer).collect();
        }
        let leader = (0..size).min_by_key(|&member| progress[member].cost).unwrap_or(0);
        watch(&progress[leader]);
        if progress.iter().all(|progress| progress.done) {
            let run = &mut runs[leader];
            run.exchange(&offers);
            return Ok(Outcome {
                design: run.design(),
                stages: run.stages().iter().map(|stage| stage.0.clone()).collect(),
            });
        }
    }
}
