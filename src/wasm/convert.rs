//! Values on their way across the boundary.

use js_sys::{Array, Float64Array, Reflect, Uint32Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

use crate::io;
use crate::model::{CityId, Design, Network, Route, Tariff};
use crate::routing::Marks;

pub type Js<T = JsValue> = Result<T, JsError>;

pub fn to_js(value: &impl Serialize) -> Js {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Js<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// A plain object. Unlike [`to_js`], it passes typed arrays through.
pub fn object<const N: usize>(fields: [(&str, JsValue); N]) -> JsValue {
    let entries: Array = fields.into_iter().map(|(name, value)| Array::of2(&name.into(), &value)).collect();
    js_sys::Object::from_entries(&entries).unwrap_throw().into()
}

pub fn routes_js(design: &Design) -> JsValue {
    Uint32Array::from(&packed(design)[..]).into()
}

/// The host's `performance`.
pub fn clock() -> Performance {
    Reflect::get(&js_sys::global(), &"performance".into()).unwrap_throw().unchecked_into()
}

#[derive(Clone)]
pub struct Stopwatch {
    clock: Performance,
    began: f64,
}

impl Stopwatch {
    pub fn new() -> Self {
        let clock = clock();
        Self { began: clock.now(), clock }
    }

    pub fn seconds(&self) -> f64 {
        (self.clock.now() - self.began) / 1000.0
    }
}

/// Crosses as a `Uint32Array`.
#[derive(Serialize)]
pub struct Integers(#[serde(with = "serde_wasm_bindgen::preserve")] Uint32Array);

/// Crosses as a `Float64Array`.
#[derive(Serialize)]
pub struct Floats(#[serde(with = "serde_wasm_bindgen::preserve")] Float64Array);

impl FromIterator<u32> for Integers {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        Self(Vec::from_iter(numbers)[..].into())
    }
}

impl FromIterator<f64> for Floats {
    fn from_iter<I: IntoIterator<Item = f64>>(numbers: I) -> Self {
        Self(Vec::from_iter(numbers)[..].into())
    }
}

impl From<&Design> for Integers {
    fn from(design: &Design) -> Self {
        Self(packed(design)[..].into())
    }
}

pub fn tariff(csv: &str) -> Js<Tariff> {
    Ok(io::read_stored_tariff(csv)?)
}

/// Each route as its number of cities, then the cities. If any request has a backup, a second round follows: each
/// request's backup, of no cities where it has none.
pub fn packed(design: &Design) -> Vec<u32> {
    design
        .legs()
        .flat_map(|(_, route)| [route.len() as u32].into_iter().chain(route.iter().map(|city| city.0)))
        .collect()
}

/// Routes find their requests by their ends, so a design outlives an edit of the requests. It may then be incomplete.
pub fn unpacked(network: &Network, mut numbers: &[u32]) -> Js<Design> {
    let (mut routes, mut passed) = (Vec::new(), Marks::new(network.cities.len()));
    while let Some((&length, rest)) = numbers.split_first() {
        let (route, rest) =
            rest.split_at_checked(length as usize).ok_or_else(|| JsError::new("a route is cut short"))?;
        passed.clear();
        if !route.iter().all(|&city| (city as usize) < network.cities.len() && passed.insert(city)) {
            return Err(JsError::new("a route passes an unknown city, or one city twice"));
        }
        routes.push(route.iter().map(|&city| CityId(city)).collect::<Route>());
        numbers = rest;
    }
    Ok(Design::matching(network, routes).0)
}
