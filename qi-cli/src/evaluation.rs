//! The arithmetics and the precisions that a user can name.

use std::{fmt, str::FromStr};

use clap::ValueEnum;
use qi::{
    Affine, BigFloat, Decorated, Decoration, DoubleDouble, Enclosure, F80, Graph, Interval,
    MeanValue, QAffine, RoundingBackend, TaylorModel,
    typenum::{U256, U1024, U4096},
};

use crate::{output::Bounds, reader::Domain};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Form {
    Interval,
    MeanValue,
    Affine,
    Quadratic,
    Taylor,
}

impl Form {
    pub const ALL: [Self; 5] =
        [Self::Interval, Self::MeanValue, Self::Affine, Self::Quadratic, Self::Taylor];

    pub fn name(self) -> &'static str {
        ["interval", "mean value", "affine", "quadratic", "taylor"][self as usize]
    }

    /// The bounds of the first result of a graph, and what is known of its continuity.
    pub fn enclose<B: RoundingBackend>(
        self,
        graph: &Graph,
        inputs: &[Interval<B>],
    ) -> (Interval<B>, Decoration) {
        fn enclose<E: Enclosure>(
            graph: &Graph,
            inputs: &[Interval<E::Backend>],
        ) -> (Interval<E::Backend>, Decoration) {
            let inputs: Vec<E> = inputs.iter().cloned().map(E::from).collect();
            let result = &graph.evaluate(&inputs)[0];
            (result.bounds(), result.decoration())
        }
        match self {
            Self::Interval => enclose::<Decorated<B>>(graph, inputs),
            Self::MeanValue => enclose::<MeanValue<B>>(graph, inputs),
            Self::Affine => enclose::<Affine<B>>(graph, inputs),
            Self::Quadratic => enclose::<QAffine<B>>(graph, inputs),
            Self::Taylor => enclose::<TaylorModel<B>>(graph, inputs),
        }
    }
}

/// Each is a type, for which all five arithmetics are compiled. That takes long, so they are few.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    F64,
    F80,
    DoubleDouble,
    Bits256,
    Bits1024,
    Bits4096,
}

impl Precision {
    /// [`Form::enclose`] at this precision.
    pub fn enclose(self, form: Form, graph: &Graph, domains: &[Domain]) -> (Bounds, Decoration) {
        fn enclose<B: RoundingBackend>(
            form: Form,
            graph: &Graph,
            domains: &[Domain],
        ) -> (Bounds, Decoration) {
            let inputs: Vec<Interval<B>> = domains.iter().map(Domain::enclose).collect();
            let (bounds, decoration) = form.enclose(graph, &inputs);
            (bounds.into(), decoration)
        }
        match self {
            Self::F64 => enclose::<f64>(form, graph, domains),
            Self::F80 => enclose::<F80>(form, graph, domains),
            Self::DoubleDouble => enclose::<DoubleDouble>(form, graph, domains),
            Self::Bits256 => enclose::<BigFloat<U256>>(form, graph, domains),
            Self::Bits1024 => enclose::<BigFloat<U1024>>(form, graph, domains),
            Self::Bits4096 => enclose::<BigFloat<U4096>>(form, graph, domains),
        }
    }
}

/// A number of bits gives the first format that has at least as many.
impl FromStr for Precision {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(match (text.to_ascii_lowercase().as_str(), text.parse::<u32>()) {
            ("f64", _) | (_, Ok(1..=53)) => Self::F64,
            ("f80", _) | (_, Ok(54..=64)) => Self::F80,
            ("dd", _) => Self::DoubleDouble,
            (_, Ok(65..=256)) => Self::Bits256,
            (_, Ok(257..=1024)) => Self::Bits1024,
            (_, Ok(1025..=4096)) => Self::Bits4096,
            _ => return Err("expected f64, f80, dd, or a number of bits from 1 to 4096"),
        })
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["f64", "f80", "dd", "256", "1024", "4096"][*self as usize])
    }
}
