//! Which test ran which line, and how each line scored, for other tools.

use rustc_hash::FxHashMap;
use smartfl_findings::{Model, Spectra, SpectraLine, SpectraTest, Suspect, index_by_place};
use smartfl_profile::{LineId, Profile, Test};
use smartfl_recording::{ClassRecord, MethodRecord, Outcome, Thrown};

use crate::formulas;

const BRIDGE: u32 = 0x40;

pub fn spectra(profile: &Profile, model: Model, suspects: &[Suspect]) -> Spectra {
    let by_formula = if let Model::Formula(formula) = model { Some(formulas::scores(profile, formula)) } else { None };
    let suspect_by_place = index_by_place(suspects);

    let mut lines = Vec::new();
    let mut index_by_id: FxHashMap<LineId, usize> = FxHashMap::default();
    for (class, number, method) in compiled_lines(profile) {
        let Some(id) =
            profile.lines.find(&class.name, &class.origin, number).filter(|id| !index_by_id.contains_key(id))
        else {
            continue;
        };
        index_by_id.insert(id, lines.len());
        let suspect = suspect_by_place.get(&profile.lines.key(id)).copied();
        lines.push(SpectraLine {
            class: class.name.replace('/', "."),
            method: method.name.clone(),
            parameter_types: parameter_types(&method.descriptor),
            number,
            score: match &by_formula {
                Some(scores) => scores[id.0 as usize],
                None => suspect.map_or(0.0, |index| suspects[index].score),
            },
            suspect,
        });
    }

    let test = |test: &Test| SpectraTest {
        name: test.title(),
        failed: test.failed(),
        nanos: test.nanos,
        stack_trace: stack_trace(&test.thrown),
        lines: test.lines.iter().filter_map(|id| index_by_id.get(id).copied()).collect(),
    };
    let counted = profile.tests.iter().filter(|test| matches!(test.outcome, Outcome::Passed | Outcome::Failed));
    Spectra { lines, tests: counted.map(test).collect() }
}

/// Where several methods share a line, the one that the programmer wrote there comes first.
fn compiled_lines(profile: &Profile) -> Vec<(&ClassRecord, u32, &MethodRecord)> {
    let mut lines = Vec::new();
    for class in profile.jvms.iter().flat_map(|jvm| jvm.classes.values()).filter(|class| profile.is_main_code(class)) {
        for method in &class.methods {
            lines.extend(method.lines.iter().map(|&number| (class, number, method)));
        }
    }
    lines.sort_by_key(|&(class, number, method)| {
        (&class.name, number, method.access & BRIDGE, method.name.contains('$'))
    });
    lines
}

fn parameter_types(descriptor: &str) -> Vec<String> {
    let qualify = |(parameter, name): (&str, String)| {
        let package = parameter.trim_start_matches('[').strip_prefix('L').and_then(|class| class.rsplit_once('/'));
        package.map_or_else(String::new, |(package, _)| package.replace('/', ".") + ".") + &name
    };
    let parameters = smartfl_bytecode::parameter_descriptors(descriptor);
    parameters.into_iter().zip(smartfl_bytecode::parameter_names(descriptor)).map(qualify).collect()
}

/// A recording has no frame's file name, so each is guessed to be a Java file named after its class.
fn stack_trace(causes: &[Thrown]) -> String {
    let one = |thrown: &Thrown| {
        let separator = if thrown.message.is_empty() { "" } else { ": " };
        let frames = thrown.stack.iter().map(|frame| {
            let file = frame.class.rsplit('.').next().and_then(|name| name.split('$').find(|part| !part.is_empty()));
            format!("\n\tat {}.{}({}.java:{})", frame.class, frame.method, file.unwrap_or_default(), frame.line)
        });
        format!("{}{separator}{}{}", thrown.class, thrown.message, frames.collect::<String>())
    };
    causes.iter().map(one).collect::<Vec<_>>().join("\nCaused by: ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn qualifies_parameter_types() {
        let types = super::parameter_types("(I[[Ljava/lang/String;LTop;Ljava/util/Map$Entry;)V");
        assert_eq!(types, ["int", "java.lang.String[][]", "Top", "java.util.Map$Entry"]);
    }
}
