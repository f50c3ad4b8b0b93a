//! The form of the planner's choices: each is a list of rules, and a rule says why it declines.

use super::{Builder, Engine};

/// What a rule gives, or why it does not apply.
pub type Ruling<T> = Result<T, &'static str>;

/// Declines for `reason` if `is_so`.
pub fn decline_if(is_so: bool, reason: &'static str) -> Ruling<()> {
    if is_so { Err(reason) } else { Ok(()) }
}

impl Builder<'_> {
    /// Declines if `engine` has been taken away.
    pub(super) fn needs(&self, engine: Engine) -> Ruling<()> {
        decline_if(!self.has(engine), "it has been taken from the planner")
    }

    /// Declines if `engine` has been taken away or costs more room than the options allow.
    pub(super) fn needs_room_for(&self, engine: Engine) -> Ruling<()> {
        decline_if(self.is_small(), "the pattern is optimised for size")?;
        self.needs(engine)
    }

    /// What the rule for `what` gave. If it declined, its reason is kept for `explain`.
    pub(super) fn consider<T>(&mut self, what: &str, ruling: Ruling<T>) -> Option<T> {
        if let Err(reason) = ruling {
            self.decline(what, reason);
        }
        ruling.ok()
    }

    fn decline(&mut self, what: &str, reason: &str) {
        self.notes.declined.push(["No ", what, ": ", reason, "."].concat());
    }
}
