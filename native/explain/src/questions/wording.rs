//! The answers as text.

use smartfl_findings::names::without_package;
use smartfl_findings::prose::backticked;
use smartfl_findings::{FailedTest, text};

use super::documents::{Explained, QuotedLine, QuotedStep, Why};

const CODE_LIMIT: usize = 160;
const SENTENCE_LIMIT: usize = 400;
const EXPERIMENTS: usize = 10;

pub fn explained(answer: &Explained) -> String {
    let (place, test) = (spelled(&answer.line), short(answer.test));
    let mut lines = vec![match (answer.rank, answer.ranked_lines) {
        (Some(rank), Some(ranked)) => {
            let score = answer.score.map(|score| format!(", with a score of {}", text::score(score)));
            format!("{place} is suspect {rank} of {}{}.", text::grouped(ranked), score.unwrap_or_default())
        }
        _ => format!("{place} has no rank in a report in this folder."),
    }];
    lines.extend(code(&answer.line));

    let values = answer.values.iter().map(|it| sentence(&format!("{} = {}", it.name, it.value)));
    lines.extend(section(format!("Its values in {}:", short(answer.values_test.unwrap_or(answer.test))), values));
    let steps = answer.chain.iter().map(|QuotedStep { step, .. }| {
        format!("at {}  {}{}", step.place.stack_frame(without_package), sentence(&step.text), step.omission())
    });
    lines.extend(section(format!("From this line to the failure of {test}:"), steps));
    if answer.chain.is_empty() {
        lines.push(format!("\nThe recording shows no way from this line to the failure of {test}."));
    }
    lines.extend(section("Reasons:".to_owned(), answer.reasons.iter().map(|it| format!("- {}", sentence(&it.text)))));
    let experiments = answer.experiments.iter().take(EXPERIMENTS).map(|it| format!("- {}", sentence(&it.text)));
    let more = answer.experiments.len().saturating_sub(EXPERIMENTS);
    let more = (more > 0).then(|| format!("And {} more, which --json lists.", text::grouped(more)));
    lines.extend(section("Experiments at this line:".to_owned(), experiments.chain(more)));
    lines.join("\n")
}

pub fn why(answer: &Why) -> String {
    let value = named(answer.name, answer.value);
    let mut lines = vec![format!("{value} at {}, in {}", spelled(&answer.line), short(answer.test))];
    lines.extend(code(&answer.line));
    let Some(from) = &answer.from else {
        lines.push("\nNo traced line wrote it: it is a default value, or was set outside the trace.".to_owned());
        return lines.join("\n");
    };
    let is_here = from.line.place.key() == answer.line.place.key();
    lines.push(format!("\nIt came from {}:", if is_here { "this line".to_owned() } else { spelled(&from.line) }));
    if !is_here {
        lines.extend(code(&from.line));
    }
    lines.push(format!("  at {}  {}", from.line.place.stack_frame(without_package), sentence(&from.text)));
    let inputs = from.inputs.iter().map(|input| match &input.from {
        Some(place) => format!("{} from {}", named(input.name, input.value), spelled(place)),
        None => format!("{}, which no traced line wrote", named(input.name, input.value)),
    });
    lines.extend(section("That line had read:".to_owned(), inputs));
    lines.join("\n")
}

/// Nothing if it has no items.
fn section(title: String, items: impl Iterator<Item = String>) -> Option<String> {
    let items: String = items.map(|item| format!("\n  {item}")).collect();
    (!items.is_empty()).then(|| format!("\n{title}{items}"))
}

/// As the next question can name it.
fn spelled(QuotedLine { place, .. }: &QuotedLine) -> String {
    format!("{}:{}", text::one_line(place.path_or_file(), usize::MAX), place.line)
}

fn code(QuotedLine { place, code }: &QuotedLine) -> Option<String> {
    Some(format!("  {} | {}", place.line, text::one_line(code.as_ref()?, CODE_LIMIT)))
}

fn named(name: &str, value: Option<&str>) -> String {
    format!("`{}`", sentence(&value.map_or_else(|| name.to_owned(), |value| format!("{name} = {value}"))))
}

fn short(test: &FailedTest) -> String {
    text::one_line(test.short_title(), CODE_LIMIT)
}

fn sentence(text: &str) -> String {
    text::one_line(&backticked(text), SENTENCE_LIMIT)
}
