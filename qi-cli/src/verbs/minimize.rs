//! `qi minimize`.

use std::io::Write;

use clap::Args;

use super::{
    input::{FileOrFormulas, help},
    search::{Search, Status, VALUE_TOLERANCE},
};
use crate::{
    outcome::{Failure, Outcome},
    output::{BOXES, Json, counted, write_boxes},
    reader::Goal,
};

const EXAMPLES: &str = "  qi minimize '100*(y-x^2)^2+(1-x)^2' 'x=[-5,5]' 'y=[-5,5]'
  qi minimize 'x+y' 'x^2+y^2<=1' 'x=[-2,2]' 'y=[-2,2]' --tol 1e-4
  qi minimize problem.bch --json --timeout 60";

/// Enclose the global minimum of a function in a box
///
/// Prints bounds on the minimum that differ by at most --tol, 1e-6 by default, and boxes that hold
/// every point at which it is taken. Inequalities may narrow the box.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Minimize {
    #[command(flatten)]
    problem: FileOrFormulas,
    #[command(flatten)]
    search: Search,
}

impl Minimize {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let clock = self.search.start();
        let input = self.problem.read(Goal::Function, |problem| problem.function(), clock)?;
        let (graph, inner) = (&input.graph, input.problem.inner_region());
        let found = (self.search)
            .run(VALUE_TOLERANCE, clock, |options| graph.minimize(&options.inner_region(&inner)))?;
        let status = Status { complete: found.complete, tolerance_met: found.tolerance_met };
        let names = input.problem.names;
        if self.search.json {
            writeln!(
                out,
                r#"{{"minimum": {}, "minimizers": {}, "variables": {}, "boxes": {}, {}}}"#,
                Json(&found.value),
                Json(&found.minimizers[..]),
                Json(&names[..]),
                found.boxes,
                status.json()
            )?;
        } else {
            write_boxes(out, "minimizer", &names, &found.minimizers, |_| "")?;
            writeln!(out, "minimum {}, {} examined", found.value, counted(found.boxes, BOXES))?;
            status.explain(out)?;
        }
        Ok(status.outcome())
    }
}
