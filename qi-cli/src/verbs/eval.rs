//! `qi eval`.

use std::io::Write;

use clap::Args;
use qi::Decoration;

use super::{
    input::{Formula, help, of_all_unknowns},
    search::Time,
};
use crate::{
    evaluation::{Form, Precision},
    outcome::{Failure, Outcome},
    output::{Json, write_table},
    reader::Goal,
};

const EXAMPLES: &str = "  qi eval 'x*y/y' 'x=[1,2]' 'y=[3,4]'
  qi eval 'g*g-2*g' 'g=x*(x+1)*(1/x-1/(x+1))' 'x=10000+/-1' --precision all
  qi eval 'exp(pi*sqrt(163))' --precision 256";

/// Enclose the values of a formula in each arithmetic, side by side
///
/// Evaluates the formula once in each of five arithmetics: interval, mean value, affine, quadratic,
/// and Taylor models of degree 5. Every enclosure contains all values of the formula.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Eval {
    #[command(flatten)]
    formula: Formula,
    /// f64, f80, dd (double-double), a number of bits up to 4096, or all
    #[arg(long, value_name = "f64|f80|dd|BITS|all", default_value = "f64", value_parser = choice)]
    precision: Choice,
    #[command(flatten)]
    time: Time,
    /// Print the answer as one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Clone)]
struct Choice(Vec<Precision>);

fn choice(text: &str) -> Result<Choice, String> {
    use Precision::*;
    if text.eq_ignore_ascii_case("all") {
        return Ok(Choice(vec![F64, F80, DoubleDouble, Bits256]));
    }
    text.parse().map(|one| Choice(vec![one])).map_err(|cause| format!("{cause}, or all"))
}

impl Eval {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let clock = self.time.start();
        let input = self.formula.read(Goal::Function, of_all_unknowns, clock)?;
        let precisions = if input.is_whole { self.precision.0 } else { Vec::new() };
        let domains: Vec<_> = input.problem.variables.into_iter().map(|x| x.domain).collect();
        let mut jobs: Vec<_> =
            precisions.iter().flat_map(|&p| Form::ALL.map(|form| (p, form))).collect();
        // Taylor models come last: they take longest, and scripts rely on the places of the other rows.
        jobs.sort_by_key(|(_, form)| *form == Form::Taylor);
        let found = clock.gather(move |hand_over| {
            for (precision, form) in jobs {
                hand_over((
                    form.name(),
                    precision.to_string(),
                    precision.enclose(form, &input.graph, &domains),
                ));
            }
            input.graph
        })?;
        let (rows, complete) = (found.items, found.complete && input.is_whole);
        if self.json {
            let objects = rows.iter().map(|(name, precision, (bounds, decoration))| {
                format!(
                    r#"{{"arithmetic": "{name}", "precision": "{precision}", "range": {}, "text": "{}", "width": {}, "defined": {}, "continuous": {}}}"#,
                    Json(&bounds.doubles),
                    bounds.text,
                    Json(&bounds.width),
                    *decoration >= Decoration::Def,
                    *decoration >= Decoration::Dac,
                )
            });
            let objects = objects.collect::<Vec<_>>().join(", ");
            writeln!(out, r#"{{"enclosures": [{objects}], "complete": {complete}}}"#)?;
        } else {
            let mut table = vec![["arithmetic", "precision", "width", "continuity", "enclosure"]];
            for (name, precision, (bounds, decoration)) in &rows {
                let continuity = match decoration {
                    _ if bounds.doubles.is_empty() => "undefined",
                    Decoration::Com | Decoration::Dac => "continuous",
                    Decoration::Def => "may jump",
                    Decoration::Trv | Decoration::Ill => "may be undefined",
                };
                table.push([name, precision, &bounds.width_text, continuity, &bounds.text]);
            }
            write_table(out, &table)?;
            if !complete {
                writeln!(out, "stopped early: the other enclosures are missing")?;
            }
        }
        Ok(Outcome::proved_if(complete))
    }
}
