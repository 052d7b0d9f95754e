//! Signals from the experiments.

use smartfl_recording::Effect;

use super::signals::Signals;
use crate::profile::Profile;

pub(super) fn add(signals: &mut Signals, profile: &Profile) {
    for experiment in profile.jvms.iter().flat_map(|jvm| jvm.folder.experiments()) {
        let Some(line) = profile.lines.find(&experiment.class, experiment.line) else { continue };
        let name = match experiment.effect {
            Effect::Passed => "mends",
            Effect::FailedLater => "delays_failure",
            _ => continue,
        };
        signals.raise(name, line, 1.0);
    }
}
