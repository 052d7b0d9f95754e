//! Finds the types, fields and methods that a file declares. Accepts any text.

use std::ops::{Range, RangeInclusive};

use crate::code::Word;
use crate::syntax::{Kind, Language};

const TYPE_KEYWORDS: [&str; 6] = ["class", "interface", "enum", "record", "object", "trait"];
const CONSTANT_TYPES: [&str; 9] = ["boolean", "byte", "char", "short", "int", "long", "float", "double", "String"];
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
    /// Also a component of a record.
    Field,
    Method,
    /// One without a body, such as a query that a framework implements.
    AbstractMethod,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub kind: MemberKind,
    /// Empty for an initialiser.
    pub name: String,
    /// The simple name of the type around it, or empty.
    pub owner: String,
    /// That of its name.
    pub line: u32,
    /// With its annotations and its body.
    pub lines: RangeInclusive<u32>,
    /// The line on which its body opens, or its last.
    pub head_end: u32,
    /// What other classes are compiled against: the head without annotations, and a constant's value.
    pub signature: String,
    /// A method's include those of its parameters.
    pub annotations: Vec<Annotation>,
    pub(crate) words: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Annotation {
    /// With its `@`.
    pub name: String,
    /// That of its first string, if it has one.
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
        self.signature.split(' ').any(|word| word == "private")
    }
}

pub(crate) fn members(words: &[Word], language: Language) -> Vec<Member> {
    let mut outline = Outline { words, language, members: Vec::new(), open_types: Vec::new(), expects_values: false };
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
    /// Indexes into the members.
    open_types: Vec<usize>,
    /// Whether an enum's body has just opened.
    expects_values: bool,
}

/// A declaration up to its body.
#[derive(Default)]
struct Head<'w> {
    /// Without annotations.
    words: Vec<&'w Word>,
    annotations: Vec<Annotation>,
}

impl<'w> Outline<'w> {
    /// Reads one declaration, or the end of a type. Returns where the next starts.
    fn read_from(&mut self, start: usize) -> usize {
        let expects_values = std::mem::take(&mut self.expects_values);
        if self.words[start].is("}") {
            if let Some(index) = self.open_types.pop() {
                let member = &mut self.members[index];
                (member.lines, member.words.end) = (*member.lines.start()..=self.words[start].line, start + 1);
            }
            return start + 1;
        }
        let stop = self.end_of_head(start, expects_values);
        let head = self.head(start..stop);
        let ender = self.words.get(stop).map_or("", |word| &word.text);
        let end = match ender {
            "{" if head.type_name().is_none() => self.after_group(stop),
            "{" | ";" => stop + 1,
            _ => stop.max(start + 1),
        };
        if expects_values || head.words.first().is_some_and(|word| word.is("import") || word.is("package")) {
            return end;
        }
        let owner = self.open_types.last().map(|&index| &self.members[index]);
        let is_in_interface = owner.is_some_and(|owner| owner.signature.split(' ').any(|word| word == "interface"));
        let owner = owner.map_or_else(String::new, |owner| owner.name.clone());
        if let Some(name) = head.type_name() {
            let parts = self.group_after(name, start..stop);
            self.open_types.extend((ender == "{").then_some(self.members.len()));
            self.expects_values = ender == "{" && head.has("enum");
            let own = Head { annotations: self.head(start..parts.start).annotations, words: head.words };
            self.add(MemberKind::Type, Some(name), &owner, &own, start..end, stop);
            self.add_components(parts, name.name());
        } else {
            let (kind, names) = head.declared(ender == "{", is_in_interface);
            if names.is_empty() && ender == "{" {
                self.add(MemberKind::Method, None, &owner, &head, start..end, stop);
            }
            names.into_iter().for_each(|name| self.add(kind, Some(name), &owner, &head, start..end, stop));
        }
        end
    }

    fn add(
        &mut self,
        kind: MemberKind,
        name: Option<&Word>,
        owner: &str,
        head: &Head,
        words: Range<usize>,
        stop: usize,
    ) {
        let (first, last) = (self.words[words.start].line, self.words[words.end - 1].line);
        let signature = head.words.iter().take_while(|word| kind == MemberKind::Constant || !word.is("="));
        self.members.push(Member {
            kind,
            name: name.map_or_else(String::new, |name| name.name().to_owned()),
            owner: owner.to_owned(),
            line: name.map_or(first, |name| name.line),
            lines: first..=last,
            head_end: self.words.get(stop).map_or(last, |word| word.line.min(last)),
            signature: Vec::from_iter(signature.map(|word| word.text.as_str())).join(" "),
            annotations: head.annotations.clone(),
            words,
        });
    }

    /// Those of a record, or of a Kotlin class's constructor.
    fn add_components(&mut self, parts: Range<usize>, owner: &str) {
        let (mut start, mut next, mut generics) = (parts.start, parts.start, 0);
        while start < parts.end {
            let word = self.words.get(next).filter(|_| next < parts.end).map_or(",", |word| &word.text);
            generics += i32::from(word == "<") - i32::from(word == ">");
            if word == "," && (generics <= 0 || next >= parts.end) {
                let (end, head) = (next.min(parts.end), self.head(start..next.min(parts.end)));
                if let Some(&name) = head.declared(false, false).1.first() {
                    self.add(MemberKind::Field, Some(name), owner, &head, start..end, end - 1);
                }
                start = next + 1;
            }
            next = if word == "(" { self.after_group(next) } else { next + 1 };
        }
    }

    /// What stands between the brackets that follow a type's name, or nothing at the end of its head.
    fn group_after(&self, name: &Word, head: Range<usize>) -> Range<usize> {
        let following = head.clone().skip_while(|&index| !std::ptr::eq(&self.words[index], name));
        let mut own = following.take_while(|&index| !self.words[index].is(":"));
        own.find(|&index| self.words[index].is("("))
            .map_or(head.end..head.end, |open| open + 1..(self.after_group(open) - 1).max(open + 1))
    }

    fn end_of_head(&self, start: usize, expects_values: bool) -> usize {
        let (mut index, mut has_value, mut has_words) = (start, expects_values, false);
        while let Some(word) = self.words.get(index) {
            let starts_line = index > start && self.words[index - 1].line < word.line;
            let is_opener = word.kind == Kind::Annotation || OPENERS.contains(&word.text.as_str());
            if word.is(";") || word.is("}") || (word.is("{") && !has_value) {
                break;
            } else if self.language != Language::Java && has_words && starts_line && is_opener {
                return index;
            }
            has_value |= word.is("=");
            has_words |= word.is_name();
            index = if is_annotation(word) { self.after_annotation(index) } else { self.after_group(index) };
        }
        index
    }

    fn head(&self, range: Range<usize>) -> Head<'w> {
        let (mut head, mut index) = (Head::default(), range.start);
        while index < range.end {
            let word = &self.words[index];
            let end = if is_annotation(word) { self.after_annotation(index) } else { index + 1 };
            if is_annotation(word) {
                let strings = || self.words[index..end].iter().filter(|word| word.string().is_some());
                head.annotations.push(Annotation {
                    name: word.text.clone(),
                    line: strings().next().unwrap_or(word).line,
                    has_arguments: self.words[end - 1].is(")"),
                    text: Vec::from_iter(strings().filter_map(Word::string)).join(" "),
                });
            } else {
                head.words.push(word);
            }
            index = end;
        }
        head
    }

    fn after_annotation(&self, mut index: usize) -> usize {
        let is = |index: usize, text: &str| self.words.get(index).is_some_and(|word| word.is(text));
        while (is(index + 1, ".") || is(index + 1, ":")) && index + 2 < self.words.len() {
            index += 2;
        }
        if is(index + 1, "(") { self.after_group(index + 1) } else { index + 1 }
    }

    /// Past the bracket that closes the one at the index, or past any other word.
    fn after_group(&self, start: usize) -> usize {
        let mut depth = 0;
        for (index, word) in self.words.iter().enumerate().skip(start) {
            depth += i32::from(word.is("(") || word.is("{")) - i32::from(word.is(")") || word.is("}"));
            if depth <= 0 {
                return index + 1;
            }
        }
        self.words.len()
    }
}

fn is_annotation(word: &Word) -> bool {
    word.kind == Kind::Annotation && !word.is("@interface")
}

impl<'w> Head<'w> {
    fn has(&self, text: &str) -> bool {
        self.words.iter().take_while(|word| !word.is("(") && !word.is("=")).any(|word| word.is(text))
    }

    fn type_name(&self) -> Option<&'w Word> {
        let before = Vec::from_iter(self.words.iter().take_while(|word| !word.is("(") && !word.is("=")));
        let is_keyword =
            |word: &Word| word.is("@interface") || (word.kind == Kind::Keyword && TYPE_KEYWORDS.contains(&&*word.text));
        let named = before.windows(2).find(|pair| is_keyword(pair[0]) && pair[1].is_name() && !is_keyword(pair[1]));
        let companion = || before.first_chunk::<2>().filter(|pair| pair[0].is("companion")).map(|pair| *pair[0]);
        named.map(|pair| *pair[1]).or_else(companion)
    }

    fn declared(&self, has_body: bool, is_in_interface: bool) -> (MemberKind, Vec<&'w Word>) {
        let end = self.words.iter().position(|word| ["(", "=", ":"].contains(&&*word.text)).unwrap_or(self.words.len());
        let after_keyword = self.words[..end].windows(2).find(|pair| pair[0].is("val") || pair[0].is("var"));
        let last = self.words[..end].iter().rev().find(|word| word.is_name() && !word.is("static")).copied();
        let rest = &self.words[end..];
        let has_value = rest.iter().any(|word| word.is("="));
        if after_keyword.is_none() && rest.first().is_some_and(|word| word.is("(")) {
            let kind = if has_body || has_value { MemberKind::Method } else { MemberKind::AbstractMethod };
            return (kind, Vec::from_iter(last));
        }
        let calls = rest.windows(2).any(|pair| pair[0].is("new") || (pair[0].is_name() && pair[1].is("(")));
        let is_plain = end >= 2 && CONSTANT_TYPES.contains(&&*self.words[end - 2].text);
        let is_constant =
            self.has("const") || ((self.has("final") || is_in_interface) && is_plain && has_value && !calls);
        let further = rest.windows(3).filter(|three| is_constant && three[0].is(",") && three[2].is("="));
        let names = after_keyword.map(|pair| pair[1]).or(last).into_iter().chain(further.map(|three| three[1]));
        (if is_constant { MemberKind::Constant } else { MemberKind::Field }, names.collect())
    }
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
