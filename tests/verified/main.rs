//! `#[verified]`, on the code that people write.

/// Defines the items twice: as they stand in `plain`, and with the attribute here.
macro_rules! twice {
    ($(use $import:path;)* $(#[verified] $item:item)*) => {
        $(use $import;)*
        $(#[qi::verified] $item)*

        pub mod plain {
            #[allow(unused_imports)]
            use super::*;
            $($item)*
        }
    };
}

mod programs;
