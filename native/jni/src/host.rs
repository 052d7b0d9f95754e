//! Calls back into `Host.java`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use jni::objects::{JObject, JString};
use jni::{Env, JValue, jni_sig, jni_str};
use serde::de::DeserializeOwned;
use smartfl_rerun::{
    Compiled, Compiler, Confinement, Fit, JvmError, Jvms, MutationAtLine, OverlayError, OverlayFile, Permission,
    Progress, Purpose,
};

use crate::logger;
use crate::messages::{Call, Problem};

pub(crate) struct JavaHost<'a, 'call> {
    pub env: &'a mut Env<'call>,
    pub host: &'a JObject<'a>,
    pub permissions: Vec<(PathBuf, Permission)>,
}

impl JavaHost<'_, '_> {
    /// A Java exception stays pending, so later calls fail too and it reaches the driver.
    fn call<T: DeserializeOwned>(&mut self, call: Call) -> Result<T, JvmError> {
        let (host, message) = (self.host, serde_json::to_string(&call).expect("a call has no maps"));
        let reply = self.env.with_local_frame(2, |env| {
            let message = JString::from_str(env, message)?;
            let signature = jni_sig!("(Ljava/lang/String;)Ljava/lang/String;");
            let reply = env.call_method(host, jni_str!("call"), signature, &[JValue::Object(&message)])?.l()?;
            env.cast_local::<JString>(reply)?.try_to_string(env)
        });
        let reply = reply.map_err(|error| JvmError::Lost(format!("the driver failed ({error})")))?;
        Ok(serde_json::from_str::<Result<T, Problem>>(&reply).map_err(|_| JvmError::Garbled)??)
    }

    fn tell(&mut self, call: Call) {
        let _: Result<(), JvmError> = self.call(call);
    }

    fn ask<T: DeserializeOwned>(&mut self, call: Call) -> Result<T, String> {
        self.call(call).map_err(|error| error.to_string())
    }

    pub fn pass_on_log(&mut self) {
        for message in logger::take() {
            self.tell(Call::Debug(&message));
        }
    }
}

impl Progress for JavaHost<'_, '_> {
    fn is_cancelled(&mut self) -> bool {
        self.pass_on_log();
        self.call(Call::IsCancelled).unwrap_or(true)
    }

    fn step(&mut self, name: &str) {
        self.tell(Call::Step(name));
    }
}

impl Jvms for JavaHost<'_, '_> {
    fn can_rerun(&mut self, jvm: &Path) -> bool {
        self.call(Call::CanRerun(jvm.into())).unwrap_or(false)
    }

    fn permission(&self, jvm: &Path) -> Permission {
        let known = self.permissions.iter().find(|(folder, _)| folder == jvm);
        known.map(|(_, permission)| permission.clone()).unwrap_or_default()
    }

    fn check_faithful(&mut self, jvm: &Path) -> Result<(), String> {
        self.ask(Call::CheckFaithful(jvm.into()))
    }

    fn start(&mut self, jvm: &Path, rerun: &Path, purpose: Purpose, confinement: Confinement) -> Result<(), JvmError> {
        self.call(match purpose {
            Purpose::Tracing => Call::StartTracing { jvm: jvm.into(), rerun_folder: rerun.into(), confinement },
            Purpose::Reverting => Call::StartReverted { jvm: jvm.into(), confinement },
        })
    }

    fn send(&mut self, words: &[String], timeout: Duration) -> Result<String, JvmError> {
        self.call(Call::Send { words, timeout_millis: timeout.as_millis() })
    }

    fn stop_overlay_jvm(&mut self) {
        self.tell(Call::StopReverted);
    }

    fn stop_all(&mut self) {
        self.tell(Call::StopAll);
    }
}

impl Compiler for JavaHost<'_, '_> {
    fn edits(&mut self, text: &str, mutation: &MutationAtLine) -> Result<Vec<String>, String> {
        self.ask(Call::Edits { text, mutation })
    }

    fn compile(&mut self, jvm: &Path, class_name: &str, path: &str, text: &str) -> Result<Compiled, String> {
        let classes: BTreeMap<String, String> = self.ask(Call::Compile { jvm: jvm.into(), class_name, path, text })?;
        Ok(classes.into_iter().flat_map(<[String; 2]>::from).collect())
    }

    fn fit(&mut self, jvm: &Path, file: &OverlayFile) -> Result<Fit, String> {
        let is_seen = self.ask(Call::Fit { jvm: jvm.into(), files: vec![file.into()] })?;
        Ok(if is_seen { Fit::OnClassPath } else { Fit::NotOnClassPath })
    }

    fn overlay(&mut self, jvm: &Path, files: &[OverlayFile]) -> Result<Vec<OverlayError>, String> {
        self.ask(Call::Overlay { jvm: jvm.into(), files: files.iter().map(Into::into).collect() })
    }
}
