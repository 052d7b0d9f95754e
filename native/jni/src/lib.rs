//! The driver's entry point. Converts, calls safe Rust, and turns errors and panics into exceptions.

mod host;
mod logger;
mod paths;
mod settings;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use jni::errors::ThrowRuntimeExAndDefault;
use jni::objects::{JClass, JObject, JObjectArray, JString};
use jni::{Env, EnvUnowned};
use smartfl_findings::Status;

use host::JavaHost;
use settings::Settings;

/// `Core.locate`.
#[allow(unsafe_code, reason = "the JVM finds the function by this name, which no other symbol has")]
#[unsafe(no_mangle)]
pub extern "system" fn Java_dev_smartfl_internal_driver_Core_locate<'call>(
    mut env: EnvUnowned<'call>,
    _class: JClass<'call>,
    settings: JObjectArray<'call, JString<'call>>,
    host: JObject<'call>,
) -> JString<'call> {
    let outcome = env.with_env(|env| {
        catch_unwind(AssertUnwindSafe(|| locate(env, &settings, &host))).unwrap_or_else(|panic| {
            // The jni crate's own policy drops a message that was formatted.
            let Some(message) = panic.downcast_ref::<String>() else { resume_unwind(panic) };
            env.throw(format!("Rust panic: {message}")).map(|()| JString::null())
        })
    });
    outcome.resolve::<ThrowRuntimeExAndDefault>()
}

fn locate<'call>(
    env: &mut Env<'call>,
    words: &JObjectArray<JString>,
    host: &JObject,
) -> jni::errors::Result<JString<'call>> {
    logger::install();
    let mut pairs = Vec::new();
    for index in 0..words.len(env)? {
        pairs.push(env.with_local_frame(2, |env| words.get_element(env, index)?.try_to_string(env))?);
    }
    let settings = Settings::parse(&pairs);

    let mut host = JavaHost::new(env, host);
    let findings = smartfl_locate::locate(&settings.jvm_folders, &settings.options, &mut host);
    host.pass_on_log();
    let reply = match smartfl_report::write(&findings, &settings.report) {
        Ok(text) => format!("{}\n{text}", status_name(&findings.status)),
        Err(error) => format!("error\nsmartfl: {error}"),
    };
    JString::from_str(env, reply)
}

fn status_name(status: &Status) -> &'static str {
    match status {
        Status::Ranked => "ranked",
        Status::NoFailures => "no-failures",
        Status::NoTests => "no-tests",
        Status::Error(_) => "error",
    }
}
