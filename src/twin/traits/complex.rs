//! A real on the left of a complex number. `num-complex` has these operators for floats alone.

use std::ops::{Add, Div, Mul, Sub};

use num_complex::Complex;

use crate::twin::value::{Format, Twin};

/// The steps are those of that crate, so that doubles get the same bits.
macro_rules! impl_operators {
    ($($Op:ident $op:ident: |$x:ident, $z:ident| $value:expr;)*) => {$(
        impl_operators!(@one Twin<F>, Complex<Twin<F>>, $Op $op: |$x, $z| $value);
        impl_operators!(@one Twin<F>, &Complex<Twin<F>>, $Op $op: |$x, $z| $value);
        impl_operators!(@one &Twin<F>, Complex<Twin<F>>, $Op $op: |$x, $z| $value);
        impl_operators!(@one &Twin<F>, &Complex<Twin<F>>, $Op $op: |$x, $z| $value);
    )*};
    (@one $Left:ty, $Right:ty, $Op:ident $op:ident: |$x:ident, $z:ident| $value:expr) => {
        impl<F: Format> $Op<$Right> for $Left {
            type Output = Complex<Twin<F>>;

            #[inline]
            #[track_caller]
            fn $op(self, $z: $Right) -> Self::Output {
                let $x = self;
                $value
            }
        }
    };
}

impl_operators! {
    Add add: |x, z| Complex::new(x + z.re, z.im);
    Sub sub: |x, z| Complex::new(x - z.re, Twin::<F>::exact(0.0) - z.im);
    Mul mul: |x, z| Complex::new(x * z.re, x * z.im);
    Div div: |x, z| {
        let square = z.norm_sqr();
        Complex::new(x * z.re / square, Twin::<F>::exact(0.0) - x * z.im / square)
    };
}
