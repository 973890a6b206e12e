//! The boundary with JavaScript, and nothing else.
//!
//! tsify writes the TypeScript declarations from the Rust types.

mod convert;
mod failures;
mod network;
mod offers;
mod problem;
mod rates;
mod run;
mod spelling;
mod study;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen(start, skip_typescript)]
fn start() {
    console_error_panic_hook::set_once();
}
