//! Plans are run on concrete paths, and compared with a search for the definition's witnesses.

use qctmc_spec::property::Measure;
use qctmc_spec::{Budget, Case, Failure, Model, PathFormula};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// Time is counted in ticks. Intervals end at whole times, and paths jump at other multiples of `GAP`, which leaves
/// room for the witnesses of all phases between any two events.
const TICKS: usize = 24;
const GAP: usize = 6;
const HORIZON: usize = 5 * TICKS;

fn model() -> Model {
    let jumps = ["a, to: b", "a, to: c", "b, to: a", "b, to: c", "c, to: a", "c, to: b", "a, to: a"];
    let jumps = jumps.map(|ends| format!("{{from: {ends}}}")).join(", ");
    Case::parse("test", &format!("model: {{states: [a, b, c], jumps: [{jumps}], initial: {{a: 1}}}}")).unwrap().model
}

/// An interval as text, and the ticks that it holds.
struct Span(String, std::ops::Range<usize>);

fn span(random: &mut ChaCha8Rng) -> Span {
    let lower = random.random_range(0..4usize).saturating_sub(1);
    let (upper, closed) = (lower + random.random_range(0..4), [random.random(), random.random::<bool>()]);
    let (open, first) = if closed[0] { ('[', lower * TICKS) } else { ('(', lower * TICKS + 1) };
    match upper {
        4.. => Span(format!("{open}{lower},inf)"), first..usize::MAX),
        _ if closed[1] => Span(format!("{open}{lower},{upper}]"), first..upper * TICKS + 1),
        _ => Span(format!("{open}{lower},{upper})"), first..upper * TICKS),
    }
}

/// A state formula as text, and its states as a mask.
fn set(random: &mut ChaCha8Rng) -> (&'static str, u8) {
    [("a", 1), ("b", 2), ("c", 4), ("!a", 6), ("!b", 5), ("!c", 3), ("true", 7)][random.random_range(0..7)]
}

/// The state at each tick.
fn path(random: &mut ChaCha8Rng) -> Vec<usize> {
    let mut state = random.random_range(0..3);
    let at = |tick: usize| {
        if tick.is_multiple_of(GAP) && !tick.is_multiple_of(TICKS) && random.random_bool(0.3) {
            state = (state + random.random_range(1..3)) % 3;
        }
        state
    };
    (0..HORIZON).map(at).collect()
}

fn path_of(model: &Model, formula: &str) -> Path {
    match model.property(&format!("P=? [ {formula} ]")).unwrap().formula.measure() {
        Some(Measure::Probability(path)) => path,
        _ => panic!("{formula} is no path"),
    }
}

fn plan(chain: &Chain, formula: &str) -> (Path, Plan) {
    let path = path_of(chain.model, formula);
    let plan = reduce(chain, &path, &[0, 1, 2], &Budget::default()).unwrap();
    (path, plan)
}

/// The tick at which the plan freezes the path, if it accepts it. A frozen path does not see time pass.
fn run(chain: &Chain, plan: &Plan, path: &[usize]) -> Option<usize> {
    let (mut fate, mut now) = (plan.entries[path[0]], 0);
    for stage in &plan.stages {
        let Fate::Next(mut node) = fate else { break };
        let end = match stage.duration {
            Duration::Finite(time) => now + time as usize * TICKS,
            Duration::Forever => HORIZON,
        };
        assert!(end > now);
        while now < end && stage.nodes[node].mode != Mode::Frozen {
            now += 1;
            if *path.get(now)? != path[now - 1] {
                let step = chain.steps(path[now - 1]).iter().position(|jump| jump.to == path[now]).unwrap();
                node = stage.targets(node).nth(step).unwrap()?;
            }
        }
        assert_eq!(stage.nodes[node].state, path[now]);
        fate = if stage.nodes[node].is_useful { stage.nodes[node].fate } else { Fate::Lost };
    }
    assert!(!matches!(fate, Fate::Next(_)));
    (fate == Fate::Accepted).then_some(now)
}

/// The least last witness.
fn search(sets: &[u8], spans: &[Span], path: &[usize]) -> Option<usize> {
    let holds = |phase: usize, tick: usize| sets[phase] >> path[tick] & 1 == 1;
    let mut witnesses = vec![0];
    for (phase, span) in spans.iter().enumerate() {
        let follows =
            |before: usize, tick: usize| (before < tick || phase == 0) && (before..tick).all(|tick| holds(phase, tick));
        let is_witness = |tick: &usize| span.1.contains(tick) && witnesses.iter().any(|&before| follows(before, *tick));
        witnesses = (0..HORIZON).filter(is_witness).collect();
    }
    witnesses.into_iter().find(|&tick| holds(spans.len(), tick))
}

/// Runs a trial that says whether a path was accepted, and requires both outcomes to be common.
fn trials(mut trial: impl FnMut(&Chain, &mut ChaCha8Rng) -> Vec<bool>) {
    let (model, mut random) = (model(), ChaCha8Rng::seed_from_u64(1));
    let chain = Chain::new(&model, &Budget::default()).unwrap();
    let outcomes: Vec<bool> = (0..1500).flat_map(|_| trial(&chain, &mut random)).collect();
    let accepted = outcomes.iter().filter(|&&accepted| accepted).count();
    assert!(accepted.min(outcomes.len() - accepted) > outcomes.len() / 10, "{accepted} of {}", outcomes.len());
}

#[test]
fn an_until_freezes_a_path_at_the_infimum_of_its_witnesses() {
    trials(|chain, random| {
        let spans: Vec<Span> = (0..random.random_range(1..5)).map(|_| span(random)).collect();
        let (names, sets): (Vec<_>, Vec<_>) = (0..=spans.len()).map(|_| set(random)).unzip();
        let phases: Vec<String> = spans.iter().zip(&names).map(|(span, name)| format!("{name} U{} ", span.0)).collect();
        let formula = phases.concat() + names[spans.len()];
        let (parsed, plan) = plan(chain, &formula);
        assert!(!is_complemented(&parsed));
        let compare = |path: Vec<usize>| {
            let expected = search(&sets, &spans, &path).map(|tick| tick - tick % GAP);
            assert_eq!(run(chain, &plan, &path), expected, "{formula} on {path:?}");
            expected.is_some()
        };
        (0..6).map(|_| path(random)).map(compare).collect()
    });
}

#[test]
fn globally_freezes_a_path_at_the_end_of_its_interval() {
    trials(|chain, random| {
        let (Span(text, ticks), (name, set), path) = (span(random), set(random), path(random));
        let (parsed, plan) = plan(chain, &format!("G{text} {name}"));
        let holds = (ticks.start..ticks.end.min(HORIZON)).all(|tick| set >> path[tick] & 1 == 1);
        assert_eq!(is_complemented(&parsed), ticks.end == usize::MAX);
        if ticks.end == usize::MAX {
            assert_eq!(run(chain, &plan, &path).is_none(), holds, "G{text} {name} on {path:?}");
        } else {
            let end = if ticks.is_empty() { 0 } else { ticks.end - ticks.end % TICKS };
            assert_eq!(run(chain, &plan, &path), holds.then_some(end), "G{text} {name} on {path:?}");
        }
        vec![holds]
    });
}

#[test]
fn a_cylinder_freezes_a_path_at_its_last_jump() {
    trials(|chain, random| {
        let sojourns = [0; 4].map(|_| random.random_range(0..2) * TICKS + GAP);
        let mut visits = vec![random.random_range(0..3)];
        (0..4).for_each(|k| visits.push((visits[k] + random.random_range(1..3)) % 3));
        let mut path: Vec<usize> = (0..4).flat_map(|k| vec![visits[k]; sojourns[k]]).collect();
        path.resize(HORIZON.max(path.len() + 1), visits[4]);
        let steps = random.random_range(1..3);
        let mut state = |k: usize| if random.random_bool(0.9) { visits[k] } else { random.random_range(0..3) };
        let states: Vec<usize> = (0..=steps).map(&mut state).collect();
        let spans: Vec<Span> = (0..steps).map(|_| span(random)).collect();
        let arrows =
            spans.iter().zip(&states[1..]).map(|(span, to)| format!(" -{}-> {}", span.0, ["a", "b", "c"][*to]));
        let formula = arrows.fold(["a", "b", "c"][states[0]].to_string(), |text, arrow| text + &arrow);
        let holds = states == visits[..=steps] && spans.iter().zip(sojourns).all(|(span, time)| span.1.contains(&time));
        let expected = holds.then(|| sojourns[..steps].iter().sum());
        assert_eq!(run(chain, &plan(chain, &formula).1, &path), expected, "{formula} on {path:?}");
        vec![holds]
    });
}

#[test]
fn ends_are_compared_and_subtracted_before_rounding() {
    let model = model();
    let chain = Chain::new(&model, &Budget::default()).unwrap();
    let durations = |formula| plan(&chain, formula).1.stages.iter().map(|stage| stage.duration).collect::<Vec<_>>();
    let finite = |times: [f64; 2]| times.map(Duration::Finite).to_vec();
    assert_eq!(durations("G[1,1.000000000000000000000000000001] a"), finite([1.0, 1e-30]));
    assert_eq!(durations("a -[1,1.000000000000000000000000000001]-> b"), finite([1.0, 1e-30]));
    assert_eq!(durations("a -(2/3e2,1e1/4e2)-> b"), finite([1.0 / 150.0, 11.0 / 600.0]));
    assert_eq!(durations("a U[0.1,1/10] b U[1e-1,3/10] c")[..2], finite([0.1, 0.2]));
    assert_eq!(durations("G[1e-400,1e400] a"), finite([0.0, f64::INFINITY]));
}

#[test]
fn times_are_ordered_by_value_however_they_are_written() {
    let model = model();
    let time = |text: &str| match model.query(&format!("P=? [ G[{text},inf) a ]")).unwrap().path {
        PathFormula::Globally { interval, .. } => Time::of(&interval.lower),
        _ => unreachable!(),
    };
    let ascending = [["0", "0/7"], ["1/3", "3/9"], ["0.4", "2/5"], ["1/2", "5e-1"], ["7/3", "0.7/0.3"], ["3", "6/2"]];
    let ranked: Vec<(usize, &str)> = ascending.into_iter().flatten().enumerate().map(|(at, a)| (at / 2, a)).collect();
    for (rank, a) in &ranked {
        for (other_rank, b) in &ranked {
            assert_eq!(time(a).cmp(&time(b)), rank.cmp(other_rank), "{a} against {b}");
        }
    }
}

#[test]
fn only_nodes_that_can_still_be_accepted_are_built_or_used() {
    let model = model();
    let chain = Chain::new(&model, &Budget::default()).unwrap();
    let counts = |formula| {
        let count = |stage: &Stage| (stage.nodes.len(), stage.nodes.iter().filter(|node| node.is_useful).count());
        plan(&chain, formula).1.stages.iter().map(count).collect::<Vec<_>>()
    };
    assert_eq!(counts("a U<=1 b"), [(2, 2), (0, 0)]);
    assert_eq!(counts("F<=1 false"), [(3, 0), (0, 0)]);
    // Once the first interval is over, the first phase is forgotten.
    assert_eq!(counts("true U[0,1] !c U[2,3] c"), [(3, 3), (2, 2), (3, 3), (0, 0)]);
    assert_eq!(counts("a -[1,1]-> b"), [(0, 0), (0, 0)]);
}

#[test]
fn a_product_that_outgrows_the_memory_is_refused() {
    let states: Vec<usize> = (0..5000).collect();
    let jumps: Vec<String> = (1..5000).map(|to| format!("{{from: {}, to: {to}}}", to - 1)).collect();
    let text = format!("model: {{states: {states:?}, jumps: [{}], initial: {{0: 1}}}}", jumps.join(", "));
    let model = Case::parse("line", &text).unwrap().model;
    let chain = Chain::new(&model, &Budget::default()).unwrap();
    let path = path_of(&model, "G<=1 true");
    let within = |megabytes: f64| {
        let mut budget = Budget::default();
        budget.max_memory_gib = megabytes / 1073.7;
        reduce(&chain, &path, &[0], &budget)
    };
    assert!(matches!(within(1.3), Err(Failure::Limit(_))));
    assert!(within(1.4).is_ok());
}
