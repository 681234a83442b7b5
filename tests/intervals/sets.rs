//! Bisection, distance and hashing, which IEEE 1788 and its test vectors leave out.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use proptest::prelude::*;
use qi::prelude::*;

use crate::{between, interval, seeded};

#[test]
fn the_distance_is_that_of_the_farther_bounds() {
    assert_eq!(iv!(1, 2).distance(&iv!(0, 5)), 3.0);
    assert_eq!(iv!(1, inf).distance(&iv!(3, inf)), 2.0);
    assert_eq!(iv!(1, inf).distance(&iv!(1, 2)), f64::INFINITY);
    assert_eq!(iv!(1).distance(&between(-1e-30, 1.0)), 1f64.next_up(), "rounded up");
    assert!(iv!(empty).distance(&iv!(1)).is_nan() && iv!(1).distance(&iv!(empty)).is_nan());
}

#[test]
fn equal_sets_hash_alike() {
    fn hash(x: impl Hash) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one(x)
    }
    assert_eq!(hash(between(-0.0, 0.0)), hash(between(0.0, -0.0)));
    assert_eq!(hash(iv!(empty)), hash(iv!(-2, -1).sqrt() * iv!(3)));
    assert_ne!(hash(iv!(1, 2)), hash(iv!(1, 3)));
    assert_ne!(hash(iv!(empty as Decorated)), hash(Decorated::<f64>::NAI));
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn halves_cover_the_whole_and_are_smaller(x in interval()) {
        match x.bisect() {
            Some([lower, upper]) => {
                prop_assert!(lower.hull(&upper) == x && lower.sup() == upper.inf());
                prop_assert!(lower != x && upper != x);
            }
            None => prop_assert!(x.sup() <= x.inf().next_up()),
        }
    }

    #[test]
    fn widening_by_the_distance_covers_the_other(x in interval(), y in interval()) {
        let distance = x.distance(&y);
        prop_assume!(!x.is_empty() && !y.is_empty());
        prop_assert!(distance == y.distance(&x) && (distance == 0.0) == (x == y));
        prop_assert!(y.is_subset(&(x + between(-distance, distance))));
    }
}
