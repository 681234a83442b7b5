//! Structs and enums go into `enclose`, and come out of it.

use qi::{
    Real,
    prelude::*,
    twin::{Cause, Data},
};

#[verified]
#[allow(dead_code)]
mod water {
    #[derive(Clone, Debug)]
    pub struct Tank {
        pub name: String,
        level: f64,
        pub history: Vec<(u8, f64)>,
    }

    #[derive(Clone, Debug)]
    pub enum State {
        Empty,
        Filled(Tank),
    }

    impl Tank {
        pub fn new(level: f64) -> Self {
            Self {
                name: "north".into(),
                level: if level < 0.0 { 0.0 } else { level },
                history: Vec::new(),
            }
        }

        pub fn step(&mut self) {
            self.history.push((1, self.level));
            self.level += 0.1;
        }

        pub fn level(&self) -> f64 {
            self.level
        }

        pub fn state(self) -> State {
            if self.level > 1.0 { State::Filled(self) } else { State::Empty }
        }
    }
}

use water::verified::Tank;

#[test]
fn a_struct_of_a_twin_comes_out_and_goes_back_in() {
    let start = Affine::from(iv!(1, 2));
    let mut tank = qi::enclose(Tank::new, &start).unwrap();
    for _ in 0..10 {
        let step = |mut tank: Tank| {
            tank.step();
            tank
        };
        tank = qi::enclose(step, tank).unwrap();
    }
    let (name, level) = tank.get(|tank| (tank.name.clone(), tank.level())).unwrap();
    let gain = (level - start).bounds();
    assert!(name == "north" && gain.contains(1.0) && gain.wid() < 1e-13, "{gain}");
    assert_eq!(tank.reals().len(), 11);
}

#[test]
fn structs_are_joined_field_by_field() {
    let tank = qi::enclose(Tank::new, iv!(-1, 2)).unwrap();
    assert_eq!(format!("{tank:?}"), r#"Tank { name: "north", level: [0, 2], history: [] }"#);
    assert!(
        format!("{:?}", qi::enclose(|x| Tank::new(x).state(), iv!(2, 3)).unwrap())
            .starts_with("Filled")
    );
    let error = qi::enclose(|x| Tank::new(x).state(), iv!(0.5, 2)).unwrap_err();
    assert_eq!(error.cause(), &Cause::Undecided);
}

#[derive(Clone, Debug, Data, PartialEq)]
struct Point<T> {
    label: &'static str,
    x: T,
    rest: Vec<T>,
}

#[derive(Debug, Data, PartialEq)]
enum Roots<T> {
    None,
    Two(T, T),
}

#[derive(Clone, Data)]
struct Reading(Real, u32);

#[test]
fn a_derive_maps_a_generic_type() {
    let point = Point { label: "p", x: iv!(-1, 2), rest: vec![iv!(3)] };
    let folded = qi::enclose(|p| if p.x < real!(0.0) { Point { x: -p.x, ..p } } else { p }, &point);
    assert_eq!(folded, Ok(Point { x: iv!(0, 2), ..point }));
    let roots =
        |x: Real| if x < real!(0.0) { Roots::None } else { Roots::Two(-x.sqrt(), x.sqrt()) };
    assert_eq!(qi::enclose(roots, iv!(4, 9)), Ok(Roots::Two(iv!(-3, -2), iv!(2, 3))));
    assert_eq!(qi::enclose(roots, iv!(-2, -1)), Ok(Roots::None));
    assert_eq!(qi::enclose(roots, iv!(-1, 1)).unwrap_err().cause(), &Cause::Undecided);
    let reading = qi::enclose(|x| Reading(x + x, 7), iv!(1, 2)).unwrap();
    assert_eq!(reading.get(|it| (it.0, it.1)), Ok((iv!(2, 4), 7)));
}
