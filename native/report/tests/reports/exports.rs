use smartfl_findings::facts::Unranked;
use smartfl_findings::{Spectra, SpectraLine, SpectraTest};
use smartfl_verdict::Facts;

use crate::project::{Project, shop_facts, suspect};

fn exporting(formats: &[&str]) -> Project {
    let mut project = Project::shop();
    project.settings.exports = formats.iter().map(|&format| serde_json::from_value(format.into()).unwrap()).collect();
    project
}

fn with_spectra() -> Facts {
    let line = |class: &str, method: &str, types: &[&str], number, suspect: Option<usize>| SpectraLine {
        class: class.to_owned(),
        method: method.to_owned(),
        parameter_types: types.iter().map(|&name| name.to_owned()).collect(),
        number,
        score: if suspect.is_some() { 0.5 } else { 0.0 },
        suspect,
    };
    let test = |name: &str, stack_trace: &str, lines| SpectraTest {
        name: name.to_owned(),
        failed: !stack_trace.is_empty(),
        nanos: 1500,
        stack_trace: stack_trace.to_owned(),
        lines,
    };
    let spectra = Spectra {
        lines: vec![
            line("Top", "<clinit>", &[], 3, None),
            line("com.shop.Cart$Item", "<init>", &["java.lang.String", "int[]"], 10, Some(1)),
            line("com.shop.Cart", "total", &["int"], 17, Some(0)),
        ],
        tests: vec![
            test("com.shop.CartTest#adds", "", vec![0, 1]),
            test("=CartTest#total[1,2]", "Error: a,=b\x1b\n\tat Cart.total(Cart.java:17)", vec![2, 1]),
        ],
    };
    Facts { spectra: Some(spectra), ..shop_facts() }
}

#[test]
fn writes_gzoltars_four_files() {
    let project = exporting(&["gzoltar"]);
    project.report(&with_spectra());
    let show = |name| format!("== {name}\n{}", project.read(&format!("exports/gzoltar/{name}")));
    insta::assert_snapshot!(["default.ranking.csv", "spectra.csv", "matrix.txt", "tests.csv"].map(show).concat());
}

#[test]
fn writes_flacocos_scores_and_combinefls() {
    let project = exporting(&["flacoco", "combinefl"]);
    let suspects = [("p.A$1.run()", 0.75), ("p.A.run(int, int)", 0.75), ("=B.run()", 0.0001), ("p.A.run()", 0.0)];
    let suspects = (2..).zip(suspects).map(|(line, (method, score))| suspect("p/A.java", line, method, score));
    project.report(&Facts { suspects: suspects.collect(), ..shop_facts() });
    assert_eq!(project.read("exports/flacoco.csv"), "p.A$1,2,0.75\np.A,3,0.75\n'=B,4,1.0E-4\n");
    assert_eq!(project.read("exports/combinefl.csv"), "p.A$1,2,1.0\np.A,3,0.75\n'=B,4,0.5\np.A,5,0.25\n");
}

#[test]
fn leaves_no_export_of_an_earlier_run() {
    let mut project = exporting(&["gzoltar", "flacoco", "combinefl"]);
    let exports = project.settings.report_folder.join("exports");
    project.report(&with_spectra());
    project.report(&Facts { model: "dstar".to_owned(), ..with_spectra() });
    assert!(exports.join("gzoltar/dstar.ranking.csv").exists());
    assert!(!exports.join("gzoltar/default.ranking.csv").exists());

    project.report(&Facts { unranked: Some(Unranked::NoFailures), ..Facts::default() });
    assert!(!exports.exists());

    project.report(&with_spectra());
    project.settings.exports.clear();
    project.report(&shop_facts());
    assert!(!exports.exists());
}

#[test]
fn keeps_the_users_own_files_among_the_exports() {
    let mut project = exporting(&["gzoltar"]).with_file("target/smartfl/exports/gzoltar/notes.csv", "mine");
    project.report(&with_spectra());
    project.settings.exports.clear();
    project.report(&shop_facts());
    assert_eq!(project.read("exports/gzoltar/notes.csv"), "mine");
}
