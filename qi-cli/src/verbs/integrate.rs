//! `qi integrate`.

use std::io::Write;

use clap::Args;
use qi::{Integral, IntegralError, IntegralOptions, Interval};

use super::{
    input::{Formula, Input, help},
    search::{Limits, Status},
};
use crate::{
    interrupt,
    outcome::{Failure, Outcome},
    output::{Bounds, Json, counted},
    reader::Goal,
};

const EXAMPLES: &str = "  qi integrate '4/(1+x^2)' 'x=[0,1]'
  qi integrate 'abs(sin(x^2))' 'x=[0,2*pi]' --tol 1e-10 --json";

/// With a timeout, only the memory for the pieces limits the work.
const EVALUATIONS_WITH_TIMEOUT: u64 = 20_000_000;

/// Enclose the integral of a formula over an interval
///
/// The interval and the integrand must be bounded. Kinks and jumps are allowed. Without --tol, the
/// enclosure is as narrow as doubles allow.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Integrate {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    limits: Limits,
    /// Print the answer as one JSON object
    #[arg(long)]
    json: bool,
}

impl Integrate {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let clock = self.limits.time.start();
        let input = self.formula.read(Goal::Integrand, |problem| problem.function(), clock)?;
        let limits = input.is_whole.then(|| limits_of(&input)).transpose()?;
        // A few more digits cost little, so the work aims at the tolerance as an absolute one.
        let tolerance = self.limits.tol.unwrap_or(0.0);
        let mut options = IntegralOptions::default().tolerance(tolerance).cancel(&interrupt::FLAG);
        if self.limits.time.timeout.is_some() {
            options = options.timeout(clock.time_left()).max_evaluations(EVALUATIONS_WITH_TIMEOUT);
        }
        let region = input.graph.region().first().copied().unwrap_or(Interval::ENTIRE);
        let integral = |[from, to]: [Interval; 2]| input.graph.integrate(from, to, &options);
        match limits.map_or(Err(IntegralError::BudgetSpent(region)), integral) {
            Ok(found) => {
                let is_close = found.value.wid() <= tolerance * found.value.mig();
                let tolerance_met = found.tolerance_met || is_close && found.value.is_common();
                let status = Status { complete: found.complete || tolerance_met, tolerance_met };
                self.write(&found, status, out).map(|()| status.outcome())
            }
            Err(
                ref error @ (IntegralError::Unbounded(place) | IntegralError::BudgetSpent(place)),
            ) => {
                if self.json {
                    let complete = matches!(error, IntegralError::Unbounded(_));
                    let status = Status { complete, tolerance_met: false }.json();
                    let (all, place) = (Json(&Interval::ENTIRE), Json(&place));
                    writeln!(out, r#"{{"integral": {all}, "unproven": [{place}], {status}}}"#)?;
                }
                Err(Failure::Undecided(error.to_string()))
            }
            Err(error) => Err(Failure::Input(error.to_string())),
        }
    }

    fn write(&self, found: &Integral, status: Status, out: &mut impl Write) -> Result<(), Failure> {
        if self.json {
            writeln!(
                out,
                r#"{{"integral": {}, "unproven": {}, "evaluations": {}, {}}}"#,
                Json(&found.value),
                Json(&found.unproven[..]),
                found.evaluations,
                status.json()
            )?;
        } else {
            let value = Bounds::from(found.value);
            let evaluations = counted(found.evaluations, ["evaluation", "evaluations"]);
            writeln!(out, "integral {}\nwidth {}, {evaluations}", value.text, value.width_text)?;
            for place in &found.unproven {
                writeln!(
                    out,
                    "the integrand may be undefined in {place}: such points add nothing"
                )?;
            }
            status.explain(out)?;
        }
        Ok(())
    }
}

/// An interval around each limit of integration.
fn limits_of(input: &Input) -> Result<[Interval; 2], Failure> {
    match (&input.problem.variables[..], input.problem.conditions.first()) {
        (_, Some((at, _))) => input.refuse(*at, "an integral takes no inequality"),
        ([], _) => input.refuse(input.problem.end, "expected a variable, as 'x=[0,1]'"),
        ([_, second, ..], _) => input.refuse(
            second.at,
            "an integral has one variable: write a parameter into the formula, as in '[1,2]*x'",
        ),
        ([only], _) => match only.domain.ends() {
            [Some(from), Some(to)] if only.domain.outer.is_common() => Ok([from, to]),
            _ => input.refuse(only.at, "the limits of an integral must be finite"),
        },
    }
}
