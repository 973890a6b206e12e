//! A table's rows to the model. Every column has its role by now, and faults go to the table's account.

mod choices;
pub mod cities;
pub mod delays;
pub mod demand;
mod directions;
mod ends;
pub mod leases;
pub mod outlook;
pub mod percents;
mod placing;
mod position;
pub mod quantity;
pub mod quoted_delays;
pub mod rates;
pub mod requests;
pub mod routes;
pub mod rules;
