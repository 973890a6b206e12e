//! The boundary with JavaScript, and nothing else.
//!
//! tsify writes the TypeScript declarations from the Rust types. `npm/telpak.js` says which names the package exports.

mod bound;
mod convert;
mod failures;
mod lineup;
mod network;
mod offers;
mod page;
mod plan;
mod pool;
mod problem;
mod rates;
mod released;
mod run;
mod spelling;

mod views;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start, skip_typescript)]
fn start() {
    console_error_panic_hook::set_once();
}
