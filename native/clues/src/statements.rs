//! The clues that a suspect's statement gives: what it uses that has no bytecode of its own.

use smartfl_findings::prose::{code, plain};
use smartfl_findings::{Clue, ClueKind};
use smartfl_source::syntax::Kind;
use smartfl_source::{Annotation, Member, MemberKind, SourceFile, SourceTree, Word};

use crate::members::Surroundings;
use crate::resources::{Resource, relaxed};
use crate::{RankedLine, Tie, clue};

/// Of the line's score. A choice, and not fitted.
const SHARE: f64 = 0.5;

pub(crate) fn ties(line: &RankedLine, rank: usize, tree: &SourceTree, resources: &[Resource]) -> Vec<Tie> {
    let [file] = tree.sources_of(line.file, line.origin)[..] else { return Vec::new() };
    let place = format!("{}:{}", plain(line.file.rsplit('/').next().unwrap_or("")), line.line);
    let lead = format!("The failure depends on {place}");
    let statement = Statement {
        lead,
        file,
        resources,
        words: file.code().words_at(&file.code().statements_at(&(line.line..=line.line))),
    };
    let clues =
        [statement.by_names(&Surroundings::of(file, tree)), statement.by_strings(), statement.by_method(line.line)];
    let tie = |clue| Tie { clue: Clue { after_suspects: rank, ..clue }, weight: line.score * SHARE };
    clues.concat().into_iter().filter(|clue| (&clue.path, clue.line) != (&file.path, line.line)).map(tie).collect()
}

struct Statement<'a> {
    /// The start of each clue's sentence.
    lead: String,
    file: &'a SourceFile,
    words: &'a [Word],
    resources: &'a [Resource],
}

impl Statement<'_> {
    fn by_names(&self, surroundings: &Surroundings) -> Vec<Clue> {
        let of_word = |(index, word): (usize, &Word)| {
            let qualifier =
                index.checked_sub(2).filter(|_| self.words[index - 1].is(".")).map(|it| &self.words[it].text[..]);
            let (file, member) = surroundings.resolve(word.name(), qualifier)?;
            let place = &file.path;
            let (lead, name) = (&self.lead, code(&member.name));
            match member.kind {
                MemberKind::Constant => Some(clue(
                    ClueKind::Constant,
                    place,
                    member.line,
                    format!("{lead}, which uses the constant {name}."),
                )),
                MemberKind::AbstractMethod => {
                    let query = member.annotations.iter().find(|it| it.line <= member.line && !it.text.is_empty())?;
                    let text = format!("{lead}, which calls {name}. That has no body, but this {}.", code(&query.name));
                    Some(clue(ClueKind::Member, place, query.line, text))
                }
                MemberKind::Field if is_table(file, member) => {
                    Some(clue(ClueKind::Constant, place, member.line, format!("{lead}, which uses the table {name}.")))
                }
                MemberKind::Field => self.setting_of(file, member),
                MemberKind::Method | MemberKind::Type => None,
            }
        };
        self.words.iter().enumerate().filter(|(_, word)| word.is_name()).filter_map(of_word).collect()
    }

    /// A field that an annotation binds to a key: its own, or with a prefix its class's.
    fn setting_of(&self, file: &SourceFile, field: &Member) -> Option<Clue> {
        let (lead, name) = (&self.lead, code(&field.name));
        if let Some((annotation, key)) = field.annotations.iter().find_map(|it| Some((it, placeholder(it)?))) {
            let own = || {
                let text =
                    format!("{lead}, which uses {name}. No file that the failing run read has its key, {}.", code(key));
                clue(ClueKind::Member, &file.path, annotation.line, text)
            };
            return Some(self.with_key(|known| relaxed(known) == relaxed(key), &name).unwrap_or_else(own));
        }
        let owner = file.code().members.iter().find(|it| it.is_type() && it.name == field.owner)?;
        let prefix = owner
            .annotations
            .iter()
            .map(|it| relaxed(&it.text))
            .find(|text| !text.is_empty() && !text.contains([' ', '/']))?;
        let ending = format!(".{}", relaxed(&field.name));
        let is_misspelt =
            |key: &str| relaxed(key).ends_with(&ending) && key.split('.').next() == prefix.split('.').next();
        self.with_key(|key| relaxed(key) == format!("{prefix}{ending}"), &name)
            .or_else(|| self.with_key(is_misspelt, &name))
    }

    fn with_key(&self, is_it: impl Fn(&str) -> bool, name: &str) -> Option<Clue> {
        let mut keys = self.resources.iter().flat_map(|resource| resource.keys.iter().map(move |key| (resource, key)));
        let (resource, key) = keys.find(|(_, key)| is_it(&key.name))?;
        Some(resource.clue(
            key.line,
            format!(
                "{}, which uses {name}. The failing run read this file, which sets {}.",
                self.lead,
                code(&key.name)
            ),
        ))
    }

    fn by_strings(&self) -> Vec<Clue> {
        self.words
            .iter()
            .filter_map(Word::string)
            .filter_map(|text| self.with_key(|key| key == text, "this key"))
            .collect()
    }

    /// A framework decides by these when the method is called, and with what.
    fn by_method(&self, line: u32) -> Vec<Clue> {
        let Some(member) = self.file.code().member_at(line) else { return Vec::new() };
        let parts = self
            .file
            .code()
            .members
            .iter()
            .filter(|it| member.is_type() && it.owner == member.name && it.line <= member.head_end);
        let annotated =
            parts.chain([member]).flat_map(|it| it.annotations.iter().map(move |annotation| (it, annotation)));
        let telling =
            annotated.filter(|(_, it)| it.has_arguments && it.name != "@SuppressWarnings" && it.name != "@Deprecated");
        let to_clue = |(member, annotation): (&Member, &Annotation)| {
            let text = format!("{}. There, {} has this {}.", self.lead, code(&member.name), code(&annotation.name));
            clue(ClueKind::Member, &self.file.path, annotation.line, text)
        };
        telling.map(to_clue).collect()
    }
}

/// Its line has bytecode, but every test shares it, so that no signal tells against one entry.
fn is_table(file: &SourceFile, field: &Member) -> bool {
    let has = |modifier| field.signature.split(' ').any(|word| word == modifier);
    let value = file.code().words_at(&field.lines).iter().skip_while(|word| word.line < field.line || !word.is("="));
    let literals = value.filter(|word| matches!(word.kind, Kind::Text | Kind::Number));
    ((has("static") && has("final")) || has("val")) && literals.count() > 1
}

/// The key in `${shop.fee:50}`.
fn placeholder(annotation: &Annotation) -> Option<&str> {
    annotation.text.split_once("${")?.1.split([':', '}']).next()
}
