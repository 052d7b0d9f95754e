//! Turns a source file's bytes into lines, numbered as the compiler numbered them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn lines(bytes: &[u8], declared: Option<&'static Encoding>) -> Vec<String> {
    // Only LF, CRLF and CR end a line (JLS 3.4).
    decode(bytes, declared).replace("\r\n", "\n").split_terminator(['\n', '\r']).map(str::to_owned).collect()
}

/// Takes what Java's `Charset.name()` returns. That is also a label of the web's encodings, with these exceptions.
pub fn java_charset(name: &str) -> Option<&'static Encoding> {
    let label = match name {
        "UTF-16" => "UTF-16BE",
        "x-MacRoman" => "macintosh",
        "x-mswin-936" => "GBK",
        "x-windows-874" => "windows-874",
        "x-windows-949" => "windows-949",
        "x-windows-950" => "Big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
}

pub fn decode<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Cow<'a, str> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked.decode_with_bom_removal(bytes).0;
    }
    // A file that is not valid in the declared encoding was saved in another one.
    [unmarked_utf16(bytes), declared, Some(UTF_8)]
        .into_iter()
        .flatten()
        .find_map(|encoding| encoding.decode_without_bom_handling_and_without_replacement(bytes))
        .unwrap_or_else(|| decode_damaged(bytes, declared))
}

/// One stray byte must not garble the rest of a file.
fn decode_damaged<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Cow<'a, str> {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let beyond_ascii = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    match declared.filter(|&declared| declared != UTF_8) {
        _ if beyond_ascii >= strays => {
            bytes.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &western(chunk.invalid())).collect()
        }
        Some(declared) => declared.decode_without_bom_handling(bytes).0,
        None => western(bytes),
    }
}

/// Source starts with an ASCII character, which has a zero byte only in UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0, 1..=255, ..] => Some(UTF_16BE),
        [1..=255, 0, ..] => Some(UTF_16LE),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_javas_names_for_charsets() {
        for (java, web) in [
            ("UTF-8", "UTF-8"),
            ("ISO-8859-1", "windows-1252"),
            ("ISO-8859-2", "ISO-8859-2"),
            ("US-ASCII", "windows-1252"),
            ("windows-31j", "Shift_JIS"),
            ("EUC-JP", "EUC-JP"),
            ("KOI8-R", "KOI8-R"),
            ("x-MacRoman", "macintosh"),
            ("x-mswin-936", "GBK"),
            ("x-windows-874", "windows-874"),
            ("x-windows-949", "EUC-KR"),
            ("x-windows-950", "Big5"),
            ("UTF-16", "UTF-16BE"),
        ] {
            assert_eq!(java_charset(java).map(Encoding::name), Some(web), "{java}");
        }
        assert_eq!(java_charset("IBM037"), None);
    }

    #[test]
    fn ends_lines_where_the_compiler_does() {
        assert_eq!(lines("a\r\nb\rc\n\nd\x0c\u{2028}e\n".as_bytes(), None), ["a", "b", "c", "", "d\x0c\u{2028}e"]);
    }
}
