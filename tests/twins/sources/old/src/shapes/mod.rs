pub mod square;

pub trait Shape {
    fn area(&self, f64) -> Result<f64, ()>;
}
