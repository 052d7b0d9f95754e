//! Finds the declarations that a name in a statement stands for.

use smartfl_source::{Member, SourceFile, SourceTree};

/// A file, with the other files of the main code whose members it may use: those whose types it names.
pub(crate) struct Scope<'t> {
    own: &'t SourceFile,
    others: Vec<&'t SourceFile>,
}

impl<'t> Scope<'t> {
    pub fn of(own: &'t SourceFile, tree: &'t SourceTree) -> Scope<'t> {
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
        Scope { own, others }
    }

    /// Returns `None` unless just one member can be meant. The qualifier is the word before the name's dot.
    pub fn resolve(&self, name: &str, qualifier: Option<&str>) -> Option<(&'t SourceFile, &'t Member)> {
        let members_of = |file: &'t SourceFile| {
            let members = file.code().members.iter();
            members.filter(move |member| member.name == name && !member.is_type()).map(move |member| (file, member))
        };
        let type_name = qualifier.filter(|word| is_type_name(word));
        let mut found = Vec::new();
        if type_name.is_some() || matches!(qualifier, None | Some("this")) {
            found.extend(members_of(self.own));
        }
        if type_name.is_some() || found.is_empty() {
            let of_others = self.others.iter().flat_map(|&file| members_of(file));
            found.extend(of_others.filter(|(_, member)| !member.is_private()));
        }
        if let Some(owner) = type_name {
            found.retain(|(file, member)| member.owner == owner || file.code().types().any(|it| it.name == owner));
        }
        if let [only] = found[..] { Some(only) } else { None }
    }
}

fn is_type_name(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
}
