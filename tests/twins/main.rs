//! `Real`, `enclose`, and the twins of modules.

#[path = "../oracle/mod.rs"]
mod oracle;
#[path = "../seeded/mod.rs"]
mod seeded;

mod arithmetics;

mod branches;
mod calls;
mod casts;
mod constants;
mod data;
mod errors;
mod files;
mod idioms;
mod loops;
mod methods;
mod modules;
mod num;
mod program;
mod random;
#[cfg(feature = "solve")]
mod solvers;
