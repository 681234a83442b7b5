//! Operations on the x87 unit.
//!
//! Each is one `asm!` block that sets the control word, works, and puts the old word back, so no
//! Rust code runs under another rounding mode. An interval operation switches once for both bounds.

#![allow(unsafe_code)]

use std::{arch::asm, mem::MaybeUninit};

use super::{F80, TOP_BIT};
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

/// Both roots are rounded up, since a second switch of the control word can cost more than both.
/// The lower one is normal, and steps down unless its square has the bits of the bound.
#[inline]
pub(super) fn sqrt_pair(x: &Pair<F80>) -> Pair<F80> {
    let [a, b] = x;
    if !(a.is_sign_negative() && a.significand != 0 && a.is_finite()) {
        return pair::sqrt(x).each_ref().map(by_fields);
    }
    let [root, hi] = x87!(
        Round::Up,
        2,
        [a, b],
        "fld tbyte ptr [{a}]",
        "fabs",
        "fsqrt",
        "fstp tbyte ptr [{out}]",
        "fld tbyte ptr [{b}]",
        "fsqrt",
        "fstp tbyte ptr [{out} + 16]",
    );
    let leading = |n: u128| n << n.leading_zeros();
    let exact = leading(u128::from(root.significand).pow(2)) == leading(a.significand.into());
    let neg_lo = match root.significand - u64::from(!exact) {
        significand @ TOP_BIT.. => F80::new(true, significand, root.biased_exponent()),
        _ => F80::new(true, u64::MAX, root.biased_exponent() - 1),
    };
    [neg_lo, hi]
}

#[cfg(test)]
mod tests;
