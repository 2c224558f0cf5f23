use rug::Rational;

use super::Tilt;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::testing::{BITS, Generator, assert_holds, exact, float, midpoints, reference, trials};
use crate::proof::sparse::dot;

#[test]
fn any_weights_give_a_chain_with_the_same_value() {
    trials(60, |random| {
        let mut generator = Generator::random(random);
        if generator.growth > Mag::ONE {
            return;
        }
        let known = random.pick(&[6, BITS]);
        generator.blur(random, known, BITS);
        let (size, time) = (generator.size, Rational::from((random.within(1..=9), 7)));
        let weights: Vec<f64> = (0..size).map(|_| f64::from(random.within(1..=6))).collect();
        let tilt = Tilt::new(&generator.balls(), &weights, BITS).unwrap();

        // The true entries, with the decay that was found from their balls.
        let tilt = Tilt { diagonal: tilt.diagonal, ..Tilt::new(&generator.truth(), &weights, BITS).unwrap() };
        let tilted = tilt.generator(&generator.truth());
        for column in 0..size {
            let sum =
                reference::product(&tilted, &reference::unit(size, column)).into_iter().fold(float(0.0), |a, b| a + b);
            assert!(sum < 1e-200, "a column gains {sum:.6}");
        }
        let [start, form] = [(); 2].map(|()| random.vector(size).iter().map(exact).collect::<Vec<Ball>>());
        let value = |generator, start: &[Ball], form: &[Ball]| {
            let end = reference::exponential(generator, &time, &midpoints(start));
            dot(form, &end.iter().map(exact).collect::<Vec<_>>(), BITS)
        };
        let restored = &value(&tilted, &tilt.vector(&start), &tilt.form(&form)) * &tilt.factor(&time, BITS);
        assert_holds(&[restored], Mag::power_of_two(-300), &midpoints(&[value(&generator.truth(), &start, &form)]));
    });
    assert!(Tilt::new(&Generator::by_rows(2, &[]), &[1.0, -1.0], 53).is_none());
}
