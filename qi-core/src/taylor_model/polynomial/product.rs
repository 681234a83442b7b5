//! Products, and polynomials of polynomials.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::Polynomial;
use crate::{
    backend::{RoundingBackend, smaller},
    size::{Size, size},
    taylor_model::layout::{Layout, allowed_degree, blocks, term_count},
};

/// A sum of sizes of coefficients for each degree.
type Norms<B> = SmallVec<[Size<B>; 16]>;

impl<B: RoundingBackend> Polynomial<B> {
    /// Stands for `x·y` with at most this degree, where `self` stands for `x` and `other` for `y`,
    /// and `sizes` are bounds on `|x|` and `|y|`. These may be infinite.
    pub(in crate::taylor_model) fn times(
        &self,
        other: &Self,
        sizes: [B; 2],
        degree: usize,
    ) -> Self {
        let (mut p, mut q) = (Cow::Borrowed(self), Cow::Borrowed(other));
        if self.degree > 0
            && let Some(variables) = self.joint_variables(other)
        {
            for factor in [&mut p, &mut q] {
                if factor.variables != variables {
                    factor.to_mut().extend_to(&variables);
                }
            }
        }
        let mut product = p.aligned_product(&q, sizes, degree);
        product.economize(degree);
        product.trim();
        product
    }

    /// For factors that have the same variables, or none.
    fn aligned_product(&self, other: &Self, [x, y]: [B; 2], degree: usize) -> Self {
        let variables = if self.variables.is_empty() { &other.variables } else { &self.variables };
        let n = variables.len();
        let (p, q) = (self.norms(), other.norms());

        // With `x = p + d` and `y = q + e`, the operands bring the error `x·y − p·q = d·y + p·e`.
        let p_size = smaller(x.add_up(&self.error), total(p.iter().cloned()).upper_bound());
        let y_size = smaller(y, (total(q.iter().cloned()) + size(&other.error)).upper_bound());
        let mut error = size(&self.error) * size(&y_size) + size(&p_size) * size(&other.error);

        // The products `a·b` that go into the terms of degree `k` have sizes that add up to this.
        let norms: Norms<B> = (0..=self.degree + other.degree)
            .map(|k| {
                let pairs = k.saturating_sub(other.degree)..=k.min(self.degree);
                total(pairs.map(|i| p[i].clone() * q[k - i].clone()))
            })
            .collect();
        let top = allowed_degree(n, worthwhile_degree(&norms, &error.nearest(), n, degree));
        let shorter = self.coefficients.len().min(other.coefficients.len());
        for (k, norm) in norms.into_iter().enumerate().skip(1) {
            // Above `top` they are dropped. Else a term has one product for each of its divisors, at
            // most `2ᵏ`, and for each term of either factor. A product is rounded once itself, and at
            // most once in each sum.
            let products = shorter.min(1 << k.min(30));
            error = error + if k > top { norm } else { norm.roundoffs(products + 2) };
        }

        let mut coefficients = self.product_terms(other, n, top);
        let (center, center_error) = self.center().mul_with_error(other.center());
        coefficients[0] = center;
        let error = (error + size(&center_error)).upper_bound();
        Self { variables: variables.clone(), degree: top, coefficients, error }
    }

    /// The coefficients of the product up to the degree `top`, in round-to-nearest. The constant
    /// is left to the caller.
    fn product_terms(&self, other: &Self, n: usize, top: usize) -> Vec<B> {
        let count = term_count(n, top);
        if let ([factor], terms) | (terms, [factor]) =
            (&self.coefficients[..], &other.coefficients[..])
        {
            return terms[..count].iter().map(|c| c.mul_near(factor)).collect();
        }
        if top == 1 {
            // This needs no layout, of which each number of variables would have its own.
            let pairs = self.coefficients[..count].iter().zip(&other.coefficients);
            let term =
                |(a, b): (&B, &B)| a.mul_near(other.center()).add_near(&b.mul_near(self.center()));
            return pairs.map(term).collect();
        }
        let (layout, mut sums) = (Layout::of(n, top), vec![B::ZERO; count]);
        for (degree, block) in blocks(n, self.degree.min(top)).enumerate() {
            let partners = &other.coefficients[..term_count(n, other.degree.min(top - degree))];
            for (i, a) in block.clone().zip(&self.coefficients[block]) {
                if *a != B::ZERO {
                    for (b, &place) in partners.iter().zip(layout.products(i)) {
                        let sum = &mut sums[place as usize];
                        *sum = sum.add_near(&a.mul_near(b));
                    }
                }
            }
        }
        sums
    }

    fn norms(&self) -> Norms<B> {
        let blocks = blocks(self.variables.len(), self.degree);
        blocks.map(|block| Size::of_all(&self.coefficients[block])).collect()
    }

    /// Stands for `g(t)` with at most this degree, by Horner's rule. `self` is in one variable and
    /// stands for `g`, and `argument` stands for `t`, which lies in `[−1, 1]`.
    pub(in crate::taylor_model) fn of(&self, argument: &Self, degree: usize) -> Self {
        let mut sum = Self::constant(self.coefficients[self.degree].clone(), B::ZERO);
        for c in self.coefficients[..self.degree].iter().rev() {
            sum = sum.times(argument, [B::INFINITY, B::ONE], degree);
            sum.add_terms(std::slice::from_ref(c), false);
        }
        sum.error = sum.error.add_up(&self.error);
        sum
    }
}

fn total<B: RoundingBackend>(sizes: impl Iterator<Item = Size<B>>) -> Size<B> {
    sizes.reduce(|sum, x| sum + x).unwrap_or_else(|| size(&B::ZERO))
}

/// How far to form a product that is then economised to `degree`. Any choice is valid.
///
/// Economising gains most on high exponents, and so in few variables, where it also costs least. It is
/// spared where dropping the terms adds little to the error that is there anyway.
fn worthwhile_degree<B: RoundingBackend>(
    norms: &[Size<B>],
    error: &B,
    n: usize,
    degree: usize,
) -> usize {
    let mut top = norms.len() - 1;
    if top <= degree {
        return top;
    }
    let rounding = norms[1].nearest().mul_near(&B::unit_roundoff());
    let negligible = error.mul_near(&B::from_f64(1.0 / 32.0)).add_near(&rounding);
    top = top.min(degree + (degree + 2) / n);
    while top > degree && norms[top].nearest() <= negligible {
        top -= 1;
    }
    top
}
