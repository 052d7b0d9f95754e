//! The driver's entry points. They convert, call safe Rust, and turn errors and panics into exceptions.

mod agent;
mod host;
mod logger;
mod messages;
mod settings;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use jni::errors::ThrowRuntimeExAndDefault;
use jni::objects::{JClass, JObject, JString};
use jni::{Env, EnvUnowned};
use serde::Serialize;
use serde::de::DeserializeOwned;
use smartfl_findings::Outcome;
use smartfl_locate::Question;

use crate::host::JavaHost;
use crate::messages::{Asked, Located, NativePath};
use crate::settings::Settings;

/// `Core.locate`.
#[allow(unsafe_code, reason = "the JVM finds the function by this name, which no other symbol has")]
#[unsafe(no_mangle)]
pub extern "system" fn Java_dev_smartfl_internal_driver_Core_locate<'call>(
    mut env: EnvUnowned<'call>,
    _class: JClass<'call>,
    settings: JString<'call>,
    host: JObject<'call>,
) -> JString<'call> {
    reply_to(&mut env, &settings, |env, settings: Settings| {
        let mut host = JavaHost { env, host: &host, permissions: settings.jvms() };
        let jvm_folders = Vec::from_iter(host.permissions.iter().map(|(folder, _)| folder.clone()));
        let (findings, sources) = smartfl_locate::locate(&jvm_folders, &settings.for_locating(), &mut host);
        host.pass_on_log();
        match smartfl_report::write(&findings, &sources, &settings.for_reports()) {
            Ok(text) => Located { status: findings.status, text },
            Err(error) => Located { status: Outcome::Error, text: format!("smartfl: {error}") },
        }
    })
}

/// `Core.ask`.
#[allow(unsafe_code, reason = "the JVM finds the function by this name, which no other symbol has")]
#[unsafe(no_mangle)]
pub extern "system" fn Java_dev_smartfl_internal_driver_Core_ask<'call>(
    mut env: EnvUnowned<'call>,
    _class: JClass<'call>,
    question: JString<'call>,
) -> JString<'call> {
    reply_to(&mut env, &question, |_, asked: Asked| {
        let question = Question::new(&asked.place, asked.name.as_deref(), asked.format)?;
        let (folder, jvms) = (asked.report_folder.to_path(), NativePath::to_paths(&asked.jvms));
        let answer = smartfl_locate::answer(&question, &folder, &jvms, asked.defaults);
        // Nobody listens, and a server asks many times.
        logger::take();
        answer
    })
}

/// The driver makes the message, so a bad one is a bug and panics.
fn reply_to<'call, Message: DeserializeOwned, Reply: Serialize>(
    env: &mut EnvUnowned<'call>,
    message: &JString,
    work: impl FnOnce(&mut Env<'call>, Message) -> Reply,
) -> JString<'call> {
    logger::install();
    let exchange = |env: &mut Env<'call>| {
        let message = serde_json::from_str(&message.try_to_string(env)?).expect("the driver's message is malformed");
        let reply = serde_json::to_string(&work(env, message)).expect("a reply has no maps");
        JString::from_str(env, reply)
    };
    let outcome = env.with_env(|env| {
        catch_unwind(AssertUnwindSafe(|| exchange(env))).unwrap_or_else(|panic| {
            // The jni crate's own policy drops a message that was formatted.
            let Some(message) = panic.downcast_ref::<String>() else { resume_unwind(panic) };
            env.throw(format!("Rust panic: {message}")).map(|()| JString::null())
        })
    });
    outcome.resolve::<ThrowRuntimeExAndDefault>()
}
