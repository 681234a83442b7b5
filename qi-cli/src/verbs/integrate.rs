//! `qi integrate`.

use std::io::Write;

use clap::Args;
use qi::{Graph, IntegralError, IntegralOptions, Interval, RoundingBackend};

use super::{
    input::{Formula, help},
    search::{Limits, Status},
};
use crate::{
    evaluation::{Precision, Task},
    interrupt,
    outcome::{Failure, Outcome},
    output::{Bounds, Json, counted},
    reader::Domain,
};

const EXAMPLES: &str = "  qi integrate '4/(1+x^2)' 'x=[0,1]'
  qi integrate 'abs(sin(x^2))' 'x=[0,2*pi]' --tol 1e-10 --json
  qi integrate 'exp(-x^2)' 'x=[0,1]' --precision 256";

/// With a timeout, only the memory for the pieces limits the work.
const EVALUATIONS_WITH_TIMEOUT: u64 = 20_000_000;

/// Enclose the integral of a formula over an interval
///
/// The interval and the integrand must be bounded. Kinks and jumps are allowed. Without --tol, the
/// enclosure is as narrow as the precision allows.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Integrate {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    limits: Limits,
    /// f64, f80, dd (double-double), or a number of bits up to 4096
    #[arg(long, value_name = "f64|f80|dd|BITS", default_value = "f64")]
    precision: Precision,
    /// Print the answer as one JSON object
    #[arg(long)]
    json: bool,
}

struct Quadrature<'a> {
    graph: &'a Graph,
    domain: &'a Domain,
    limits: &'a Limits,
}

struct Answer {
    value: Bounds,
    unproven: Vec<Interval>,
    evaluations: u64,
    status: Status,
}

impl Task for Quadrature<'_> {
    type Output = Result<Answer, IntegralError>;

    fn run<B: RoundingBackend>(self) -> Self::Output {
        let [Some(from), Some(to)] = self.domain.ends::<B>() else {
            return Err(IntegralError::Limit);
        };
        // A few more digits cost little, so the work aims at the tolerance as an absolute one.
        let tolerance = self.limits.tol.unwrap_or(0.0);
        let mut options =
            IntegralOptions::default().tolerance(tolerance).cancel(interrupt::catch());
        if let Some(timeout) = self.limits.timeout {
            options = options.timeout(timeout).max_evaluations(EVALUATIONS_WITH_TIMEOUT);
        }
        let found = self.graph.integrate(from, to, &options)?;
        let value = Bounds::from(found.value);
        let is_close = value.width <= tolerance * value.doubles.mig();
        let tolerance_met = found.tolerance_met || is_close && value.width.is_finite();
        Ok(Answer {
            value,
            unproven: found.unproven.iter().map(Interval::convert).collect(),
            evaluations: found.evaluations,
            status: Status { complete: found.complete || tolerance_met, tolerance_met },
        })
    }
}

impl Integrate {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let input = self.formula.read()?;
        let variable = match (&input.problem.variables[..], input.problem.conditions.first()) {
            (_, Some((at, _))) => return input.refuse(*at, "an integral takes no inequality"),
            ([], _) => return input.refuse(input.problem.end, "expected a variable, as 'x=[0,1]'"),
            ([_, second, ..], _) => {
                let cause = "an integral has one variable: write a parameter into the formula, \
                    as in '[1,2]*x'";
                return input.refuse(second.at, cause);
            }
            ([only], _) if !only.domain.outer.is_common() => {
                return input.refuse(only.at, "the limits of an integral must be finite");
            }
            ([only], _) => only,
        };
        let task = Quadrature {
            graph: &input.function()?,
            domain: &variable.domain,
            limits: &self.limits,
        };
        match self.precision.run(task) {
            Ok(answer) => self.write(&answer, out).map(|()| answer.status.outcome()),
            Err(error @ (IntegralError::Unbounded(place) | IntegralError::BudgetSpent(place))) => {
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

    fn write(&self, answer: &Answer, out: &mut impl Write) -> Result<(), Failure> {
        let Answer { value, unproven, evaluations, status } = answer;
        if self.json {
            writeln!(
                out,
                r#"{{"integral": {}, "text": "{}", "unproven": {}, "evaluations": {evaluations}, {}}}"#,
                Json(&value.doubles),
                value.text,
                Json(&unproven[..]),
                status.json()
            )?;
        } else {
            let evaluations = counted(*evaluations, ["evaluation", "evaluations"]);
            writeln!(out, "integral {}\nwidth {}, {evaluations}", value.text, value.width_text)?;
            for place in unproven {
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
