//! Sums of plain numbers, computed exactly and rounded once.

use crate::{
    backend::{Round, RoundingBackend, exact},
    error::LengthError,
};

/// `Σ xᵢ`, rounded once. NaN if a term is NaN or two are opposite infinities.
pub fn rounded_sum<B: RoundingBackend>(x: &[B], round: Round) -> B {
    sum_of_products(x.iter().map(|x| (x.clone(), B::ONE)), round)
}

/// `Σ |xᵢ|`, rounded once.
pub fn rounded_sum_abs<B: RoundingBackend>(x: &[B], round: Round) -> B {
    sum_of_products(x.iter().map(|x| (x.magnitude(), B::ONE)), round)
}

/// `Σ xᵢ²`, rounded once.
pub fn rounded_sum_sqr<B: RoundingBackend>(x: &[B], round: Round) -> B {
    sum_of_products(x.iter().map(|x| (x.clone(), x.clone())), round)
}

/// `Σ xᵢ·yᵢ`, rounded once. NaN if a product is NaN or two are opposite infinities.
///
/// # Errors
///
/// If the lengths differ.
pub fn rounded_dot<B: RoundingBackend>(x: &[B], y: &[B], round: Round) -> Result<B, LengthError> {
    LengthError::check("the second vector", Some(x.len()), y.len())?;
    Ok(sum_of_products(x.iter().cloned().zip(y.iter().cloned()), round))
}

fn sum_of_products<B: RoundingBackend>(factors: impl Iterator<Item = (B, B)>, round: Round) -> B {
    let (mut finite, mut not_finite) = (Vec::new(), B::ZERO);
    for (a, b) in factors {
        if a.is_finite() && b.is_finite() {
            finite.push(exact::product(&a, &b));
        } else {
            not_finite = not_finite.add_near(&a.mul_near(&b));
        }
    }
    if not_finite.is_finite() {
        B::from_dyadic(&exact::sum::<B>(finite), round)
    } else {
        not_finite
    }
}
