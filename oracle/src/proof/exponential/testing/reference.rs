//! The maps of the oracle by their definitions, on midpoints, with none of its arithmetic.

use rug::{Float, Rational};

use super::{REFERENCE_ERROR, float};
use crate::proof::reduction::Duration;
use crate::proof::sparse::Sparse;
use crate::proof::system::{StageSystem, System};

pub(crate) fn unit(size: usize, index: usize) -> Vec<Float> {
    (0..size).map(|at| float(f64::from(at == index))).collect()
}

pub(crate) fn norm(vector: &[Float]) -> Float {
    vector.iter().fold(float(0.0), |sum, entry| sum + &*entry.as_abs())
}

pub(crate) fn product(matrix: &Sparse<'_>, vector: &[Float]) -> Vec<Float> {
    let mut sums = vec![float(0.0); matrix.size];
    matrix.entries.iter().for_each(|entry| sums[entry.row()] += entry.value.midpoint() * &vector[entry.column()]);
    sums
}

/// The Taylor series in one step. The spare bits take what cancels.
pub(crate) fn exponential(generator: &Sparse<'_>, time: &Rational, vector: &[Float]) -> Vec<Float> {
    let reach = generator.norm().to_f64() * time.to_f64();
    assert!(reach < 200.0, "the reference would lose too many bits");
    let (time, negligible) = (float(1.0) * time, float(1.0) << (REFERENCE_ERROR as i32 - 40));
    let (mut sum, mut term, mut k) = (vector.to_vec(), vector.to_vec(), 0u32);
    while f64::from(k) < 2.0 * reach || norm(&term) > negligible {
        k += 1;
        term = product(generator, &term).into_iter().map(|entry| entry * &time / k).collect();
        sum.iter_mut().zip(&term).for_each(|(sum, term)| *sum += term);
    }
    sum
}

/// A Riemann sum: each step evolves and then samples the edges, or the other way round.
pub(crate) fn sampled(
    generator: &Sparse<'_>,
    edges: &Sparse<'_>,
    total: &Rational,
    (steps, samples_first): (u32, bool),
    vector: &[Float],
) -> Vec<Float> {
    let time = Rational::from(total / steps);
    let evolve = |vector: &[Float]| exponential(generator, &time, vector);
    let sample = |vector: &[Float]| -> Vec<Float> {
        product(edges, vector).into_iter().zip(vector).map(|(flow, entry)| flow * &time + entry).collect()
    };
    let step = |vector: Vec<Float>, _| if samples_first { evolve(&sample(&vector)) } else { sample(&evolve(&vector)) };
    (0..steps).fold(vector.to_vec(), step)
}

/// The y that is zero outside the moving coordinates and makes `right` + Gy zero on them, by Gauss-Jordan elimination.
fn cancelling(generator: &Sparse<'_>, moving: &[bool], right: &[Float]) -> Vec<Float> {
    let size = generator.size;
    let mut rows = vec![vec![float(0.0); size + 1]; size];
    for entry in generator.entries.iter().filter(|entry| moving[entry.row()]) {
        rows[entry.row()][entry.column()] += entry.value.midpoint();
    }
    for (at, row) in rows.iter_mut().enumerate() {
        if moving[at] { row[size] -= &right[at] } else { row[at] += 1 }
    }
    for column in 0..size {
        let largest = (column..size).max_by(|&a, &b| rows[a][column].cmp_abs(&rows[b][column]).unwrap()).unwrap();
        rows.swap(column, largest);
        let pivot: Vec<Float> = rows[column].iter().map(|entry| entry.clone() / &rows[column][column]).collect();
        for row in &mut rows {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry -= &factor * pivot);
        }
        rows[column] = pivot;
    }
    rows.into_iter().map(|row| row[size].clone()).collect()
}

fn flow(system: &System<'_>, stage: &StageSystem<'_>, vector: &[Float]) -> Vec<Float> {
    let generator = &stage.generator;
    match &stage.planned.duration {
        Duration::Finite(time) => exponential(generator, time, vector),
        Duration::Sampled { total, steps } => {
            sampled(generator, &stage.sampled, total, (*steps, system.is_transposed), vector)
        }
        Duration::Unbounded => {
            let moving: Vec<bool> = stage.moving(system.dimension).collect();
            let change = if system.is_transposed {
                cancelling(generator, &moving, &product(generator, vector))
            } else {
                product(generator, &cancelling(generator, &moving, vector))
            };
            change.into_iter().zip(vector).map(|(change, entry)| change + entry).collect()
        }
    }
}

/// The size of the vector that a system is applied to.
pub(crate) fn input_size(system: &System<'_>) -> usize {
    if system.is_transposed { system.last_stage().generator.size } else { system.inputs.len() }
}

/// The vector after each stage, in the order in which the stages are run.
pub(crate) fn course(system: &System<'_>, input: &[Float]) -> Vec<Vec<Float>> {
    let sizes = std::iter::once(system.inputs.len()).chain(system.stages.iter().map(|stage| stage.generator.size));
    let mut stages: Vec<(&StageSystem<'_>, usize)> = system.stages.iter().zip(sizes).collect();
    if system.is_transposed {
        stages.reverse();
    }
    let mut vector = input.to_vec();
    let pass = |(stage, size_before): (&StageSystem<'_>, usize)| {
        if system.is_transposed {
            let flowed = flow(system, stage, &vector);
            vector = vec![float(0.0); size_before];
            stage.entry.iter().for_each(|&(from, to)| vector[from] += &flowed[to]);
        } else {
            let mut entered = vec![float(0.0); stage.generator.size];
            stage.entry.iter().for_each(|&(from, to)| entered[to] += &vector[from]);
            vector = flow(system, stage, &entered);
        }
        vector.clone()
    };
    stages.into_iter().map(pass).collect()
}
