//! The macro `iv!`.

use qi::{prelude::*, typenum::U256};

use crate::between;

#[test]
fn a_literal_is_what_its_text_parses_to() {
    const TENTH: Interval = iv!(0.1);
    assert_eq!(TENTH, between(0.1f64.next_down(), 0.1));
    macro_rules! passed_on {
        ($($bound:expr),*) => { iv!($($bound),*) };
    }
    for (literal, text) in [
        (iv!(-0.1, 0.3), "[-0.1, 0.3]"),
        (iv!([-1 / 3, 2 / 3]), "[-1/3, 2/3]"),
        (iv!(1_000f64, 0x400,), "[1000, 1024]"),
        (iv!(1.5 +/- 0.1), "[1.4, 1.6]"),
        (iv!(3.560?1u), "[3.56, 3.561]"),
        (iv!(-inf, 1e-400), "[, 1e-400]"),
        (iv!(empty), "[]"),
        (iv!("−0x1.8p1 ± 1"), "[-4, -2]"),
        (passed_on!(-0.1, 1.), "[-0.1, 1]"),
        (passed_on!("[0.1,]"), "[0.1, inf]"),
    ] {
        assert_eq!(Ok(literal), text.parse(), "{text}");
    }
}

#[test]
fn a_named_type_gets_the_bounds_of_its_own_format() {
    fn check<E: Enclosure>() {
        assert_eq!(Ok(iv!(1e-400, 1 / 3 as E).bounds()), "[1e-400, 1/3]".parse());
    }
    check::<Interval>();
    check::<QAffine>();
    check::<Decorated<F80>>();
    check::<Interval<DoubleDouble>>();
    assert!(iv!(0.1 as Interval<BigFloat<U256>>).wid() < BigFloat::from_f64(1e-77));
}
