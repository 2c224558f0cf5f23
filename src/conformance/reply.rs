//! A reply of the protocol.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

/// What a checker says to a request.
#[derive(Clone, Debug, PartialEq)]
pub enum Reply {
    /// The probability of the path formula.
    Answer {
        /// The probability, for a threshold query too.
        probability: f64,
        /// Whether the threshold is met, if the checker is sure.
        verdict: Option<bool>,
        /// A claim that the probability is off by no more than this.
        error_bound: Option<f64>,
    },
    /// The checker does not answer this question, and why. This is no failure.
    Unsupported(String),
    /// The checker refuses the model, and why. This is the right reply to an invalid model, and to no other.
    Error(String),
}

/// A reply as it stands on a line of the protocol.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReplyLine {
    /// The reply.
    pub reply: Reply,
    /// The id of the request, if the checker repeats it.
    pub id: Option<u64>,
    /// The keys that the protocol does not define.
    pub unknown_keys: Vec<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(expecting = "a JSON object")]
struct Fields {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    verdict: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error_bound: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unsupported: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(flatten, skip_serializing)]
    unknown: BTreeMap<String, IgnoredAny>,
}

impl Reply {
    /// An answer without verdict or error bound.
    pub fn probability(probability: f64) -> Reply {
        Reply::Answer { probability, verdict: None, error_bound: None }
    }

    /// The reply as one line of JSON, without the line's end. `id` is that of the request.
    pub fn to_json(&self, id: Option<u64>) -> String {
        let blank = Fields { id, ..Fields::default() };
        let fields = match self.clone() {
            Reply::Answer { probability, verdict, error_bound } => {
                Fields { probability: Some(probability), verdict, error_bound, ..blank }
            }
            Reply::Unsupported(why) => Fields { unsupported: Some(why), ..blank },
            Reply::Error(why) => Fields { error: Some(why), ..blank },
        };
        serde_json::to_string(&fields).expect("a reply has only text as keys")
    }
}

impl ReplyLine {
    /// Reads one line of the protocol.
    pub fn from_json(line: &str) -> Result<ReplyLine, String> {
        let Fields { id, probability, verdict, error_bound, unsupported, error, unknown } =
            serde_json::from_str(line).map_err(|error| error.to_string())?;
        if error_bound.is_some_and(|bound| bound < 0.0) {
            return Err("`error_bound` is negative".into());
        }
        let reply = match (probability, unsupported, error) {
            (Some(probability), None, None) => Reply::Answer { probability, verdict, error_bound },
            (None, ..) if verdict.is_some() || error_bound.is_some() => {
                return Err("`verdict` and `error_bound` need a number as `probability`".into());
            }
            (None, Some(why), None) => Reply::Unsupported(why),
            (None, None, Some(why)) => Reply::Error(why),
            _ => return Err("exactly one of `probability`, `unsupported` and `error` must have a value".into()),
        };
        Ok(ReplyLine { reply, id, unknown_keys: unknown.into_keys().collect() })
    }
}
