//! The lines of main code, which are what gets ranked.

use rustc_hash::FxHashMap;
use smartfl_findings::Place;
use smartfl_recording::{ClassRecord, InlinedLine, MethodRecord};

const SYNTHETIC: u32 = 0x1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineId(pub u32);

pub struct Line {
    file: u32,
    pub number: u32,
    pub method: String,
    /// Whether only code that a compiler or a generator made up carries this number.
    pub is_generated: bool,
    /// Whether it is known only from a copy in another method, which lacks the function's parameters.
    is_copy: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct File {
    name: String,
    origin: String,
}

#[derive(Default)]
pub struct Lines {
    files: Vec<File>,
    file_ids: FxHashMap<File, u32>,
    /// More than one where classes share a name.
    files_by_class: FxHashMap<String, Vec<u32>>,
    /// By class and by the line number that the compiler made up.
    inlined: FxHashMap<String, FxHashMap<u32, Option<LineId>>>,
    lines: Vec<Line>,
    by_place: FxHashMap<(u32, u32), LineId>,
}

impl Lines {
    /// Returns what the line numbers of each method stand for. Test code has only the main code that it inlines.
    pub fn add_class(&mut self, class: &ClassRecord, is_main_code: bool) -> Vec<Vec<Option<LineId>>> {
        let own_file = File { name: file_of(class.source_name(), &class.source_file), origin: class.origin.clone() };
        let file = is_main_code.then(|| self.add_file(own_file.clone()));
        if let Some(file) = file {
            let known = self.files_by_class.entry(class.name.clone()).or_default();
            known.extend(Some(file).filter(|file| !known.contains(file)));
        }
        let methods = Methods::of(class);
        let mut inlined = FxHashMap::default();
        let mut lines_by_method = Vec::new();
        for method in &class.methods {
            if has_foreign_lines(&method.name) {
                lines_by_method.push(vec![None; method.lines.len()]);
                continue;
            }
            let name = display_name(class, methods.enclosing(method).unwrap_or(method));
            let is_made_up = methods.is_made_up(method);
            let add = |&number: &u32| {
                let is_generated = is_made_up || class.generated_lines.binary_search(&number).is_ok();
                let own = file.map(|file| Line { file, number, method: name.clone(), is_generated, is_copy: false });
                match class.inlined_lines.binary_search_by_key(&number, |line| line.number) {
                    Ok(index) => *inlined
                        .entry(number)
                        .or_insert_with(|| self.add_inlined(&class.inlined_lines[index], own, &own_file)),
                    Err(_) => Some(self.add_line(own?)),
                }
            };
            lines_by_method.push(method.lines.iter().map(add).collect());
        }
        if !inlined.is_empty() {
            self.inlined.insert(class.name.clone(), inlined);
        }
        lines_by_method
    }

    fn add_file(&mut self, file: File) -> u32 {
        *self.file_ids.entry(file).or_insert_with_key(|file| {
            self.files.push(file.clone());
            self.files.len() as u32 - 1
        })
    }

    /// `own` is the line as it would be if it were not inlined.
    fn add_inlined(&mut self, origin: &InlinedLine, own: Option<Line>, own_file: &File) -> Option<LineId> {
        if origin.file.is_empty() {
            return None;
        }
        let other = File { name: origin.file.clone(), origin: String::new() };
        let (file, number) =
            (self.add_file(if other.name == own_file.name { own_file.clone() } else { other }), origin.line);
        let line = if origin.function.is_empty() {
            Line { file, number, ..own? }
        } else {
            let method = format!("{}()", origin.function.replace('/', "."));
            Line { file, number, method, is_generated: false, is_copy: true }
        };
        Some(self.add_line(line))
    }

    fn add_line(&mut self, line: Line) -> LineId {
        let id = *self.by_place.entry((line.file, line.number)).or_insert(LineId(self.lines.len() as u32));
        match self.lines.get_mut(id.0 as usize) {
            None => self.lines.push(line),
            Some(known) if (line.is_generated, line.is_copy) < (known.is_generated, known.is_copy) => *known = line,
            Some(_) => {}
        }
        id
    }

    pub(crate) fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn all(&self) -> impl Iterator<Item = LineId> + use<> {
        (0..self.lines.len() as u32).map(LineId)
    }

    pub fn get(&self, id: LineId) -> &Line {
        &self.lines[id.0 as usize]
    }

    pub fn file(&self, id: LineId) -> &str {
        &self.files[self.get(id).file as usize].name
    }

    /// As in a suspect.
    pub fn origin(&self, id: LineId) -> &str {
        &self.files[self.get(id).file as usize].origin
    }

    /// Tells it from every other line.
    pub fn key(&self, id: LineId) -> (&str, u32, &str) {
        (self.file(id), self.get(id).number, self.origin(id))
    }

    pub fn place(&self, id: LineId) -> Place {
        let (file, line, origin) = self.key(id);
        Place {
            file: file.into(),
            origin: origin.into(),
            line,
            method: self.get(id).method.clone(),
            ..Place::default()
        }
    }

    /// Takes a class name with slashes.
    pub fn find(&self, class: &str, origin: &str, number: u32) -> Option<LineId> {
        match self.inlined.get(class).and_then(|lines| lines.get(&number)) {
            Some(&line) => line,
            None => {
                let files = self.files_by_class.get(class)?;
                let own = files.iter().find(|&&file| self.files[file as usize].origin == origin);
                self.by_place.get(&(*own.unwrap_or(&files[0]), number)).copied()
            }
        }
    }

    /// Whether a class's line number stands for code that was copied there from an inline function.
    pub fn is_inlined(&self, class: &str, number: u32) -> bool {
        self.inlined.get(class).is_some_and(|lines| lines.contains_key(&number))
    }
}

/// Advice that AspectJ has copied into a class keeps the line numbers of the aspect's file.
pub fn has_foreign_lines(method: &str) -> bool {
    method.ends_with("$advice")
}

pub fn outermost_class(name: &str) -> &str {
    let simple_start = name.rfind(['/', '.']).map_or(0, |separator| separator + 1);
    let nested = name[simple_start..].match_indices('$').find(|&(index, _)| index > 0);
    nested.map_or(name, |(index, _)| &name[..simple_start + index])
}

/// The package's folder and the source file's name. Takes a class name with slashes.
pub fn file_of(class: &str, source_file: &str) -> String {
    match (source_file, class.rsplit_once('/')) {
        ("", _) => format!("{}.java", outermost_class(class)),
        (file, Some((package, _))) => format!("{package}/{file}"),
        (file, None) => file.to_owned(),
    }
}

/// How the methods of one class relate.
struct Methods<'c> {
    class: &'c ClassRecord,
    /// Those in the source, by name and first line.
    declared: Vec<&'c MethodRecord>,
    enum_lines: Option<&'c [u32]>,
}

impl<'c> Methods<'c> {
    fn of(class: &'c ClassRecord) -> Methods<'c> {
        let mut declared: Vec<_> = class.methods.iter().filter(|method| method.access & SYNTHETIC == 0).collect();
        declared.sort_by_key(|method| (&method.name, method.lines.first()));
        let descriptor = format!("()[L{};", class.name);
        let values = class.methods.iter().find(|method| method.name == "values" && method.descriptor == descriptor);
        Methods { class, declared, enum_lines: values.map(|method| method.lines.as_slice()) }
    }

    fn is_made_up(&self, method: &MethodRecord) -> bool {
        let is_enum_member = (method.name == "values" && method.descriptor.starts_with("()"))
            || (method.name == "valueOf" && method.descriptor == format!("(Ljava/lang/String;)L{};", self.class.name));
        // Compilers and weavers move written code into synthetic methods too, as Kotlin does default arguments.
        let holds_source = method.lines.len() > 1
            || written_in(&method.name).is_some()
            || method.name.contains("lambda")
            || method.name.ends_with("$default")
            || method.descriptor.ends_with("ILkotlin/jvm/internal/DefaultConstructorMarker;)V");
        (method.access & SYNTHETIC != 0 && !holds_source) || (is_enum_member && self.enum_lines == Some(&method.lines))
    }

    /// People think of a lambda's lines as belonging to the method that it is written in.
    fn enclosing(&self, lambda: &MethodRecord) -> Option<&'c MethodRecord> {
        let name = written_in(&lambda.name)?;
        let place = (name, lambda.lines.first());
        let after = self.declared.partition_point(|method| (method.name.as_str(), method.lines.first()) <= place);
        Some(self.declared[after.checked_sub(1)?]).filter(|method| method.name == name)
    }
}

/// The method from whose source javac, Kotlin, Scala or AspectJ has taken this one's code.
fn written_in(method: &str) -> Option<&str> {
    let lambda = method.strip_prefix("lambda$").and_then(|rest| rest.rsplit_once('$'));
    let function = || method.strip_prefix("$anonfun$")?.split_once('$');
    let moved = || ["$lambda", "_aroundBody", "$suspendImpl"].iter().find_map(|mark| method.split_once(mark));
    Some(match lambda.or_else(function).or_else(moved)?.0 {
        "new" => "<init>",
        "static" => "<clinit>",
        name => name,
    })
}

fn display_name(class: &ClassRecord, method: &MethodRecord) -> String {
    let parameters = smartfl_bytecode::parameter_names(&method.descriptor).join(", ");
    format!("{}.{}({parameters})", class.source_name().replace('/', "."), method.name)
}
