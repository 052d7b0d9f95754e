//! Ranks recordings with the paper's model less one of its parts, for the benchmarks' `bugs score`.
//! Takes a folder for the results, then recordings at `ID/recording`, and writes `PART/ID/report.json` there.

#[path = "support/recordings.rs"]
mod recordings;

use std::error::Error;
use std::fs;
use std::path::Path;

use rayon::prelude::*;
use serde_json::json;
use smartfl_findings::Model;
use smartfl_locate::{PaperPart, for_benchmarks};

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (out, recordings) = arguments.split_first().ok_or("Name a folder for the results, then the recordings.")?;
    recordings.par_iter().with_max_len(1).try_for_each(|recording| rank(recording, Path::new(out)))
}

fn rank(recording: &str, out: &Path) -> Outcome {
    use PaperPart::{ExceptionFlow, Folding, LoopCompression, VirtualCallEdges};
    let id = Path::new(recording).parent().and_then(Path::file_name).ok_or("A recording must be at ID/recording.")?;
    for left_out in [None, Some(Folding), Some(ExceptionFlow), Some(VirtualCallEdges), Some(LoopCompression)] {
        let mut options = recordings::options(Model::Paper);
        options.paper.left_out = left_out;
        let findings = for_benchmarks::rank(&recordings::jvm_folders(recording)?, &options);
        let suspects = findings
            .suspects
            .iter()
            .map(|it| json!({"file": it.place.file, "line": it.place.line, "method": it.place.method}));
        let folder = out.join(left_out.map_or("Nothing".to_owned(), |part| format!("{part:?}"))).join(id);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("report.json"), json!({"suspects": Vec::from_iter(suspects)}).to_string())?;
    }
    Ok(())
}
