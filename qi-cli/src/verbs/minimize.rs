//! `qi minimize`.

use std::{io::Write, path::PathBuf};

use clap::Args;
use qi::Graph;

use super::search::Search;
use crate::{
    outcome::{Failure, Outcome},
    output::{BOXES, Json, counted, write_boxes},
    reader::Problem,
    source::{Refusal, Source},
};

/// Enclose the global minimum of a function in a box
///
/// Prints bounds on the minimum that differ by at most --tol, 1e-6 by default, and boxes that hold
/// every point at which it is taken.
#[derive(Args)]
pub struct Minimize {
    /// A problem in the Minibex format
    file: PathBuf,
    #[command(flatten)]
    search: Search,
}

impl Minimize {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let source = Source::read(&self.file)?;
        let (problem, graph) = read(&source.text).map_err(|refusal| source.locate(refusal))?;
        let found = self
            .search
            .run(|options| graph.minimize(&options.inner_region(&problem.inner_region)))?;
        if self.search.json {
            writeln!(
                out,
                r#"{{"minimum": {}, "minimizers": {}, "boxes": {}, "complete": {}}}"#,
                Json(&found.value),
                Json(&found.minimizers[..]),
                found.boxes,
                found.complete
            )?;
        } else {
            write_boxes(out, "minimizer", &problem.names, &found.minimizers)?;
            writeln!(out, "minimum {}, {} examined", found.value, counted(found.boxes, BOXES))?;
            if !found.complete {
                writeln!(
                    out,
                    "stopped early: the bounds hold, but are not yet within the tolerance"
                )?;
            }
        }
        Ok(Outcome::proved_if(found.complete))
    }
}

fn read(text: &str) -> Result<(Problem, Graph), Refusal> {
    let mut problem = Problem::read(text)?;
    let Some((_, objective)) = problem.objective.take() else {
        return Err(match problem.equations.first() {
            Some((at, _)) => Refusal::new(*at, "this is a system of equations: use `qi roots`"),
            None => Refusal::new(problem.end, "expected `minimize` and a function"),
        });
    };
    if let Some((at, _)) = problem.equations.first() {
        return Err(Refusal::new(*at, "minimisation under constraints is not supported"));
    }
    let graph = Graph::new(&problem.variables, &[objective]);
    Ok((problem, graph))
}
