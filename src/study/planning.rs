//! The study that makes a plan. It has the search design a year or a part of one at a time, at prices that follow from
//! the other months, and keeps a design only if the whole plan, scheduled and costed exactly, is the cheaper for it.

use std::collections::VecDeque;

use super::course::{Clock, Course, Task};
use super::rounds::{Round, Step, steps};
use crate::model::{Design, Problem, Refusal, refuse};
use crate::plan::{Care, Draft, Forecast, Order, Plan, Pricing, QUICK, Scheduler, THOROUGH, Timetable, YEAR, Years};
use crate::plan::{no_capacity, year_of};
use crate::reach::routes_over_leases;
use crate::run::{Budget, Method, Options};

/// The share of the time that is kept for the last, thorough schedule, and the seconds that this may take in any case.
const FOR_THE_LAST_SCHEDULE: f64 = 0.04;
const LEAST_SECONDS_TO_SCHEDULE: f64 = 0.25;
/// The links that are still not proven then share what time is left, up to this much, at about this pace.
const MOST_SECONDS_TO_PROVE: f64 = 3.0;
const EFFORT_A_SECOND: f64 = 3e8;
/// The most time that it may take to weigh each design as it comes, against the search for it.
const MOST_FOR_WEIGHING: f64 = 0.25;

pub struct Planning {
    scheduler: Scheduler,
    options: Options,
    /// The cheapest so far.
    plan: Plan,
    /// The years as they were designed alone, once they all have been.
    alone: Option<Draft>,
    /// The routes that the present round is replacing step by step.
    working: Timetable,
    steps: VecDeque<Step>,
    /// The step whose search is out, and then what that found.
    under_way: Option<(Step, Problem)>,
    found: Option<Design>,
    /// The last step that was taken in, if the designs have not been weighed since.
    unweighed: Option<Step>,
    /// What the last weighing took.
    seconds_to_weigh: f64,
    is_finished: bool,
}

impl Planning {
    /// It has a whole plan from the start. `today` are the user's own routes.
    pub fn new(
        problem: &Problem,
        forecast: Forecast,
        options: &Options,
        today: Option<&Design>,
    ) -> Result<Self, Refusal> {
        check(options, today.is_some())?;
        let years = Years::new(problem, forecast, 0.0, options.max_detour)?;
        let network = &years.problems[0].network;
        let first = match today {
            Some(today) => years.carried(0, &problem.network, today)?,
            None => years.carried(0, network, &routes_over_leases(network))?,
        };
        let routes = held_from(&years, vec![first])?;
        let scheduler = Scheduler::new(years.clone(), None);
        let yardstick = scheduler.yardstick(routes.clone()).ok_or_else(no_capacity)?;
        let plan = Plan {
            years,
            best: yardstick.clone(),
            yardstick,
            each_year_alone: None,
            has_todays_routes: today.is_some(),
        };
        let is_wanted = |round| round == Round::Alone || options.method == Method::Search;
        let mut planning = Self::of(plan, scheduler, options, is_wanted);
        planning.consider(routes);
        Ok(planning)
    }

    /// Goes on from a plan.
    pub fn further(plan: &Plan, options: &Options) -> Result<Self, Refusal> {
        let (scheduler, options) = (Scheduler::new(plan.years.clone(), None), for_going_on(plan, options)?);
        Ok(Self::of(plan.clone(), scheduler, &options, |round| round != Round::Alone || plan.each_year_alone.is_none()))
    }

    /// The same with no year designed alone, and perhaps with the first year's routes and orders held.
    pub(super) fn again(plan: &Plan, holds_the_first_year: bool, options: &Options) -> Self {
        let scheduler = Scheduler::new(plan.years.clone(), holds_the_first_year.then(|| plan.best.orders.clone()));
        Self::of(plan.clone(), scheduler, options, |round| round != Round::Alone)
    }

    fn of(plan: Plan, scheduler: Scheduler, options: &Options, is_wanted: impl Fn(Round) -> bool) -> Self {
        Self {
            steps: steps(&plan.years, scheduler.first_open_month(), options.budget, is_wanted).into(),
            // The years' problems carry their own limits.
            options: Options { max_detour: None, ..options.clone() },
            alone: None,
            working: Timetable::default(),
            under_way: None,
            found: None,
            unweighed: None,
            seconds_to_weigh: 0.0,
            is_finished: false,
            scheduler,
            plan,
        }
    }

    /// The cheapest so far.
    pub fn plan(&self) -> Plan {
        self.plan.clone()
    }

    /// Leaves out the searches that are still to come, as when the user stops.
    pub fn cut_short(&mut self) {
        self.steps.clear();
    }

    /// Schedules the routes, and keeps the plan if it is the cheapest yet.
    pub(super) fn consider(&mut self, routes: Timetable) -> Option<Draft> {
        self.scheduler.draft(routes).inspect(|draft| self.keep_if_no_dearer(draft))
    }

    fn keep_if_no_dearer(&mut self, draft: &Draft) {
        if draft.cost <= self.plan.best.cost {
            self.plan.best = draft.clone();
        }
    }

    /// With no leases and no routes, the first year's own design stands for today's.
    fn is_from_nothing(&self, step: Step) -> bool {
        step.round == Round::Alone && step.first == 0 && !self.plan.has_today()
    }

    /// On a network so large that weighing would take much of the time, that waits for the end of a round.
    fn take_in(&mut self, step: Step, design: Design, clock: Clock) {
        self.working.set(step.months(), design);
        self.unweighed = Some(step);
        let is_quick = match self.options.budget {
            Budget::Seconds(seconds) => self.seconds_to_weigh < seconds * step.share * MOST_FOR_WEIGHING,
            _ => true,
        };
        if is_quick || step.ends_a_round || self.is_from_nothing(step) {
            let began = clock();
            self.weigh();
            self.seconds_to_weigh = clock() - began;
        }
    }

    /// Tries the last design that was found among the others, and with its routes held from then on.
    fn weigh(&mut self) {
        let Some(step) = self.unweighed.take() else { return };
        let draft = self.consider(self.working.clone());
        if step.round == Round::Alone && step.ends_a_round {
            self.set_alone(draft);
        }
        if step.round != Round::Alone {
            return;
        }
        let designed = self.working.stages().take(step.year() + 1).map(|stage| stage.1.clone());
        let Ok(held) = held_from(&self.plan.years, designed.collect()) else { return };
        let yardstick = self.is_from_nothing(step).then(|| self.scheduler.yardstick(held.clone())).flatten();
        if let Some(yardstick) = yardstick.filter(|new| new.cost < self.plan.yardstick.cost) {
            self.keep_if_no_dearer(&yardstick);
            self.plan.yardstick = yardstick;
        }
        self.consider(held);
    }

    fn set_alone(&mut self, alone: Option<Draft>) {
        self.plan.each_year_alone = alone.as_ref().map(|alone| alone.cost).or(self.plan.each_year_alone);
        self.alone = alone;
    }

    /// The orders of the other months, as this step is to see them.
    fn surroundings(&mut self, Step { round, first, next, .. }: Step) -> Option<(Pricing, Vec<Order>)> {
        let years = &self.plan.years;
        Some(match round {
            Round::Alone => (Pricing::Alone, self.plan.best.orders.clone()),
            Round::Again => (Pricing::Between, self.plan.best.orders.clone()),
            Round::Backward => {
                let needs = years.needs(&self.working, next..years.calendar.months);
                (Pricing::Between, self.scheduler.orders(needs, &|| QUICK)?.orders)
            }
            Round::Forward => {
                // What the month before needs is taken to be needed from then on, so that its terms are long enough.
                let mut needs = years.needs(&self.working, 0..first);
                for needs in needs.values_mut().filter(|_| first > 0) {
                    let last = needs[first as usize - 1];
                    needs[first as usize..].fill(last);
                }
                let mut orders = self.scheduler.orders(needs, &|| QUICK)?.orders;
                orders.retain(|order| order.start < first || order.start == 0);
                (Pricing::Onward, orders)
            }
        })
    }

    fn start(&self, step: Step) -> Option<Design> {
        let years = &self.plan.years;
        match () {
            _ if self.options.method != Method::Search || self.is_from_nothing(step) => None,
            // A limit on changes counts from today's routes.
            _ if self.options.max_changes.is_some() => Some(self.plan.yardstick.routes.at(step.first).clone()),
            _ => {
                let from = &years.problems[year_of(step.start)].network;
                let carried = years.carried(step.year(), from, self.working.at(step.start));
                Some(carried.unwrap_or_else(|_| self.working.at(step.first).clone()))
            }
        }
    }

    /// The step's part of what is left. `None` if nothing is.
    fn budget(&self, step: Step, clock: Clock) -> Option<Budget> {
        let Budget::Seconds(seconds) = self.options.budget else { return Some(self.options.budget.times(step.share)) };
        let left = seconds * (1.0 - FOR_THE_LAST_SCHEDULE) - self.seconds_to_weigh - clock();
        (left > 0.0).then(|| Budget::Seconds(left * step.share / (step.share + self.share_to_come())))
    }

    fn share_to_come(&self) -> f64 {
        self.steps.iter().map(|step| step.share).sum()
    }

    /// `None` if the step has nothing to search, or no time.
    fn task_for(&mut self, step: Step, clock: Clock) -> Option<Task> {
        self.budget(step, clock)?;
        if step.begins_a_round || (step.round == Round::Again && self.unweighed.is_none()) {
            self.weigh();
            self.working.clone_from(&self.plan.best.routes);
        }
        if self.plan.years.problems[step.year()].network.requests.is_empty() {
            self.take_in(step, Design::default(), clock);
            return None;
        }
        let (pricing, mut orders) = self.surroundings(step)?;
        // What a held first year has ended can't be had again.
        orders.retain(|order| order.end >= self.scheduler.first_open_month());
        let prices = self.plan.years.prices(step.months(), pricing, &orders);
        let (problem, start) = (self.plan.years.problem(&prices).ok()?, self.start(step));
        let seed = self.options.seed.wrapping_add(1009 * self.steps.len() as u64);
        let options = Options { budget: self.budget(step, clock)?, seed, ..self.options.clone() };
        let done = 1.0 - self.share_to_come();
        self.under_way = Some((step, problem));
        let progress = [(done - step.share).max(0.0), done];
        Some(Task {
            variant: step.year(),
            options,
            start,
            is_cross_check: false,
            repeat: 0,
            progress,
            prices: Some(prices),
        })
    }

    /// Schedules the best plan's links with all care, for as long as there is time.
    fn finish(&mut self, clock: Clock) {
        self.weigh();
        let end = match self.options.budget {
            Budget::Seconds(seconds) => seconds.max(clock() + LEAST_SECONDS_TO_SCHEDULE),
            _ => f64::INFINITY,
        };
        let care = || if clock() < end { THOROUGH } else { QUICK };
        // A limit on changes counts from today's routes, and not from the stage before.
        if self.options.max_changes.is_none() {
            let (plan, from) = (&self.plan, self.scheduler.first_open_month());
            let halfway = (clock() + end) / 2.0;
            self.plan.best = plan.years.steadied(&plan.best, from, plan.todays_routes(), &|| clock() < halfway);
        }
        let mut best = self.scheduler.redrafted(&self.plan.best, &care);
        if let Some(draft) = best.as_ref().filter(|draft| draft.unproven > 0 && clock() < end) {
            let effort = ((end - clock()).min(MOST_SECONDS_TO_PROVE) * EFFORT_A_SECOND) as u64 / draft.unproven as u64;
            best = self.scheduler.redrafted(draft, &|| Care { effort, ..THOROUGH });
        }
        let alone = self.alone.take().and_then(|alone| self.scheduler.redrafted(&alone, &care));
        alone.iter().chain(&best).for_each(|draft| self.keep_if_no_dearer(draft));
        self.set_alone(alone);
    }
}

impl Course for Planning {
    fn next_task(&mut self, clock: Clock) -> Option<Task> {
        if let Some(((step, _), design)) = self.under_way.take().zip(self.found.take()) {
            self.take_in(step, design, clock);
        }
        while let Some(step) = self.steps.pop_front() {
            if let Some(task) = self.task_for(step, clock) {
                return Some(task);
            }
        }
        if !std::mem::replace(&mut self.is_finished, true) {
            self.finish(clock);
        }
        None
    }

    fn problem(&self, _: usize) -> Option<&Problem> {
        self.under_way.as_ref().map(|step| &step.1)
    }

    fn submit(&mut self, _: usize, design: Design) {
        self.found = Some(design);
    }

    fn status(&self, task: &Task) -> String {
        let year = task.variant + 1;
        match self.under_way.as_ref().map(|under_way| under_way.0) {
            Some(step) if step.round == Round::Alone => format!("Designing year {year} alone"),
            Some(step) if step.next - step.first < YEAR => format!("Fitting a part of year {year} to the leases' ends"),
            _ => format!("Fitting year {year} to the other years"),
        }
    }
}

fn check(options: &Options, has_todays_routes: bool) -> Result<(), Refusal> {
    if options.budget == Budget::Endless {
        return refuse("a plan needs a budget, to share among its years");
    }
    options.check(has_todays_routes)
}

/// Only the search can start from a design.
pub(super) fn for_going_on(plan: &Plan, options: &Options) -> Result<Options, Refusal> {
    let options = Options { method: Method::Search, ..options.clone() };
    check(&options, plan.has_todays_routes).map(|()| options)
}

/// These first years, and from then on the last one's routes, for as long as they are legal.
fn held_from(years: &Years, mut designs: Vec<Design>) -> Result<Timetable, Refusal> {
    for year in designs.len()..years.problems.len() {
        designs.push(years.carried(year, &years.problems[year - 1].network, &designs[year - 1])?);
    }
    Ok(Timetable::yearly(designs))
}
