use alloc::boxed::Box;
use core::f64;
use shapes::Shape;

struct Square;

impl Shape for Square {
    fn area(&self, side: f64) -> Result<f64, ()> {
        if side < 0.0 || side == f64::INFINITY { Err(()) } else { Ok(side * side) }
    }
}

fn apply(f: &Fn(f64) -> f64, x: f64) -> f64 {
    f(x)
}

pub fn measure(side: f64) -> Result<f64, ()> {
    let shapes: alloc::vec::Vec<Box<Shape>> = vec![Box::new(::shapes::square::Square)];
    let async = try!(shapes[0].area(side));
    let extra = match shapes.len() {
        1...3 => 2.0,
        _ => panic!("{ no format string"),
    };
    Ok(apply(&|x| scaled!(x), async + extra))
}
