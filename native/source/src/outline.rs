//! Finds the types, fields and methods that a file declares. Accepts any text.

mod head;

use std::ops::{Range, RangeInclusive};

use smartfl_findings::TokenKind;

use self::head::Head;
use crate::code::Word;
use crate::syntax::Language;

/// Where no semicolon ends a declaration, a line that starts with one of these begins the next.
#[rustfmt::skip]
const OPENERS: [&str; 24] = [
    "abstract", "case", "class", "companion", "const", "data", "def", "enum", "fun", "import", "init", "interface",
    "internal", "lateinit", "object", "open", "override", "private", "protected", "public", "static", "suspend", "val",
    "var",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    Type,
    /// A field whose value the compiler copies to where it is used.
    Constant,
    /// A field that is no constant, or a component of a record.
    Field,
    Method,
    /// A method without a body, such as a query that a framework implements.
    AbstractMethod,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub kind: MemberKind,
    /// It is empty for an initialiser.
    pub name: String,
    /// The simple name of the type around it, or empty.
    pub owner: String,
    /// The line of its name.
    pub line: u32,
    /// All of its lines, with its annotations and its body.
    pub lines: RangeInclusive<u32>,
    /// The line on which its body opens, or its last.
    pub head_end: u32,
    /// What other classes are compiled against: the head without annotations, and a constant's value.
    pub signature: String,
    /// A method's annotations include those of its parameters.
    pub annotations: Vec<Annotation>,
    pub(crate) words: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Annotation {
    /// The name starts with `@`.
    pub name: String,
    /// The line of its first string, or else of its name.
    pub line: u32,
    pub has_arguments: bool,
    /// Its strings, joined.
    pub text: String,
}

impl Member {
    pub fn is_type(&self) -> bool {
        self.kind == MemberKind::Type
    }

    pub fn is_private(&self) -> bool {
        self.has_keyword("private")
    }

    pub fn has_keyword(&self, keyword: &str) -> bool {
        self.signature.split(' ').any(|word| word == keyword)
    }
}

pub(crate) fn members(words: &[Word], language: Language) -> Vec<Member> {
    let mut outline =
        Outline { words, language, members: Vec::new(), open_types: Vec::new(), is_at_enum_constants: false };
    let mut next = 0;
    while next < words.len() {
        next = outline.read_from(next);
    }
    outline.members
}

struct Outline<'w> {
    words: &'w [Word],
    language: Language,
    members: Vec<Member>,
    /// The types whose bodies have not ended yet, as indexes into the members.
    open_types: Vec<usize>,
    is_at_enum_constants: bool,
}

impl Outline<'_> {
    /// Reads one declaration, or the end of a type. Returns where the next starts.
    fn read_from(&mut self, start: usize) -> usize {
        let head_end = self.end_of_head(start);
        let is_enum_constants = std::mem::take(&mut self.is_at_enum_constants);
        if self.words[start].is("}") {
            if let Some(index) = self.open_types.pop() {
                let member = &mut self.members[index];
                (member.lines, member.words.end) = (*member.lines.start()..=self.words[start].line, start + 1);
            }
            return start + 1;
        }
        let head = Head::read(self.words, start..head_end);
        // A type's body is read next, and any other body is skipped.
        let end = match self.words.get(head_end).map(|word| &*word.text) {
            Some("{") if head.type_name().is_none() => after_group(self.words, head_end),
            Some("{" | ";") => head_end + 1,
            _ => head_end.max(start + 1),
        };
        if is_enum_constants || head.words.first().is_some_and(|word| word.is("import") || word.is("package")) {
            return end;
        }
        match head.type_name() {
            Some(name) => self.add_type(name, head, start..head_end, end),
            None => self.add_method_or_fields(&head, start..end),
        }
        end
    }

    fn add_type(&mut self, name: &Word, mut head: Head, head_words: Range<usize>, end: usize) {
        let (start, components) = (head_words.start, self.components_after(name, head_words));
        head.annotations = Head::read(self.words, start..components.start).annotations;
        let index = self.members.len();
        self.add(MemberKind::Type, Some(name), &head, start..end);
        self.open_types.push(index);
        self.add_components(components);
        if head.opens_body {
            self.is_at_enum_constants = head.has_keyword("enum");
        } else {
            self.open_types.pop();
        }
    }

    fn add_method_or_fields(&mut self, head: &Head, words: Range<usize>) {
        let kind = head.member_kind(self.owner().is_some_and(|owner| owner.has_keyword("interface")));
        match head.member_name() {
            Some(name) => self.add(kind, Some(name), head, words.clone()),
            None if head.opens_body => self.add(MemberKind::Method, None, head, words.clone()),
            None => {}
        }
        if kind == MemberKind::Constant {
            for name in head.further_names() {
                self.add(kind, Some(name), head, words.clone());
            }
        }
    }

    /// Adds the components of a record, or the parameters of a Kotlin class's constructor, as fields.
    fn add_components(&mut self, list: Range<usize>) {
        let (mut start, mut next, mut open_generics) = (list.start, list.start, 0);
        while start < list.end {
            if next >= list.end || (self.words[next].is(",") && open_generics <= 0) {
                let words = start..next.min(list.end);
                let head = Head::read(self.words, words.clone());
                if let Some(name) = head.member_name() {
                    self.add(MemberKind::Field, Some(name), &head, words);
                }
                (start, next) = (next + 1, next + 1);
            } else {
                let word = &self.words[next];
                open_generics += i32::from(word.is("<")) - i32::from(word.is(">"));
                next = if word.is("(") { after_group(self.words, next) } else { next + 1 };
            }
        }
    }

    fn owner(&self) -> Option<&Member> {
        self.open_types.last().map(|&index| &self.members[index])
    }

    fn add(&mut self, kind: MemberKind, name: Option<&Word>, head: &Head, words: Range<usize>) {
        let (first, last) = (self.words[words.start].line, self.words[words.end - 1].line);
        let signature = head.words.iter().take_while(|word| kind == MemberKind::Constant || !word.is("="));
        self.members.push(Member {
            kind,
            name: name.map_or("", Word::name).to_owned(),
            owner: self.owner().map_or_else(String::new, |owner| owner.name.clone()),
            line: name.map_or(first, |name| name.line),
            lines: first..=last,
            head_end: head.end_line.min(last),
            signature: Vec::from_iter(signature.map(|word| word.text.as_str())).join(" "),
            annotations: head.annotations.clone(),
            words,
        });
    }

    /// What stands between the brackets that follow a type's name, or an empty range at the end of its head.
    fn components_after(&self, name: &Word, head: Range<usize>) -> Range<usize> {
        let from_name = head.clone().skip_while(|&index| !std::ptr::eq(&self.words[index], name));
        let mut before_supertypes = from_name.take_while(|&index| !self.words[index].is(":"));
        match before_supertypes.find(|&index| self.words[index].is("(")) {
            Some(open) => open + 1..(after_group(self.words, open) - 1).max(open + 1),
            None => head.end..head.end,
        }
    }

    fn end_of_head(&self, start: usize) -> usize {
        // A brace in a value, or after an enum's constant, opens no body of the declaration.
        let (mut index, mut is_in_value, mut has_name) = (start, self.is_at_enum_constants, false);
        while let Some(word) = self.words.get(index) {
            let starts_line = index > start && self.words[index - 1].line < word.line;
            let is_opener = word.kind == TokenKind::Annotation || OPENERS.contains(&word.text.as_str());
            let starts_next_declaration = self.language != Language::Java && has_name && starts_line && is_opener;
            if word.is(";") || word.is("}") || (word.is("{") && !is_in_value) || starts_next_declaration {
                break;
            }
            is_in_value |= word.is("=");
            has_name |= word.is_name();
            index =
                if is_annotation(word) { after_annotation(self.words, index) } else { after_group(self.words, index) };
        }
        index
    }
}

fn is_annotation(word: &Word) -> bool {
    word.kind == TokenKind::Annotation && !word.is("@interface")
}

/// Returns the index after an annotation, whose name may have a package or, in Kotlin, a target such as `field:`.
fn after_annotation(words: &[Word], mut index: usize) -> usize {
    let is = |index: usize, text: &str| words.get(index).is_some_and(|word| word.is(text));
    while (is(index + 1, ".") || is(index + 1, ":")) && index + 2 < words.len() {
        index += 2;
    }
    if is(index + 1, "(") { after_group(words, index + 1) } else { index + 1 }
}

/// Returns the index after the bracket that closes the one at `start`. Any other word is a group by itself.
fn after_group(words: &[Word], start: usize) -> usize {
    let mut depth = 0;
    for (index, word) in words.iter().enumerate().skip(start) {
        depth += i32::from(word.is("(") || word.is("{")) - i32::from(word.is(")") || word.is("}"));
        if depth <= 0 {
            return index + 1;
        }
    }
    words.len()
}

#[cfg(test)]
mod tests {
    use crate::Code;

    fn outline(source: &str, file_name: &str) -> Vec<String> {
        let code = Code::parse(&Vec::from_iter(source.lines().map(str::to_owned)), file_name);
        let describe = |it: &super::Member| {
            let annotations = it.annotations.iter().map(|it| format!(" {}:{}:{}", it.name, it.line, it.text));
            format!("{:?} {}.{} {:?}{}", it.kind, it.owner, it.name, it.lines, String::from_iter(annotations))
        };
        code.members.iter().map(describe).collect()
    }

    const JAVA: &str = r#"package a; import b.C;
@Table(name = "t") class A {
  static final int X = 1, Y = X + 1;
  final int[] cells = {1, 2};
  static { x(); }
  record R(@Min(1) int n, Map<A, B> m) {}
  @Query(
    "select")
  List<A> all(@Param("p") Class<?> c);
  enum E { P(1) { void f() {} }, Q; int g() { return A.class.hashCode(); } }
}"#;

    #[test]
    fn outlines_java() {
        assert_eq!(
            outline(JAVA, "A.java"),
            [
                "Type .A 2..=11 @Table:2:t",
                "Constant A.X 3..=3",
                "Constant A.Y 3..=3",
                "Field A.cells 4..=4",
                "Method A. 5..=5",
                "Type A.R 6..=6",
                "Field R.n 6..=6 @Min:6:",
                "Field R.m 6..=6",
                "AbstractMethod A.all 7..=9 @Query:8:select @Param:9:p",
                "Type A.E 10..=10",
                "Method E.g 10..=10",
            ]
        );
    }

    #[test]
    fn outlines_kotlin() {
        let source = "package a\nimport b.C\nprivate const val X = 1\nfun Int.f(n: Int): Int =\n  n + 1\n\
                      class A(@Value(\"k\") val v: Int) {\n  val l = listOf(1).map { it }\n  fun g() { }\n}";
        assert_eq!(
            outline(source, "A.kt"),
            [
                "Constant .X 3..=3",
                "Method .f 4..=5",
                "Type .A 6..=9",
                "Field A.v 6..=6 @Value:6:k",
                "Field A.l 7..=7",
                "Method A.g 8..=8",
            ]
        );
    }

    #[test]
    fn no_brace_in_a_kotlin_name_string_or_comment_counts() {
        for member in [
            "fun `doesn't fail`() {",
            r#"fun f() = g("${if (a) "'" else ""}") {"#,
            r#"fun f() = g("${url.split("//")}") {"#,
            r#"fun f() = g("""a \""", """"b"""") {"#,
            "fun f() /* a /* b */ } */ {",
        ] {
            let found = outline(&format!("class A {{\n{member}\n}}\nfun next() {{}}\n}}"), "A.kt");
            assert_eq!([&found[0], &found[2]], ["Type .A 1..=5", "Method A.next 4..=4"], "{member}");
        }
    }

    #[test]
    fn a_name_between_backticks_is_whole() {
        let source = "class A {\n  @Test fun `1 class (or object) doesn't fail`() {}\n}";
        assert_eq!(outline(source, "A.kt")[1], "Method A.1 class (or object) doesn't fail 2..=2 @Test:2:");
    }

    #[test]
    fn every_member_of_a_broken_file_lies_within_it() {
        for cut in 0..JAVA.len() {
            for (source, name) in [(&JAVA[..cut], "A.java"), (&JAVA[cut..], "A.java"), (&JAVA[..cut], "A.kt")] {
                let lines = Vec::from_iter(source.lines().map(str::to_owned));
                let code = Code::parse(&lines, name);
                assert!(code.members.iter().all(|it| !code.text_of(it).is_empty() && it.lines.contains(&it.line)));
            }
        }
    }
}
