//! Paths and scripts as URIs.

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};

/// Takes a relative path with `/` separators.
pub fn of_path(path: &str) -> String {
    const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    utf8_percent_encode(path, RESERVED).to_string()
}

pub fn of_script(script: &str) -> String {
    const RESERVED: &AsciiSet = &CONTROLS.add(b'%').add(b'#').add(b'?');
    format!("data:text/javascript;charset=utf-8,{}", utf8_percent_encode(script, RESERVED))
}
