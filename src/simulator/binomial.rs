//! The Clopper-Pearson interval, from the binomial tail itself.

use std::ops::RangeInclusive;

use statrs::function::factorial::ln_binomial;

/// Covers the chance of success at the given level, wherever in `successes` the true count lies.
pub(super) fn interval(successes: RangeInclusive<u64>, trials: u64, level: f64) -> (f64, f64) {
    let tail = (1.0 - level) / 2.0;
    (least_chance(*successes.start(), trials, tail), 1.0 - least_chance(trials - successes.end(), trials, tail))
}

/// The chance at which `successes` or more have the probability `tail`.
fn least_chance(successes: u64, trials: u64, tail: f64) -> f64 {
    if successes == 0 {
        return 0.0;
    }
    let (mut low, mut high) = (0.0, successes as f64 / trials as f64);
    for _ in 0..50 {
        let middle = (low + high) / 2.0;
        if upper_tail(successes, trials, middle) < tail { low = middle } else { high = middle }
    }
    low
}

/// The probability of `successes` or more, for a chance below `successes / trials`, where the terms only fall.
fn upper_tail(successes: u64, trials: u64, chance: f64) -> f64 {
    let failures = (trials - successes) as f64;
    let mut term =
        (ln_binomial(trials, successes) + successes as f64 * chance.ln() + failures * (-chance).ln_1p()).exp();
    let mut sum = term;
    for count in successes..trials {
        term *= (trials - count) as f64 / (count + 1) as f64 * chance / (1.0 - chance);
        sum += term;
        if term <= sum * f64::EPSILON {
            break;
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_extremes_have_their_closed_form() {
        let edge = 0.025f64.powf(0.1);
        let (none, all) = (interval(0..=0, 10, 0.95), interval(10..=10, 10, 0.95));
        assert!(none.0 == 0.0 && (none.1 - (1.0 - edge)).abs() < 1e-12);
        assert!(all.1 == 1.0 && (all.0 - edge).abs() < 1e-12);
    }

    #[test]
    fn every_chance_is_covered_at_the_level_and_no_more_than_needed() {
        let (trials, level) = (40, 0.9);
        let coverage = |chance: f64| -> f64 {
            let covers =
                |&k: &u64| matches!(interval(k..=k, trials, level), (low, high) if low <= chance && chance <= high);
            let weight =
                |k| ln_binomial(trials, k).exp() * chance.powi(k as i32) * (1.0 - chance).powi((trials - k) as i32);
            (0..=trials).filter(covers).map(weight).sum()
        };
        let least = (1..100).map(|percent| coverage(f64::from(percent) / 100.0)).fold(1.0, f64::min);
        assert!((level..level + 0.02).contains(&least), "{least}");
    }

    #[test]
    fn many_trials_approach_the_normal_interval() {
        let (lower, upper) = interval(50_000_000..=50_000_000, 100_000_000, 0.95);
        let half_width = 1.959964 * 0.5e-4;
        assert!((lower - (0.5 - half_width)).abs() < 2e-8 && (upper - (0.5 + half_width)).abs() < 2e-8);
    }
}
