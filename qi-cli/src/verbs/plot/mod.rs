//! `qi plot`: one file for each kind of picture.

mod band;
mod boxes;
mod envelope;
mod picture;
mod section;
mod widths;

use std::io::Write;

use clap::{Args, Subcommand};

use crate::outcome::{Failure, Outcome};

/// Draw enclosures and searches, to SVG or PNG
///
/// Without a kind of picture, it draws a band.
#[derive(Args)]
#[command(after_help = "\
Examples:
  qi plot band 'x*(1-x)*exp(x)' 'x=[-1,1]' -o band.svg
  qi plot envelope '[1,1.1]*x^3 - [2,2.2]*x^2 + 1' 'x=[-1,2.5]' -o envelope.png
  qi plot widths 'x*y/y' 'x=[1,2]' 'y=[3,4]' -o widths.svg
  qi plot boxes 'x^2+y^2=1' 'y=x^3' 'x=[-2,2]' 'y=[-2,2]' -o boxes.png")]
pub struct Plot {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(Subcommand)]
enum Kind {
    Band(band::Band),
    Envelope(envelope::Envelope),
    Widths(widths::Widths),
    Boxes(boxes::Boxes),
}

impl Plot {
    pub fn run(self, out: &mut impl Write) -> Result<Outcome, Failure> {
        let (picture, (figure, outcome)) = match &self.kind {
            Kind::Band(band) => (&band.picture, band.figure()?),
            Kind::Envelope(envelope) => (&envelope.picture, envelope.figure()?),
            Kind::Widths(widths) => (&widths.picture, widths.figure()?),
            Kind::Boxes(boxes) => (&boxes.picture, boxes.figure()?),
        };
        picture.write(figure, out).map(|()| outcome)
    }
}
