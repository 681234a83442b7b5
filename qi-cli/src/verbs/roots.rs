//! `qi roots`.

use std::io::Write;

use clap::Args;
use qi::Interval;

use super::{
    input::{FileOrFormulas, help},
    search::{ROOT_TOLERANCE, Search},
};
use crate::{
    outcome::{Failure, Outcome},
    output::{BOXES, Json, counted, write_boxes},
    reader::Goal,
};

const EXAMPLES: &str = "  qi roots 'cos(x)=x' 'x=[-inf,inf]'
  qi roots 'x^2+y^2=1' 'y=x^3' 'x=[-2,2]' 'y=[-2,2]'
  qi roots problem.bch --json --threads 1 --timeout 60";

/// Find all solutions of a system of equations
///
/// Prints boxes that are proven to hold exactly one root each, and boxes that stay undecided. No
/// root lies anywhere else. A box is left undecided at the width of --tol, 1e-10 by default.
/// A formula without `=` is set to zero. Inequalities may narrow the region.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Roots {
    #[command(flatten)]
    problem: FileOrFormulas,
    #[command(flatten)]
    search: Search,
}

impl Roots {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let clock = self.search.start();
        let input = self.problem.read(Goal::Equation, |problem| problem.system(), clock)?;
        let (graph, names) = (&input.graph, &input.problem.names);
        let found = self.search.run(ROOT_TOLERANCE, clock, |options| graph.roots(&options))?;
        let inner = input.problem.inner_region();
        let is_on_border =
            |x: &[Interval]| !x.iter().zip(&inner).all(|(x, side)| x.is_subset(side));
        if self.search.json {
            let undecided = [&found.undecided[..], &found.remaining].concat();
            let on_border: Vec<bool> = found.unique.iter().map(|x| is_on_border(x)).collect();
            writeln!(
                out,
                r#"{{"unique": {}, "on_border": {on_border:?}, "undecided": {}, "variables": {}, "boxes": {}, "complete": {}}}"#,
                Json(&found.unique[..]),
                Json(&undecided[..]),
                Json(&names[..]),
                found.boxes,
                found.complete
            )?;
        } else {
            let remark = |x: &[Interval]| {
                if is_on_border(x) { ", on the border: it may lie just outside" } else { "" }
            };
            write_boxes(out, "root", names, &found.unique, remark)?;
            write_boxes(out, "undecided", names, &found.undecided, |_| "")?;
            let roots = counted(found.unique.len() as u64, ["root", "roots"]);
            let (undecided, boxes) = (found.undecided.len(), counted(found.boxes, BOXES));
            writeln!(out, "{roots} proven, {undecided} undecided, {boxes} examined")?;
            if !found.complete {
                let remaining = counted(found.remaining.len() as u64, BOXES);
                writeln!(
                    out,
                    "stopped early: there may be more roots in {remaining}, which --json lists"
                )?;
            } else if undecided > 0 && graph.output_count() != names.len() {
                writeln!(out, "a proof needs as many equations as variables")?;
            }
        }
        Ok(Outcome::proved_if(found.complete && found.undecided.is_empty()))
    }
}
