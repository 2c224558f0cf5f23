//! A qutrit's walk on the Apollonian network.

use qctmc::spec::draft::{CaseDraft, JumpDraft, ModelDraft, QueryDraft};

use super::pairs;

const FOURIER_BASIS: [(&str, &str); 4] = [
    ("w", "exp(2*pi*i/3)"),
    ("x", "[1, 1, 1] / sqrt(3)"),
    ("y", "[1, w, w^2] / sqrt(3)"),
    ("z", "[1, w^2, w] / sqrt(3)"),
];
const OPERATORS: [&str; 3] = ["A", "B", "C"];

/// A node's edges take A, B and C in turn, each at rate 3/degree. The walk starts at the last node.
pub fn walk(generation: u32) -> CaseDraft {
    let neighbours = network(generation);
    let jumps = neighbours.iter().enumerate().flat_map(|(from, targets)| {
        targets.iter().zip(OPERATORS.iter().cycle()).map(move |(&to, operator)| JumpDraft {
            rate: Some(format!("3/{}", targets.len())),
            ..jump(from, to, operator)
        })
    });
    let operators = ["x * dag(x) + y * dag(z) / 2", "y * dag(y) + z * dag(x) / 2", "z * dag(z) + x * dag(y) / 2"];
    CaseDraft {
        description: format!("Qutrit walk on the Apollonian network of generation {generation}."),
        model: model(neighbours.len(), operators, jumps.collect()),
        queries: vec![QueryDraft::new("P=? [ F<=100 center ]")],
    }
}

/// The model as the paper prints it, with the query of its Example 3.
pub fn paper() -> CaseDraft {
    let outer = [[1, 2, 3], [2, 0, 3], [0, 1, 3]].into_iter().enumerate().flat_map(|(from, targets)| {
        targets.into_iter().zip(OPERATORS).map(move |(to, operator)| jump(from, to, operator))
    });
    let inner = [jump(3, 0, "C / sqrt(3)"), jump(3, 1, "B + C / sqrt(3)"), jump(3, 2, "A + C / sqrt(3)")];
    CaseDraft {
        description: "Qutrit walk on the Apollonian network of generation 1, with the paper's operators.".into(),
        model: model(4, ["x * dag(x)", "y * dag(y)", "z * dag(z)"], outer.chain(inner).collect()),
        queries: vec![QueryDraft::new("P=? [ center U(0,1] !center U(1,2] center ]")],
    }
}

/// Each node's neighbours, in the order in which its edges are made.
fn network(generation: u32) -> Vec<Vec<usize>> {
    let mut neighbours = vec![vec![1, 2], vec![0, 2], vec![1, 0]];
    let mut faces = vec![[0, 1, 2]];
    for _ in 0..generation {
        let split = |face @ [a, b, c]: [usize; 3]| {
            let new = neighbours.len();
            face.iter().for_each(|&corner| neighbours[corner].push(new));
            neighbours.push(face.to_vec());
            [[a, b, new], [a, c, new], [b, c, new]]
        };
        faces = faces.into_iter().flat_map(split).collect();
    }
    neighbours
}

fn jump(from: usize, to: usize, operator: &str) -> JumpDraft {
    JumpDraft { from: from.to_string(), to: to.to_string(), operator: Some(operator.into()), rate: None }
}

fn model(nodes: usize, operators: [&str; 3], jumps: Vec<JumpDraft>) -> ModelDraft {
    let definitions: Vec<_> = FOURIER_BASIS.into_iter().chain(OPERATORS.into_iter().zip(operators)).collect();
    ModelDraft {
        dimension: 3,
        states: (0..nodes).map(|node| node.to_string()).collect(),
        labels: vec![("center".into(), vec!["3".into()])],
        definitions: pairs(&definitions),
        hamiltonians: Vec::new(),
        jumps,
        initial: vec![((nodes - 1).to_string(), "I / 3".into())],
    }
}
