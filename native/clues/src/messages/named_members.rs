//! Finds the annotated member, or else the bean, that a library's messages are about.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use smartfl_findings::prose::{capitalised, code};
use smartfl_findings::{Clue, ClueKind};
use smartfl_source::{Member, SourceFile, SourceTree, words_in};

use super::{MIN_QUOTE_LENGTH, quoted_parts};
use crate::{RankedLine, clue};

const MAX_FILES_THAT_RAN: usize = 100;
/// One sign alone, such as a common word that is also a class's name, may be chance.
const MIN_SIGNS: usize = 2;

struct Messages<'a> {
    text: &'a str,
    quoted: Vec<&'a str>,
    /// Each word with a capital first letter, since frameworks call an instance of `Till` "till".
    type_names: FxHashSet<String>,
}

pub(super) fn find(text: &str, tree: &SourceTree, ran: &[RankedLine]) -> Option<Clue> {
    let messages =
        Messages { text, quoted: quoted_parts(text).collect(), type_names: words_in(text).map(capitalised).collect() };
    messages.member(tree, ran).or_else(|| messages.bean(tree))
}

impl Messages<'_> {
    /// Looks in the files that ran, and in those whose types the messages name.
    fn member(&self, tree: &SourceTree, ran: &[RankedLine]) -> Option<Clue> {
        let ran = BTreeSet::from_iter(ran.iter().map(|line| (&line.place.file, &line.place.origin)));
        let ran = ran.into_iter().take(MAX_FILES_THAT_RAN).filter_map(|(file, origin)| tree.source_of(file, origin));
        let mut files = Vec::from_iter(ran.chain(self.type_names.iter().flat_map(|name| tree.named(name))));
        files.retain(|file| !file.is_test_code);
        files.sort_by_key(|file| &file.path);

        let members = files.iter().flat_map(|&file| file.code().members.iter().map(move |member| (file, member)));
        let annotated = members.filter(|(_, member)| is_annotated(member));
        let (file, member) = annotated.max_by_key(|(_, member)| self.signs_of(member))?;
        (self.signs_of(member) >= MIN_SIGNS).then(|| self.member_clue(file, member))
    }

    /// Counts the ways in which the messages point at a member.
    fn signs_of(&self, member: &Member) -> usize {
        let strings = || member.annotations.iter().map(|annotation| annotation.text.as_str());
        let mut signs = usize::from(self.type_names.contains(&member.owner));
        if self.is_named(member) {
            let values = || self.quoted.iter().filter(|&&part| part.len() > 1 && part != member.name);
            let quote_part_of_annotation = strings().any(|string| values().any(|value| string.contains(value)));
            signs += 1 + usize::from(quote_part_of_annotation);
        }
        // The whole of an annotation's text is enough by itself.
        if strings().any(|string| string.len() >= MIN_QUOTE_LENGTH && self.text.contains(string)) {
            signs += MIN_SIGNS;
        }
        signs
    }

    fn is_named(&self, member: &Member) -> bool {
        self.quoted.contains(&&*member.name) || self.text.contains(&format!("{}.{}", member.owner, member.name))
    }

    fn member_clue(&self, file: &SourceFile, member: &Member) -> Clue {
        let annotation = member.annotations.iter().find(|it| it.has_arguments).unwrap_or(&member.annotations[0]);
        let name =
            if member.owner.is_empty() { member.name.clone() } else { format!("{}.{}", member.owner, member.name) };
        let text = if self.is_named(member) {
            format!("The failure or a cause of it names {}, which has this {}.", code(&name), code(&annotation.name))
        } else {
            format!("The failure or a cause of it quotes an annotation of {}.", code(&name))
        };
        clue(ClueKind::Member, &file.path, annotation.line, text)
    }

    /// Spring names each bean that it could not create, and the last one is nearest to the root cause. Only its wording
    /// tells such a name from another quoted word, such as the name of a table.
    fn bean(&self, tree: &SourceTree) -> Option<Clue> {
        self.text.rmatch_indices("bean with name '").find_map(|(start, lead)| {
            let (name, _) = self.text[start + lead.len()..].split_once('\'')?;
            let file = tree.named(&capitalised(name)).find(|file| !file.is_test_code)?;
            let text = format!("The failure or a cause of it names the bean {}.", code(name));
            Some(clue(ClueKind::Member, &file.path, file.code().types().next()?.line, text))
        })
    }
}

fn is_annotated(member: &Member) -> bool {
    !member.is_type() && member.annotations.iter().any(|annotation| annotation.name != "@Override")
}
