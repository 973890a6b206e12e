//! The multipliers: a price for a wire of each request at each city, laid out city by city.

use super::lanes::{BLOCK, Block, Lanes, Motion};
use crate::model::{Bandwidth, CityId, Network, Protection, Request};
use crate::sorting::Sorting;

/// The requests, longest first, so that a long link can skip whole blocks of them. Each asks for the capacity that it
/// needs under the limit on fill, so that nothing else here knows of that limit.
pub struct Demand {
    pub requests: Vec<Request>,
    pub wires: Vec<f64>,
    /// The most that any link could carry. A request's two routes share no link.
    pub total_wires: f64,
    /// For each city, the requests that end there.
    pub ending_at: Vec<Vec<u32>>,
    pub transit: Vec<bool>,
}

impl Demand {
    pub fn new(network: &Network) -> Self {
        let needed = |wires: Bandwidth| network.max_fill.least_capacity_for(wires.into()) as Bandwidth;
        // A shared backup may ride on room that is kept for others, so only its working route is sure to be paid for.
        let level =
            |request: &Request| if network.legs_always_on(request) > 1 { request.protection } else { Protection::None };
        let requests = network.requests.iter();
        let requests =
            requests.map(|request| Request { wires: needed(request.wires), protection: level(request), ..*request });
        let mut requests: Vec<_> = requests.filter(|request| request.wires > 0).collect();
        requests.order_by_key(|request| std::cmp::Reverse(request.miles));
        let mut ending_at = vec![Vec::new(); network.cities.len()];
        for (request, at) in requests.iter().zip(0..) {
            for end in request.ends {
                ending_at[end].push(at);
            }
        }
        let wires: Vec<_> = requests.iter().map(|request| f64::from(request.wires)).collect();
        let transit = network.cities.list.iter().map(|city| city.transit).collect();
        Self { total_wires: wires.iter().sum(), requests, wires, ending_at, transit }
    }

    pub fn cities(&self) -> usize {
        self.transit.len()
    }
}

/// A request that would pay to cross a link. It sorts by its gain for a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bid(u64);

impl Bid {
    /// `rise` is the price at the link's second city less that at its first.
    #[inline(always)]
    pub fn new(request: usize, rise: f32) -> Self {
        Self(u64::from(rise.abs().to_bits()) << 32 | (request as u64) << 1 | u64::from(rise > 0.0))
    }

    pub fn gain(self) -> f32 {
        f32::from_bits((self.0 >> 32) as u32)
    }

    pub fn request(self) -> usize {
        (self.0 as u32 >> 1) as usize
    }

    /// 1 if it would cross from the link's first city to its second, and otherwise -1.
    pub fn direction(self) -> f32 {
        if self.0 & 1 == 1 { 1.0 } else { -1.0 }
    }
}

/// A number for each request at each city.
pub struct PriceMatrix {
    blocks: Vec<Block>,
    /// The blocks of one city.
    width: usize,
}

impl PriceMatrix {
    /// Of zeros, unless the memory can't be had.
    fn new(demand: &Demand) -> Option<Self> {
        let width = demand.requests.len().div_ceil(BLOCK);
        let mut blocks = Vec::new();
        blocks.try_reserve_exact(width * demand.cities()).ok()?;
        blocks.resize(width * demand.cities(), [0.0; BLOCK]);
        Some(Self { blocks, width })
    }

    pub fn row(&self, city: CityId) -> &[Block] {
        &self.blocks[city.0 as usize * self.width..][..self.width]
    }

    fn row_mut(&mut self, city: CityId) -> &mut [Block] {
        &mut self.blocks[city.0 as usize * self.width..][..self.width]
    }

    pub fn at(&self, city: CityId, request: usize) -> f32 {
        self.row(city).as_flattened()[request]
    }

    pub fn add(&mut self, city: CityId, request: usize, amount: f32) {
        self.row_mut(city).as_flattened_mut()[request] += amount;
    }

    /// What each request pays for its routes at these prices.
    pub fn payments(&self, demand: &Demand) -> impl Iterator<Item = f64> {
        demand.requests.iter().enumerate().map(|(at, request)| {
            let [from, to] = request.ends.map(|end| f64::from(self.at(end, at)));
            (to - from) * f64::from(request.wires) * f64::from(request.leg_count())
        })
    }

    /// For each block, a gain that none of its requests passes on any link.
    pub fn spans(&self) -> Vec<f32> {
        let mut lowest = vec![[f32::INFINITY; BLOCK]; self.width];
        let mut highest = vec![[f32::NEG_INFINITY; BLOCK]; self.width];
        for row in self.blocks.chunks(self.width) {
            let ends = lowest.as_flattened_mut().iter_mut().zip(highest.as_flattened_mut());
            for ((low, high), &price) in ends.zip(row.as_flattened()) {
                *low = low.min(price);
                *high = high.max(price);
            }
        }
        let span = |(low, high): (&Block, &Block)| (0..BLOCK).map(|at| high[at] - low[at]).fold(0.0, f32::max);
        lowest.iter().zip(&highest).map(span).collect()
    }
}

/// A table of prices, as a link reads it.
#[derive(Clone, Copy)]
pub struct Market<'a> {
    pub demand: &'a Demand,
    pub prices: &'a PriceMatrix,
    /// [`PriceMatrix::spans`], if they are known.
    pub spans: Option<&'a [f32]>,
    pub lanes: Lanes,
}

impl Market<'_> {
    /// Lists every request that may use the link and gains more than `floor` for a wire. Returns the prices read.
    pub fn bids(&self, [a, b]: [CityId; 2], floor: f32, bids: &mut Vec<Bid>) -> usize {
        bids.clear();
        let Some(closed) = [a, b].into_iter().find(|&end| !self.demand.transit[end]) else {
            return match self.lanes {
                Lanes::Simd => self.bids_of_all(Lanes::Simd, [a, b], floor, bids),
                Lanes::Scalar => self.bids_of_all(Lanes::Scalar, [a, b], floor, bids),
            };
        };
        for &request in &self.demand.ending_at[closed] {
            let request = request as usize;
            let may_pass = |end: CityId| self.demand.transit[end] || self.demand.requests[request].ends.contains(&end);
            let rise = self.prices.at(b, request) - self.prices.at(a, request);
            if rise.abs() > floor && may_pass(a) && may_pass(b) {
                bids.push(Bid::new(request, rise));
            }
        }
        self.demand.ending_at[closed].len()
    }

    #[inline(always)]
    fn bids_of_all(&self, lanes: Lanes, [a, b]: [CityId; 2], floor: f32, bids: &mut Vec<Bid>) -> usize {
        let mut blocks_read = 0;
        for (block, (here, there)) in self.prices.row(a).iter().zip(self.prices.row(b)).enumerate() {
            if self.spans.is_some_and(|spans| spans[block] <= floor) {
                continue;
            }
            blocks_read += 1;
            let mut bits = lanes.apart(here, there, floor);
            while bits != 0 {
                let at = bits.trailing_zeros() as usize % BLOCK;
                bids.push(Bid::new(block * BLOCK + at, there[at] - here[at]));
                bits &= bits - 1;
            }
        }
        blocks_read * BLOCK
    }
}

pub struct Prices {
    pub now: PriceMatrix,
    /// Of the last rounds. The prices circle about the best ones, so their mean proves more than any of them.
    pub mean: PriceMatrix,
    /// The recent mean of the routes that should arrive at a city less those that do.
    pub pull: PriceMatrix,
}

impl Prices {
    pub fn new(demand: &Demand) -> Option<Self> {
        Some(Self { now: PriceMatrix::new(demand)?, mean: PriceMatrix::new(demand)?, pull: PriceMatrix::new(demand)? })
    }

    pub fn advance(&mut self, lanes: Lanes, city: CityId, motion: Motion) {
        let prices = self.now.row_mut(city).iter_mut().zip(self.mean.row_mut(city));
        for ((now, mean), pull) in prices.zip(self.pull.row_mut(city)) {
            lanes.advance([now, mean, pull], motion);
        }
    }
}
