//! `qi range`.

use std::io::Write;

use clap::Args;
use qi::Interval;

use super::{
    input::{Formula, help, of_all_unknowns},
    search::{Search, Status, VALUE_TOLERANCE},
};
use crate::{
    outcome::{Failure, Outcome},
    output::{BOXES, Json, counted, inward},
    reader::Goal,
};

const EXAMPLES: &str = "  qi range 'x*sin(x)' 'x=[0,10]' --tol 1e-9
  qi range '-x*y/(1+x^2+y^2)' 'x=[0,2]' 'y=[-1,pi]' --json";

/// Enclose the range of a formula, to a tolerance
///
/// Prints an interval that contains all values of the formula, and an inner one of values that it
/// takes, unless it jumps over them. The least and the greatest value are found to within --tol, 1e-6
/// by default.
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
        let clock = self.search.start();
        let input = self.formula.read(Goal::Function, of_all_unknowns, clock)?;
        let (graph, inner) = (&input.graph, input.problem.inner_region());
        let found = self
            .search
            .run(VALUE_TOLERANCE, clock, |options| graph.range(&options.inner_region(&inner)))?;
        let status = Status { complete: found.complete, tolerance_met: found.tolerance_met };
        if self.search.json {
            let (outer, inner, boxes) = (Json(&found.outer), Json(&found.inner), found.boxes);
            let (least, greatest) = (Json(&found.minimum), Json(&found.maximum));
            let (attained, status) = (found.inner_attained, status.json());
            writeln!(
                out,
                r#"{{"range": {outer}, "inner": {inner}, "inner_attained": {attained}, "minimum": {least}, "maximum": {greatest}, "boxes": {boxes}, {status}}}"#
            )?;
        } else {
            writeln!(out, "range {}, {} examined", found.outer, counted(found.boxes, BOXES))?;
            writeln!(out, "inner {}", inward(found.inner))?;
            if !found.inner_attained {
                writeln!(out, "the formula may jump over some of the inner values")?;
            }
            let between_ends = Interval::new(found.minimum.sup(), found.maximum.inf());
            if between_ends.is_ok_and(|all| !all.intersection(&found.outer).is_subset(&found.inner))
            {
                let (least, greatest) = (found.minimum, found.maximum);
                writeln!(
                    out,
                    "the domain may have a gap between the minimum {least} and the maximum {greatest}"
                )?;
            }
            status.explain(out)?;
        }
        Ok(status.outcome())
    }
}
