//! Verified solutions of square linear systems.

use std::{error::Error, fmt};

use qi_core::{Interval, Round, RoundingBackend, slice};

use super::krawczyk::{Jacobian, Krawczyk, inflated, is_interior};
use crate::stop::Stop;

/// Why a solution could not be proven.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VerifyError {
    /// There are not as many equations as unknowns.
    #[non_exhaustive]
    Shape {
        /// The number of equations.
        equations: usize,
        /// The number of unknowns.
        unknowns: usize,
    },
    /// A given number is NaN or infinite, or a given interval is empty or unbounded.
    NotFinite,
    /// The function is not known to be defined and continuous around the guess.
    NotContinuous,
    /// The matrix, or the Jacobian near the guess, is singular or too close to it for the precision.
    Singular,
    /// Newton's method did not lead from the guess to a root that Krawczyk's test can prove.
    NoConvergence,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Shape { equations, unknowns } => {
                return write!(f, "there are {equations} equations for {unknowns} unknowns");
            }
            Self::NotFinite => "the data are not all finite",
            Self::NotContinuous => "the function may be undefined or discontinuous near the guess",
            Self::Singular => "the matrix is singular, or too close to it for this precision",
            Self::NoConvergence => "no simple root could be proven near the guess",
        })
    }
}

impl Error for VerifyError {}

/// An entry of a linear system: a float of the format `B`, or an interval of them.
pub trait Entry<B: RoundingBackend> {
    /// The entry as an interval; empty if it is no real number.
    fn to_interval(&self) -> Interval<B>;
}

impl<B: RoundingBackend> Entry<B> for B {
    fn to_interval(&self) -> Interval<B> {
        Interval::point(self.clone()).unwrap_or(Interval::EMPTY)
    }
}

impl<B: RoundingBackend> Entry<B> for Interval<B> {
    fn to_interval(&self) -> Self {
        self.clone()
    }
}

/// Encloses the solution of `a·x = b`, for every matrix and right side within the data, and so
/// proves that all these matrices are regular. The matrix is given by its rows.
///
/// ```
/// let x = qi_solve::solve_linear(&[[4.0, 1.0], [1.0, 3.0]], &[1.0, 2.0])?;
/// assert!((x[0] * 11.0).contains(1.0) && x[0].wid() < 1e-16);
/// # Ok::<(), qi_solve::VerifyError>(())
/// ```
///
/// # Errors
///
/// If the system is not square, if an entry is not finite, or if regularity cannot be proven.
pub fn solve_linear<B: RoundingBackend, E: Entry<B>>(
    a: &[impl AsRef<[E]>],
    b: &[impl Entry<B>],
) -> Result<Vec<Interval<B>>, VerifyError> {
    let rows: Vec<Vec<Interval<B>>> =
        a.iter().map(|row| row.as_ref().iter().map(E::to_interval).collect()).collect();
    let b: Vec<Interval<B>> = b.iter().map(Entry::to_interval).collect();
    if let Some(row) = rows.iter().find(|row| row.len() != rows.len()) {
        return Err(VerifyError::Shape { equations: rows.len(), unknowns: row.len() });
    }
    if b.len() != rows.len() {
        return Err(VerifyError::Shape { equations: b.len(), unknowns: rows.len() });
    }
    if !rows.iter().flatten().chain(&b).all(Interval::is_common) {
        return Err(VerifyError::NotFinite);
    }
    let mut matrix = Jacobian::new();
    for (i, row) in rows.iter().enumerate() {
        let entries = row.iter().enumerate().filter(|(_, entry)| **entry != Interval::ZERO);
        matrix.extend(entries.map(|(j, entry)| (i, j, entry.clone())));
    }
    let operator = Krawczyk::new(&matrix, b.len(), Stop::NEVER).ok_or(VerifyError::Singular)?;

    // Refinement makes an approximate solution accurate, and the test then encloses its error.
    let mut centre = vec![B::ZERO; b.len()];
    let mut step = operator.correction(&b.iter().map(|b| -b).collect::<Vec<_>>(), Stop::NEVER);
    for _ in 0..REFINEMENTS {
        let next: Vec<B> = centre.iter().zip(&step).map(|(x, dx)| x.add_near(&dx.mid())).collect();
        if next == centre || !next.iter().all(B::is_finite) {
            break;
        }
        centre = next;
        let residuals = rows.iter().zip(&b).map(|(row, b)| residual(row, &centre, b));
        step = operator.correction(&residuals.collect::<Vec<_>>(), Stop::NEVER);
    }
    let image = |errors: &[Interval<B>]| -> Vec<Interval<B>> {
        let spreads = operator.spread(errors, Stop::NEVER);
        spreads.iter().zip(&step).map(|(spread, step)| spread + step).collect()
    };
    let mut errors = step.clone();
    for _ in 0..INFLATIONS {
        let trial: Vec<_> = errors.iter().map(inflated).collect();
        errors = image(&trial);
        if is_interior(&errors, &trial) {
            // The errors lie in this box, and so in each of its images.
            let errors = (0..REFINEMENTS).fold(errors, |errors, _| image(&errors));
            return Ok(errors
                .iter()
                .zip(&centre)
                .map(|(error, x)| error + x.to_interval())
                .collect());
        }
    }
    Err(VerifyError::Singular)
}

const REFINEMENTS: usize = 8;
const INFLATIONS: usize = 32;

/// `row·x − b`. Its extremes are at bounds of the data, and each is summed exactly and rounded once.
fn residual<B: RoundingBackend>(row: &[Interval<B>], x: &[B], b: &Interval<B>) -> Interval<B> {
    let x = [x, &[-B::ONE]].concat();
    let bound = |round: Round| {
        let end = |(a, x): (&Interval<B>, &B)| {
            if (*x > B::ZERO) == (round == Round::Up) { a.sup() } else { a.inf() }
        };
        let ends: Vec<B> = row.iter().chain([b]).zip(&x).map(end).collect();
        slice::rounded_dot(&ends, &x, round).unwrap_or(B::NAN)
    };
    Interval::new(bound(Round::Down), bound(Round::Up)).unwrap_or(Interval::ENTIRE)
}
