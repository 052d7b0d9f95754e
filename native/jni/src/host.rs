//! Calls back into `Host.java`.

use std::path::Path;
use std::time::Duration;

use jni::errors::Result as JniResult;
use jni::objects::{JObject, JObjectArray, JString};
use jni::strings::JNIStr;
use jni::{Env, JValue, JValueOwned, jni_sig, jni_str};
use smartfl_rerun::{
    Compiled, Compiler, Confinement, Fit, JvmError, Jvms, MutationAtLine, Overlay, OverlayFile, Permission, Progress,
    Purpose,
};

use crate::logger;
use crate::settings::Settings;

#[derive(PartialEq)]
enum Stop {
    OverlayJvm,
    All,
}

pub(crate) struct JavaHost<'a, 'call> {
    env: &'a mut Env<'call>,
    host: &'a JObject<'a>,
    settings: &'a Settings,
}

impl<'a, 'call> JavaHost<'a, 'call> {
    pub fn new(env: &'a mut Env<'call>, host: &'a JObject<'a>, settings: &'a Settings) -> Self {
        JavaHost { env, host, settings }
    }

    /// A Java exception stays pending, so later calls fail too and it reaches the driver.
    fn call<T>(&mut self, body: impl FnOnce(&mut Env, &JObject) -> JniResult<T>) -> Result<T, String> {
        let host = self.host;
        self.env.with_local_frame(8, |env| body(env, host)).map_err(|error| format!("the driver failed ({error})"))
    }

    fn tell(&mut self, method: &JNIStr, text: &str) {
        let _ = self.call(|env, host| {
            let text = JString::from_str(env, text)?;
            env.call_method(host, method, jni_sig!("(Ljava/lang/String;)V"), &[JValue::Object(&text)])?.v()
        });
    }

    /// Calls a method that takes an array of strings.
    fn ask(&mut self, method: &JNIStr, words: &[impl AsRef<str>]) -> Result<String, String> {
        self.call(|env, host| {
            let array = array_of(env, words)?;
            let signature = jni_sig!("([Ljava/lang/String;)Ljava/lang/String;");
            let reply = env.call_method(host, method, signature, &[JValue::Object(&array)])?;
            answer(env, reply)
        })?
    }

    fn stop(&mut self, which: Stop) {
        let stops_all = JValue::Bool(which == Stop::All);
        let _ =
            self.call(|env, host| env.call_method(host, jni_str!("endUndoing"), jni_sig!("(Z)V"), &[stops_all])?.v());
    }

    pub fn pass_on_log(&mut self) {
        for message in logger::take() {
            self.tell(jni_str!("debug"), &message);
        }
    }
}

fn path_text<'local>(env: &mut Env<'local>, path: &Path) -> JniResult<JString<'local>> {
    JString::from_str(env, crate::paths::encode(path))
}

fn array_of<'local>(
    env: &mut Env<'local>,
    words: &[impl AsRef<str>],
) -> JniResult<JObjectArray<'local, JString<'local>>> {
    let array = JObjectArray::<JString>::new(env, words.len(), JString::null())?;
    for (index, word) in words.iter().enumerate() {
        env.with_local_frame(1, |env| {
            let word = JString::from_str(env, word)?;
            array.set_element(env, index, word)
        })?;
    }
    Ok(array)
}

/// Replaces a part of the text. The offsets count UTF-16 units, as Java's do.
fn spliced(text: &str, [start, end, replacement]: [&str; 3]) -> Option<String> {
    let units: Vec<u16> = text.encode_utf16().collect();
    let (before, after) = (units.get(..start.parse().ok()?)?, units.get(end.parse().ok()?..)?);
    Some(String::from_utf16(before).ok()? + replacement + &String::from_utf16(after).ok()?)
}

/// A JVM's folder, then five words for each file. In its content, as in a path, a character stands for a byte.
fn overlay_words(jvm_folder: &Path, files: &[OverlayFile]) -> Vec<String> {
    let words = |OverlayFile { kind, location, replaced_classes, classes, content }: &OverlayFile| {
        let content = content.iter().flat_map(|bytes| b"=".iter().chain(bytes)).copied().map(char::from).collect();
        [
            <&str>::from(kind).to_owned(),
            crate::paths::encode(location),
            replaced_classes.join(","),
            classes.join(","),
            content,
        ]
    };
    std::iter::once(crate::paths::encode(jvm_folder)).chain(files.iter().flat_map(words)).collect()
}

fn answer(env: &mut Env, reply: JValueOwned) -> JniResult<Result<String, String>> {
    let text = env.cast_local::<JString>(reply.l()?)?.try_to_string(env)?;
    Ok(text.strip_prefix('=').map(str::to_owned).ok_or(text))
}

/// Recognises the problems that the driver's `Sandbox.java` and `RerunJvm.java` word.
fn jvm_error(problem: String) -> JvmError {
    if let Some(violation) = problem.strip_prefix("the sandbox stopped it when it ") {
        return JvmError::Violation(violation.to_owned());
    }
    let mut known = [JvmError::Restart, JvmError::TimedOut].into_iter();
    known.find(|error| error.to_string() == problem).unwrap_or(JvmError::Lost(problem))
}

impl Progress for JavaHost<'_, '_> {
    fn is_cancelled(&mut self) -> bool {
        self.pass_on_log();
        self.call(|env, host| env.call_method(host, jni_str!("isCancelled"), jni_sig!("()Z"), &[])?.z()).unwrap_or(true)
    }

    fn step(&mut self, name: &str) {
        self.tell(jni_str!("step"), name);
    }
}

impl Jvms for JavaHost<'_, '_> {
    fn can_rerun(&mut self, jvm_folder: &Path) -> bool {
        let answer = self.call(|env, host| {
            let folder = path_text(env, jvm_folder)?;
            env.call_method(host, jni_str!("canRerun"), jni_sig!("(Ljava/lang/String;)Z"), &[JValue::Object(&folder)])?
                .z()
        });
        answer.unwrap_or(false)
    }

    fn permission(&self, jvm_folder: &Path) -> Permission {
        let mut known = self.settings.jvm_folders.iter().zip(&self.settings.permissions);
        known.find(|(folder, _)| *folder == jvm_folder).map(|(_, permission)| permission.clone()).unwrap_or_default()
    }

    fn check_faithful(&mut self, jvm_folder: &Path) -> Result<(), String> {
        self.call(|env, host| {
            let folder = path_text(env, jvm_folder)?;
            let signature = jni_sig!("(Ljava/lang/String;)Ljava/lang/String;");
            let reply = env.call_method(host, jni_str!("checkFaithful"), signature, &[JValue::Object(&folder)])?;
            answer(env, reply)
        })?
        .map(drop)
    }

    fn start(
        &mut self,
        jvm_folder: &Path,
        rerun_folder: &Path,
        purpose: Purpose,
        confinement: Confinement,
    ) -> Result<(), JvmError> {
        let [jvm, rerun] = [jvm_folder, rerun_folder].map(crate::paths::encode);
        self.ask(jni_str!("start"), &[&jvm[..], &rerun, purpose.into(), confinement.into()])
            .map(drop)
            .map_err(jvm_error)
    }

    fn stop_overlay_jvm(&mut self) {
        self.stop(Stop::OverlayJvm);
    }

    fn stop_all(&mut self) {
        self.stop(Stop::All);
    }

    fn send(&mut self, words: &[String], timeout: Duration) -> Result<String, JvmError> {
        self.call(|env, host| {
            let array = array_of(env, words)?;
            let arguments = [JValue::Object(&array), JValue::Long(timeout.as_millis() as i64)];
            let reply = env.call_method(
                host,
                jni_str!("send"),
                jni_sig!("([Ljava/lang/String;J)Ljava/lang/String;"),
                &arguments,
            )?;
            answer(env, reply)
        })
        .and_then(|answer| answer)
        .map_err(jvm_error)
    }
}

impl Compiler for JavaHost<'_, '_> {
    fn edits(&mut self, text: &str, mutation: &MutationAtLine) -> Result<Vec<String>, String> {
        let MutationAtLine { line, kind, action, detail, condition } = *mutation;
        let answer = self.ask(jni_str!("edits"), &[text, &line.to_string(), kind, action, detail, condition])?;
        let fields: Vec<&str> = answer.split('\0').collect();
        Ok(fields.as_chunks().0.iter().filter_map(|&edit| spliced(text, edit)).collect())
    }

    fn compile(&mut self, jvm_folder: &Path, class: &str, path: &str, text: &str) -> Result<Compiled, String> {
        let answer = self.ask(jni_str!("compile"), &[&crate::paths::encode(jvm_folder)[..], class, path, text])?;
        Ok(answer.split('\0').map(str::to_owned).collect())
    }

    fn fit(&mut self, jvm_folder: &Path, file: &OverlayFile) -> Result<Fit, String> {
        let is_seen = self.ask(jni_str!("standing"), &overlay_words(jvm_folder, std::slice::from_ref(file)))?;
        Ok(if is_seen == "true" { Fit::OnClassPath } else { Fit::NotOnClassPath })
    }

    fn overlay(&mut self, jvm_folder: &Path, files: &[OverlayFile]) -> Result<Overlay, String> {
        let errors = self.ask(jni_str!("lay"), &overlay_words(jvm_folder, files))?;
        Ok(if errors.is_empty() { Overlay::Ready } else { Overlay::CompileErrors(errors) })
    }
}
