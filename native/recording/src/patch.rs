//! A change to the source that made the tests pass: a line of tab-separated text, then the patch twice.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    /// As in the experiment that led to it, and so are the line and the test.
    pub class: String,
    pub line: u32,
    pub test: String,
    /// The source file, from the project's root.
    pub path: String,
    /// How many failing tests passed with it, how many passing ones still did, and how many of either were not run.
    pub mended: u32,
    pub kept: u32,
    pub not_tried: u32,
    /// A unified diff.
    pub text: String,
    /// The same in the encoding in which Git applies it.
    pub bytes: Vec<u8>,
}

impl Patch {
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let Patch { class, line, test, path, mended, kept, not_tried, text, bytes } = self;
        let length = text.len();
        let head = format!("{class}\t{line}\t{test}\t{path}\t{mended}\t{kept}\t{not_tried}\t{length}\n{text}");
        [head.as_bytes(), bytes].concat()
    }

    pub(crate) fn parse(stored: &[u8]) -> Option<Patch> {
        let (head, rest) = stored.split_at(stored.iter().position(|&byte| byte == b'\n')?);
        let fields: Vec<&str> = std::str::from_utf8(head).ok()?.split('\t').collect();
        let number = |index: usize| fields.get(index)?.parse::<u32>().ok();
        let (text, bytes) = rest[1..].split_at_checked(number(7)? as usize)?;
        Some(Patch {
            class: fields[0].to_owned(),
            line: number(1)?,
            test: fields[2].to_owned(),
            path: fields[3].to_owned(),
            mended: number(4)?,
            kept: number(5)?,
            not_tried: number(6)?,
            text: String::from_utf8(text.to_vec()).ok()?,
            bytes: bytes.to_vec(),
        })
    }
}
