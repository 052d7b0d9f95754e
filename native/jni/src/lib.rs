//! The driver's entry point. Converts, calls safe Rust, and turns errors and panics into exceptions.

mod agent;
mod host;
mod logger;
mod paths;
mod questions;
mod settings;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use jni::errors::ThrowRuntimeExAndDefault;
use jni::objects::{JClass, JObject, JObjectArray, JString};
use jni::{Env, EnvUnowned};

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
    guarded(&mut env, |env| locate(env, &settings, &host))
}

/// `Core.ask`.
#[allow(unsafe_code, reason = "the JVM finds the function by this name, which no other symbol has")]
#[unsafe(no_mangle)]
pub extern "system" fn Java_dev_smartfl_internal_driver_Core_ask<'call>(
    mut env: EnvUnowned<'call>,
    _class: JClass<'call>,
    question: JObjectArray<'call, JString<'call>>,
) -> JString<'call> {
    guarded(&mut env, |env| {
        let answer = questions::answer(&strings(env, &question)?);
        // Nobody listens, and a server asks many times.
        logger::take();
        JString::from_str(env, answer.map_or_else(|problem| format!("!{problem}"), |text| format!("={text}")))
    })
}

fn guarded<'call>(
    env: &mut EnvUnowned<'call>,
    body: impl FnOnce(&mut Env<'call>) -> jni::errors::Result<JString<'call>>,
) -> JString<'call> {
    logger::install();
    let outcome = env.with_env(|env| {
        catch_unwind(AssertUnwindSafe(|| body(env))).unwrap_or_else(|panic| {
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
    let settings = Settings::parse(&strings(env, words)?);

    let mut host = JavaHost::new(env, host, &settings);
    let (findings, sources) = smartfl_locate::locate(&settings.jvm_folders, &settings.options, &mut host);
    host.pass_on_log();
    let reply = match smartfl_report::write(&findings, &sources, &settings.report) {
        Ok(text) => format!("{}\n{text}", <&str>::from(findings.status)),
        Err(error) => format!("error\nsmartfl: {error}"),
    };
    JString::from_str(env, reply)
}

fn strings(env: &mut Env, array: &JObjectArray<JString>) -> jni::errors::Result<Vec<String>> {
    let indexes = 0..array.len(env)?;
    indexes.map(|index| env.with_local_frame(2, |env| array.get_element(env, index)?.try_to_string(env))).collect()
}
