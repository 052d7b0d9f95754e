//! What locating found, in plain data that every report is made from.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub status: Status,
    /// The model's name as the user gave it.
    pub model: String,
    /// Best first, one entry a line. Empty unless the status is `Ranked`.
    pub suspects: Vec<Suspect>,
    pub failures: Vec<Failure>,
    pub gaps: Vec<Gap>,
    pub tests: TestCounts,
    pub seconds: Seconds,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Status {
    #[default]
    Ranked,
    NoFailures,
    NoTests,
    /// Nothing could be ranked. The message names the cause and the next step.
    Error(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Suspect {
    /// The package's folder and the source file's name, such as `com/shop/Cart.java`.
    pub file: String,
    pub line: u32,
    /// Such as `com.shop.Cart.total(int)`.
    pub method: String,
    /// From 0 to 1, and never above the score of the suspect before.
    pub score: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Failure {
    /// Such as `com.shop.CartTest#appliesDiscount`.
    pub test: String,
    /// The class of what was thrown.
    pub exception: String,
    pub message: String,
    /// Whether a traced rerun failed in the same way.
    pub reproduced: bool,
}

/// Something that was not traced, was cut or was folded.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap {
    /// Such as `method-too-large`.
    pub kind: String,
    pub message: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TestCounts {
    pub passed: usize,
    pub failed: usize,
    /// Passing and failing tests whose traces are in the graph.
    pub traced: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Seconds {
    pub tests: f64,
    pub trace: f64,
    pub graph: f64,
    pub inference: f64,
    pub experiments: f64,
}

impl Findings {
    /// The first suspect of each method: a method is as suspicious as its most suspicious line.
    pub fn methods(&self) -> impl Iterator<Item = &Suspect> {
        let mut seen = std::collections::HashSet::new();
        self.suspects.iter().filter(move |suspect| seen.insert(&suspect.method))
    }
}

impl Gap {
    pub fn new(kind: &str, message: impl Into<String>) -> Gap {
        Gap { kind: kind.to_owned(), message: message.into() }
    }
}
