//! Integrals.

use std::{
    error::Error,
    fmt,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::atomic::AtomicBool,
    time::Duration,
};

use qi::{Complex, Expr, Integral, IntegralError, IntegralOptions, Interval, PeriodicIntegral};

shape! {
    [B: qi::RoundingBackend] Integral<B>:
    Integral { value: Interval<B>, tolerance_met: bool, complete: bool, evaluations: u64,
        unproven: Vec<Interval<B>>; .. },
}

functions! {
    fn[](this: Integral) -> Integral<f64> = std::convert::identity;
}

implements! {
    [] Integral<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone + qi::RoundingBackend] Integral<B>: [Clone];
    [B: fmt::Debug + qi::RoundingBackend] Integral<B>: [fmt::Debug];
}

shape! {
    [] IntegralError:
    IntegralError::Unbounded(a: Interval),
    IntegralError::Undefined(a: Interval),
    IntegralError::BudgetSpent(a: Interval),
    IntegralError::NotAnalytic(a: Complex<Interval>),
    IntegralError::UnboundedOnStrip(a: f64),
    IntegralError::NotProvenPeriodic,
    IntegralError::Limit,
    IntegralError::Tolerance(a: f64),
    IntegralError::Strip(a: f64),
    IntegralError::Nodes(a: u64),
    IntegralError::Variables(a: usize),
    IntegralError::Results(a: usize),
    IntegralError::Region(a: Interval),
    _others,
}

implements! {
    [] IntegralError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug
        + PartialEq + fmt::Display + Error];
}

functions! {
    fn['a](this: IntegralOptions<'a>, tolerance: f64) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::tolerance;
    fn['a](this: IntegralOptions<'a>, relative_tolerance: f64) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::relative_tolerance;
    fn['a](this: IntegralOptions<'a>, max_evaluations: u64) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::max_evaluations;
    fn['a](this: IntegralOptions<'a>, timeout: Duration) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::timeout;
    fn['a](this: IntegralOptions<'a>, flag: &'a AtomicBool) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::cancel;
    fn['a](this: IntegralOptions<'a>, half_width: f64) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::strip;
    fn['a](this: IntegralOptions<'a>, nodes: u64) -> IntegralOptions<'a>
        = IntegralOptions::<'a>::nodes;
}

implements! {
    [] IntegralOptions<'static>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    ['a] IntegralOptions<'a>: [Clone + Copy + fmt::Debug + Default];
}

shape! {
    [B: qi::RoundingBackend] PeriodicIntegral<B>:
    PeriodicIntegral { value: Interval<B>, tolerance_met: bool, complete: bool, evaluations: u64,
        strip: f64, modulus_bound: B, nodes: u64, sum: Interval<B>, truncation: B; .. },
}

functions! {
    fn[](this: PeriodicIntegral) -> PeriodicIntegral<f64> = std::convert::identity;
}

implements! {
    [] PeriodicIntegral<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone + qi::RoundingBackend] PeriodicIntegral<B>: [Clone];
    [B: fmt::Debug + qi::RoundingBackend] PeriodicIntegral<B>: [fmt::Debug];
}

functions! {
    fn[T: qi::IntegrationLimit<B>, B: qi::RoundingBackend](this: T) -> Interval<B>
        = <T as qi::IntegrationLimit<B>>::enclosure;
}

implements! {
    [B: qi::RoundingBackend] B: [qi::IntegrationLimit<B>];
    [B: qi::RoundingBackend] Interval<B>: [qi::IntegrationLimit<B>];
}

functions! {
    fn[B: qi::RoundingBackend](f: impl FnOnce(Expr) -> Expr, from: impl qi::IntegrationLimit<B>,
        to: impl qi::IntegrationLimit<B>) -> Result<Integral<B>, IntegralError>
        = qi::integrate::<B>;
    fn[B: qi::RoundingBackend](f: impl FnOnce(Expr) -> Expr, options: &IntegralOptions<'_>)
        -> Result<PeriodicIntegral<B>, IntegralError> = qi::integrate_assuming_periodic::<B>;
    fn[B: qi::RoundingBackend](f: impl FnOnce(Expr) -> Expr, options: &IntegralOptions<'_>)
        -> Result<PeriodicIntegral<B>, IntegralError> = qi::integrate_periodic::<B>;
    fn[B: qi::RoundingBackend](f: impl FnOnce(Expr) -> Expr, from: impl qi::IntegrationLimit<B>,
        to: impl qi::IntegrationLimit<B>, options: &IntegralOptions<'_>)
        -> Result<Integral<B>, IntegralError> = qi::integrate_with::<B>;
}
