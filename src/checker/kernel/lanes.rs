//! Arithmetic on some numbers side by side, in vector instructions. The compiler does not find these reliably by
//! itself. Each lane is rounded as plain arithmetic would be, so no result depends on the processor.

use pulp::{Arch, Simd, WithSimd};

const LANES: usize = 8;

type Lanes = [f64; LANES];

/// Adds left · right in each lane. N is a multiple of 8.
#[inline(always)]
pub fn add_products<S: Simd, const N: usize>(simd: S, sums: &mut [f64; N], left: &[f64; N], right: &[f64; N]) {
    // The width of each processor's vectors divides 8, so nothing is left over.
    let (sums, left, right) = (S::as_mut_simd_f64s(sums).0, S::as_simd_f64s(left).0, S::as_simd_f64s(right).0);
    for part in 0..sums.len() {
        sums[part] = simd.add_f64s(sums[part], simd.mul_f64s(left[part], right[part]));
    }
}

/// The first numbers, with zeros for those that are missing.
#[inline(always)]
pub fn padded<const N: usize>(numbers: &[f64]) -> [f64; N] {
    std::array::from_fn(|lane| numbers.get(lane).copied().unwrap_or(0.0))
}

/// The sums of a vector's moduli, of their squares, and of their products with the weights.
pub fn sums_of_moduli(vector: &[f64], weights: &[f64]) -> [f64; 3] {
    Arch::new().dispatch(SumsOfModuli { vector, weights })
}

struct SumsOfModuli<'a> {
    vector: &'a [f64],
    weights: &'a [f64],
}

impl WithSimd for SumsOfModuli<'_> {
    type Output = [f64; 3];

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> [f64; 3] {
        let ((groups, rest), (weights, rest_weights)) = (self.vector.as_chunks(), self.weights.as_chunks());
        let mut sums = [[0.0; LANES]; 3];
        for (group, weights) in groups.iter().zip(weights) {
            add_moduli(simd, &mut sums, *group, weights);
        }
        add_moduli(simd, &mut sums, padded(rest), &padded(rest_weights));
        sums.map(|lanes| lanes.iter().sum())
    }
}

#[inline(always)]
fn add_moduli<S: Simd>(simd: S, [sizes, squares, weighted]: &mut [Lanes; 3], mut values: Lanes, weights: &Lanes) {
    // pulp's own `abs` is not inlined.
    let without_sign = simd.splat_f64s(f64::from_bits(u64::MAX >> 1));
    for part in S::as_mut_simd_f64s(&mut values).0 {
        *part = simd.and_f64s(*part, without_sign);
    }
    add_products(simd, sizes, &values, &[1.0; LANES]);
    add_products(simd, squares, &values, &values);
    add_products(simd, weighted, &values, weights);
}
