//! The enclosures of the programs contain their true values, and shrink with the input.

use crate::programs::Right;

// The centres of the branching programs lie within the widest box of a point where they branch.
cases! { programs, in_every_arithmetic:
    a_projectile [30.0, 40.0, 1.5] |x| [projectile_range(x(0), x(1), x(2))];
    radiation [0.5, 5772.0] |x| [planck(x(0), x(1))];
    molecules [1.1, 0.4, 1.3] |x| [lennard_jones(&[[x(0), x(1)], [x(1), x(2)], [-x(1), x(1)]])];
    an_orbit [1.0, 0.2] |x| [kepler(x(0), x(1))];
    a_distribution [0.001] |x| [normal_cdf(x(0))];
    options [100.0, 102.0, 0.05, 0.2] |x| [Right::Call, Right::Put]
        .map(|right| black_scholes(right, x(0), x(1), x(2), x(3)));
    cash_flows [0.04, 100.0, 250.0] |x| [present_value(x(0), vec![-x(1), x(1), x(2)])];
    tax_brackets [10_100.0, 39_900.0] |x| [income_tax(x(0)), income_tax(x(1))];
    a_loan [5000.0, 420.0] |x| [months_to_repay(x(0), x(1))];
    a_great_circle [0.9, 0.1, 0.7, -1.3] |x| [haversine((x(0), x(1)), (x(2), x(3)))];
    a_polygon [1.0, 3.0, 4.0] |x| [polygon_area(&[(x(0), x(0)), (x(1), x(0)), (x(2), x(1))])];
    a_segment [2.0, 1.0, 1.5, 1.7] |x| [distance_to_segment([x(0), x(1)], [x(2), x(3)])];
    a_quadratic [1.0, 2.02, 1.0] |x| [root_or_vertex(x(0), x(1), x(2))];
    runge_kutta [1.0, 2.0, 20.0] |x| lorenz([x(0), x(1), x(2)]);
    newtons_iteration [2.0] |x| [newton_sqrt(x(0))];
    bisection [3.0] |x| [cube_root(x(0))];
    quadrature [0.8] |x| [erf(x(0))];
    a_table_of_coefficients [3.3] |x| [ln_gamma(x(0))];
    a_neural_network [1.0, 0.41] |x| [network(&[x(0), x(1)])];
    probabilities [1.0, 1.01, -2.0] |x| softmax(&[x(0), x(1), x(2)]);
    statistics [1.0, 2.5, 4.5] |x| <[_; 2]>::from(mean_and_deviation(&[x(0), x(1), x(2)]));
    pivoting [2.0, 2.01, 0.5] |x| [determinant([[x(0), x(2), x(2)], [x(1), -x(0), x(2)], [x(2), x(0), -x(1)]])];
    a_stencil [1.0, 3.0, 0.76] |x| {
        let mut u = [x(0), x(1), x(0), x(0)];
        diffuse(&mut u, x(2));
        u
    };
    a_frequency_shift [20.0, 440.0, 15.0] |x| [doppler(x(0), x(1), x(2))];
    saturation [0.5, 0.26] |x| {
        let mut integral = x(1);
        [controller(x(0), &mut integral, true), integral]
    };
}
