//! The notation of the lists. Each line starts with its generic parameters in square brackets.

/// `fn[B: Bound](x: B) -> Type = path;` says that the function can be called so, for every such `B`.
macro_rules! functions {
    ($($($keyword:ident)+ [$($generics:tt)*] ($($name:ident: $type:ty),*) -> $result:ty = $path:expr;)*) => {$(
        const _: () = {
            $($keyword)+ check<$($generics)*>($($name: $type),*) -> $result {
                $path($($name),*)
            }
        };
    )*};
}

/// `[B: Bound] Type = path;` says that the constant has that type.
macro_rules! constants {
    ($([$($generics:tt)*] $type:ty = $path:expr;)*) => {$(
        const _: () = {
            const fn check<$($generics)*>() -> $type {
                $path
            }
        };
    )*};
}

/// `[B: Bound] Type: [Trait + Other];` says that the type implements the traits.
macro_rules! implements {
    ($([$($generics:tt)*] $type:ty: [$($traits:tt)*];)*) => {$(
        const _: () = {
            fn check<$($generics)*>(value: $type) -> impl $($traits)* {
                value
            }
        };
    )*};
}

/// The variants of an enumeration or the fields of a structure, with their types. Only where the list
/// ends in `_others`, or the fields in `; ..`, may there be more.
macro_rules! shape {
    (
        [$($generics:tt)*] $type:ty:
        $(
            $($path:ident)::+
            $(($($item:ident: $item_type:ty),*))?
            $({ $($field:ident: $field_type:ty),* $(; $rest:tt)? })?,
        )*
    ) => {
        const _: () = {
            fn check<$($generics)*>(value: &$type) {
                match value {$(
                    $($path)::+ $(($($item),*))? $({ $($field,)* $($rest)? })? => {
                        $($(let _: &$item_type = $item;)*)?
                        $($(let _: &$field_type = $field;)*)?
                    }
                )*}
            }
        };
    };
}
