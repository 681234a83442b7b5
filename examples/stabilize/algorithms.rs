//! Euclid's algorithm and Sturm's, written once as if arithmetic were exact.
//!
//! A polynomial is a list of decimal coefficients, the highest power first.

use qi::{Algorithm, Relation, ZeroRewriting, prelude::*};

/// The monic greatest common divisor of two polynomials.
pub struct Gcd<'a>(pub &'a [&'a str], pub &'a [&'a str]);

impl Gcd<'_> {
    pub fn compute<E: Arithmetic>(&self) -> Vec<E> {
        let divisor = remainders::<E>(read(self.0), read(self.1)).pop().unwrap_or_default();
        divisor.iter().map(|c| c.clone() / divisor[0].clone()).collect()
    }
}

impl Algorithm for Gcd<'_> {
    type Answer = Vec<f64>;

    fn run<B: RoundingBackend>(&self) -> Vec<f64> {
        self.compute::<ZeroRewriting<B>>().iter().map(ZeroRewriting::to_f64).collect()
    }
}

/// The number of distinct real roots of a polynomial.
pub struct RealRoots<'a>(pub &'a [&'a str]);

impl RealRoots<'_> {
    /// The changes of sign that the Sturm chain loses from −∞ to ∞.
    pub fn compute<E: Arithmetic>(&self) -> i32 {
        let p = read::<E>(self.0);
        let slope = p.iter().zip((1..p.len()).rev()).map(|(c, k)| c.clone() * E::exact(k as f64));
        let chain = remainders(p.clone(), slope.collect());
        let lost = chain.windows(2).map(|pair| {
            let at_infinity = is(&pair[0][0], Relation::Less) != is(&pair[1][0], Relation::Less);
            let at_minus_infinity = at_infinity != ((pair[0].len() - pair[1].len()) % 2 == 1);
            i32::from(at_minus_infinity) - i32::from(at_infinity)
        });
        lost.sum()
    }
}

impl Algorithm for RealRoots<'_> {
    type Answer = i32;

    fn run<B: RoundingBackend>(&self) -> i32 {
        self.compute::<ZeroRewriting<B>>()
    }
}

fn read<E: Arithmetic>(coefficients: &[&str]) -> Vec<E> {
    coefficients.iter().map(|text| E::constant(&text.parse().expect("a decimal"))).collect()
}

/// Compares with zero.
fn is<E: Arithmetic>(x: &E, relation: Relation) -> bool {
    x.compare(relation, &E::exact(0.0)).outcome() == Some(true)
}

/// `p`, `q`, and the negated remainder of each by the next, as long as that is not zero.
fn remainders<E: Arithmetic>(mut p: Vec<E>, mut q: Vec<E>) -> Vec<Vec<E>> {
    let mut chain = vec![p.clone()];
    while !q.is_empty() {
        while p.len() >= q.len() {
            let factor = p.remove(0) / q[0].clone();
            p.iter_mut().zip(&q[1..]).for_each(|(a, b)| *a -= factor.clone() * b.clone());
        }
        // The test for zero, which rounding errors upset.
        let rest = p.into_iter().skip_while(|c| is(c, Relation::Equal)).map(|c| -c).collect();
        chain.push(q.clone());
        (p, q) = (q, rest);
    }
    chain
}
