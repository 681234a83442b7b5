//! Compiles and runs the examples of the README and the manual.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {
        $(#[doc = include_str!($path)] mod $name {})*
    };
}

pages! {
    readme = "../README.md",
    arithmetics = "../docs/arithmetics.md",
    attribute = "../docs/attribute.md",
    boxes = "../docs/boxes.md",
    branches = "../docs/branches.md",
    derivatives = "../docs/derivatives.md",
    discs = "../docs/discs.md",
    forms = "../docs/forms.md",
    guarantee = "../docs/guarantee.md",
    integrals = "../docs/integrals.md",
    intervals = "../docs/intervals.md",
    polynomials = "../docs/polynomials.md",
    precisions = "../docs/precisions.md",
    solvers = "../docs/solvers.md",
    taylor_models = "../docs/taylor-models.md",
    twins = "../docs/twins.md",
}
