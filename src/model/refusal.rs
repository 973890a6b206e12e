//! The error of a question that has no answer.

/// Why a run can't begin, or a question can't be answered.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub(crate) String);

impl Refusal {
    /// With each line put down to a table or a file.
    pub(crate) fn of(self, name: &str) -> Self {
        Self(self.0.lines().map(|line| format!("{name}: {line}")).collect::<Vec<_>>().join("\n"))
    }
}

pub fn refuse<T>(cause: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal(cause.into()))
}
