//! Rate tables, which cross as CSV text, and their editing.

use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js, object, tariff, to_js};
use crate::analysis::{curves, scale};
use crate::io::clean::tariff_csv;
use crate::io::tariff::{TableCells, from_cells};
use crate::model::{Tariff, limits};

/// All of a rate table's cells, with its units and quotes, for an editor.
#[wasm_bindgen(js_name = rateTable, unchecked_return_type = "TableCells")]
pub fn rate_table(rates: &str) -> Js {
    to_js(&TableCells::of(&tariff(rates)?))
}

/// The table that these cells make, or the cells that are wrong.
#[wasm_bindgen(js_name = checkRateTable, unchecked_return_type = "{ rates: string | null, faults: CellFault[] }")]
pub fn check_rate_table(#[wasm_bindgen(unchecked_param_type = "TableCells")] cells: JsValue) -> Js {
    checked(&from_js(cells)?)
}

/// The table with one quote replaced, added (`row` is null) or deleted (`quote` is null). A service that is left with
/// no price goes too. Throws the reason if the quote is wrong.
#[wasm_bindgen(js_name = withQuote)]
pub fn with_quote(
    rates: &str,
    row: Option<usize>,
    #[wasm_bindgen(unchecked_param_type = "QuoteCells | null")] quote: JsValue,
) -> Js<String> {
    let mut cells = TableCells::of(&tariff(rates)?);
    cells.set_quote(row, from_js(quote)?).map_err(JsError::new)?;
    from_cells(&cells).map(|rates| tariff_csv(&rates)).map_err(|faults| JsError::new(&faults[0].cause))
}

/// One table that offers every service of these, each named with its table. Throws the reason if they don't combine.
#[wasm_bindgen(js_name = combineRates)]
pub fn combine_rates(names: Vec<String>, tables: Vec<String>) -> Js<String> {
    if names.len() != tables.len() {
        return Err(JsError::new("each table needs a name"));
    }
    let tariffs = tables.iter().map(|csv| tariff(csv)).collect::<Js<Vec<_>>>()?;
    let named: Vec<_> = names.iter().map(String::as_str).zip(&tariffs).collect();
    let combined = tariff_csv(&Tariff::combination(&named)?);
    tariff(&combined).map(|_| combined)
}

pub(super) fn checked(cells: &TableCells) -> Js {
    let checked = from_cells(cells);
    Ok(object([
        ("rates", to_js(&checked.as_ref().ok().map(tariff_csv))?),
        ("faults", to_js(&checked.err().unwrap_or_default())?),
    ]))
}

/// One service's rates, or all of them, changed by a percentage.
#[wasm_bindgen(js_name = scaleRates)]
pub fn scale_rates(rates: &str, percent: f64, service: Option<usize>) -> Js<String> {
    let scaled = tariff_csv(&scale::scaled(&tariff(rates)?, service, percent)?);
    tariff(&scaled).map(|_| scaled)
}

/// What a link of this length costs as it fills, under each table.
#[wasm_bindgen(js_name = rateCurves, unchecked_return_type = "RateCurve[]")]
pub fn rate_curves(tables: Vec<String>, miles: u32, wires_per_circuit: u32) -> Js {
    if miles > limits::BAND_MILES || !(1..=limits::WIRES_PER_CIRCUIT).contains(&wires_per_circuit) {
        return Err(JsError::new("the miles or the wires in a circuit are out of range"));
    }
    let tariffs = tables.iter().map(|csv| tariff(csv)).collect::<Js<Vec<_>>>()?;
    to_js(&curves::curves(&tariffs, miles, wires_per_circuit))
}
