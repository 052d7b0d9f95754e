//! Finds the revision that a pull request builds on, where a CI service names it.

use crate::git::Repository;

/// GitLab's. The first is set only where it tests the merged result, for which the second is too old.
const COMMITS: [&str; 2] = ["CI_MERGE_REQUEST_TARGET_BRANCH_SHA", "CI_MERGE_REQUEST_DIFF_BASE_SHA"];
/// Those of GitHub Actions, GitLab, Jenkins's multibranch pipelines and its GitHub Pull Request Builder.
const BRANCHES: [&str; 4] =
    ["GITHUB_BASE_REF", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME", "CHANGE_TARGET", "ghprbTargetBranch"];

#[derive(Debug, PartialEq)]
pub(crate) enum Base {
    NoPullRequest,
    Found(String),
    /// The checkout lacks it, or the history back to it.
    Missing {
        name: String,
    },
}

pub(crate) fn of_pull_request(repository: &Repository, environment: &dyn Fn(&str) -> Option<String>) -> Base {
    let named = |variable: &&str| environment(variable).filter(|value| !value.is_empty() && !value.starts_with('-'));
    let (commit, branch) = (COMMITS.iter().find_map(named), BRANCHES.iter().find_map(named));
    let Some(name) = branch.clone().or(commit.clone()) else { return Base::NoPullRequest };
    let resolved =
        |revision: &str| repository.ask(&["rev-parse", "--verify", "--quiet", &format!("{revision}^{{commit}}")]);
    let fork_point = |revision: &str| repository.ask(&["merge-base", revision, "HEAD"]);

    let by_commit = || commit.as_deref().and_then(|commit| fork_point(commit).or_else(|| resolved(commit)));
    // GitHub tests a merge of the request into its base, so two commits of history are enough.
    let by_merge = || {
        let is_merge = named(&"GITHUB_REF")?.ends_with("/merge") && resolved("HEAD")? == named(&"GITHUB_SHA")?;
        resolved("HEAD^2").filter(|_| is_merge).and_then(|_| resolved("HEAD^1"))
    };
    // Jenkins names the remote of a request from a fork `upstream`.
    let by_branch = || {
        let places = ["refs/remotes/upstream", "refs/remotes/origin", "refs/heads"];
        places.iter().find_map(|place| fork_point(&format!("{place}/{}", branch.as_ref()?)))
    };
    match by_commit().or_else(by_merge).or_else(by_branch) {
        Some(commit) => Base::Found(commit),
        None => Base::Missing { name },
    }
}
