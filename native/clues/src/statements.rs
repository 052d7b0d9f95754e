//! Finds the clues that a suspect's statement gives: the things that it uses which have no bytecode of their own.

use smartfl_findings::prose::{code, plain};
use smartfl_findings::{Clue, ClueKind};
use smartfl_findings::{Place, TokenKind};
use smartfl_source::{Annotation, Member, MemberKind, SourceFile, SourceTree, Word};

use crate::resources::Resource;
use crate::scope::Scope;
use crate::{RankedLine, WeightedClue, clue};

/// A clue's weight is this share of its suspect's score. It is a choice, and not fitted.
const SHARE_OF_SCORE: f64 = 0.5;
/// Only the compiler reads these.
const COMPILER_ANNOTATIONS: [&str; 2] = ["@SuppressWarnings", "@Deprecated"];

pub(crate) fn weighted_clues(
    line: &RankedLine,
    rank: usize,
    tree: &SourceTree,
    resources: &[Resource],
) -> Vec<WeightedClue> {
    let Place { file: name, origin, .. } = line.place;
    let (Some(file), None) = (tree.source_of(name, origin), tree.twin_of(name, origin)) else { return Vec::new() };
    let lead = format!("The failure depends on {}:{}", plain(name.rsplit('/').next().unwrap_or("")), line.place.line);
    let words = file.code().words_at(&file.code().statements_at(&(line.place.line..=line.place.line)));
    let statement = Statement { lead, file, words, resources };
    let mut clues = statement.by_names(&Scope::of(file, tree));
    clues.extend(statement.by_strings());
    clues.extend(statement.by_annotations_around(line.place.line));
    clues.retain(|clue| clue.path != file.path || clue.line != line.place.line);
    let weight = line.score * SHARE_OF_SCORE;
    clues.into_iter().map(|clue| WeightedClue { clue: Clue { after_suspects: rank, ..clue }, weight }).collect()
}

struct Statement<'a> {
    /// The start of each clue's sentence.
    lead: String,
    file: &'a SourceFile,
    words: &'a [Word],
    resources: &'a [Resource],
}

impl Statement<'_> {
    fn by_names(&self, scope: &Scope) -> Vec<Clue> {
        let mut clues = Vec::new();
        for (index, word) in self.words.iter().enumerate().filter(|(_, word)| word.is_name()) {
            let qualifier = match &self.words[..index] {
                [.., qualifier, dot] if dot.is(".") => Some(qualifier.name()),
                _ => None,
            };
            if let Some((file, member)) = scope.resolve(word.name(), qualifier) {
                clues.extend(self.by_member(file, member));
            }
        }
        clues
    }

    fn by_member(&self, file: &SourceFile, member: &Member) -> Option<Clue> {
        let (lead, name) = (&self.lead, code(&member.name));
        let constant =
            |noun| clue(ClueKind::Constant, &file.path, member.line, format!("{lead}, which uses the {noun} {name}."));
        match member.kind {
            MemberKind::Constant => Some(constant("constant")),
            MemberKind::Field if is_table(file, member) => Some(constant("table")),
            MemberKind::Field => self.by_placeholder(file, member).or_else(|| self.by_prefix(file, member)),
            MemberKind::AbstractMethod => {
                let query = member.annotations.iter().find(|it| it.line <= member.line && !it.text.is_empty())?;
                let text = format!("{lead}, which calls {name}. That has no body, but this {}.", code(&query.name));
                Some(clue(ClueKind::Member, &file.path, query.line, text))
            }
            MemberKind::Method | MemberKind::Type => None,
        }
    }

    /// An annotation on the field names its key. If no file sets that key, the annotation is the clue.
    fn by_placeholder(&self, file: &SourceFile, field: &Member) -> Option<Clue> {
        let (annotation, key) = field.annotations.iter().find_map(|it| Some((it, placeholder(it)?)))?;
        let (lead, name) = (&self.lead, code(&field.name));
        self.with_key(|known| normalised(known) == normalised(key), &name).or_else(|| {
            let text =
                format!("{lead}, which uses {name}. No file that the failing run read has its key, {}.", code(key));
            Some(clue(ClueKind::Member, &file.path, annotation.line, text))
        })
    }

    /// An annotation on the field's class gives a prefix, and the field's name is the rest of the key.
    fn by_prefix(&self, file: &SourceFile, field: &Member) -> Option<Clue> {
        let owner = file.code().members.iter().find(|it| it.is_type() && it.name == field.owner)?;
        let mut texts = owner.annotations.iter().map(|annotation| normalised(&annotation.text));
        let prefix = texts.find(|text| !text.is_empty() && !text.contains([' ', '/']))?;
        let (ending, name) = (format!(".{}", normalised(&field.name)), code(&field.name));
        // Without the exact key, one with the same first and last parts was probably meant for the field.
        let has_same_ends =
            |key: &str| normalised(key).ends_with(&ending) && key.split('.').next() == prefix.split('.').next();
        self.with_key(|key| normalised(key) == format!("{prefix}{ending}"), &name)
            .or_else(|| self.with_key(has_same_ends, &name))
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

    /// A framework decides by the annotations of a method or a record when it is called, and with what.
    fn by_annotations_around(&self, line: u32) -> Vec<Clue> {
        let source = self.file.code();
        let Some(enclosing) = source.member_at(line) else { return Vec::new() };
        let is_component =
            |it: &&Member| enclosing.is_type() && it.owner == enclosing.name && it.line <= enclosing.head_end;
        let mut clues = Vec::new();
        for member in source.members.iter().filter(is_component).chain([enclosing]) {
            for annotation in &member.annotations {
                if annotation.has_arguments && !COMPILER_ANNOTATIONS.contains(&&*annotation.name) {
                    let (name, annotation_name) = (code(&member.name), code(&annotation.name));
                    let text = format!("{}. There, {name} has this {annotation_name}.", self.lead);
                    clues.push(clue(ClueKind::Member, &self.file.path, annotation.line, text));
                }
            }
        }
        clues
    }
}

/// A table is a static field with several literals. Its line has bytecode, but every test runs that, so the ranking
/// cannot tell that one of its entries is wrong.
fn is_table(file: &SourceFile, field: &Member) -> bool {
    let value = file.code().words_at(&field.lines).iter().skip_while(|word| word.line < field.line || !word.is("="));
    let literals = value.filter(|word| matches!(word.kind, TokenKind::Text | TokenKind::Number));
    let is_fixed = (field.has_keyword("static") && field.has_keyword("final")) || field.has_keyword("val");
    is_fixed && literals.count() > 1
}

/// Returns the key of a placeholder, such as `shop.fee` for `${shop.fee:50}`.
fn placeholder(annotation: &Annotation) -> Option<&str> {
    annotation.text.split_once("${")?.1.split([':', '}']).next()
}

/// Frameworks match keys to names without regard to case, dashes and underscores, so `cap-cents` sets `capCents`.
fn normalised(key: &str) -> String {
    key.to_lowercase().replace(['-', '_'], "")
}
