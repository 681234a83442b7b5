//! `qi range`.

use std::io::Write;

use clap::Args;

use super::{
    input::{Formula, help},
    search::{Search, Status, VALUE_TOLERANCE},
};
use crate::{
    outcome::{Failure, Outcome},
    output::{BOXES, Json, counted, inward},
};

const EXAMPLES: &str = "  qi range 'x*sin(x)' 'x=[0,10]' --tol 1e-9
  qi range '-x*y/(1+x^2+y^2)' 'x=[0,2]' 'y=[-1,pi]' --json";

/// Enclose the range of a formula, to a tolerance
///
/// Prints an interval that contains all values of the formula, and an inner one that lies between
/// two of its values. Their ends differ by at most --tol, 1e-6 by default.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Range {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    search: Search,
}

impl Range {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let mut input = self.formula.read()?;
        input.problem.vary_parameters();
        let (graph, inner) = (input.function()?, input.problem.inner_region());
        let found = self
            .search
            .run(VALUE_TOLERANCE, |options| graph.range(&options.inner_region(&inner)))?;
        let status = Status { complete: found.complete, tolerance_met: found.tolerance_met };
        if self.search.json {
            let (outer, inner, boxes) = (Json(&found.outer), Json(&found.inner), found.boxes);
            let status = status.json();
            writeln!(out, r#"{{"range": {outer}, "inner": {inner}, "boxes": {boxes}, {status}}}"#)?;
        } else {
            writeln!(out, "range {}, {} examined", found.outer, counted(found.boxes, BOXES))?;
            writeln!(out, "inner {}", inward(found.inner))?;
            status.explain(out)?;
        }
        Ok(status.outcome())
    }
}
