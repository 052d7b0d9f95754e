//! Splits source into tokens, just well enough to colour and to outline it.
//!
//! Java, Kotlin, Groovy and Scala are lexically close enough to share one lexer. It accepts any text.

use smartfl_findings::{ListedLine, TokenKind};

#[derive(Debug, PartialEq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Language {
    Java,
    #[default]
    Kotlin,
    /// AspectJ is read as this too.
    Groovy,
    Scala,
}

/// Takes a file's lines in order, since comments and text blocks span lines.
#[derive(Default)]
pub struct Lexer {
    language: Language,
    /// How many block comments are open. Only Kotlin and Scala nest them.
    open_comments: usize,
    /// The quotes that will close the text block that is open.
    open_text_block: Option<&'static str>,
}

const TEXT_BLOCK_QUOTES: [&str; 2] = ["\"\"\"", "'''"];
/// Every other mark is a token of its own, since no valid code means something else with a space between two of them.
const DOUBLE_MARKS: [&str; 2] = ["++", "--"];

/// These are sorted, for binary search.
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

impl Language {
    pub fn of(file_name: &str) -> Language {
        match file_name.rsplit('.').next() {
            Some("java") => Language::Java,
            Some("kt") => Language::Kotlin,
            Some("scala") => Language::Scala,
            _ => Language::Groovy,
        }
    }
}

/// A file's lines with the kinds of their tokens.
pub(crate) fn listing(lines: &[String], file_name: &str) -> Vec<ListedLine> {
    let mut lexer = Lexer::for_file(file_name);
    let mut tokens = |line| lexer.tokens(line).iter().map(|token| (token.kind, token.text.len())).collect();
    lines.iter().map(|line| ListedLine { text: line.clone(), tokens: tokens(line) }).collect()
}

impl Lexer {
    pub fn for_file(name: &str) -> Lexer {
        Lexer { language: Language::of(name), ..Lexer::default() }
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
        self.open_text_block.is_some()
    }

    /// The kind and the length of what comes first in the rest of a line.
    pub(crate) fn next_token(&mut self, rest: &str) -> (TokenKind, usize) {
        if let Some(quotes) = self.open_text_block {
            return (TokenKind::Text, self.text_block_length(rest, quotes));
        }
        if self.open_comments > 0 || rest.starts_with("/*") {
            return (TokenKind::Comment, self.block_comment_length(rest));
        }
        if let Some(quotes) = TEXT_BLOCK_QUOTES.into_iter().find(|quotes| rest.starts_with(quotes)) {
            self.open_text_block = Some(quotes);
            return (TokenKind::Text, quotes.len());
        }
        if let Some(marks) = DOUBLE_MARKS.into_iter().find(|marks| rest.starts_with(marks)) {
            return (TokenKind::Plain, marks.len());
        }
        match rest.chars().next().unwrap_or_default() {
            '/' if rest.starts_with("//") => (TokenKind::Comment, rest.len()),
            '"' | '\'' => (TokenKind::Text, self.string_length(rest)),
            '`' => (TokenKind::Plain, rest[1..].find('`').map_or(1, |end| end + 2)),
            '@' => (TokenKind::Annotation, 1 + word_length(&rest[1..])),
            '0'..='9' => (TokenKind::Number, number_length(rest)),
            first => match &rest[..word_length(rest)] {
                "" => (TokenKind::Plain, first.len_utf8()),
                word if self.is_keyword(word) => (TokenKind::Keyword, word.len()),
                word => (TokenKind::Plain, word.len()),
            },
        }
    }

    fn is_keyword(&self, word: &str) -> bool {
        JAVA_KEYWORDS.binary_search(&word).is_ok()
            || (self.language != Language::Java && OTHER_KEYWORDS.contains(&word))
    }

    fn block_comment_length(&mut self, rest: &str) -> usize {
        let nests = matches!(self.language, Language::Kotlin | Language::Scala);
        let mut index = 0;
        while index < rest.len() {
            match rest.as_bytes()[index..] {
                [b'/', b'*', ..] if nests || self.open_comments == 0 => self.open_comments += 1,
                [b'*', b'/', ..] => self.open_comments -= 1,
                _ => {
                    index += 1;
                    continue;
                }
            }
            index += 2;
            if self.open_comments == 0 {
                break;
            }
        }
        index
    }

    /// Java and Groovy know escapes there (JLS 3.10.6). Kotlin and Scala do not, and end it with the last quote of a run.
    fn text_block_length(&mut self, rest: &str, quotes: &str) -> usize {
        let has_escapes = matches!(self.language, Language::Java | Language::Groovy);
        let mut characters = rest.char_indices();
        while let Some((index, character)) = characters.next() {
            if character == '\\' && has_escapes {
                characters.next();
            } else if let Some(after) = rest[index..].strip_prefix(quotes)
                && (has_escapes || !after.starts_with(character))
            {
                self.open_text_block = None;
                return index + quotes.len();
            }
        }
        rest.len()
    }

    /// A string that is not closed ends with its line. In Kotlin and Groovy, `${...}` may hold further strings.
    fn string_length(&self, rest: &str) -> usize {
        let has_templates = matches!(self.language, Language::Kotlin | Language::Groovy);
        // This has the closing character of each string and each brace that is open.
        let mut closers = Vec::new();
        let mut characters = rest.char_indices();
        while let Some((index, character)) = characters.next() {
            match (closers.last().copied(), character) {
                (Some(closer), _) if closer == character => closers.truncate(closers.len() - 1),
                (None | Some('}'), '"' | '\'') => closers.push(character),
                (Some('}'), '{') => closers.push('}'),
                (Some('"'), '$') if has_templates && rest[index..].starts_with("${") => {
                    characters.next();
                    closers.push('}');
                }
                (_, '\\') => _ = characters.next(),
                _ => {}
            }
            if closers.is_empty() {
                return index + 1;
            }
        }
        rest.len()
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

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(source: &str) -> String {
        let mut lexer = Lexer::for_file("A.java");
        let mark = |token: Token| match token.kind {
            TokenKind::Plain => token.text.to_owned(),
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
    fn javas_comments_do_not_nest_and_its_strings_hold_no_code() {
        assert_eq!(marked(r#"/* /* */ "${" if"#), r#"Comment</* /* */> Text<"${"> Keyword<if>"#);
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
            ["A.java", "A.kt"].map(|name| Lexer::for_file(name).tokens("val")[0].kind),
            [TokenKind::Plain, TokenKind::Keyword]
        );
    }
}
