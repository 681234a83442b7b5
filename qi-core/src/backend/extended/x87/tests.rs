//! The x87 unit against software, and the state in which it is left.

use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    super::{SPECIAL, software},
    *,
};
use crate::backend::soft;

/// Runs of zeros and ones provoke ties and carries; the exponents, underflow and overflow.
fn number() -> impl Strategy<Value = F80> {
    let runs = (any::<u64>(), 0..64u32, any::<bool>())
        .prop_map(|(bits, shift, ones)| if ones { !(bits >> shift) } else { bits << shift });
    let biased = prop_oneof![
        0..3u16,
        0..70u16,
        16320..16450u16,
        32700..SPECIAL,
        0..SPECIAL,
        16383..16385u16
    ];
    let finite = (runs, biased).prop_map(|(bits, biased)| {
        F80::new(false, if biased == 0 { bits & !TOP_BIT } else { bits | TOP_BIT }, biased)
    });
    let special = vec![F80::ZERO, F80::ONE, F80::max_finite(), F80::INFINITY, F80::NAN];
    (prop_oneof![8 => finite, 1 => prop::sample::select(special)], any::<bool>())
        .prop_map(|(size, negative)| if negative { -size } else { size })
}

/// The sign and payload of a NaN mean nothing.
fn bits(x: F80) -> Option<(u16, u64)> {
    (!x.is_nan()).then_some((x.sign_and_exponent, x.significand))
}

fn interval() -> impl Strategy<Value = Pair<F80>> {
    (number(), number()).prop_map(|(a, b)| match if a < b { [-a, b] } else { [-b, a] } {
        pair if pair.iter().all(|entry| *entry > -F80::INFINITY) => pair,
        _ => [F80::NAN; 2],
    })
}

/// The control word, the top of the stack, and which registers are in use.
fn state() -> [u16; 3] {
    let mut environment = [0u16; 14];
    // SAFETY: the 28 bytes are stored and then loaded back unchanged.
    unsafe { asm!("fnstenv [{0}]", "fldenv [{0}]", in(reg) &raw mut environment) };
    [environment[0], environment[2] & 0x3800, environment[4]]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(8087),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn hardware_and_software_agree_bit_for_bit(x in number(), y in number()) {
        for round in [Round::Up, Round::Nearest] {
            for f in [Operation::Add, Operation::Mul, Operation::Div] {
                let (hard, soft) = (apply(f, &x, &y, round), software::apply(f, &x, &y, round));
                prop_assert_eq!(bits(hard), bits(soft), "{:?} {:?}", f, round);
            }
        }
        for round in [Round::Down, Round::Nearest, Round::Up] {
            prop_assert_eq!(bits(sqrt(&x, round)), bits(software::sqrt(&x, round)));
        }
        for (hard, soft) in [
            (x.add_with_error(&y), software::add_with_error(&x, &y)),
            (x.mul_with_error(&y), soft::mul_with_error(&x, &y)),
        ] {
            prop_assert_eq!(bits(hard.0), bits(soft.0));
            prop_assert!(!hard.0.is_finite() || bits(hard.1) == bits(soft.1));
        }
    }

    #[test]
    fn tuned_and_portable_bounds_agree(x in interval(), y in interval()) {
        let before = state();
        for (tuned, portable) in [
            (add(&x, &y), pair::add(&x, &y)),
            (mul(&x, &y), pair::mul(&x, &y)),
            (div(&x, &y), pair::div(&x, &y)),
            (sqrt_pair(&x), pair::sqrt(&x)),
        ] {
            let both_empty = tuned.iter().chain(&portable).all(F80::is_nan);
            prop_assert!(tuned == portable || both_empty, "{tuned:?}, {portable:?}");
        }
        prop_assert_eq!(state(), before);
    }
}

#[test]
fn a_foreign_control_word_is_neither_used_nor_changed() {
    let load = |word: u16| {
        // SAFETY: no Rust code on x86-64 uses the x87 unit, and the word is put back below.
        unsafe { asm!("fldcw word ptr [{}]", in(reg) &word) }
    };
    let (three, usual) = (F80::from_f64(3.0), state());
    let work = || {
        let (sum, error) = three.add_with_error(&F80::ONE.div_near(&three));
        [sum, error, F80::ONE.div_up(&three), three.sqrt_down()]
    };
    let expected = work();
    // 24 bits, toward zero.
    load(0x0c7f);
    let (results, after) = (work(), state());
    load(usual[0]);
    assert_eq!(results, expected);
    assert_eq!(after, [0x0c7f, usual[1], usual[2]]);
}
