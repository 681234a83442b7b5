//! The methods that are known not to round, each by its type and the hash of its name.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    rc::Rc,
    sync::Arc,
};

use super::notice::hash;

/// A type with a method that rounds nothing, or is marked `#[plain]`.
pub trait Audited<const METHOD: u64> {}

/// A type with a verified method. That rounds only where it runs on `f64`.
pub trait Verified<const METHOD: u64> {}

macro_rules! impl_for_pointers {
    ($($Pointer:ty),*) => {$(
        impl<T: Audited<METHOD> + ?Sized, const METHOD: u64> Audited<METHOD> for $Pointer {}
        impl<T: Verified<METHOD> + ?Sized, const METHOD: u64> Verified<METHOD> for $Pointer {}
    )*};
}

impl_for_pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

macro_rules! impl_audited {
    ($($([$($generics:tt)*] $Type:ty),* => $names:tt)*) => {
        $($(impl_audited!(@type [$($generics)*] $Type => $names);)*)*
    };
    (@type $generics:tt $Type:ty => { $($name:ident)* }) => {
        $(impl_audited!(@one $generics $Type => $name);)*
    };
    (@one [$($generics:tt)*] $Type:ty => $name:ident) => {
        impl<$($generics)*> Audited<{ hash(stringify!($name)) }> for $Type {}
    };
}

// A method of any other name comes from a trait, which may be the user's.
impl_audited! {
    [T] [T], [T, const N: usize] [T; N], [T] Vec<T>, [T] VecDeque<T> => {
        len is_empty iter iter_mut into_iter get get_mut contains to_owned partition_point
        binary_search_by swap rotate_left rotate_right
    }
    [T] [T], [T, const N: usize] [T; N], [T] Vec<T> => {
        first last first_mut last_mut windows chunks chunks_exact rchunks chunks_mut
        chunks_exact_mut split_at split_at_mut split_first split_last split_first_mut
        split_last_mut first_chunk last_chunk as_slice as_mut_slice as_ref as_mut to_vec concat
        reverse fill fill_with copy_from_slice clone_from_slice sort sort_unstable sort_by
        sort_unstable_by
    }
    [T, const N: usize] [T; N] => { map each_ref }
    [T] Vec<T>, [T] VecDeque<T> => {
        insert remove clear truncate resize resize_with reserve extend append drain retain split_off
    }
    [T] Vec<T> => { push pop swap_remove extend_from_slice }
    [T] VecDeque<T> => { front back push_back push_front pop_back pop_front }
    [T] Option<T>, [T, X] Result<T, X> => {
        as_ref as_mut as_deref iter iter_mut into_iter to_owned map inspect flatten copied cloned
        unwrap expect unwrap_or unwrap_or_else map_or map_or_else and_then or or_else
    }
    [T] Option<T> => {
        is_some is_none is_some_and is_none_or as_slice as_mut_slice filter zip unzip take insert
        replace get_or_insert ok_or ok_or_else
    }
    [T, X] Result<T, X> => { is_ok is_err ok }
    [K, V] BTreeMap<K, V>, [K, V, S] HashMap<K, V, S> => {
        len is_empty iter iter_mut into_iter keys values values_mut get get_mut contains_key
        to_owned insert remove clear extend retain
    }
    [K, V] BTreeMap<K, V> => { append split_off }
    [K, V, S] HashMap<K, V, S> => { reserve drain }
    [] f32 => { into }
    [] f64, [] f32 => {
        abs signum floor ceil trunc round round_ties_even fract min max clamp copysign is_nan
        is_finite is_infinite is_sign_negative is_sign_positive total_cmp partial_cmp to_owned
    }
}
