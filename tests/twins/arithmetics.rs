//! Runs a function of reals in every arithmetic and format, behind one interface.

use qi::{
    Dual, MeanValue, Real, Series, TaylorForm, TaylorModel,
    prelude::*,
    twin::{Cause, EncloseError},
    typenum::U113,
};

use crate::oracle;

/// A function of two reals.
pub type Function<'a> = &'a dyn Fn([Real; 2]) -> Real;

/// Bounds in a format that holds those of all the others.
pub type Bounds = Interval<BigFloat<qi::typenum::U256>>;

pub struct Runner {
    pub name: &'static str,
    /// The precision of its format.
    pub bits: i32,
    /// Whether a path knows the part of a value that takes it.
    pub narrows: bool,
    run: fn(Function<'_>, [Interval; 2]) -> Result<Bounds, EncloseError>,
}

impl Runner {
    pub fn precisely(&self, f: Function<'_>, x: [Interval; 2]) -> Result<Bounds, EncloseError> {
        (self.run)(f, x)
    }

    /// For a function of one real.
    pub fn run(&self, f: impl Fn(Real) -> Real, x: Interval) -> Result<Interval, EncloseError> {
        self.precisely(&|[x, _]| f(x), [x, Interval::ZERO]).map(|y| y.convert())
    }

    #[track_caller]
    pub fn bounds(&self, f: impl Fn(Real) -> Real, x: Interval) -> Interval {
        self.run(f, x).unwrap_or_else(|error| panic!("{}: {error}", self.name))
    }

    #[track_caller]
    pub fn cause(&self, f: impl Fn(Real) -> Real, x: Interval) -> Cause {
        self.run(f, x).expect_err(self.name).cause().clone()
    }
}

fn enclosure<E: Enclosure>(f: Function<'_>, x: [Interval; 2]) -> Result<Bounds, EncloseError> {
    qi::enclose(f, x.map(|x| E::from(x.convert()))).map(|y: E| y.bounds().convert())
}

fn dual(f: Function<'_>, [x, y]: [Interval; 2]) -> Result<Bounds, EncloseError> {
    qi::enclose(f, [Dual::variable(x, 0), Dual::variable(y, 1)]).map(|z| z.value().convert())
}

fn series(f: Function<'_>, [x, y]: [Interval; 2]) -> Result<Bounds, EncloseError> {
    qi::enclose(f, [Series::variable(x, 2), Series::from_value(y)]).map(|z| z.value().convert())
}

#[cfg(feature = "solve")]
fn graph(f: Function<'_>, x: [Interval; 2]) -> Result<Bounds, EncloseError> {
    qi::twin::trace(f, x).map(|graph| graph.evaluate(&x)[0].convert())
}

macro_rules! runners {
    ($($run:expr, $bits:literal, $narrows:literal $(, if $cfg:meta)?;)*) => {
        pub const RUNNERS: &[Runner] = &[$(
            $(#[cfg($cfg)])?
            Runner { name: stringify!($run), bits: $bits, narrows: $narrows, run: $run }
        ),*];
    };
}

runners! {
    enclosure::<Interval>, 53, true;
    enclosure::<Decorated>, 53, true;
    enclosure::<Affine>, 53, true;
    enclosure::<QAffine>, 53, true;
    enclosure::<Disc>, 53, false;
    enclosure::<MeanValue>, 53, true;
    enclosure::<TaylorForm>, 53, true;
    enclosure::<TaylorModel<f64, 3>>, 53, true;
    enclosure::<Interval<F80>>, 64, true;
    enclosure::<Affine<DoubleDouble>>, 100, true;
    enclosure::<Decorated<BigFloat<U113>>>, 113, true;
    dual, 53, true;
    series, 53, true;
    graph, 53, false, if feature = "solve";
}

/// Asserts that the interval holds the true range, and reaches at most `1e-9` past it.
#[track_caller]
pub fn assert_tight(found: Interval, truth: Interval, runner: &Runner) {
    let is_tight = truth.is_subset(&found) && found.is_subset(&(truth + iv!(-1e-9, 1e-9)));
    assert!(is_tight, "{}: {found} for {truth}", runner.name);
}

/// The same where a path narrows its values. Elsewhere it only has to hold the range.
#[track_caller]
pub fn assert_range(f: impl Fn(Real) -> Real, x: Interval, truth: Interval) {
    for runner in RUNNERS {
        let found = runner.bounds(&f, x);
        assert!(truth.is_subset(&found), "{}: {found} for {truth}", runner.name);
        if runner.narrows {
            assert_tight(found, truth, runner);
        }
    }
}

pub fn exactly(x: f64) -> oracle::Real {
    oracle::Real::exact(x)
}
