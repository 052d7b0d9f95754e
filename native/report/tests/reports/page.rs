use std::collections::HashSet;

use smartfl_localize::{Failure, Findings, Gap};

use crate::project::{Project, blaming, full_of, shop_findings, suspect};

const SIZE_LIMIT: usize = 5_000_000;

fn attribute_values<'a>(html: &'a str, name: &str) -> Vec<&'a str> {
    html.split(&format!(" {name}=\"")).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[track_caller]
pub fn assert_links_lead_somewhere(html: &str) {
    let ids = attribute_values(html, "id");
    let mut targets: HashSet<&str> = ids.iter().copied().collect();
    assert_eq!(targets.len(), ids.len(), "an id is used twice");
    // Browsers give this one a meaning of their own.
    targets.insert("top");
    for link in attribute_values(html, "href") {
        assert!(link.strip_prefix('#').is_some_and(|id| targets.contains(id)), "{link} leads nowhere on the page");
    }
}

#[test]
fn leads_with_the_failure_and_the_suspects() {
    let html = Project::shop().report(&shop_findings()).html;
    let mut rest = html.as_str();
    for expected in [
        "<h1>1 test failed. Look first at Cart.java:17</h1>",
        "com.shop.CartTest#appliesDiscount",
        "expected: &#60;90&#62; but was: &#60;110&#62;",
        "0.830",
        "net = gross + gross * percentOff",
        "1 more ranked line",
        "com.shop.Cart.&#60;init&#62;()",
        "com.shop.Tax.rates() is too large to trace.",
        "<dt>Tests passed</dt><dd>211</dd>",
        "<dt>Tracing</dt><dd>0.90 s</dd>",
        "src/com/shop/Cart.java",
        r#"<i class="c"> * The items that a customer is about to buy.</i>"#,
        r#"-L17" class="t1"><b title="Score 0.830">#1</b>"#,
    ] {
        rest = rest.split_once(expected).unwrap_or_else(|| panic!("{expected} is missing or out of order")).1;
    }
}

#[test]
fn needs_nothing_outside_itself() {
    let html = Project::shop().report(&shop_findings()).html;
    assert_links_lead_somewhere(&html);
    for fetcher in ["<script", "<link", " src=", "url(", "@import"] {
        assert!(!html.contains(fetcher), "{fetcher}");
    }
}

#[test]
fn keeps_the_ranking_when_the_source_is_missing() {
    let html = Project::empty().report(&shop_findings()).html;
    assert!(html.contains("<h3>Cart.java:17</h3>") && html.contains("name the source folders"));
    assert_links_lead_somewhere(&html);
}

#[test]
fn shows_markup_as_text() {
    let (project, findings) = full_of("</script></title><img alt='x'>\" onclick=\"x\x1b");
    let html = project.report(&findings).html;
    assert!(html.contains("&#60;img"));
    for markup in ["</script", "<img", "onclick=\"", "\x1b"] {
        assert!(!html.contains(markup), "{markup}");
    }
}

#[cfg(unix)]
#[test]
fn shows_markup_in_a_path_as_text() {
    let file = "<img>/\"><img>.java";
    let html = Project::empty().with_file(&format!("src/{file}"), "a").report(&blaming(&[(file, 1)])).html;
    assert!(html.contains("src/&#60;img&#62;/") && !html.contains("<img"));
    assert_links_lead_somewhere(&html);
}

#[test]
fn shortens_a_huge_file_to_its_suspects() {
    let source: String = (1..=30_000).map(|number| format!("step{number}();\n")).collect();
    let html =
        Project::empty().with_file("src/A.java", source).report(&blaming(&[("A.java", 9), ("A.java", 29_000)])).html;
    assert!(html.contains("Shortened") && html.contains("-L29000\"") && !html.contains("step500("));
    assert_links_lead_somewhere(&html);
}

#[test]
fn stays_small_with_20_000_ranked_lines_and_the_longest_texts() {
    // Each of these characters takes five bytes once escaped.
    let long = "<".repeat(2000);
    let source = format!("{}\n", "1<".repeat(250)).repeat(100);
    let mut project = Project::empty();
    let mut findings = Findings {
        failures: vec![
            Failure { test: long.clone(), exception: long.clone(), message: long.clone(), reproduced: true };
            500
        ],
        gaps: vec![Gap::new(&long, &long); 500],
        ..shop_findings()
    };
    findings.suspects.clear();
    for number in 0..200 {
        let file = format!("{}{number}.java", "&".repeat(100));
        project = project.with_file(&format!("src/{file}"), &source);
        let method = |line| format!("{line}{}", &long[..250]);
        findings.suspects.extend((1..=100).map(|line| suspect(&file, line, &method(number * 100 + line), 0.5)));
    }
    let output = project.report(&findings);
    assert!(output.html.len() < SIZE_LIMIT, "{} bytes", output.html.len());
    assert!(output.html.contains("leaves out the source of") && output.html.contains("the first 500 of 20,000"));
    assert_links_lead_somewhere(&output.html);
    assert_eq!(output.json["suspects"].as_array().unwrap().len(), 20_000);
}
