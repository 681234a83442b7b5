//! Graphs, ranges, minima, roots and linear systems.

use std::{
    error::Error,
    fmt,
    hash::Hash,
    iter::{Product, Sum},
    ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign},
    panic::{RefUnwindSafe, UnwindSafe},
    sync::atomic::AtomicBool,
    time::Duration,
};

use qi::{
    Evaluator, Expr, Fate, Graph, Integral, IntegralError, IntegralOptions, Interval, Minimum,
    PeriodicIntegral, Progress, Range, RootMethod, Roots, SearchError, SearchOptions, VerifyError,
};

functions! {
    fn[E: qi::Arithmetic](this: &mut Evaluator<'_, E>, x: &[E]) -> Vec<E>
        = Evaluator::<'_, E>::evaluate;
}

implements! {
    [] Evaluator<'static, f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    ['a, E: Clone] Evaluator<'a, E>: [Clone];
    ['a, E: fmt::Debug] Evaluator<'a, E>: [fmt::Debug];
}

functions! {
    fn[](this: &Expr) -> Interval = Expr::bounds;
    fn[](this: &Expr) -> bool = Expr::is_constant;
}

implements! {
    [] Expr: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Add<Output = Expr>
        + AddAssign + Sub<Output = Expr> + SubAssign + Mul<Output = Expr> + MulAssign
        + Div<Output = Expr> + DivAssign + Rem<Output = Expr> + RemAssign + Neg<Output = Expr>
        + Product + Sum + qi::Arithmetic + Add<f64, Output = Expr> + Sub<f64, Output = Expr>
        + Mul<f64, Output = Expr> + Div<f64, Output = Expr> + Rem<f64, Output = Expr> + fmt::Debug
        + fmt::Display + qi::Outputs];
    [B: qi::RoundingBackend] Expr: [From<Interval<B>>];
    ['a] &'a Expr: [Add<Expr, Output = Expr> + Add<&'a Expr, Output = Expr>
        + Sub<Expr, Output = Expr> + Sub<&'a Expr, Output = Expr> + Mul<Expr, Output = Expr>
        + Mul<&'a Expr, Output = Expr> + Div<Expr, Output = Expr> + Div<&'a Expr, Output = Expr>
        + Rem<Expr, Output = Expr> + Rem<&'a Expr, Output = Expr> + Neg<Output = Expr>
        + Add<f64, Output = Expr> + Sub<f64, Output = Expr> + Mul<f64, Output = Expr>
        + Div<f64, Output = Expr> + Rem<f64, Output = Expr>];
    ['a] Expr: [Add<&'a Expr, Output = Expr> + AddAssign<&'a Expr> + Sub<&'a Expr, Output = Expr>
        + SubAssign<&'a Expr> + Mul<&'a Expr, Output = Expr> + MulAssign<&'a Expr>
        + Div<&'a Expr, Output = Expr> + DivAssign<&'a Expr> + Rem<&'a Expr, Output = Expr>
        + RemAssign<&'a Expr> + Product<&'a Expr> + Sum<&'a Expr>];
    [] f64: [Add<Expr, Output = Expr> + Sub<Expr, Output = Expr> + Mul<Expr, Output = Expr>
        + Div<Expr, Output = Expr> + Rem<Expr, Output = Expr>];
    ['a] f64: [Add<&'a Expr, Output = Expr> + Sub<&'a Expr, Output = Expr>
        + Mul<&'a Expr, Output = Expr> + Div<&'a Expr, Output = Expr>
        + Rem<&'a Expr, Output = Expr>];
    [F: FnOnce(Expr) -> O, O: qi::Outputs] F: [qi::Function<Interval, Expr, Output = O>];
}

functions! {
    fn[E: qi::Enclosure](this: &Graph, x: &[E]) -> Vec<E> = Graph::evaluate::<E>;
    fn[E: qi::Arithmetic](this: &Graph, parameter: impl FnMut(Interval) -> E) -> Evaluator<'_, E>
        = Graph::evaluator::<E>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape>, region: R) -> Graph
        = Graph::trace::<R, Shape>;
    fn[](variables: &[Expr], outputs: &[Expr]) -> Graph = Graph::new;
    fn[](this: &Graph) -> &[Interval] = Graph::region;
    fn[](this: &Graph) -> usize = Graph::output_count;
    fn[](this: &Graph) -> &[Interval] = Graph::parameters;
    fn[B: qi::RoundingBackend](this: &Graph, from: impl qi::IntegrationLimit<B>,
        to: impl qi::IntegrationLimit<B>, options: &IntegralOptions<'_>)
        -> Result<Integral<B>, IntegralError> = Graph::integrate::<B>;
    fn[B: qi::RoundingBackend](this: &Graph, options: &IntegralOptions<'_>)
        -> Result<PeriodicIntegral<B>, IntegralError> = Graph::integrate_periodic::<B>;
    fn[](this: &Graph, options: &SearchOptions<'_>) -> Result<Range, SearchError> = Graph::range;
    fn[](this: &Graph, options: &SearchOptions<'_>) -> Result<Minimum, SearchError>
        = Graph::minimize;
    fn[B: qi::RoundingBackend](this: &Graph, guess: &[B]) -> Result<Vec<Interval<B>>, VerifyError>
        = Graph::verify_root::<B>;
    fn[](this: &Graph, options: &SearchOptions<'_>) -> Result<Roots, SearchError> = Graph::roots;
}

implements! {
    [] Graph: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug];
}

shape! {
    [] VerifyError:
    VerifyError::Shape { equations: usize, unknowns: usize; .. },
    VerifyError::NotFinite,
    VerifyError::NotContinuous,
    VerifyError::Singular,
    VerifyError::NoConvergence,
    _others,
}

implements! {
    [] VerifyError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

shape! {
    [] Minimum:
    Minimum { value: Interval, minimizers: Vec<Vec<Interval>>, point: Option<Vec<f64>>, boxes: u64,
        tolerance_met: bool, complete: bool; .. },
}

functions! {
    fn[](this: &mut Minimum, options: &SearchOptions<'_>) -> Result<(), SearchError>
        = Minimum::resume;
}

implements! {
    [] Minimum: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug];
}

shape! {
    [] Range:
    Range { outer: Interval, inner: Interval, minimizers: Vec<Vec<Interval>>,
        maximizers: Vec<Vec<Interval>>, boxes: u64, tolerance_met: bool, complete: bool; .. },
}

functions! {
    fn[](this: &mut Range, options: &SearchOptions<'_>) -> Result<(), SearchError> = Range::resume;
}

implements! {
    [] Range: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug];
}

shape! {
    [] Roots:
    Roots { unique: Vec<Vec<Interval>>, undecided: Vec<Vec<Interval>>,
        remaining: Vec<Vec<Interval>>, boxes: u64, complete: bool; .. },
}

functions! {
    fn[](this: &mut Roots, options: &SearchOptions<'_>) -> Result<(), SearchError> = Roots::resume;
}

implements! {
    [] Roots: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug];
}

shape! {
    [] Fate:
    Fate::Excluded,
    Fate::Kept,
    Fate::Proven,
    Fate::Undecided,
    _others,
}

implements! {
    [] Fate: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

shape! {
    [] Progress:
    Progress { boxes: u64, pending: usize, fraction: f64; .. },
}

implements! {
    [] Progress: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq];
}

shape! {
    [] RootMethod:
    RootMethod::Contraction,
    RootMethod::Interval,
    RootMethod::PseudoAffine,
    RootMethod::Affine,
    RootMethod::QAffine,
    _others,
}

implements! {
    [] RootMethod: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + Default + PartialEq + Eq + Hash];
}

shape! {
    [] SearchError:
    SearchError::Tolerance(a: f64),
    SearchError::Results(a: usize),
    SearchError::InnerRegion,
    SearchError::Threads(a: String),
    _others,
}

implements! {
    [] SearchError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug
        + PartialEq + fmt::Display + Error];
}

functions! {
    fn['a](this: SearchOptions<'a>, tolerance: f64) -> SearchOptions<'a>
        = SearchOptions::<'a>::tolerance;
    fn['a](this: SearchOptions<'a>, method: RootMethod) -> SearchOptions<'a>
        = SearchOptions::<'a>::method;
    fn['a, E: qi::Enclosure](this: SearchOptions<'a>) -> SearchOptions<'a>
        = SearchOptions::<'a>::enclosure::<E>;
    fn['a](this: SearchOptions<'a>, inner: &'a [Interval]) -> SearchOptions<'a>
        = SearchOptions::<'a>::inner_region;
    fn['a](this: SearchOptions<'a>, max_boxes: u64) -> SearchOptions<'a>
        = SearchOptions::<'a>::max_boxes;
    fn['a](this: SearchOptions<'a>, timeout: Duration) -> SearchOptions<'a>
        = SearchOptions::<'a>::timeout;
    fn['a](this: SearchOptions<'a>, threads: usize) -> SearchOptions<'a>
        = SearchOptions::<'a>::threads;
    fn['a](this: SearchOptions<'a>, flag: &'a AtomicBool) -> SearchOptions<'a>
        = SearchOptions::<'a>::cancel;
    fn['a](this: SearchOptions<'a>, report: &'a (dyn Fn(&Progress) + Sync)) -> SearchOptions<'a>
        = SearchOptions::<'a>::progress;
    fn['a](this: SearchOptions<'a>, observer: &'a (dyn Fn(&[Interval], Fate) + Sync))
        -> SearchOptions<'a> = SearchOptions::<'a>::observe;
}

implements! {
    [] SearchOptions<'static>: [Send + Sync + Unpin];
    ['a] SearchOptions<'a>: [Clone + Copy + Default + fmt::Debug];
}

functions! {
    fn[T: qi::Function<R, Shape>, R: qi::Region, Shape](this: T, variables: &[Expr]) -> T::Output
        = <T as qi::Function<R, Shape>>::call;
}

implements! {
    [R: qi::Region, Shape, T: qi::Function<R, Shape>] T::Output: [qi::Outputs];
    [F: FnOnce([Expr; N]) -> O, O: qi::Outputs, const N: usize]
        F: [qi::Function<[Interval; N], [Expr; N], Output = O>];
    ['a, F: FnOnce(&[Expr; N]) -> O, O: qi::Outputs, const N: usize]
        F: [qi::Function<[Interval; N], &'a [Expr; N], Output = O>];
    [F: FnOnce(Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 2], (Expr, Expr), Output = O>];
    [F: FnOnce(Expr, Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 3], (Expr, Expr, Expr), Output = O>];
    [F: FnOnce(Expr, Expr, Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 4], (Expr, Expr, Expr, Expr), Output = O>];
    [F: FnOnce(Expr, Expr, Expr, Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 5], (Expr, Expr, Expr, Expr, Expr), Output = O>];
    [F: FnOnce(Expr, Expr, Expr, Expr, Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 6], (Expr, Expr, Expr, Expr, Expr, Expr), Output = O>];
    [F: FnOnce(Expr, Expr, Expr, Expr, Expr, Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 7], (Expr, Expr, Expr, Expr, Expr, Expr, Expr), Output = O>];
    [F: FnOnce(Expr, Expr, Expr, Expr, Expr, Expr, Expr, Expr) -> O, O: qi::Outputs]
        F: [qi::Function<[Interval; 8], (Expr, Expr, Expr, Expr, Expr, Expr, Expr, Expr),
        Output = O>];
}

functions! {
    fn[T: qi::Outputs](this: T) -> Vec<Expr> = <T as qi::Outputs>::into_vec;
}

implements! {
    [const N: usize] [Expr; N]: [qi::Outputs];
    [] Vec<Expr>: [qi::Outputs];
    [] (Expr, Expr): [qi::Outputs];
    [] (Expr, Expr, Expr): [qi::Outputs];
    [] (Expr, Expr, Expr, Expr): [qi::Outputs];
    [] (Expr, Expr, Expr, Expr, Expr): [qi::Outputs];
    [] (Expr, Expr, Expr, Expr, Expr, Expr): [qi::Outputs];
    [] (Expr, Expr, Expr, Expr, Expr, Expr, Expr): [qi::Outputs];
    [] (Expr, Expr, Expr, Expr, Expr, Expr, Expr, Expr): [qi::Outputs];
}

functions! {
    fn[T: qi::Region](this: &T) -> &[Interval] = <T as qi::Region>::intervals;
}

implements! {
    [] Interval: [qi::Region];
    [const N: usize] [Interval; N]: [qi::Region];
    ['a, const N: usize] &'a [Interval; N]: [qi::Region];
    ['a] &'a [Interval]: [qi::Region];
    [] Vec<Interval>: [qi::Region];
    ['a] &'a Vec<Interval>: [qi::Region];
}

functions! {
    fn[T: qi::Entry<B>, B: qi::RoundingBackend](this: &T) -> Interval<B>
        = <T as qi::Entry<B>>::to_interval;
}

implements! {
    [B: qi::RoundingBackend] B: [qi::Entry<B>];
    [B: qi::RoundingBackend] Interval<B>: [qi::Entry<B>];
}

functions! {
    fn[T: qi::Guess<B>, B: qi::RoundingBackend](this: &T) -> &[B]
        = <T as qi::Guess<B>>::coordinates;
    fn[T: qi::Guess<B>, B: qi::RoundingBackend](this: &T) -> T::Region
        = <T as qi::Guess<B>>::region;
}

implements! {
    [B: qi::RoundingBackend, T: qi::Guess<B>] T::Region: [qi::Region];
    [B: qi::RoundingBackend] B: [qi::Guess<B, Region = Interval>];
    [B: qi::RoundingBackend, const N: usize] [B; N]: [qi::Guess<B, Region = [Interval; N]>];
    ['a, B: qi::RoundingBackend] &'a [B]: [qi::Guess<B, Region = Vec<Interval>>];
    [B: qi::RoundingBackend] Vec<B>: [qi::Guess<B, Region = Vec<Interval>>];
    ['a, B: qi::RoundingBackend] &'a Vec<B>: [qi::Guess<B, Region = Vec<Interval>>];
}

functions! {
    fn[B: qi::RoundingBackend, E: qi::Entry<B>](a: &[impl AsRef<[E]>], b: &[impl qi::Entry<B>])
        -> Result<Vec<Interval<B>>, VerifyError> = qi::solve_linear::<B, E>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape, Output = Expr>, region: R) -> Minimum
        = qi::minimize::<R, Shape>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape, Output = Expr>, region: R,
        options: &SearchOptions<'_>) -> Result<Minimum, SearchError>
        = qi::minimize_with::<R, Shape>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape, Output = Expr>, region: R) -> Range
        = qi::range::<R, Shape>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape, Output = Expr>, region: R,
        options: &SearchOptions<'_>) -> Result<Range, SearchError> = qi::range_with::<R, Shape>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape>, region: R) -> Roots
        = qi::roots::<R, Shape>;
    fn[R: qi::Region, Shape](f: impl qi::Function<R, Shape>, region: R, options: &SearchOptions<'_>)
        -> Result<Roots, SearchError> = qi::roots_with::<R, Shape>;
    fn[B: qi::RoundingBackend, G: qi::Guess<B>, Shape](f: impl qi::Function<G::Region, Shape>
        + Clone, guess: G) -> Result<Vec<Interval<B>>, VerifyError>
        = qi::verify_root::<B, G, Shape>;
}
