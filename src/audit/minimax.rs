//! Whether a small linear system can keep every residual within ±1, by Lawson's reweighted least squares.

use arrayvec::ArrayVec;

pub(super) const MOST_VARIABLES: usize = 12;
pub(super) type Vector = [f64; MOST_VARIABLES];

/// The residual `offset + slopes · x`.
#[derive(Clone, Copy)]
pub(super) struct Equation {
    pub offset: f64,
    pub slopes: Vector,
}

impl Equation {
    pub fn at(&self, x: &Vector) -> f64 {
        self.offset + self.slopes.iter().zip(x).map(|(slope, x)| slope * x).sum::<f64>()
    }
}

pub(super) struct Solution {
    pub is_feasible: bool,
    /// The plain least-squares point, and its sum of squares.
    pub likeliest: Vector,
    pub squares: f64,
}

/// Intervals that only touch do meet.
const LIMIT: f64 = 1.0 + 1e-7;

pub(super) fn solve(equations: &[Equation], variables: usize) -> Solution {
    let mut weights: ArrayVec<f64, 96> = equations.iter().map(|_| 1.0 / equations.len() as f64).collect();
    let likeliest = least_squares(equations, &weights, variables);
    let squares = equations.iter().map(|equation| equation.at(&likeliest).powi(2)).sum();
    let mut x = likeliest;
    // The best possible worst residual lies between the weighted root mean square and the present worst.
    for _ in 0..120 {
        let residuals: ArrayVec<f64, 96> = equations.iter().map(|equation| equation.at(&x).abs()).collect();
        let lower: f64 = residuals.iter().zip(&weights).map(|(residual, weight)| weight * residual * residual).sum();
        if residuals.iter().all(|&residual| residual <= LIMIT) {
            break;
        } else if lower > LIMIT * LIMIT || variables == 0 || !lower.is_finite() {
            return Solution { is_feasible: false, likeliest, squares };
        }
        weights.iter_mut().zip(&residuals).for_each(|(weight, residual)| *weight *= residual.max(1e-3));
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        x = least_squares(equations, &weights, variables);
    }
    Solution { is_feasible: true, likeliest, squares }
}

/// Solves the normal equations by elimination; they are symmetric and, with the small ridge, positive definite.
fn least_squares(equations: &[Equation], weights: &[f64], count: usize) -> Vector {
    let (mut matrix, mut x) = ([[0.0; MOST_VARIABLES]; MOST_VARIABLES], [0.0; MOST_VARIABLES]);
    for (Equation { offset, slopes }, weight) in equations.iter().zip(weights) {
        for (i, scaled) in slopes[..count].iter().map(|slope| weight * slope).enumerate().filter(|it| it.1 != 0.0) {
            x[i] -= scaled * offset;
            matrix[i][i..count].iter_mut().zip(&slopes[i..count]).for_each(|(sum, slope)| *sum += scaled * slope);
        }
    }
    for i in 0..count {
        matrix[i][i] = matrix[i][i] * (1.0 + 1e-12) + 1e-30;
        let pivot = matrix[i];
        for j in i + 1..count {
            let factor = pivot[j] / pivot[i];
            x[j] -= factor * x[i];
            matrix[j][j..count].iter_mut().zip(&pivot[j..count]).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    for i in (0..count).rev() {
        x[i] = (x[i] - (i + 1..count).map(|j| matrix[i][j] * x[j]).sum::<f64>()) / matrix[i][i];
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;

    /// x within ±1 of each offset is possible exactly when the offsets span no more than 2.
    #[test]
    fn finds_the_point_that_least_squares_misses() {
        let mut slopes = [0.0; MOST_VARIABLES];
        slopes[0] = 1.0;
        let feasible =
            |last: f64| solve(&[0.0, 0.0, 0.0, 0.0, last].map(|offset| Equation { offset, slopes }), 1).is_feasible;
        assert!(feasible(1.95));
        assert!(!feasible(2.05));
    }
}
