//! One spelling for text that Unicode can write in several ways. The page's host has the tables for that already, so
//! the wasm needn't carry them.

#[cfg(not(all(feature = "wasm", target_arch = "wasm32")))]
fn in_form(text: &str, form: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    if form == "NFKC" { text.nfkc().collect() } else { text.nfkd().collect() }
}

#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
fn in_form(text: &str, form: &str) -> String {
    js_sys::JsString::from(text).normalize(form).into()
}

pub fn normalized(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { in_form(text, "NFKC") }
}

/// With each accent apart from its letter.
pub fn decomposed(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { in_form(text, "NFKD") }
}
