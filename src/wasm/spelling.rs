//! Warns of options that nothing reads. A warning, not an error, so that a program with a stray option still runs.

use js_sys::{Object, Reflect};
use serde::de::{self, DeserializeOwned, Visitor};
use wasm_bindgen::prelude::*;

use super::convert::{Js, from_js};
use crate::nbs1973::Settings1973;
use crate::run::{Budget, Options};

/// Names less alike than this, from 0 to 1, are different words.
const ALIKE: f64 = 0.6;

/// Reads a run's options, which may be left out.
pub fn options(value: JsValue) -> Js<Options> {
    let nested = [("budget", names::<Budget>()), ("nbs1973", names::<Settings1973>())];
    let mut known: Vec<_> = names::<Options>().iter().map(|name| name.to_string()).collect();
    for (group, names) in nested {
        known.extend(names.iter().map(|name| format!("{group}.{name}")));
    }
    warn(&value, "", &known);
    for (group, _) in nested {
        warn(&Reflect::get(&value, &group.into()).unwrap_or_default(), &format!("{group}."), &known);
    }
    Ok(from_js::<Option<Options>>(value)?.unwrap_or_default())
}

/// Reads a struct of plain fields, which may be left out.
pub fn flat<T: DeserializeOwned>(value: JsValue) -> Js<Option<T>> {
    warn(&value, "", &names::<T>().iter().map(|name| name.to_string()).collect::<Vec<_>>());
    from_js(value)
}

fn warn(value: &JsValue, prefix: &str, known: &[String]) {
    let Some(object) = Object::try_from(value) else { return };
    for key in Object::keys(object).iter().filter_map(|key| key.as_string()) {
        let path = format!("{prefix}{key}");
        if !known.contains(&path) {
            let advice = match likeliest(&key, known) {
                Some(name) => format!("Did you mean \"{name}\"?"),
                None => format!("The options are {}.", known.join(", ")),
            };
            web_sys::console::warn_1(
                &format!("telpak: the option \"{path}\" is unknown and has no effect. {advice}").into(),
            );
        }
    }
}

/// Compares the last parts alone, which also finds an option given at the wrong depth.
fn likeliest<'a>(key: &str, known: &'a [String]) -> Option<&'a str> {
    let plain = |path: &str| path.rsplit('.').next().unwrap_or(path).replace(['_', '-', ' '], "").to_lowercase();
    let scored = known.iter().map(|name| (strsim::normalized_damerau_levenshtein(&plain(key), &plain(name)), name));
    scored.filter(|entry| entry.0 >= ALIKE).max_by(|a, b| a.0.total_cmp(&b.0)).map(|entry| entry.1.as_str())
}

/// The fields or variants that serde reads for a type, so that no list here can fall behind it.
fn names<T: DeserializeOwned>() -> Names {
    let mut names: Names = &[];
    // The listener has no value to give, so this always ends in an error.
    _ = T::deserialize(Listener(&mut names));
    names
}

type Names = &'static [&'static str];

struct Listener<'a>(&'a mut Names);

impl<'de> de::Deserializer<'de> for Listener<'_> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom("only the names are wanted"))
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, names: Names, visitor: V) -> Result<V::Value, Self::Error> {
        *self.0 = names;
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, names: Names, visitor: V) -> Result<V::Value, Self::Error> {
        *self.0 = names;
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map identifier ignored_any
    }
}
