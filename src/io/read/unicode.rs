//! One spelling for text that Unicode can write in several ways.

/// The text's compatibility form, NFKC.
#[cfg(not(all(feature = "wasm", target_arch = "wasm32")))]
pub fn normalized(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfkc(text).collect()
}

/// The text's compatibility form, NFKC. The host has the tables already, so the page needn't download them.
#[cfg(all(feature = "wasm", target_arch = "wasm32"))]
pub fn normalized(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { js_sys::JsString::from(text).normalize("NFKC").into() }
}
