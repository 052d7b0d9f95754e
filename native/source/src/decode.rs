//! Turns a source file's bytes into lines, numbered as the compiler numbered them.

use std::borrow::Cow;

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn lines(bytes: &[u8], declared: Option<&'static Encoding>) -> Vec<String> {
    // Only LF, CRLF and CR end a line (JLS 3.4).
    decode(bytes, declared).replace("\r\n", "\n").split_terminator(['\n', '\r']).map(str::to_owned).collect()
}

/// The decoder for a Java charset name, whose aliases differ from the web's labels.
pub fn java_charset(name: &str) -> Option<&'static Encoding> {
    let name = name.trim().to_ascii_lowercase().replace('_', "-");
    let name = name.strip_prefix("x-").unwrap_or(&name);
    let code_page = ["windows-", "mswin-", "cp", "ms"].iter().find_map(|prefix| name.strip_prefix(prefix));
    let by_label = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    match (name, code_page) {
        ("utf-16" | "utf16" | "unicodebig" | "unicodebigunmarked", _) => Some(UTF_16BE),
        ("unicodelittle" | "unicodelittleunmarked", _) => Some(UTF_16LE),
        ("macroman", _) => Some(MACINTOSH),
        (_, Some("932")) => Some(SHIFT_JIS),
        (_, Some("936")) => Some(GBK),
        (_, Some("949")) => Some(EUC_KR),
        (_, Some("950")) => Some(BIG5),
        _ => by_label(name).or_else(|| by_label(&format!("windows-{}", code_page?))),
    }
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
            ("UTF8", "UTF-8"),
            ("Cp1252", "windows-1252"),
            ("ISO8859_1", "windows-1252"),
            ("ISO8859_2", "ISO-8859-2"),
            ("US-ASCII", "windows-1252"),
            ("MS932", "Shift_JIS"),
            ("windows-31j", "Shift_JIS"),
            ("Shift_JIS", "Shift_JIS"),
            ("EUC_JP", "EUC-JP"),
            ("x-windows-949", "EUC-KR"),
            ("MS874", "windows-874"),
            ("KOI8_R", "KOI8-R"),
            ("UTF-16", "UTF-16BE"),
        ] {
            assert_eq!(java_charset(java).map(Encoding::name), Some(web), "{java}");
        }
        assert_eq!(java_charset("Cp037"), None);
    }

    #[test]
    fn ends_lines_where_the_compiler_does() {
        assert_eq!(lines("a\r\nb\rc\n\nd\x0c\u{2028}e\n".as_bytes(), None), ["a", "b", "c", "", "d\x0c\u{2028}e"]);
    }
}
