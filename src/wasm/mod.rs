//! The boundary with JavaScript, and nothing else.
//!
//! tsify writes the TypeScript declarations from the Rust types.

mod bound;
mod convert;
mod failures;
mod margin;
mod network;
mod offers;
mod pool;
mod problem;
mod rates;
mod run;
mod spelling;
mod study;
mod views;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start, skip_typescript)]
fn start() {
    console_error_panic_hook::set_once();
}
