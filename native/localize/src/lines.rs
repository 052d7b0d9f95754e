//! The lines of main code, which are what gets ranked.

use rustc_hash::FxHashMap;
use smartfl_recording::{ClassRecord, MethodRecord};

const SYNTHETIC: u32 = 0x1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LineId(pub u32);

pub(crate) struct Line {
    file: u32,
    pub number: u32,
    pub method: String,
    /// Whether only code that the compiler made up carries this number.
    pub is_generated: bool,
}

#[derive(Default)]
pub(crate) struct Lines {
    files: Vec<String>,
    file_by_name: FxHashMap<String, u32>,
    file_by_class: FxHashMap<String, u32>,
    lines: Vec<Line>,
    by_place: FxHashMap<(u32, u32), LineId>,
}

impl Lines {
    /// Returns the lines of each of the class's methods.
    pub fn add_class(&mut self, class: &ClassRecord) -> Vec<Vec<LineId>> {
        let file = *self.file_by_name.entry(file_of(class)).or_insert_with_key(|name| {
            self.files.push(name.clone());
            self.files.len() as u32 - 1
        });
        self.file_by_class.insert(class.name.clone(), file);
        class.methods.iter().map(|method| self.add_method(file, class, method)).collect()
    }

    fn add_method(&mut self, file: u32, class: &ClassRecord, method: &MethodRecord) -> Vec<LineId> {
        let name = display_name(class, enclosing_method(class, method).unwrap_or(method));
        let is_generated = is_generated(class, method);
        let add = |&number: &u32| {
            let line = Line { file, number, method: name.clone(), is_generated };
            let id = *self.by_place.entry((file, number)).or_insert(LineId(self.lines.len() as u32));
            match self.lines.get_mut(id.0 as usize) {
                None => self.lines.push(line),
                Some(known) if known.is_generated && !is_generated => *known = line,
                Some(_) => {}
            }
            id
        };
        method.lines.iter().map(add).collect()
    }

    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn get(&self, id: LineId) -> &Line {
        &self.lines[id.0 as usize]
    }

    pub fn file(&self, id: LineId) -> &str {
        &self.files[self.get(id).file as usize]
    }

    /// Takes a class name with slashes.
    pub fn find(&self, class: &str, number: u32) -> Option<LineId> {
        self.by_place.get(&(*self.file_by_class.get(class)?, number)).copied()
    }
}

pub(crate) fn outermost_class(name: &str) -> &str {
    let simple_start = name.rfind(['/', '.']).map_or(0, |separator| separator + 1);
    let nested = name[simple_start..].match_indices('$').find(|&(index, _)| index > 0);
    nested.map_or(name, |(index, _)| &name[..simple_start + index])
}

fn file_of(class: &ClassRecord) -> String {
    match (class.source_file.as_str(), class.name.rsplit_once('/')) {
        ("", _) => format!("{}.java", outermost_class(&class.name)),
        (file, Some((package, _))) => format!("{package}/{file}"),
        (file, None) => file.to_owned(),
    }
}

fn is_generated(class: &ClassRecord, method: &MethodRecord) -> bool {
    let is_enum_member = (method.name == "values" && method.descriptor == format!("()[L{};", class.name))
        || (method.name == "valueOf" && method.descriptor == format!("(Ljava/lang/String;)L{};", class.name));
    let has_values = || class.methods.iter().any(|other| other.name == "values" && other.lines == method.lines);
    (method.access & SYNTHETIC != 0 && !method.name.contains("lambda")) || (is_enum_member && has_values())
}

/// People think of a lambda's lines as belonging to the method that it is written in.
fn enclosing_method<'c>(class: &'c ClassRecord, lambda: &MethodRecord) -> Option<&'c MethodRecord> {
    let name = match lambda.name.strip_prefix("lambda$")?.rsplit_once('$')?.0 {
        "new" => "<init>",
        "static" => "<clinit>",
        name => name,
    };
    let candidates = class.methods.iter().filter(|method| method.name == name && method.access & SYNTHETIC == 0);
    candidates.filter(|method| method.lines.first() <= lambda.lines.first()).max_by_key(|method| method.lines.first())
}

fn display_name(class: &ClassRecord, method: &MethodRecord) -> String {
    let parameters = smartfl_bytecode::parameter_names(&method.descriptor).join(", ");
    format!("{}.{}({parameters})", class.name.replace('/', "."), method.name)
}
