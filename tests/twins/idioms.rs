//! Ways in which published crates are written, each of which asks something of its own from the macro.

use qi::{prelude::*, twin::Cause};

use crate::modules::{assert_twin, both, decimal};

#[verified]
mod operands {
    #[allow(clippy::useless_vec, reason = "an array is indexed without a borrow")]
    pub fn within_one_vector(x: f64) -> f64 {
        let mut terms = vec![x, 0.1];
        terms.rotate_left(1);
        terms[0] += terms[1];
        terms[1] *= terms[0];
        terms[1]
    }

    pub fn right_side_first(x: f64) -> f64 {
        let (mut sums, mut counts) = ([x; 3], 1..);
        let mut next = || counts.next().unwrap_or(0);
        sums[next()] += next() as f64;
        sums[2]
    }

    struct Walk(f64);

    impl Walk {
        fn step(&mut self) -> f64 {
            self.0 += 0.1;
            self.0
        }

        fn climb(&mut self) {
            if self.0 < self.step() {
                self.0 += self.step();
            }
        }
    }

    pub fn changed_by_the_right_side(x: f64) -> f64 {
        let mut walk = Walk(x);
        walk.climb();
        walk.0
    }

    pub fn of_other_types(x: f64) -> f64 {
        let (mut names, suffix) = (vec![String::from("a"), String::from("ab")], String::from("b"));
        names[0] += &suffix;
        if names[0] == names[1].to_lowercase() { x } else { 0.0 }
    }
}

#[test]
fn operands_are_taken_in_the_order_of_floats() {
    assert_twin(both!(operands::within_one_vector), 2.0, |_| decimal("4.2"));
    assert_twin(both!(operands::right_side_first), 2.0, |_| decimal("3"));
    assert_twin(both!(operands::changed_by_the_right_side), 2.0, |_| decimal("4.4"));
    assert_twin(both!(operands::of_other_types), 2.0, |x| x);
}

#[verified]
mod generic {
    use num_traits::{Float, FromPrimitive, ToPrimitive};

    const TENTH: f64 = 0.1;

    fn shifted<T: Float + FromPrimitive>(x: T) -> T {
        let half: T = FromPrimitive::from_f32(0.5).unwrap();
        x * half + T::from_f64(TENTH).unwrap()
    }

    fn widened(x: &impl ToPrimitive) -> f64 {
        x.to_f64().unwrap_or(0.0)
    }

    pub fn through_num_traits(x: f64) -> f64 {
        widened(&shifted(x)) * widened(&3)
    }

    pub fn into_an_integer(x: f64) -> f64 {
        i32::from_f64(x).map_or(0.0, f64::from)
    }
}

#[test]
fn reals_pass_through_the_conversions_of_num_traits() {
    assert_twin(both!(generic::through_num_traits), 2.0, |_| decimal("3.3"));
    assert_eq!(
        qi::enclose(generic::verified::into_an_integer, 2.5),
        Ok(generic::into_an_integer(2.5))
    );
    let error = qi::enclose(generic::verified::into_an_integer, iv!(2, 3)).unwrap_err();
    assert!(matches!(error.cause(), Cause::Unsupported(_)), "{error}");
}

#[verified]
mod macros {
    macro_rules! limits {
        ($name:ident, $number:ident) => {
            #[allow(clippy::legacy_numeric_constants, reason = "older crates have them")]
            fn $name() -> $number {
                core::$number::MAX
            }
        };
    }
    limits!(most_byte, u8);

    macro_rules! turn {
        ($float:ident) => {{
            use std::$float::consts;
            consts::TAU
        }};
    }

    pub fn module_of_a_type(x: f64) -> f64 {
        x * turn!(f64) / std::f64::consts::PI + most_byte() as f64
    }

    macro_rules! lessened {
        ($x:ident; $($bound:expr),*) => {
            if true $(&& $x <= $bound)* { $x $(- 0.1 * $bound)* } else { $x }
        };
    }

    pub fn operator_in_a_repetition(x: f64) -> f64 {
        lessened!(x; 3.0, 4.0)
    }

    macro_rules! converters {
        (@one $name:ident($x:ident: $from:ty as $to:ty)) => {
            fn $name($x: $from) -> $to {
                $x as $to
            }
        };
        ($($name:ident($x:ident: $from:ty as $to:ty))*) => {
            $(converters!(@one $name($x: $from as $to));)*
        };
    }
    converters!(real(n: i32 as f64) whole(x: f64 as i32));

    macro_rules! vector {
        ($Name:ident { $($field:ident),+ }) => {
            pub struct $Name { $(pub $field: f64),+ }

            impl $Name {
                const fn new($($field: f64),+) -> Self {
                    Self { $($field),+ }
                }
            }
        };
    }
    vector!(Pair { x, y });

    pub fn constructor_in_a_constant(x: f64) -> f64 {
        const PAIR: Pair = Pair::new(0.1, 0.2);
        PAIR.x + PAIR.y * x
    }

    pub fn syntax_with_as(x: f64) -> f64 {
        real(whole(x))
    }
}

#[test]
fn macros_keep_their_syntax() {
    assert_twin(both!(macros::module_of_a_type), 2.0, |_| decimal("259"));
    assert_twin(both!(macros::operator_in_a_repetition), 2.0, |_| decimal("1.3"));
    assert_twin(both!(macros::constructor_in_a_constant), 2.0, |_| decimal("0.5"));
    assert_twin(both!(macros::syntax_with_as), 2.5, |_| decimal("2"));
}

#[verified]
mod tables {
    #[rustfmt::skip]
    pub fn entry(x: f64) -> f64 {
        let rows = vec![
            (1, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6]),
            (2, [-0.1, -0.2, -0.3, -0.4, -0.5, -0.6, -0.7, -0.8, -0.9, -1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
        ];
        let signs: &'static [f64] = &[
            1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0,
            1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 1.0, -1.0,
        ];
        rows.into_iter().map(|(n, row): (usize, _)| signs[n] * row[n] * x).sum()
    }
}

#[test]
fn a_table_in_a_function_keeps_its_decimal_numbers() {
    assert_twin(both!(tables::entry), 2.0, |_| decimal("-1"));
}

#[verified]
mod complex {
    use num_complex::Complex64;

    pub fn with_reals_on_the_left(x: f64) -> f64 {
        let z = 1.0 - 2.0 * Complex64::new(x, 1.0);
        let w = 0.1 + 1.3 / z;
        w.re + w.im
    }
}

#[test]
fn complex_numbers_of_doubles_become_those_of_reals() {
    assert_twin(both!(complex::with_reals_on_the_left), 2.0, |_| decimal("0"));
}

#[verified(replace(f32 = f64))]
mod singles {
    pub fn eased(t: f32) -> f32 {
        2f32 * t * std::f32::consts::PI.cos() + 0.1_f32 * f32::powi(t, 2)
    }
}

#[test]
fn code_in_single_precision_can_be_read_as_real() {
    let y = qi::enclose(singles::verified::eased, iv!(3)).unwrap();
    assert!(decimal("-5.1").is_in(&y) && y.wid() < 1e-14, "{y}");
    assert!((y - f64::from(singles::eased(3.0))).mag() < 1e-6);
}

#[verified]
mod statics {
    use std::sync::{LazyLock, OnceLock};

    static TENTHS: LazyLock<Vec<f64>> = LazyLock::new(|| (0..4).map(|n| n as f64 * 0.1).collect());
    /// Doubles take the second arm, and real numbers the first.
    static CHOSEN: LazyLock<f64> = LazyLock::new(|| if 0.1 + 0.2 <= 0.3 { 1.0 } else { 2.0 });

    struct Ellipsoid {
        axes: [f64; 2],
        order: usize,
    }

    fn ellipsoid() -> &'static Ellipsoid {
        static ONE: OnceLock<Ellipsoid> = OnceLock::new();
        ONE.get_or_init(|| Ellipsoid { axes: [f64::INFINITY, TENTHS[3] * 7.0], order: 2 })
    }

    macro_rules! lazy_static {
        (static ref $NAME:ident: $Type:ty = $value:expr;) => {
            static $NAME: LazyLock<$Type> = LazyLock::new({
                fn make() -> $Type {
                    $value
                }
                make
            });
        };
    }
    lazy_static! {
        static ref ROOT: f64 = 0.04_f64.sqrt();
    }

    pub fn scaled(x: f64) -> f64 {
        let Ellipsoid { axes: [far, near], order } = ellipsoid();
        if far.is_infinite() { x * near + TENTHS[*order] + *ROOT } else { 0.0 }
    }

    pub fn chosen(x: f64) -> f64 {
        if x > 0.0 { *CHOSEN } else { 1.5 }
    }
}

#[test]
fn a_lazy_static_holds_in_every_later_run() {
    assert_twin(both!(statics::scaled), 2.0, |_| decimal("4.6"));
    // The first use is on a path that is in doubt.
    assert_eq!(qi::enclose(statics::verified::chosen, iv!(-1, 1)), Ok(iv!(1, 2)));
    assert_eq!(qi::enclose(statics::verified::chosen, iv!(1)), Ok(iv!(1, 2)));
    assert_eq!(qi::enclose(statics::verified::chosen, 1.0), Ok(statics::chosen(1.0)));
}

#[verified]
mod inferred {
    use std::time::Duration;

    /// Only the bodies say what the variables hold, and it is nothing that can be joined.
    pub fn halved(mut x: f64) -> f64 {
        let (mut first, mut second, mut third) = (None, Vec::new(), None);
        'turns: while x > 1.0 {
            x /= 2.0;
            if first.replace(Duration::ZERO).is_none() {
                continue 'turns;
            }
            x -= 0.1;
        }
        loop {
            x /= 2.0;
            second.push(Duration::ZERO);
            if second.len() == 2 {
                break;
            }
        }
        for _ in 0..2 {
            x /= 2.0;
            third = Some(Duration::ZERO);
        }
        third.map_or(0.0, |_| x)
    }
}

#[test]
fn the_body_of_a_loop_may_settle_the_types_of_its_state() {
    assert_twin(both!(inferred::halved), 3.6, |x| {
        (x / decimal("4") - decimal("0.1")) / decimal("16")
    });
}

#[verified]
#[allow(unsafe_code)]
mod views {
    #[repr(C)]
    struct Pair<S>(S, S);

    impl<S> Pair<S> {
        fn of(parts: &[S; 2]) -> &Self {
            // SAFETY: as below.
            unsafe { std::mem::transmute(parts) }
        }

        fn parts(&self) -> &[S; 2] {
            // SAFETY: two fields of one type are laid out as an array is.
            unsafe { std::mem::transmute(self) }
        }
    }

    impl Pair<f64> {
        fn words(&self) -> &[u64; 2] {
            // SAFETY: any bits are a `u64`.
            unsafe { std::mem::transmute(self) }
        }
    }

    pub fn as_reals(x: f64) -> f64 {
        Pair::of(&[x, 0.1]).parts().iter().sum()
    }

    pub fn as_bits(x: f64) -> f64 {
        Pair(x, x).words()[0] as f64
    }
}

#[test]
fn a_struct_may_be_viewed_as_its_reals_but_not_as_its_bits() {
    assert_twin(both!(views::as_reals), 2.0, |_| decimal("2.1"));
    let error = qi::enclose(views::verified::as_bits, iv!(1)).unwrap_err();
    assert!(matches!(error.cause(), Cause::Unsupported(_)), "{error}");
    assert_eq!(views::as_bits(0.0), 0.0);
}
