//! How far smartfl stands behind its first suspect, given the suspect's score and what edits and clues say.

use smartfl_findings::facts::RevertedEdit;
use smartfl_findings::prose::count;
use smartfl_findings::{Model, Place, Ranking, Role, Scores, Verdict, text};

use crate::{Facts, caveats};

/// From this score on, a first suspect is right more often than not; see docs/accuracy.md.
const PROBABLE_FROM: f64 = 0.5;
/// Under this score a first suspect is seldom right.
const UNSURE_BELOW: f64 = 0.2;
const MODEL_NAME_LIMIT: usize = 160;

pub(crate) struct Judgement {
    pub role: Role,
    pub scores: Scores,
    /// Whether the scores themselves warn against trusting the first suspect.
    pub is_doubted: bool,
    /// What to say before the first suspect.
    pub sentences: Vec<String>,
}

/// Takes the verdicts that blame edits. `None` if there are no suspects.
pub(crate) fn judge(facts: &Facts, on_edits: &[Verdict]) -> Option<Judgement> {
    let first = facts.suspects.first()?;
    let (role, preface) = if on_edits.iter().any(|verdict| holds(verdict, &first.place, facts)) {
        (Role::InEdit, Some("Within the edit, the first suspect is the line to look at."))
    } else if !on_edits.is_empty() {
        (Role::Hints, Some("The first suspect lies outside the edit, so the suspects are only hints."))
    } else if facts.no_statement.is_some() {
        (Role::Hints, Some("The statements that ran are only hints."))
    } else if leading_clue(facts).is_some() {
        (Role::AfterClue, Some("If a statement is at fault, start with the first suspect."))
    } else {
        (Role::Verdict, None)
    };
    let scores = match role {
        Role::InEdit | Role::Hints => Scores::Hidden,
        Role::Verdict | Role::AfterClue if facts.model == Model::Default.name() => Scores::Chances,
        Role::Verdict | Role::AfterClue => Scores::Numbers,
    };
    if !facts.suspects.iter().any(|suspect| suspect.has_score()) {
        let sentences = vec!["No line scores above 0, so there is no suspect to name.".to_owned()];
        return Some(Judgement { role: Role::Hints, scores, is_doubted: true, sentences });
    }
    let doubt = doubt(facts, scores);
    let is_doubted = !doubt.is_empty();
    let mut sentences = Vec::from_iter(preface.map(str::to_owned).into_iter().chain(doubt));
    if sentences.is_empty() {
        sentences = confidence(facts, scores);
    }
    Some(Judgement { role, scores, is_doubted, sentences })
}

/// The index of the clue that comes before all suspects.
pub(crate) fn leading_clue(facts: &Facts) -> Option<usize> {
    facts.clues.iter().position(|clue| clue.after_suspects == 0)
}

/// Whether the place lies in one of the verdict's edits.
pub(crate) fn holds(verdict: &Verdict, place: &Place, facts: &Facts) -> bool {
    verdict.edits.iter().any(|&index| {
        let RevertedEdit { edit, lines, .. } = &facts.reverts.edits[index];
        let is_same_file = match &place.path {
            Some(path) => *path == edit.path,
            None => edit.path == place.file || edit.path.ends_with(&format!("/{}", place.file)),
        };
        is_same_file && lines.contains(&place.line)
    })
}

fn doubt(facts: &Facts, scores: Scores) -> Vec<String> {
    let best = facts.suspects[0].score;
    let tied = facts.suspects.iter().take_while(|suspect| suspect.score == best).count();
    // The chances were fitted to traced failures. Without one, any edit that ran would look likely.
    let is_untraced = caveats::has_stopped_test(facts) && !facts.failures.iter().any(|failure| failure.reproduced);
    match scores {
        Scores::Chances if is_untraced => vec!["No failing test was run again, so treat these as hints.".to_owned()],
        Scores::Chances if best < UNSURE_BELOW => vec![
            "No line stands out, so treat these as hints.".to_owned(),
            "A shorter failing test would narrow them.".to_owned(),
        ],
        Scores::Numbers if tied > 1 => {
            vec![format!("The first {} have the same score, so treat them alike.", count(tied, "line"))]
        }
        Scores::Chances | Scores::Numbers | Scores::Hidden => Vec::new(),
    }
}

fn confidence(facts: &Facts, scores: Scores) -> Vec<String> {
    if scores == Scores::Numbers {
        return vec![format!("The {} model ranks this first:", text::one_line(&facts.model, MODEL_NAME_LIMIT))];
    }
    let how_surely = if facts.suspects[0].score >= PROBABLE_FROM { "is probably" } else { "may be" };
    match facts.groups.len() {
        0 | 1 => vec![format!("The fault {how_surely} here:")],
        causes => vec![format!("There seem to be {causes} causes."), format!("One {how_surely} here:")],
    }
}

impl Judgement {
    pub fn is_unsure(&self) -> bool {
        self.is_doubted || self.role == Role::Hints
    }

    /// A summary names as many suspects as the user asked to see, and any other that leads a group or has a patch.
    pub fn ranking(&self, facts: &Facts) -> Ranking {
        let leading = facts.suspects.iter().take(facts.top).filter(|suspect| suspect.has_score());
        let further = facts.groups.iter().map(|group| group.rank).chain(facts.fixes.iter().map(|fix| fix.rank));
        let mut shown = Vec::from_iter(leading.map(|suspect| suspect.rank).chain(further));
        shown.sort_unstable();
        shown.dedup();
        Ranking { introduction: self.sentences.join(" "), role: self.role, scores: self.scores, shown }
    }
}
