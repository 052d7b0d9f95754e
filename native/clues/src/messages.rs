//! The clues that a failure's own words give.

use std::sync::LazyLock;

use regex_lite::Regex;
use rustc_hash::FxHashSet;
use smartfl_findings::prose::{capitalised, code, some_of};
use smartfl_findings::{Clue, ClueKind};
use smartfl_recording::Thrown;
use smartfl_source::{Member, SourceFile, SourceTree, words_in};

use crate::resources::Resource;
use crate::{RankedLine, Tie, clue};

pub(crate) const MAX_FAILURES: usize = 20;
/// A shorter text may be in a message by chance.
const TELLING_LENGTH: usize = 8;
/// These weights are choices, and not fitted.
pub(crate) const NAMED: f64 = 0.5;
const ALIKE: f64 = 0.1;
/// A mere likeness ranks below so many suspects.
const SUSPECTS_BEFORE_A_LIKENESS: usize = 2;
const MAX_FILES_THAT_RAN: usize = 100;

pub(crate) fn ties(
    thrown: &[Thrown],
    tree: &SourceTree,
    ran: &[RankedLine],
    resources: &[Resource],
    is_main_class: &dyn Fn(&str) -> bool,
) -> Vec<Tie> {
    let Some(root) = thrown.last() else { return Vec::new() };
    let said = messages_without_frames(thrown);
    let is_check = is_check(root);
    let named = if is_from_library(root, tree, is_main_class) {
        Vec::from_iter(named_member(&said, tree, ran).into_iter().chain(quoted_line(&said, resources)))
    } else {
        Vec::new()
    };
    let alike = if is_check { shared_value(&root.message, resources) } else { shared_words(&root.message, resources) };
    let alike = alike.map(|clue| Tie {
        clue: Clue { after_suspects: SUSPECTS_BEFORE_A_LIKENESS.min(ran.len()), ..clue },
        weight: ALIKE,
    });
    named.into_iter().map(|clue| Tie { clue, weight: NAMED }).chain(alike).collect()
}

/// A stack frame that a message quotes says only that a method ran, and not that its declaration is at fault.
fn messages_without_frames(thrown: &[Thrown]) -> String {
    static FRAME: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\bat \S+\(\S+:\d+\)").expect("the pattern is valid"));
    Vec::from_iter(thrown.iter().map(|it| FRAME.replace_all(&it.message, ""))).join("\n")
}

/// A library's message may name what the library was configured with. The message of a check, of a test or of main code
/// is about values, so a name in it points at no declaration.
fn is_from_library(thrown: &Thrown, tree: &SourceTree, is_main_class: &dyn Fn(&str) -> bool) -> bool {
    let is_outside_main_code = thrown.stack.first().is_some_and(|frame| !is_main_class(&frame.class));
    is_outside_main_code && !is_check(thrown) && !arose_in_test(thrown, tree)
}

/// This also holds for a failed verification of a mock, since Mockito removes its own frames from the stack.
pub(crate) fn arose_in_test(thrown: &Thrown, tree: &SourceTree) -> bool {
    let Some(frame) = thrown.stack.first() else { return false };
    let (package, class) = frame.class.rsplit_once('.').unwrap_or(("", &frame.class));
    let outermost = class.split('$').next().unwrap_or(class);
    let files = Vec::from_iter(tree.named(outermost));
    files.iter().any(|file| file.is_test_code && file.code().package == package.replace('.', "/"))
}

/// A recording has only the name of an exception's class, and not its superclasses.
pub(crate) fn is_check(thrown: &Thrown) -> bool {
    thrown.class.contains("Assert") || thrown.class.contains("ComparisonFailure")
}

/// The annotated member of which the messages say most, if they say two things of it.
fn named_member(said: &str, tree: &SourceTree, ran: &[RankedLine]) -> Option<Clue> {
    let words: FxHashSet<&str> = words_in(said).collect();
    let quoted = Vec::from_iter(['"', '\''].into_iter().flat_map(|quote| said.split(quote).skip(1).step_by(2)));
    // A bean is named for its class.
    let types: FxHashSet<String> = words.iter().map(|word| capitalised(word)).collect();
    let mut ran = Vec::from_iter(ran.iter().map(|line| (line.file, line.origin)));
    ran.sort_unstable();
    ran.dedup();
    let mut files = Vec::from_iter(
        ran.into_iter().take(MAX_FILES_THAT_RAN).flat_map(|(file, origin)| tree.sources_of(file, origin)),
    );
    files.extend(types.iter().flat_map(|name| tree.named(name)));
    files.sort_by_key(|file| &file.path);

    let is_named = |member: &Member| {
        quoted.contains(&&member.name[..]) || said.contains(&format!("{}.{}", member.owner, member.name))
    };
    let signs = |member: &Member| {
        let texts = || member.annotations.iter().map(|it| it.text.as_str());
        let is_quoted = texts().any(|text| text.len() >= TELLING_LENGTH && said.contains(text));
        let holds_quote =
            texts().any(|text| quoted.iter().any(|part| part.len() > 1 && *part != member.name && text.contains(part)));
        let is_named = is_named(member);
        usize::from(types.contains(&member.owner))
            + usize::from(is_named)
            + usize::from(is_quoted) * 2
            + usize::from(holds_quote && is_named)
    };
    let members = files.iter().flat_map(|&file| file.code().members.iter().map(move |member| (file, member)));
    let annotated = members.filter(|(file, it)| {
        !file.is_test_code && !it.is_type() && it.annotations.iter().any(|it| it.name != "@Override")
    });
    let best =
        annotated.map(|(file, member)| (signs(member), file, member)).filter(|it| it.0 >= 2).max_by_key(|it| it.0);
    best.map(|(_, file, member)| member_clue(file, member, is_named(member)))
        .or_else(|| named_bean(&quoted, said, tree))
}

fn member_clue(file: &SourceFile, member: &Member, is_named: bool) -> Clue {
    let annotation = member.annotations.iter().find(|it| it.has_arguments).unwrap_or(&member.annotations[0]);
    let name = if member.owner.is_empty() { member.name.clone() } else { format!("{}.{}", member.owner, member.name) };
    let text = if is_named {
        format!("The failure or a cause of it names {}, which has this {}.", code(&name), code(&annotation.name))
    } else {
        format!("The failure or a cause of it quotes an annotation of {}.", code(&name))
    };
    clue(ClueKind::Member, &file.path, annotation.line, text)
}

/// The last that is named, which is nearest to the root cause.
fn named_bean(quoted: &[&str], said: &str, tree: &SourceTree) -> Option<Clue> {
    let mut beans =
        Vec::from_iter(quoted.iter().filter_map(|name| Some((said.rfind(&format!("bean with name '{name}'"))?, name))));
    beans.sort_unstable();
    beans.into_iter().rev().find_map(|(_, name)| {
        let file = tree.named(&capitalised(name)).iter().find(|file| !file.is_test_code)?;
        let text = format!("The failure or a cause of it names the bean {}.", code(name));
        Some(clue(ClueKind::Member, &file.path, file.code().types().next()?.line, text))
    })
}

/// A line, or a key, that the messages hold word for word.
fn quoted_line(said: &str, resources: &[Resource]) -> Option<Clue> {
    let squeezed = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let said = squeezed(said);
    let quoted = resources.iter().flat_map(|resource| {
        let lines = (1..)
            .zip(&resource.lines)
            .map(|(number, line)| (number, squeezed(line.trim().trim_end_matches([';', ',']))));
        let lines = lines.filter(|(_, text)| text.len() >= 2 * TELLING_LENGTH);
        let keys = resource.keys.iter().filter(|key| key.name.len() >= TELLING_LENGTH && key.name.contains('.'));
        let keys = keys.map(|key| (key.line, key.name.clone()));
        lines.chain(keys).filter(|(_, text)| said.contains(text)).map(move |(line, text)| (text.len(), resource, line))
    });
    let (_, resource, line) = quoted.max_by_key(|it| it.0)?;
    Some(resource.clue(
        line,
        format!("The failing run read {}, and the failure or a cause of it quotes this line.", code(&resource.name)),
    ))
}

fn main_lines(resources: &[Resource]) -> impl Iterator<Item = (&Resource, u32, &String)> {
    let main = resources.iter().filter(|resource| !resource.is_for_tests);
    main.flat_map(|resource| (1..).zip(&resource.lines).map(move |(number, line)| (resource, number, line)))
}

/// The one line of the main resources that quotes a value which a failed check met.
fn shared_value(message: &str, resources: &[Resource]) -> Option<Clue> {
    let is_met = |value: &&str| {
        value.len() >= TELLING_LENGTH / 2
            && message.match_indices(value).any(|(start, _)| {
                let is_edge = |letter: Option<char>| letter.is_none_or(|it| !it.is_alphanumeric());
                is_edge(message[..start].chars().next_back()) && is_edge(message[start + value.len()..].chars().next())
            })
    };
    let found = main_lines(resources).filter_map(|(resource, number, line)| {
        Some((
            resource,
            number,
            ['"', '\''].into_iter().flat_map(|quote| line.split(quote).skip(1).step_by(2)).find(is_met)?,
        ))
    });
    let [(resource, line, value)] = Vec::from_iter(found.take(2))[..] else { return None };
    Some(resource.clue(
        line,
        format!("The failing run read {}, and the failure's message has its {}.", code(&resource.name), code(value)),
    ))
}

/// The line of the main resources that shares most words with the root cause, of those that no other line has.
fn shared_words(message: &str, resources: &[Resource]) -> Option<Clue> {
    let lowered =
        |text: &str| FxHashSet::from_iter(words_in(text).filter(|word| word.len() > 3).map(str::to_lowercase));
    let said = lowered(message);
    let sharing = main_lines(resources).map(|(resource, number, line)| (resource, number, &lowered(line) & &said));
    let sharing = Vec::from_iter(sharing.filter(|(.., words)| !words.is_empty()).take(1000));
    let own = |words: &FxHashSet<String>| {
        let mut own = Vec::from_iter(
            words.iter().filter(|&word| sharing.iter().filter(|it| it.2.contains(word)).count() == 1).cloned(),
        );
        own.sort();
        own
    };
    let (resource, line, words) =
        sharing.iter().map(|(resource, line, words)| (resource, *line, own(words))).max_by_key(|it| it.2.len())?;
    let text = format!(
        "The failing run read {}, and the root cause has this line's words {}.",
        code(&resource.name),
        some_of(words.iter().map(|it| code(it)))
    );
    (words.len() >= 2).then(|| resource.clue(line, text))
}
