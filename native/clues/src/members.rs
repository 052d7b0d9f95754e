//! Finds the declarations that a name in a statement stands for.

use smartfl_source::{Member, SourceFile, SourceTree};

/// A file, and the main code's other files that it can name without more ado.
pub(crate) struct Surroundings<'t> {
    own: &'t SourceFile,
    others: Vec<&'t SourceFile>,
}

impl<'t> Surroundings<'t> {
    pub fn of(own: &'t SourceFile, tree: &'t SourceTree) -> Surroundings<'t> {
        let mut names = Vec::from_iter(own.code().words.iter().filter(|word| word.is_name()).map(|word| &word.text));
        names.sort();
        names.dedup();
        let mut others = Vec::from_iter(names.into_iter().flat_map(|name| tree.named(name)));
        // Other languages declare things outside any class, for their whole package.
        if !own.path.ends_with(".java") {
            others.extend(tree.all().into_iter().filter(|file| file.location.parent() == own.location.parent()));
        }
        others.retain(|file| !file.is_test_code && file.location != own.location);
        others.sort_by_key(|file| &file.path);
        others.dedup_by_key(|file| &file.path);
        Surroundings { own, others }
    }

    /// `None` unless just one member can be meant. The qualifier is the word before its dot.
    pub fn resolve(&self, name: &str, qualifier: Option<&str>) -> Option<(&'t SourceFile, &'t Member)> {
        let named = |file: &'t SourceFile| {
            let is_it = move |member: &&Member| member.name == name && !member.is_type();
            file.code().members.iter().filter(is_it).map(move |member| (file, member))
        };
        let mut found =
            Vec::from_iter(named(self.own).filter(|_| qualifier.is_none_or(|it| it == "this" || is_type_name(it))));
        if found.is_empty() || qualifier.is_some_and(is_type_name) {
            found.extend(self.others.iter().flat_map(|&file| named(file)).filter(|(_, member)| !member.is_private()));
        }
        if let Some(owner) = qualifier.filter(|it| is_type_name(it)) {
            found.retain(|(file, member)| member.owner == owner || file.code().types().any(|it| it.name == owner));
        }
        found.first().copied().filter(|_| found.len() == 1)
    }
}

fn is_type_name(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}
