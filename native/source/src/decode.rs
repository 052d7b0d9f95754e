//! Turns a source file's bytes into lines, numbered as the compiler numbered them.

use encoding_rs::Encoding;

/// A byte-order mark overrides the encoding, and invalid bytes become U+FFFD.
pub fn lines(bytes: &[u8], encoding: &'static Encoding) -> Vec<String> {
    // Only LF, CRLF and CR end a line (JLS 3.4).
    encoding.decode(bytes).0.replace("\r\n", "\n").split_terminator(['\n', '\r']).map(str::to_owned).collect()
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

#[cfg(test)]
mod tests {
    use encoding_rs::UTF_8;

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
    fn guesses_no_encoding() {
        assert_eq!(lines(b"gr\xf6\xdfe", encoding_rs::WINDOWS_1252), ["größe"]);
        assert_eq!(lines(b"caf\xe9 gr\xc3\xb6", UTF_8), ["caf\u{fffd} grö"]);
        assert_eq!(lines("\u{feff}größe".as_bytes(), UTF_8), ["größe"]);
    }

    #[test]
    fn ends_lines_where_the_compiler_does() {
        assert_eq!(lines("a\r\nb\rc\n\nd\x0c\u{2028}e\n".as_bytes(), UTF_8), ["a", "b", "c", "", "d\x0c\u{2028}e"]);
    }
}
