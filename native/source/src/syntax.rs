//! Splits source into tokens, just well enough to colour and to outline it.
//!
//! Java, Kotlin, Groovy and Scala are lexically close enough to share one lexer. It accepts any text.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Plain,
    Keyword,
    Text,
    Number,
    Comment,
    Annotation,
}

#[derive(Debug, PartialEq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
}

/// Takes a file's lines in order, since comments and text blocks span lines.
#[derive(Default)]
pub struct Lexer {
    is_java: bool,
    /// The kind of the token that the last line left open, and what will close it.
    open: Option<(Kind, &'static str)>,
}

const MULTILINE: [(&str, Kind, &str); 3] =
    [("/*", Kind::Comment, "*/"), ("\"\"\"", Kind::Text, "\"\"\""), ("'''", Kind::Text, "'''")];

/// Sorted.
#[rustfmt::skip]
const JAVA_KEYWORDS: &[&str] = &[
    "abstract", "assert", "boolean", "break", "byte", "case", "catch", "char", "class", "const", "continue",
    "default", "do", "double", "else", "enum", "extends", "false", "final", "finally", "float", "for", "if",
    "implements", "import", "instanceof", "int", "interface", "long", "native", "new", "null", "package", "permits",
    "private", "protected", "public", "record", "return", "sealed", "short", "static", "strictfp", "super", "switch",
    "synchronized", "this", "throw", "throws", "transient", "true", "try", "var", "void", "volatile", "while",
    "yield",
];

const OTHER_KEYWORDS: &[&str] =
    &["companion", "def", "fun", "lateinit", "object", "override", "suspend", "trait", "typealias", "val", "when"];

impl Lexer {
    pub fn new(is_java: bool) -> Lexer {
        Lexer { is_java, open: None }
    }

    /// The line's tokens, which join up to the line again.
    pub fn tokens<'a>(&mut self, line: &'a str) -> Vec<Token<'a>> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut start = 0;
        while start < line.len() {
            let (kind, length) = self.next_token(&line[start..]);
            let end = start + length;
            match tokens.last_mut() {
                Some(last) if last.kind == kind => last.text = &line[start - last.text.len()..end],
                _ => tokens.push(Token { kind, text: &line[start..end] }),
            }
            start = end;
        }
        tokens
    }

    pub(crate) fn is_in_text_block(&self) -> bool {
        self.open.is_some_and(|(kind, _)| kind == Kind::Text)
    }

    /// The kind and the length of what comes first in the rest of a line.
    pub(crate) fn next_token(&mut self, rest: &str) -> (Kind, usize) {
        if let Some((kind, closer)) = self.open {
            let end = rest.find(closer);
            self.open = self.open.filter(|_| end.is_none());
            return (kind, end.map_or(rest.len(), |end| end + closer.len()));
        }
        if let Some(&(opener, kind, closer)) = MULTILINE.iter().find(|(opener, ..)| rest.starts_with(opener)) {
            self.open = Some((kind, closer));
            return (kind, opener.len());
        }
        match rest.chars().next().unwrap_or_default() {
            '/' if rest.starts_with("//") => (Kind::Comment, rest.len()),
            quote @ ('"' | '\'') => (Kind::Text, quoted_length(rest, quote)),
            '@' => (Kind::Annotation, 1 + word_length(&rest[1..])),
            '0'..='9' => (Kind::Number, number_length(rest)),
            first => match &rest[..word_length(rest)] {
                "" => (Kind::Plain, first.len_utf8()),
                word if JAVA_KEYWORDS.binary_search(&word).is_ok() => (Kind::Keyword, word.len()),
                word if !self.is_java && OTHER_KEYWORDS.contains(&word) => (Kind::Keyword, word.len()),
                word => (Kind::Plain, word.len()),
            },
        }
    }
}

fn word_length(text: &str) -> usize {
    text.find(|character: char| !character.is_alphanumeric() && !matches!(character, '_' | '$')).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let whole = word_length(text);
    match text[whole..].strip_prefix('.') {
        Some(fraction) if fraction.starts_with(|digit: char| digit.is_ascii_digit()) => {
            whole + 1 + word_length(fraction)
        }
        _ => whole,
    }
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut escaped = false;
    for (index, character) in text.char_indices().skip(1) {
        if character == quote && !escaped {
            return index + 1;
        }
        escaped = character == '\\' && !escaped;
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(source: &str) -> String {
        let mut lexer = Lexer::default();
        let mark = |token: Token| match token.kind {
            Kind::Plain => token.text.to_owned(),
            kind => format!("{kind:?}<{}>", token.text),
        };
        let lines: Vec<String> =
            source.lines().map(|line| lexer.tokens(line).into_iter().map(mark).collect()).collect();
        lines.join("\n")
    }

    #[test]
    fn tells_tokens_apart() {
        assert_eq!(
            marked(r#"@Id int größe2 = 1.5f + '"' + "a\"//\\"; // if"#),
            r#"Annotation<@Id> Keyword<int> größe2 = Number<1.5f> + Text<'"'> + Text<"a\"//\\">; Comment<// if>"#
        );
    }

    #[test]
    fn carries_comments_and_text_blocks_over_lines() {
        assert_eq!(
            marked("a /*/ if\n*/ b \"\"\"\n/* if\n\"\"\" if"),
            "a Comment</*/ if>\nComment<*/> b Text<\"\"\">\nText</* if>\nText<\"\"\"> Keyword<if>"
        );
    }

    #[test]
    fn ends_an_unclosed_string_with_its_line() {
        assert_eq!(marked("\"é\\\nif"), "Text<\"é\\>\nKeyword<if>");
    }

    #[test]
    fn keywords_are_sorted_for_binary_search() {
        assert!(JAVA_KEYWORDS.is_sorted());
    }

    #[test]
    fn takes_kotlins_keywords_for_names_in_java() {
        assert_eq!(
            [true, false].map(|is_java| Lexer::new(is_java).tokens("val")[0].kind),
            [Kind::Plain, Kind::Keyword]
        );
    }
}
