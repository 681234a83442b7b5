//! Operations on the x87 unit.
//!
//! Each is one `asm!` block that sets the control word, works, and puts the old word back, so no
//! Rust code runs under another rounding mode. An interval operation switches once for both bounds.

#![allow(unsafe_code)]

use std::{arch::asm, mem::MaybeUninit};

use super::F80;
use crate::backend::{Pair, Round, RoundingBackend, pair, soft::Operation};

/// Every exception masked, 64 bits of precision, and the direction of rounding.
#[inline(always)]
fn control_word(round: Round) -> &'static u16 {
    match round {
        Round::Nearest => &0x037f,
        Round::Down => &0x077f,
        Round::Up => &0x0b7f,
    }
}

/// Runs instructions that read the named operands, and pop `$count` results into `[{out}]` and the
/// `F80`s that follow it, 16 bytes apart.
macro_rules! x87 {
    ($round:expr, $count:literal, [$($operand:ident),+], $($instruction:expr),+ $(,)?) => {{
        let mut saved = MaybeUninit::<u16>::uninit();
        let mut out = MaybeUninit::<[F80; $count]>::uninit();
        // SAFETY: all pointers come from references, and each `F80` starts with its ten bytes. The
        // stack is empty on entry, as all its registers are clobbered, and every push is popped.
        // The control word is restored. Each result is stored before it is read.
        unsafe {
            asm!(
                "fnstcw word ptr [{saved}]",
                "fldcw word ptr [{control}]",
                $($instruction,)+
                "fldcw word ptr [{saved}]",
                saved = in(reg) saved.as_mut_ptr(),
                control = in(reg) control_word($round),
                out = in(reg) out.as_mut_ptr(),
                $($operand = in(reg) std::ptr::from_ref::<F80>($operand),)+
                out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
                out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _,
                options(nostack),
            );
            out.assume_init_ref().each_ref().map(by_fields)
        }
    }};
}

/// A copy that stays in registers. A plain one is a wide load, which stalls after two narrow stores.
#[inline(always)]
fn by_fields(x: &F80) -> F80 {
    F80 { significand: x.significand, sign_and_exponent: x.sign_and_exponent }
}

const _: () = assert!(size_of::<F80>() == 16);

/// The instructions for `out[offset] = a ∘ b`.
macro_rules! binary {
    ($instruction:literal, $a:literal, $b:literal, $offset:literal $(, $on_b:literal)?) => {
        concat!(
            concat!("fld tbyte ptr [{", $a, "}]\n"),
            concat!("fld tbyte ptr [{", $b, "}]\n" $(, $on_b)?),
            concat!($instruction, " st(1), st\n"),
            concat!("fstp tbyte ptr [{out} + ", $offset, "]"),
        )
    };
}

#[inline(always)]
pub(super) fn apply(f: Operation, a: &F80, b: &F80, round: Round) -> F80 {
    let [result] = match f {
        Operation::Add => x87!(round, 1, [a, b], binary!("faddp", "a", "b", 0)),
        Operation::Mul => x87!(round, 1, [a, b], binary!("fmulp", "a", "b", 0)),
        Operation::Div => x87!(round, 1, [a, b], binary!("fdivp", "a", "b", 0)),
    };
    result
}

#[inline(always)]
pub(super) fn sqrt(a: &F80, round: Round) -> F80 {
    x87!(round, 1, [a], "fld tbyte ptr [{a}]", "fsqrt", "fstp tbyte ptr [{out}]")[0]
}

/// Dekker's method: for `|a| ≥ |b|`, the error of `s = a + b` is exactly `b − (s − a)`.
#[inline(always)]
pub(super) fn add_with_error(x: &F80, y: &F80) -> (F80, F80) {
    let (a, b) = if x.size_rank() >= y.size_rank() { (x, y) } else { (y, x) };
    let [sum, error] = x87!(
        Round::Nearest,
        2,
        [a, b],
        "fld tbyte ptr [{b}]",
        "fld tbyte ptr [{a}]",
        "fld st(0)",
        "fadd st, st(2)", // s, a, b
        "fsub st(1), st", // s, a − s, b
        "fstp tbyte ptr [{out}]",
        "faddp st(1), st",
        "fabs",
        "fstp tbyte ptr [{out} + 16]",
    );
    (sum, error)
}

#[inline(always)]
pub(super) fn add([a, c]: &Pair<F80>, [b, d]: &Pair<F80>) -> Pair<F80> {
    x87!(Round::Up, 2, [a, b, c, d], binary!("faddp", "a", "b", 0), binary!("faddp", "c", "d", 16))
}

#[inline(always)]
fn all_finite(x: &Pair<F80>, y: &Pair<F80>) -> bool {
    x[0].is_finite() & x[1].is_finite() & y[0].is_finite() & y[1].is_finite()
}

#[inline(always)]
fn portable(x: &Pair<F80>, y: &Pair<F80>, f: fn(&Pair<F80>, &Pair<F80>) -> Pair<F80>) -> Pair<F80> {
    f(x, y).each_ref().map(by_fields)
}

/// The instructions for `out[offset] = a ∘ |b|`.
macro_rules! by_size {
    ($instruction:literal, $a:literal, $b:literal, $offset:literal) => {
        binary!($instruction, $a, $b, $offset, "fabs\n")
    };
}

#[inline(always)]
pub(super) fn mul(x: &Pair<F80>, y: &Pair<F80>) -> Pair<F80> {
    let chosen = pair::factors(x, y, |bound| bound.is_sign_negative());
    let (Some(([a, c], [b, d])), true) = (chosen, all_finite(x, y)) else {
        return portable(x, y, pair::mul);
    };
    x87!(
        Round::Up,
        2,
        [a, b, c, d],
        by_size!("fmulp", "a", "b", 0),
        by_size!("fmulp", "c", "d", 16)
    )
}

#[inline(always)]
pub(super) fn div(x: &Pair<F80>, y: &Pair<F80>) -> Pair<F80> {
    let quick = all_finite(x, y) & (y[0].significand != 0) & (y[1].significand != 0);
    let chosen = pair::divisors(x, y, |bound| bound.is_sign_negative());
    let (Some(([a, c], [b, d])), true) = (chosen, quick) else { return portable(x, y, pair::div) };
    x87!(
        Round::Up,
        2,
        [a, b, c, d],
        by_size!("fdivp", "a", "b", 0),
        by_size!("fdivp", "c", "d", 16)
    )
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::{
        super::{SPECIAL, TOP_BIT, software},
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
}
