//! Generated models, and the properties that the engines must have on them.
