//! Finds the files that must be compiled again although their text stays.

use rustc_hash::FxHashSet;
use smartfl_source::{Code, Member, MemberKind, SourceFile};

use crate::Edits;

/// Returns the files that use a member which differs. `versions` has each file's code as it is, and as it is to be.
pub(crate) fn of<'a>(edits: Edits<'a>, versions: &[(&Code, &Code)]) -> Vec<&'a SourceFile> {
    let mut differing: Vec<(&Member, bool)> = Vec::new();
    for &(now, then) in versions {
        for member in now.members.iter().filter(|member| !member.is_private() && !member.name.is_empty()) {
            let mut namesakes =
                then.members.iter().filter(|it| it.name == member.name && it.owner == member.owner).peekable();
            let was_there = namesakes.peek().is_some();
            if namesakes.all(|old| old.signature != member.signature) {
                differing.push((member, was_there));
            }
        }
        // A constant may be computed from a private one.
        let has_other_value = |it: &&Member| {
            it.kind == MemberKind::Constant && then.members.iter().all(|old| old.signature != it.signature)
        };
        let changed = Vec::from_iter(now.members.iter().filter(has_other_value));
        differing.extend(derived(now, &changed).map(|member| (member, true)));
    }
    if differing.is_empty() {
        return Vec::new();
    }
    let all = edits.tree.all();
    let is_edited = |file: &SourceFile| edits.changes.files.iter().any(|edited| edited.location == file.location);
    let (mut found, mut seen) = (Vec::<&SourceFile>::new(), FxHashSet::default());
    while let Some((member, was_there)) = differing.pop() {
        if !seen.insert((&member.owner, &member.name)) {
            continue;
        }
        // Only an edit can have brought in the use of a new member. A constant may be inherited from afar.
        let needs_owner = member.kind != MemberKind::Constant && !member.is_type() && was_there;
        let users = all.iter().filter(|file| was_there || is_edited(file));
        for &file in users.filter(|file| {
            file.mentions(&member.name) && (!needs_owner || is_edited(file) || file.mentions(&member.owner))
        }) {
            if member.kind == MemberKind::Constant {
                differing.extend(derived(file.code(), &[member]).map(|member| (member, true)));
            }
            if found.iter().all(|known| known.location != file.location) {
                found.push(file);
            }
        }
    }
    found
}

fn derived<'c>(code: &'c Code, from: &[&Member]) -> impl Iterator<Item = &'c Member> + use<'c> {
    let names = Vec::from_iter(from.iter().map(|member| member.name.clone()));
    let uses = move |it: &&Member| {
        it.signature.split(' ').skip_while(|&word| word != "=").any(|word| names.iter().any(|name| name == word))
    };
    code.members.iter().filter(|member| member.kind == MemberKind::Constant).filter(uses)
}

/// A file in another language into which a hunk's constant has been copied.
pub(crate) fn beyond_java<'a>(edits: Edits<'a>, hunk: usize) -> Option<&'a SourceFile> {
    let hunk = &edits.changes.hunks[hunk];
    let file = &edits.changes.files[hunk.file];
    let is_shared = |member: &&Member| member.kind == MemberKind::Constant && !member.is_private();
    hunk.declarations(file).filter(is_shared).find_map(|constant| {
        let mut others = edits.tree.all().into_iter().filter(|it| !it.path.ends_with(".java"));
        others.find(|it| it.mentions(&constant.name) && it.mentions(&constant.owner))
    })
}
