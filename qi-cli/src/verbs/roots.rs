//! `qi roots`.

use std::{io::Write, path::PathBuf};

use clap::Args;
use qi::{Expr, Graph};

use super::search::Search;
use crate::{
    outcome::{Failure, Outcome},
    output::{BOXES, Json, counted, write_boxes},
    reader::Problem,
    source::{Refusal, Source},
};

/// Find all solutions of a system of equations
///
/// Prints boxes that are proven to hold exactly one root each, and boxes that stay undecided. No
/// root lies anywhere else. A box is left undecided at the width of --tol, 1e-10 by default.
#[derive(Args)]
pub struct Roots {
    /// A problem in the Minibex format
    file: PathBuf,
    #[command(flatten)]
    search: Search,
}

impl Roots {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let source = Source::read(&self.file)?;
        let (names, graph) = read(&source.text).map_err(|refusal| source.locate(refusal))?;
        let found = self.search.run(|options| graph.roots(&options))?;
        if self.search.json {
            let undecided = [&found.undecided[..], &found.remaining].concat();
            writeln!(
                out,
                r#"{{"unique": {}, "undecided": {}, "boxes": {}, "complete": {}}}"#,
                Json(&found.unique[..]),
                Json(&undecided[..]),
                found.boxes,
                found.complete
            )?;
        } else {
            write_boxes(out, "root", &names, &found.unique)?;
            write_boxes(out, "undecided", &names, &found.undecided)?;
            let roots = counted(found.unique.len() as u64, ["root", "roots"]);
            let (undecided, boxes) = (found.undecided.len(), counted(found.boxes, BOXES));
            writeln!(out, "{roots} proven, {undecided} undecided, {boxes} examined")?;
            if !found.complete {
                let remaining = counted(found.remaining.len() as u64, BOXES);
                writeln!(
                    out,
                    "stopped early: there may be more roots in {remaining}, which --json lists"
                )?;
            }
        }
        Ok(Outcome::proved_if(found.complete && found.undecided.is_empty()))
    }
}

fn read(text: &str) -> Result<(Vec<String>, Graph), Refusal> {
    let problem = Problem::read(text)?;
    if let Some((at, _)) = problem.objective {
        return Err(Refusal::new(at, "this is a minimisation: use `qi minimize`"));
    }
    if problem.equations.is_empty() {
        return Err(Refusal::new(problem.end, "expected `constraints` and an equation"));
    }
    let equations: Vec<Expr> =
        problem.equations.into_iter().map(|(_, equation)| equation).collect();
    Ok((problem.names, Graph::new(&problem.variables, &equations)))
}
