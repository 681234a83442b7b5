//! The figures of Nakayama's thesis, and those of kv 0.4.61 on its workloads.

use qi::{QuadraticMethod, Unary, prelude::*};

use crate::{
    input,
    workloads::{
        WORKLOADS,
        chosen::{BestAffine, StandardAffine},
        termwise_range,
    },
};

fn bounds<E: Enclosure<Backend = f64>>(number: usize) -> Interval {
    WORKLOADS[number].bounds::<E>(&WORKLOADS[number].input_box())
}

#[test]
fn forms_contain_the_true_range_and_are_no_wider_than_intervals() {
    for workload in &WORKLOADS {
        let (number, truth) = (workload.number, workload.true_range.parse::<Interval>().unwrap());
        for form in [bounds::<Affine>(number), bounds::<QAffine>(number)] {
            assert!(
                truth.is_subset(&form) && form.is_subset(&bounds::<Interval>(number)),
                "W{number}: {form}"
            );
        }
    }
}

#[test]
fn quadratic_forms_meet_the_required_widths() {
    let required = [0.3 + 1e-12, 1.02, 1.1 + 1e-12, 0.004, 3700.0, 2e-15, 1e-6, 20.0];
    for (number, limit) in required.into_iter().enumerate() {
        let width = bounds::<QAffine>(number).wid();
        assert!(width <= limit, "W{number}: {width:e}");
    }
}

#[test]
fn affine_forms_are_no_wider_than_those_of_kv() {
    // The widths with the standard and the best product, rounded up in the last digit shown.
    for (number, standard, best) in [
        (2, 1.282_971_049, 1.278_795_738),
        (3, 0.075_877_201, 0.048_388_285),
        (4, 155_125.625_1, 69_190.267_8),
        (5, 2.004e-8, 1.002e-8),
        (6, 0.260_007_1, 0.120_006_2),
    ] {
        assert!(bounds::<StandardAffine>(number).wid() <= standard, "W{number}, standard");
        assert!(bounds::<Affine>(number).wid() <= standard, "W{number}, default");
        assert!(bounds::<BestAffine>(number).wid() <= best, "W{number}, best");
    }
    assert!(w7_in_order::<StandardAffine>() <= 430_194.0 && w7_in_order::<Affine>() <= 430_194.0);
    assert!(w7_in_order::<BestAffine>() <= 270_143.0);
}

/// The width on W7 with the steps that kv takes. `#[verified]` would square `z` in `y*y*z*z`.
fn w7_in_order<E: Enclosure<Backend = f64>>() -> f64 {
    let inputs: Vec<E> = WORKLOADS[7].input_box().into_iter().map(E::from).collect();
    let [x, y, z] = [0, 1, 2].map(|i| {
        let input = &inputs[i];
        move || input.clone()
    });
    let value = x() * y() * z() * (y() * z() / x() - x() / y()) - y() * y() * z() * z();
    (value + x() * x() * z()).bounds().wid()
}

#[test]
fn table_1_reproduces() {
    use QuadraticMethod::*;
    for (method, lower_end) in [
        (ChebyshevBySolving, 0.464_904_586_94),
        (ChebyshevByFormula, 0.464_904_586_94),
        (Remez { max_iterations: 1, tolerance: 0.0 }, 0.464_891_814_62),
        (Remez { max_iterations: 10, tolerance: 1e-10 }, 0.464_911_064_07),
        (BestEffort, 0.464_911_064_07),
        (Auto, 0.464_911_064_07),
        (Taylor, 0.463_541_192_54),
    ] {
        let range = termwise_range(&input::<QAffine>(1.25, 2.0).unary_with(Unary::Recip, method));
        assert!((range.inf() - lower_end).abs() < 1e-10, "{method:?}: {range}");
    }
}
