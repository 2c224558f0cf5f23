//! Patterns for the ids of cases.

/// Whether `id` fits `pattern`, in which `*` stands for any text.
pub fn id_fits(pattern: &str, id: &str) -> bool {
    let Some((head, last)) = pattern.rsplit_once('*') else { return pattern == id };
    let (first, middle) = head.split_once('*').unwrap_or((head, ""));
    let rest = id.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    rest.and_then(|rest| middle.split('*').try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1))).is_some()
}

#[cfg(test)]
mod tests {
    use super::id_fits;

    #[test]
    fn a_star_stands_for_any_text() {
        for pattern in ["erlang.two", "*", "erlang.*", "*.two", "e*g*t*", "erlang.two*", "**"] {
            assert!(id_fits(pattern, "erlang.two"), "{pattern}");
        }
        for pattern in ["erlang", "", "erlang.*.two", "*t*g*", "erlang.two*o"] {
            assert!(!id_fits(pattern, "erlang.two"), "{pattern}");
        }
    }
}
