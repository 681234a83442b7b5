//! The traits that other crates implement for `f64`, so that generic code runs on reals as it stands.

/// Implements methods of a trait by the inherent ones of the same name.
macro_rules! forward {
    ($($name:ident($($operand:ident: $Operand:ty),*) $(-> $Result:ty)?;)*) => {$(
        #[inline]
        #[track_caller]
        fn $name(self, $($operand: $Operand),*) -> forward!(@result $($Result)?) {
            Self::$name(self, $($operand),*)
        }
    )*};
    (unary: $($name:ident)*) => { forward!($($name();)*); };
    (@result) => { Self };
    (@result $Result:ty) => { $Result };
}

/// Implements functions of a trait that give a constant.
macro_rules! constants {
    ($($name:ident = $value:expr;)*) => {$(
        #[inline]
        fn $name() -> Self {
            $value
        }
    )*};
}

#[cfg(feature = "approx")]
mod closeness;
mod complex;
mod conversion;
#[cfg(feature = "nalgebra")]
mod field;
mod float;
#[cfg(feature = "serde")]
mod serialization;

pub use conversion::{ToReal, from_real};
