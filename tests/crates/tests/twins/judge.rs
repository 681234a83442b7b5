//! What is asked of each call of a twin.

use qi::{Real, prelude::*};

use crate::outcome::Outcome;

/// The most that the original may be off by rounding, as a share of its result, or of one if that is more.
pub const ROUNDING: f64 = 1e-11;
/// The radius of each input, as a share of it.
const RADIUS: f64 = 1e-10;
/// How many times wider than the true range a form may be. A result that hardly depends on the inputs
/// still gets some width from them, so each range counts as `RADIUS` at least, measured as `ROUNDING` is.
const FORM_EXCESS: f64 = 100.0;
/// The same for an interval, which forgets how numbers depend on each other. It doubles at each step
/// of Newton's iteration, and sgp4 takes ten.
const INTERVAL_EXCESS: f64 = 1e5;

/// The cheapest arithmetic in which a group is narrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Needs {
    /// It is judged in `Interval` and in `Affine`.
    Intervals,
    /// `Affine`: a loop ends when two close numbers agree, which their intervals never do.
    Forms,
    /// `Affine<DoubleDouble>`: they have to agree to the last place of a double.
    LongForms,
}

/// Makes the call with this number, on these inputs.
type Calls<R> = fn(usize, &[R]) -> Outcome<R>;

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)*));
        }
    };
}

/// Judges all calls of a group, and names each that fails.
pub fn group(
    texts: &[&str],
    original: Calls<f64>,
    twin: Calls<Real>,
    inputs: &[f64],
    needs: Needs,
    error: f64,
) {
    let faults: Vec<String> = (texts.iter().enumerate())
        .filter_map(|(number, text)| {
            let fault = Call { number, original, twin, inputs, needs, error }.judge().err()?;
            Some(format!("{text}\n    {fault}"))
        })
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

struct Call<'a> {
    number: usize,
    original: Calls<f64>,
    twin: Calls<Real>,
    inputs: &'a [f64],
    needs: Needs,
    error: f64,
}

/// The results of one arithmetic on the box.
struct Enclosures {
    name: &'static str,
    bounds: Vec<Interval>,
    excess: f64,
}

impl Call<'_> {
    fn judge(&self) -> Result<(), String> {
        let plain = self.original(self.inputs);
        let Outcome { reals, discrete, text } = &plain;
        require!(reals.len() + discrete.len() + text.len() > 0, "the original has no result");

        let twin = self.twin(&plain, self.inputs.to_vec())?;
        let bits = |reals: &[f64]| reals.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
        require!(bits(&twin.reals) == bits(reals), "{:?} on f64, not {reals:?}", twin.reals);
        require!(twin.text == *text, "{:?} on f64, not {text:?}", twin.text);

        let intervals = || self.enclosures::<Interval>(&plain, INTERVAL_EXCESS);
        let forms = || self.enclosures::<Affine>(&plain, FORM_EXCESS);
        let enclosures = match self.needs {
            Needs::Intervals => vec![intervals()?, forms()?],
            Needs::Forms => vec![forms()?],
            Needs::LongForms => vec![self.enclosures::<Affine<DoubleDouble>>(&plain, FORM_EXCESS)?],
        };
        // The centre, and two corners at which the signs alternate.
        let [centre, corners @ ..] = [0.0, 1.0, -1.0].map(|side| {
            let signs = [side, -side].into_iter().cycle();
            let point = self.inputs.iter().zip(signs).map(|(&x, sign)| x + sign * radius(x));
            self.twin(&plain, point.map(Interval::<DoubleDouble>::exact).collect())
        });
        let points = [centre?].into_iter().map(Ok).chain(corners).collect::<Result<Vec<_>, _>>()?;

        for (i, (&x, range)) in reals.iter().zip(self.ranges(reals)).enumerate() {
            let scale = x.abs().max(1.0);
            let values: Vec<Interval> =
                points.iter().map(|point| point.reals[i].convert()).collect();
            let distance = (values[0] - x).mag();
            require!(distance <= self.error * scale, "{} at the centre, far from {x}", values[0]);
            for Enclosures { name, bounds, excess } in &enclosures {
                let enclosure = bounds[i];
                for value in &values {
                    require!(
                        value.is_subset(&enclosure),
                        "{name} gives {enclosure}, without {value}"
                    );
                }
                require!(
                    enclosure.wid() <= excess * range.max(RADIUS * scale),
                    "{name} gives {enclosure}, for a range that is {range:e} wide"
                );
            }
        }
        Ok(())
    }

    fn original(&self, inputs: &[f64]) -> Outcome<f64> {
        (self.original)(self.number, inputs)
    }

    /// The outcome of the twin, which must have the shape of the plain one.
    fn twin<E: Arithmetic>(
        &self,
        plain: &Outcome<f64>,
        inputs: Vec<E>,
    ) -> Result<Outcome<E>, String> {
        let name = std::any::type_name::<E>();
        let run = |inputs: Vec<Real>| {
            let Outcome { reals, discrete, text } = (self.twin)(self.number, &inputs);
            (reals, discrete, text)
        };
        let (reals, discrete, text) = qi::enclose::<E, _, _, _, _>(run, inputs)
            .map_err(|error| format!("in {name}: {error}"))?;
        require!(reals.len() == plain.reals.len(), "{} reals in {name}", reals.len());
        require!(discrete == plain.discrete, "{discrete:?} in {name}, not {:?}", plain.discrete);
        Ok(Outcome { reals, discrete, text })
    }

    fn enclosures<E: Enclosure>(
        &self,
        plain: &Outcome<f64>,
        excess: f64,
    ) -> Result<Enclosures, String> {
        let side =
            |&x: &f64| <Interval>::exact(x - radius(x)).hull(&Interval::exact(x + radius(x)));
        let inputs = self.inputs.iter().map(|x| E::from(side(x).convert())).collect();
        let bounds = self.twin(plain, inputs)?.reals.iter().map(|y| y.bounds().convert()).collect();
        Ok(Enclosures { name: std::any::type_name::<E>(), bounds, excess })
    }

    /// The width of each true range to first order, from moving one input of the original at a time.
    fn ranges(&self, centre: &[f64]) -> Vec<f64> {
        let mut widths = vec![0.0; centre.len()];
        for i in 0..self.inputs.len() {
            let mut point = self.inputs.to_vec();
            point[i] += radius(point[i]);
            for ((width, x), y) in widths.iter_mut().zip(centre).zip(self.original(&point).reals) {
                *width += 2.0 * (x - y).abs();
            }
        }
        widths
    }
}

fn radius(x: f64) -> f64 {
    x.abs() * RADIUS
}
