//! Which test ran which line, for other tools.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spectra {
    /// Every line of the main code's classes that were loaded, once, by class and line.
    pub lines: Vec<SpectraLine>,
    /// Those that passed or failed, in the order in which they ran.
    pub tests: Vec<SpectraTest>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SpectraLine {
    /// Such as `com.shop.Cart$Item`.
    pub class: String,
    /// As in the class file, such as `<init>`.
    pub method: String,
    /// Such as `java.lang.String[]`.
    pub parameter_types: Vec<String>,
    pub number: u32,
    /// A formula scores every line. Under another model, a line that is no suspect has 0.
    pub score: f64,
    /// An index into the suspects.
    pub suspect: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SpectraTest {
    pub name: String,
    pub failed: bool,
    pub nanos: u64,
    /// As Java prints it. Empty if the test passed.
    pub stack_trace: String,
    /// Indexes into [`Spectra::lines`].
    pub lines: Vec<usize>,
}
