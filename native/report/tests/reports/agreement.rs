//! Every format tells the verdict that `report.json` has.

use smartfl_verdict::Facts;

use crate::edited::{beyond_statements, cause_in_a_resource, cause_in_code, clue, unranked};
use crate::page::embedded;
use crate::project::{Project, explained_facts, shop_facts};

fn scoring(score: f64) -> Facts {
    let mut facts = shop_facts();
    facts.suspects.iter_mut().for_each(|suspect| suspect.score = score);
    facts
}

#[test]
fn every_format_has_the_leading_verdicts_words() {
    for facts in [
        shop_facts(),
        explained_facts(),
        scoring(0.1),
        scoring(0.0),
        Facts { model: "ochiai".to_owned(), ..shop_facts() },
        Facts { clues: vec![clue(0)], ..shop_facts() },
        Facts { clues: Vec::new(), ..beyond_statements() },
        beyond_statements(),
        cause_in_code(),
        cause_in_a_resource(),
        unranked(),
    ] {
        let output = Project::shop().report(&facts);
        let verdict = output.json["verdicts"][0]["text"].as_str().unwrap();
        let (page, sarif) = (embedded(&output.html, "report").to_string(), output.sarif.to_string());
        for text in [&output.console, &output.markdown, &sarif, &page] {
            assert!(text.contains(verdict), "{verdict} is not in {text}");
        }
    }
}
