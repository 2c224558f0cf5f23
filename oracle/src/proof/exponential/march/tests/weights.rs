//! The scalar functions of the three curves.

use rug::Float;
use rug::ops::Pow;

use super::super::laguerre::{amplification, swing};
use super::super::rest::mean_exponential;
use super::super::walk::Walk;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::testing::{assert_holds, assert_narrow, exact, float, trials};

/// So many steps are less likely than 2^-450 at the rates of these tests.
const FAR: usize = 140;

/// The law of the difference of two Poisson counts, from 0 up.
fn chances(ups: f64, ratio: f64) -> Vec<Float> {
    let poisson = |mean: Float| -> Vec<Float> {
        let next = |weight: &mut Float, k: u32| Some(std::mem::replace(weight, weight.clone() * &mean / k));
        (1..=FAR as u32).scan((-mean.clone()).exp(), next).collect()
    };
    let (up, down) = (poisson(float(ups)), poisson(float(ups) * ratio));
    (0..FAR).map(|k| up[k..].iter().zip(&down).fold(float(0.0), |sum, (up, down)| sum + up * down)).collect()
}

#[test]
fn a_walk_that_is_cut_anywhere_holds_its_chances_and_crossings() {
    trials(40, |random| {
        let (ups, ratio) = (f64::from(random.within(1..=20)) / 4.0, random.pick(&[0.0, 0.25, 0.75, 1.0, 1.0]));
        let (last, truth) = ((ups * (1.0 - ratio)) as usize + random.pick(&[2, 3, 5, 8, 40]), chances(ups, ratio));
        let walk = Walk::new(&Ball::enclosing(ups, 200), ratio, last);
        let Some(walk) = walk else { return assert!(last < 15) };
        walk.chances.iter().zip(&truth).for_each(|(ball, chance)| {
            assert_holds(std::slice::from_ref(ball), Mag::ZERO, std::slice::from_ref(chance));
        });
        let tail = |from: usize| truth[from..].iter().fold(float(0.0), |sum, chance| sum + chance);
        let late: Vec<Ball> = (0..FAR).map(|k| Ball::enclosing(u8::from(k > last), 2)).collect();
        assert_holds(&[walk.mean(&late)], Mag::ZERO, &[tail(last + 1)]);

        // A step up from k ends above k unless a step down follows, and so on.
        let mut crossings = vec![float(0.0); FAR];
        (0..FAR - 1).rev().for_each(|k| crossings[k] = tail(k + 1) + crossings[k + 1].clone() * ratio);
        assert!(walk.crossings().iter().zip(&crossings).all(|(bound, truth)| bound.to_float() >= *truth));
        if last >= 40 {
            assert_narrow(&walk.chances, Mag::ZERO, Mag::power_of_two(-60));
            assert!(walk.crossings()[1].to_float() <= crossings[1].clone() * 1.001);
        }
    });
}

/// By the midpoint rule.
#[test]
fn the_factors_of_laguerres_bound_cover_their_integrals() {
    for (reach, m) in [(0.01, 0), (0.01, 9), (1.0, 3), (8.0, 0), (8.0, 20)] {
        let (mut each, mut of_sum) = (vec![0.0; m + 1], 0.0);
        for z in (0..400).map(|at| (f64::from(at) + 0.5) * reach / 400.0) {
            let (decay, z) = ((-z / 2.0).exp(), 1.5 * z);
            let (mut before, mut value, mut sum) = (0.0, 1.0f64, 0.0f64);
            for (k, integral) in (0..).map(f64::from).zip(&mut each) {
                *integral += value.abs() * decay * reach / 400.0;
                sum += value;
                (before, value) = (value, ((2.0 * k + 1.0 - z) * value - k * before) / (k + 1.0));
            }
            of_sum += 1.5 * sum.abs() * decay * reach / 400.0;
        }
        let swing = swing(&Ball::enclosing(reach, 100));
        assert!(each.iter().all(|&integral| integral <= swing.to_f64()));
        assert!(1.0 + of_sum <= amplification(m, swing).to_f64());
    }
}

#[test]
fn the_mean_of_the_exponential_holds_for_near_and_far_ends() {
    trials(40, |random| {
        let (a, gap) = (random.signed(), random.signed() * float(2.0).pow(random.pick(&[3, -1, -4, -60])));
        let (b, bits) = (a.clone() + &gap, random.pick(&[1, 6, 300]));
        let mean = mean_exponential(&exact(&a), &exact(&b), bits);
        assert_narrow(std::slice::from_ref(&mean), Mag::ZERO, Mag::power_of_two(3 - i64::from(bits)));
        assert_holds(&[mean], Mag::ZERO, &[(b.exp() - a.exp()) / gap]);
    });
}
