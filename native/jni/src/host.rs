//! Calls back into `Host.java`.

use std::path::Path;
use std::time::Duration;

use jni::errors::Result as JniResult;
use jni::objects::{JObject, JObjectArray, JString};
use jni::strings::JNIStr;
use jni::{Env, JValue, JValueOwned, jni_sig, jni_str};
use smartfl_locate::Host;

use crate::logger;

pub(crate) struct JavaHost<'a, 'call> {
    env: &'a mut Env<'call>,
    host: &'a JObject<'a>,
}

impl<'a, 'call> JavaHost<'a, 'call> {
    pub fn new(env: &'a mut Env<'call>, host: &'a JObject<'a>) -> Self {
        JavaHost { env, host }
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

    pub fn pass_on_log(&mut self) {
        for message in logger::take() {
            self.tell(jni_str!("debug"), &message);
        }
    }
}

fn path_text<'local>(env: &mut Env<'local>, path: &Path) -> JniResult<JString<'local>> {
    JString::from_str(env, crate::paths::encode(path))
}

fn answer(env: &mut Env, reply: JValueOwned) -> JniResult<Result<String, String>> {
    let text = env.cast_local::<JString>(reply.l()?)?.try_to_string(env)?;
    Ok(text.strip_prefix('=').map(str::to_owned).ok_or(text))
}

impl Host for JavaHost<'_, '_> {
    fn is_cancelled(&mut self) -> bool {
        self.pass_on_log();
        self.call(|env, host| env.call_method(host, jni_str!("isCancelled"), jni_sig!("()Z"), &[])?.z()).unwrap_or(true)
    }

    fn step(&mut self, name: &str) {
        self.tell(jni_str!("step"), name);
    }

    fn can_rerun(&mut self, jvm_folder: &Path) -> bool {
        let answer = self.call(|env, host| {
            let folder = path_text(env, jvm_folder)?;
            env.call_method(host, jni_str!("canRerun"), jni_sig!("(Ljava/lang/String;)Z"), &[JValue::Object(&folder)])?
                .z()
        });
        answer.unwrap_or(false)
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

    fn start(&mut self, jvm_folder: &Path, rerun_folder: &Path, for_experiments: bool) -> Result<(), String> {
        self.call(|env, host| {
            let (jvm, rerun) = (path_text(env, jvm_folder)?, path_text(env, rerun_folder)?);
            let signature = jni_sig!("(Ljava/lang/String;Ljava/lang/String;Z)Ljava/lang/String;");
            let reply = env.call_method(
                host,
                jni_str!("start"),
                signature,
                &[JValue::Object(&jvm), JValue::Object(&rerun), JValue::Bool(for_experiments)],
            )?;
            answer(env, reply)
        })?
        .map(drop)
    }

    fn send(&mut self, words: &[String], timeout: Duration) -> Result<String, String> {
        self.call(|env, host| {
            let array = JObjectArray::<JString>::new(env, words.len(), JString::null())?;
            for (index, word) in words.iter().enumerate() {
                env.with_local_frame(1, |env| {
                    let word = JString::from_str(env, word)?;
                    array.set_element(env, index, word)
                })?;
            }
            let arguments = [JValue::Object(&array), JValue::Long(timeout.as_millis() as i64)];
            let reply = env.call_method(
                host,
                jni_str!("send"),
                jni_sig!("([Ljava/lang/String;J)Ljava/lang/String;"),
                &arguments,
            )?;
            answer(env, reply)
        })?
    }
}
