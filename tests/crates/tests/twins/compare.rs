//! One text, compiled over the original and over its twin.

/// Makes a test of each group of calls, and lists them for the count.
///
/// After the name of the crate comes the path of the original. Then come items, in which `root` is the
/// original or the twin, and `f64` its real. Each group has inputs, statements and calls. It may
/// name what it `Needs`, and an error of the original that is more than usual.
macro_rules! compare {
    (
        $name:literal = $original:path;
        $items:tt
        $($group:ident($($x:ident = $value:expr),* $(,)?) $(in $needs:ident)? $(within $error:literal)?
            { $($setup:tt)* } $calls:tt)*
    ) => {
        include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));

        side!(over_original, $original, core::primitive::f64, $items
            $($group [$($x)*] { $($setup)* } $calls)*);
        side!(over_twin, super::twin, qi::Real, $items
            $($group [$($x)*] { $($setup)* } $calls)*);

        $(#[test]
        fn $group() {
            let error = [$($error,)? crate::judge::ROUNDING][0];
            let (original, twin) = (over_original::$group, over_twin::$group);
            let needs = needs!($($needs)?);
            crate::judge::group(&texts!($calls), original, twin, &[$($value),*], needs, error);
        })*

        pub const ALL: crate::count::Crate = {
            use crate::count::{Crate, Function};
            Crate {
                name: $name,
                functions: include!(concat!(env!("OUT_DIR"), "/", $name, "-functions.rs")),
                groups: &[$((needs!($($needs)?), &texts!($calls))),*],
            }
        };
    };
}

macro_rules! needs {
    () => {
        needs!(Intervals)
    };
    ($needs:ident) => {
        crate::judge::Needs::$needs
    };
}

macro_rules! texts {
    ([$($call:expr),* $(,)?]) => {
        [$(stringify!($call)),*]
    };
}

macro_rules! side {
    (
        $side:ident, $root:path, $f64:ty, { $($item:tt)* }
        $($group:ident [$($x:ident)*] { $($setup:tt)* } [$($call:expr),* $(,)?])*
    ) => {
        #[allow(non_camel_case_types)]
        mod $side {
            use $root as root;

            use crate::outcome::*;

            type f64 = $f64;
            $($item)*

            $(pub fn $group(call: usize, inputs: &[f64]) -> Outcome<f64> {
                let &[$($x),*] = inputs else { unreachable!() };
                $($setup)*
                let calls: &[&dyn Fn() -> Outcome<f64>] = &[$(&|| Outcome::of($call)),*];
                calls[call]()
            })*
        }
    };
}

/// Lets structs be results, by naming their fields.
macro_rules! parts {
    ($($Type:ty { $($field:tt),* })*) => {$(
        impl Part<f64> for $Type {
            fn add_to(self, outcome: &mut Outcome<f64>) {
                $(self.$field.add_to(outcome);)*
            }
        }
    )*};
}
