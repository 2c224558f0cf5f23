//! Concrete paths are led through plans, and judged beside that by searching for the definition's witnesses.

use std::ops::Range;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use qctmc_spec::{Budget, Case, Failure, Interval, Method, Model, PathFormula, Query};
use rug::Rational;

use super::{Duration, Graph, Paths, Plan};
use crate::proof::literal;

/// Ticks in a unit of time. Intervals end on whole units and paths jump on thirds, so that between any two events
/// there are ticks for a witness of every phase.
const UNIT: usize = 18;
/// The tick by which every path has come to rest, and every bounded interval has long ended.
const END: usize = 6 * UNIT;
const STATES: usize = 3;

struct Dice(TestRng);

impl Dice {
    fn new() -> Dice {
        Dice(TestRng::deterministic_rng(RngAlgorithm::ChaCha))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.below(options.len())]
    }

    fn set(&mut self) -> &'static str {
        self.pick(&["a", "b", "c", "!a", "!b", "!c", "!a", "!b", "true", "true"])
    }

    fn interval(&mut self, earliest: usize) -> String {
        let (lower, open) = (earliest + self.below(2), self.pick(&["(", "["]));
        match self.below(4) {
            3 => format!("{open}{lower},inf)"),
            length => format!("{open}{lower},{}{}", lower + length, self.pick(&[")", "]"])),
        }
    }

    /// The state at each tick.
    fn path(&mut self) -> Vec<usize> {
        let mut state = self.below(STATES);
        let at = |tick: usize| {
            if tick.is_multiple_of(UNIT / 3) && !tick.is_multiple_of(UNIT) && self.below(4) == 0 {
                state = (state + 1 + self.below(STATES - 1)) % STATES;
            }
            state
        };
        (0..=END).map(at).collect()
    }
}

fn complete_graph() -> Model {
    let jumps: Vec<String> = ["aa", "ab", "ac", "ba", "bc", "ca", "cb"]
        .map(|pair| format!("{{from: {}, to: {}}}", &pair[..1], &pair[1..]))
        .into();
    let text = format!("model: {{states: [a, b, c], jumps: [{}], initial: {{a: 1}}}}", jumps.join(", "));
    Case::parse("graph.yaml", &text).unwrap().model
}

fn query(model: &Model, path: &str) -> Query {
    model.query(&format!("P=? [ {path} ]")).unwrap()
}

fn ticks(time: &Rational) -> usize {
    (time.to_f64() * UNIT as f64) as usize
}

fn tick_range(interval: &Interval) -> Range<usize> {
    let end = interval.upper.as_ref().map_or(END + 1, |upper| ticks(&literal::number(upper)));
    ticks(&literal::number(&interval.lower)) + usize::from(!interval.lower_closed)
        ..end + usize::from(interval.upper_closed)
}

/// The state in which the definition freezes the path, if it satisfies the formula.
fn by_definition(formula: &PathFormula, path: &[usize]) -> Option<usize> {
    match formula {
        PathFormula::Until { phases, target } => {
            let mut witnesses = vec![0];
            for (index, phase) in phases.iter().enumerate() {
                let follows = |start: usize, end: usize| {
                    (start < end || start == end && index == 0)
                        && path[start..end].iter().all(|&s| phase.holds.contains(s))
                };
                let last_start = |end: usize| witnesses.iter().rev().find(|&&start| start < end || index == 0).copied();
                witnesses = tick_range(&phase.interval)
                    .filter(|&end| last_start(end).is_some_and(|start| follows(start, end)))
                    .collect();
            }
            witnesses.into_iter().map(|tick| path[tick]).find(|&state| target.contains(state))
        }
        PathFormula::Globally { interval, holds } => {
            let during = path.get(tick_range(interval)).unwrap_or_default();
            during.iter().all(|&state| holds.contains(state)).then(|| *during.last().unwrap_or(&path[0]))
        }
        PathFormula::Cylinder { .. } => unreachable!("cylinders are tested by their stages"),
    }
}

/// The state of each copy of the path that the plan keeps.
fn by_plan(model: &Model, plan: &Plan, path: &[usize]) -> Vec<usize> {
    let (mut nodes, mut now) = (vec![path[0]], 0);
    for stage in &plan.stages {
        let entered = |&node: &usize| stage.entry.iter().filter(move |pair| pair.0 == node).map(|pair| pair.1);
        nodes = nodes.iter().flat_map(entered).collect();
        let end = match &stage.duration {
            Duration::Finite(total) | Duration::Sampled { total, .. } => now + ticks(total),
            Duration::Unbounded => END,
        };
        for step in path[now..=end].windows(2).filter(|step| step[0] != step[1]) {
            let jump = model.jumps.iter().position(|jump| [jump.from, jump.to] == step).unwrap();
            let follow = |&index: &usize| {
                let node = &stage.nodes[index];
                assert!(node.frozen && stage.edges[index].is_empty() || node.state == step[0]);
                let edges = stage.all_edges(index).filter(|edge| edge.jump() == jump);
                edges.map(|edge| edge.to()).chain(node.frozen.then_some(index))
            };
            nodes = nodes.iter().flat_map(follow).collect();
        }
        now = end;
    }
    nodes.iter().map(|&node| plan.last_stage().nodes[node].state).collect()
}

#[test]
fn plans_keep_just_the_paths_that_have_witnesses() {
    let (model, mut dice) = (complete_graph(), Dice::new());
    let graph = Graph::new(&model, |_| true);
    let mut verdicts = [0, 0];
    for round in 0..1500 {
        let text = match round % 5 {
            0 => format!("G{} {}", dice.interval(round % 2), dice.set()),
            count => {
                (0..count).map(|k| format!("{} U{} ", dice.set(), dice.interval(k / 2))).collect::<String>()
                    + dice.set()
            }
        };
        let query = query(&model, &text);
        let satisfying = Plan::new(&graph, &query, &[0, 1, 2]);
        let violating = Plan::violating(&graph, &Paths::of(&query), &[0, 1, 2], &Budget::default()).unwrap().unwrap();
        for path in (0..12).map(|_| dice.path()) {
            let expected = by_definition(&query.path, &path);
            assert_eq!(by_plan(&model, &satisfying, &path), Vec::from_iter(expected), "{text} on {path:?}");
            assert_eq!(by_plan(&model, &violating, &path).len(), usize::from(expected.is_none()), "{text} on {path:?}");
            verdicts[usize::from(expected.is_some())] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 3000), "{verdicts:?}");
}

#[test]
fn the_published_plan_counts_paths_as_the_lemma_does() {
    let (model, mut dice) = (complete_graph(), Dice::new());
    let mut counts = [0; 5];
    for round in 0..600 {
        let mut query = query(&model, &format!("{} U(1,2] {} U(3,4] {}", dice.set(), dice.set(), dice.set()));
        query.method = Method::Published { steps: (round % 2 == 0).then_some(7) };
        let PathFormula::Until { phases, target } = &query.path else { unreachable!() };
        let (first, second) = (&phases[0].holds, &phases[1].holds);
        let plan = Plan::new(&Graph::new(&model, |_| true), &query, &[0, 1, 2]);
        for path in (0..12).map(|_| dice.path()) {
            let exit =
                |from: usize, to: usize, stays: &dyn Fn(usize) -> bool| (from..=to).find(|&tick| !stays(path[tick]));
            // The lemma's second phase, for a copy that is in `state` at time 2 whatever the path does.
            let finish = |count: usize| {
                let hit = exit(3 * UNIT, 4 * UNIT, &|state| second.contains(state) && !target.contains(state));
                let copies =
                    hit.map_or(0, |tick| usize::from(target.contains(path[tick])) + usize::from(tick == 3 * UNIT));
                if exit(2 * UNIT, 3 * UNIT, &|state| second.contains(state)).is_some() { 0 } else { count * copies }
            };
            let expected = match exit(0, 2 * UNIT, &|state| first.contains(state)) {
                None => finish(1),
                Some(0) => 0,
                // An absorbed copy resumes in its own state, so it follows the path only if that is there again.
                Some(left) if second.contains(path[left]) && path[left] != path[2 * UNIT] => continue,
                Some(left) => {
                    let is_carried = left > UNIT && exit(left, 2 * UNIT, &|state| second.contains(state)).is_none();
                    finish(usize::from(second.contains(path[left])) + usize::from(is_carried))
                }
            };
            assert_eq!(by_plan(&model, &plan, &path).len(), expected, "{phases:?} {target:?} on {path:?}");
            counts[expected] += 1;
        }
    }
    assert!([0, 1, 2, 4].iter().all(|&copies| counts[copies] > 10), "{counts:?}");
}

/// Each stage as its duration and its nodes: `1: a>b* b*`. A star marks a frozen node, and `~` a sampled edge.
fn outline(plan: &Plan) -> Vec<String> {
    let describe = |stage: &super::Stage| {
        let name = |index: usize| {
            format!("{}{}", &"abc"[stage.nodes[index].state..][..1], ["", "*"][usize::from(stage.nodes[index].frozen)])
        };
        let node = |index: usize| {
            let edges = stage.edges[index].iter().map(|edge| format!(">{}", name(edge.to())));
            let sampled = stage.sampled_edges[index].iter().map(|edge| format!("~{}", name(edge.to())));
            format!(" {}{}", name(index), edges.chain(sampled).collect::<String>())
        };
        let duration = match &stage.duration {
            Duration::Finite(time) => time.to_string(),
            Duration::Unbounded => "inf".into(),
            Duration::Sampled { total, steps } => format!("{total} in {steps}"),
        };
        format!("{duration}:{}", (0..stage.nodes.len()).map(node).collect::<String>())
    };
    plan.stages.iter().map(describe).collect()
}

fn plan(path: &str, starts: &[usize]) -> Plan {
    let model = complete_graph();
    Plan::new(&Graph::new(&model, |_| true), &query(&model, path), starts)
}

#[test]
fn a_cylinder_waits_and_then_collects_one_step() {
    let cylinder = plan("a -(1,inf)-> b -[1/2,2]-> a", &[0, 1]);
    assert_eq!(outline(&cylinder), ["1: a", "inf: a>b* b*", "1/2: b", "3/2: b>a* a*", "0: a*"]);
    assert_eq!((cylinder.horizon(), cylinder.is_bounded(), cylinder.is_empty()), (3.into(), false, false));
    assert!(cylinder.cut_off(&5.into()).is_bounded() && cylinder.cut_off(&5.into()).horizon() == 8);
    for empty in ["a -(0,1)-> a", "a -[1,1]-> b", "b -(0,1)-> a", "a -(0,1)-> b -(0,1)-> b"] {
        assert!(plan(empty, &[0]).is_empty(), "{empty}");
    }
}

#[test]
fn only_useful_nodes_are_kept() {
    assert_eq!(outline(&plan("!c U[1,1] a", &[0, 2])), ["1: a>b b>a", "0: a*", "0: a*"]);
    let model = complete_graph();
    let without_return = Graph::new(&model, |jump| model.jumps[jump].to != 0);
    assert_eq!(outline(&Plan::new(&without_return, &query(&model, "F[1,1] a"), &[0, 1])), ["1: a", "0: a*", "0: a*"]);
}

#[test]
fn survivors_count_only_until_a_plan_is_cut_off() {
    let model = complete_graph();
    let graph = Graph::new(&model, |_| true);
    let never =
        Plan::violating(&graph, &Paths::of(&query(&model, "a U b")), &[0], &Budget::default()).unwrap().unwrap();
    assert!(never.keeps_survivors && plan("G a", &[0]).keeps_survivors && !plan("G<=1 a", &[0]).keeps_survivors);
    assert_eq!(outline(&never.cut_off(&9.into())), ["9: a>c* c*", "0: c*"]);
}

#[test]
fn a_riemann_sum_samples_the_edges_into_the_next_phase() {
    let model = complete_graph();
    let mut query = query(&model, "!c U(0,1] c U(1,2] a");
    query.method = Method::Published { steps: Some(4) };
    let graph = Graph::new(&model, |_| true);
    let plan = Plan::new(&graph, &query, &[0]);
    assert_eq!(outline(&plan)[1], "1 in 4: a>b>c*~c b>a>c*~c c* c");
    assert!(Plan::violating(&graph, &Paths::of(&query), &[0], &Budget::default()).unwrap().is_none());
}

#[test]
fn a_window_without_length_is_not_sampled() {
    let model = complete_graph();
    let mut query = query(&model, "!c U[1,1] true U(1,2] a");
    query.method = Method::Published { steps: Some(4) };
    assert_eq!(outline(&Plan::new(&Graph::new(&model, |_| true), &query, &[0]))[1], "0: a b c*");
}

#[test]
fn exploring_stops_at_the_memory_limit() {
    let (model, mut budget) = (complete_graph(), Budget::default());
    let query = query(&model, "F<=1 c");
    for (bytes, fits) in [(1200.0, false), (1400.0, true)] {
        budget.max_memory_gib = bytes / f64::from(1 << 30);
        let result = Plan::satisfying(&Graph::new(&model, |_| true), &Paths::of(&query), &[0], &budget);
        assert_eq!(matches!(result, Err(Failure::Limit(_))), !fits);
    }
}
