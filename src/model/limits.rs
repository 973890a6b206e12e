//! Bounds on input. Together they rule out overflow in every sum the library makes.

use super::{Cents, Distance};

pub const CITIES: usize = 25_000;
pub const REQUESTS: usize = 250_000;
pub const SERVICES: usize = 64;
pub const QUOTES: usize = 250_000;
pub const BANDS: usize = 50;
/// The largest request, and the largest service, in circuits.
pub const CIRCUITS: u32 = 1_000_000;
/// The largest request, and the largest service, in Mb/s.
pub const MBPS: u32 = 100_000_000;
pub const WIRES_PER_CIRCUIT: u32 = 100;
/// All requests together.
pub const TOTAL_WIRES: u64 = 2_000_000_000;
/// The size of a `v`, `h`, `x` or `y`.
pub const COORDINATE: u32 = 30_000;
/// A round trip, or a limit on one.
pub const MS: u32 = 1_000_000;
pub const BAND_MILES: Distance = 1_000_000;
pub const DOLLARS_PER_MILE: u32 = 1_000_000;
pub const DOLLARS_PER_MONTH: u32 = 100_000_000;
/// The bill if every request were leased alone over the network's dearest link. No route has more than
/// [`CITIES`] links, so no design costs more than a [`Cents`] holds.
pub const WORST_BILL: Cents = 100_000_000_000_000;
pub const FILE_BYTES: usize = 64 << 20;
pub const UNPACKED_WORKBOOK_BYTES: u64 = 256 << 20;
/// Rows in one table: repeated pairs may make a file longer than [`REQUESTS`].
pub const ROWS: usize = 1_100_000;
pub const CELLS: usize = 20_000_000;
/// The different prices of links that distance rates and the cities' charges may make together.
pub const LINK_CLASSES: usize = 400_000;
pub const LEASES: usize = 25_000;
/// The longest that a lease may have left to run.
pub const LEASE_MONTHS: u32 = 1200;
/// The choices among one link's leases that are ever worth considering, as they are added one by one.
pub const LEASE_CHOICES: usize = 4_000_000;
/// The length of a plan, and the most that a request or a price may rise in a year.
pub const PLAN_YEARS: u32 = 10;
pub const GROWTH_PERCENT: u32 = 1000;
pub const PRICE_RISE_PERCENT: u32 = 100;
