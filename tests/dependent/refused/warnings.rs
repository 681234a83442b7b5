#![deny(deprecated)]

use bounds::prelude::*;

#[derive(PartialEq, PartialOrd)]
struct V {
    x: f64,
}

fn third(v: &mut V) {
    v.x /= 3.0
}

#[verified]
fn written(v: &mut V, k: f64) -> f64 {
    third(v);
    k * v.x
}

#[verified]
fn compared(v: &V, w: &V, k: f64) -> f64 {
    if v < w { k } else { -k }
}

#[verified]
impl V {
    fn third(&mut self) {
        self.x /= 3.0
    }
}

trait Sign {
    fn sign(self) -> f64;
}

impl Sign for f64 {
    fn sign(self) -> f64 {
        if self < 0.0 { -1.0 } else { 1.0 }
    }
}

#[verified]
fn signed(x: f64) -> f64 {
    x.sign()
}

fn main() {}
