//! Which changes to try, and in what order.

use crate::kinds::{Attempt, Kind};
use crate::trial::{Change, Site, Visits};

/// The targets come most suspicious first. Changes that would alter nothing in this run are left out.
pub(crate) fn changes<'p>(sites: &[Site], visits: &[Visits], expected_exception: Option<&'p str>) -> Vec<Change<'p>> {
    let mut planned = Vec::new();
    for (index, (site, &visits)) in sites.iter().zip(visits).enumerate().filter(|(_, (_, visits))| visits.all > 0) {
        let exception = if site.kind == Kind::Throw { expected_exception } else { Some("") };
        let Some(exception) = exception else { continue };
        for Attempt { action, visit, delay } in (site.kind.rules().attempts)(visits) {
            planned.push(((site.target + 1) * delay, Change { site: index, action, visit, exception }));
        }
    }
    planned.sort_by_key(|&(turn, _)| turn);
    planned.into_iter().map(|(_, change)| change).collect()
}
