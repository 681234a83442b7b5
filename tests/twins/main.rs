//! `Real`, `enclose`, and the twins of modules.

#[path = "../oracle/mod.rs"]
mod oracle;
#[path = "../seeded/mod.rs"]
mod seeded;

mod arithmetics;

mod branches;
mod calls;
mod casts;
mod errors;
mod methods;
mod num;
mod program;
mod random;
#[cfg(feature = "solve")]
mod solvers;
