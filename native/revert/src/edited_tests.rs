//! Tells whether a failing test is itself among the edits.

use smartfl_changes::FileKind;
use smartfl_profile::Test;
use smartfl_source::{Code, Member};

use crate::Edits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TestEdit {
    New,
    Changed,
}

/// With the index of its file, and those of the hunks in its method.
pub(crate) fn of(Edits { changes, .. }: Edits, test: &Test) -> Option<(TestEdit, usize, Vec<usize>)> {
    let (index, file) = changes.files.iter().enumerate().find(|(_, file)| {
        file.kind == FileKind::TestCode && file.new.as_ref().is_some_and(|it| declares(&it.code, test))
    })?;
    let code = &file.new.as_ref()?.code;
    let hunks = |now: &[&Member]| {
        let is_in = |hunk: &smartfl_changes::Hunk| {
            let (first, last) = hunk.place().into_inner();
            now.is_empty() || now.iter().any(|it| first <= *it.lines.end() && *it.lines.start() <= last)
        };
        changes.hunks_in(index).filter(|(_, hunk)| is_in(hunk)).map(|(hunk, _)| hunk).collect()
    };
    let now = methods(code, test);
    let Some(old) = &file.old else { return Some((TestEdit::New, index, hunks(&now))) };
    let texts = |code: &Code| Vec::from_iter(methods(code, test).iter().map(|it| code.text_of(it).join(" ")));
    match texts(&old.code) {
        then if then == texts(code) => None,
        then => Some((if then.is_empty() { TestEdit::New } else { TestEdit::Changed }, index, hunks(&now))),
    }
}

/// Whether its class, or one in whose frames it failed, is declared there: a test may be inherited.
pub(crate) fn declares(code: &Code, test: &Test) -> bool {
    let frames = test.thrown.iter().flat_map(|thrown| &thrown.stack).filter(|frame| frame.method == test.method_name());
    frames.map(|frame| &frame.class).chain([&test.class]).any(|class| {
        let (package, name) = class.rsplit_once('.').unwrap_or(("", class));
        package.replace('.', "/") == code.package && code.types().any(|it| Some(&*it.name) == name.split('$').next())
    })
}

fn methods<'c>(code: &'c Code, test: &Test) -> Vec<&'c Member> {
    code.members.iter().filter(|member| !member.is_type() && member.name == test.method_name()).collect()
}
