//! What a twin costs beside the attribute, for each whole call of `enclose`: `cargo bench --bench twins`.

#[allow(dead_code, reason = "each benchmark uses a part")]
mod timing;

use std::{
    alloc::{GlobalAlloc, Layout, System},
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    time::Instant,
};

use qi::{Real, prelude::*};

use self::timing::nanoseconds;

/// The same functions with the attribute on each, and as a twin.
macro_rules! twice {
    ($($function:item)*) => {
        $(#[verified] #[allow(missing_docs)] $function)*

        #[verified]
        #[allow(dead_code, reason = "only the twin runs")]
        mod formulas {
            $($function)*
        }
    };
}

twice! {
    pub fn quotient([x, y, z]: [f64; 3]) -> f64 {
        x * y / z
    }

    pub fn quintic([x, _, _]: [f64; 3]) -> f64 {
        ((((0.6 * x + 37.5) * x + 935.0) * x + 11625.0) * x + 72072.0) * x + 38.33
    }

    pub fn minus_one([x, _, _]: [f64; 3]) -> f64 {
        let g = x * (x + 1.0) * (1.0 / x - 1.0 / (x + 1.0));
        g * g - 2.0 * g
    }

    pub fn zero_of_three([x, y, z]: [f64; 3]) -> f64 {
        x * y * z * (y * z / x - x / y) - y * y * z * z + x * x * z
    }

    pub fn wave([x, y, z]: [f64; 3]) -> f64 {
        (0.1 * x).exp() * y.sin() + z.sqrt()
    }

    pub fn wrap([x, _, _]: [f64; 3]) -> f64 {
        let mut x = x;
        while x > 0.01 {
            x -= 0.03125;
        }
        x
    }
}

/// A planet around a star, by the leapfrog method.
#[verified]
#[allow(dead_code, reason = "only the twin runs")]
mod orbit {
    use std::ops::{Add, Mul};

    #[derive(Clone, Copy)]
    struct Vector {
        x: f64,
        y: f64,
    }

    impl Add for Vector {
        type Output = Self;

        fn add(self, other: Self) -> Self {
            Self { x: self.x + other.x, y: self.y + other.y }
        }
    }

    impl Mul<f64> for Vector {
        type Output = Self;

        fn mul(self, factor: f64) -> Self {
            Self { x: self.x * factor, y: self.y * factor }
        }
    }

    struct Planet {
        position: Vector,
        velocity: Vector,
    }

    impl Planet {
        fn step(&mut self, time: f64) {
            self.position = self.position + self.velocity * time;
            let square = self.position.x * self.position.x + self.position.y * self.position.y;
            self.velocity = self.velocity + self.position * (-time / (square * square.sqrt()));
        }
    }

    pub fn fly([x, y, speed]: [f64; 3], steps: u32) -> f64 {
        let mut planet =
            Planet { position: Vector { x, y }, velocity: Vector { x: 0.0, y: speed } };
        for _ in 0..steps {
            planet.step(0.001);
        }
        planet.position.x
    }
}

/// The steps of `orbit::fly`, as the attribute takes them.
#[verified]
fn fly([x, y, speed]: [f64; 3], steps: u32) -> f64 {
    let (mut x, mut y, mut u, mut v, time) = (x, y, 0.0, speed, 0.001);
    for _ in 0..steps {
        (x, y) = (x + u * time, y + v * time);
        let square = x * x + y * y;
        let pull = -time / (square * square.sqrt());
        (u, v) = (u + x * pull, v + y * pull);
    }
    x
}

fn inputs<E: From<Interval>>() -> [E; 3] {
    [iv!(1.25, 1.2501), iv!(0.5, 0.5001), iv!(0.9, 0.9001)].map(E::from)
}

/// Each side makes its inputs and bounds its result, as a caller must.
fn compare<E: Enclosure<Backend = f64>>(
    attribute: impl Fn([E; 3]) -> E,
    twin: impl Fn([Real; 3]) -> Real + Copy,
) {
    let sides = inputs::<Interval>();
    let inputs = || black_box(sides).map(E::from);
    let mut times = [f64::INFINITY; 2];
    for _ in 0..3 {
        times[0] = times[0].min(nanoseconds(|| attribute(inputs()).bounds()));
        times[1] = times[1].min(nanoseconds(|| qi::enclose(twin, inputs()).unwrap().bounds()));
    }
    print!("{:>10.0}{:>6.2}", times[0], times[1] / times[0]);
}

macro_rules! row {
    ($name:literal, $attribute:expr, $twin:expr) => {
        print!("{:<28}", $name);
        compare::<Interval>($attribute, $twin);
        compare::<Affine>($attribute, $twin);
        compare::<QAffine>($attribute, $twin);
        println!();
    };
}

/// The system's allocator, with the bytes in use and the most since the last reset.
struct Counting(AtomicUsize, AtomicUsize);

/// Whether to count, which would slow the timed part.
static IS_COUNTING: std::sync::atomic::AtomicBool = std::sync::atomic::AtomicBool::new(false);

#[global_allocator]
static HEAP: Counting = Counting(AtomicUsize::new(0), AtomicUsize::new(0));

#[allow(unsafe_code)]
// SAFETY: each call goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if IS_COUNTING.load(Relaxed) {
            self.1.fetch_max(self.0.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        }
        // SAFETY: as the caller has promised.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        if IS_COUNTING.load(Relaxed) {
            _ = self.0.fetch_update(Relaxed, Relaxed, |n| Some(n.saturating_sub(layout.size())));
        }
        // SAFETY: as the caller has promised.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Prints the most heap that a long run takes.
fn memory<E: Enclosure + From<Interval>>(name: &str, steps: u32) {
    let decay = |[x, y, _]: [Real; 3]| (0..steps).fold(x, |x, _| x * real!(0.5 as Real) + y);
    HEAP.0.store(0, Relaxed);
    HEAP.1.store(0, Relaxed);
    IS_COUNTING.store(true, Relaxed);
    let (start, result) = (Instant::now(), qi::enclose(decay, inputs::<E>()));
    IS_COUNTING.store(false, Relaxed);
    let outcome = result.map_or_else(|error| format!("{:?}", error.cause()), |_| "done".into());
    println!(
        "{name:<9}{steps:>11}{:>13}{:>10.2?}  {outcome}",
        HEAP.1.load(Relaxed),
        start.elapsed()
    );
}

/// Prints how long it takes to give up on paths that are too many, and on one that is too long.
fn budget<E: Enclosure>(name: &str) {
    fn many(x: Real) -> Real {
        (1..60).map(|k| Real::from((x * Real::from(k)).sin() > real!(0.0))).sum()
    }
    fn long(x: Real) -> Real {
        let mut y = x.cos();
        if x > real!(1.0) {
            while y < real!(2.0) {
                y = y.sin();
            }
        }
        y
    }
    print!("{name:<20}");
    for f in [many, long] {
        let (start, result) = (Instant::now(), qi::enclose(f, E::from(iv!(0, 100).convert())));
        print!(
            "{:>10.0?} {:?}",
            start.elapsed(),
            result.map(drop).map_err(|it| it.cause().clone())
        );
    }
    println!();
}

fn main() {
    use formulas::verified as twin;
    println!(
        "{:<28}{:>16}{:>16}{:>16}",
        "attribute's ns, twin's ratio", "Interval", "Affine", "QAffine"
    );
    row!("x*y/z", quotient, twin::quotient);
    row!("quintic", quintic, twin::quintic);
    row!("workload 5", minus_one, twin::minus_one);
    row!("workload 7", zero_of_three, twin::zero_of_three);
    row!("exp, sin and sqrt", wave, twin::wave);
    row!("while, 40 turns", wrap, twin::wrap);
    row!("orbit in structs, 20 steps", |x| fly(x, 20), |x| orbit::verified::fly(x, 20));
    row!("quintic, attribute on Real", quintic, quintic);
    row!("while, attribute on Real", wrap, wrap);

    println!("\n{:<9}{:>11}{:>13}{:>10}", "", "steps", "heap bytes", "time");
    for steps in [1_000, 10_000_000] {
        memory::<Interval>("Interval", steps);
        memory::<Affine>("Affine", steps);
    }

    println!("\n{:<20}{:>10}{:>22}", "past the budget", "many paths", "an endless path");
    budget::<Interval>("Interval");
    budget::<Affine>("Affine");
    budget::<QAffine>("QAffine");
    budget::<Disc>("Disc");
    budget::<Interval<BigFloat<qi::typenum::U256>>>("Interval, 256 bits");
}
