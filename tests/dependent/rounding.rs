//! Methods that go on with what a plain sibling has rounded.

use bounds::prelude::*;

#[derive(Default)]
pub struct Tank {
    pub level: f64,
    pub rates: Vec<f64>,
}

#[verified]
#[allow(deprecated)]
impl Tank {
    fn step(&mut self) {
        self.level += 0.1;
    }

    fn flow(&mut self) {
        self.level += self.rates[0];
    }

    fn flow_twice(&mut self) {
        self.flow();
        Self::flow(self);
    }

    fn prime(&mut self) {
        self.level = 0.1;
    }

    pub fn after(&mut self, n: u32) -> f64 {
        for _ in 0..n {
            self.step()
        }
        self.level
    }

    pub fn after_a_flow(&mut self) -> f64 {
        self.flow_twice();
        self.level()
    }

    pub fn primed(&mut self) -> f64 {
        Self::prime(self);
        self.level
    }

    fn level(&self) -> f64 {
        self.level
    }
}

pub struct Triangle {
    pub a: f64,
    pub b: f64,
    pub c: f64,
}

#[verified]
impl Triangle {
    fn ok(&self) -> bool {
        if self.a > self.c { true } else { self.a + self.b > self.c }
    }

    fn ratio(&self) -> usize {
        (self.c / self.a) as usize
    }

    pub fn perimeter(&self) -> f64 {
        if self.ok() { self.a + self.b + self.c } else { 0.0 }
    }

    pub fn copies(&self) -> f64 {
        self.ratio() as f64
    }
}

#[verified]
pub fn through_a_caller(triangle: &Triangle, k: f64) -> f64 {
    k * triangle.copies()
}
