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

#[path = "../../examples/own_enclosure/ball.rs"]
mod ball;
#[path = "../oracle/mod.rs"]
mod oracle;
#[path = "../seeded/mod.rs"]
mod seeded;

#[macro_use]
mod harness;

mod branches;
mod classes;
mod constants;
mod cost;
mod effects;
mod language;
mod loops;
mod narrowing;
mod programs;
mod random;
mod realistic;
#[cfg(feature = "solve")]
mod solvers;
mod structs;
mod unseen;
mod warnings;
