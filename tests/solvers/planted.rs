//! Random systems with roots that are known beforehand.

use proptest::{collection::vec, prelude::*, sample::select};
use qi::{Expr, RootMethod, SearchOptions, prelude::*};

use crate::{
    METHODS, assert_solved, check, exact, holders, interval,
    oracle::Real,
    random::{formula, member_and_side},
};

/// `f = M·p(h(x))`. The triangular map `h` and the matrix `M` are one to one, and each `pᵢ` is a
/// product of linear factors. So there is one root for each choice of a zero of every `pᵢ`.
#[derive(Clone, Debug)]
struct System {
    zeros: Vec<Vec<f64>>,
    bends: Vec<(u8, f64)>,
    mixing: Vec<f64>,
}

impl System {
    /// `hᵢ(x) − xᵢ`, which depends on the earlier variables alone.
    fn shift<E: Arithmetic>(&self, earlier: &[E]) -> E {
        let bend = |(j, x): (usize, &E)| {
            let (kind, weight) = self.bends[earlier.len() + j];
            let bent = [E::clone, E::sin, E::atan, |x: &E| x.cos().exp()][usize::from(kind)](x);
            bent * E::exact(weight)
        };
        earlier.iter().enumerate().map(bend).sum()
    }

    fn at(&self, x: &[Expr]) -> Vec<Expr> {
        let p = |(i, zeros): (usize, &Vec<f64>)| -> Expr {
            let y = &x[i] + self.shift(&x[..i]);
            zeros.iter().map(|&zero| &y - zero).product()
        };
        let mut f: Vec<Expr> = self.zeros.iter().enumerate().map(p).collect();
        // Adding a multiple of one equation to another keeps the roots.
        for (k, &weight) in self.mixing.iter().enumerate().filter(|_| x.len() > 1) {
            f[k % x.len()] = &f[k % x.len()] + weight * &f[(k + 1) % x.len()];
        }
        f
    }

    fn roots(&self) -> Vec<Vec<Real>> {
        self.zeros.iter().fold(vec![Vec::new()], |roots, zeros| {
            let pairs = roots.iter().flat_map(|x| zeros.iter().map(move |zero| (x, *zero)));
            pairs.map(|(x, zero)| [&x[..], &[Real::exact(zero) - self.shift(x)]].concat()).collect()
        })
    }
}

/// The zeros are multiples of ¼, so that many roots lie on cuts.
fn system(most_variables: usize) -> impl Strategy<Value = System> {
    let quarters = |most: i32| (-most..=most).prop_map(|k| f64::from(k) / 4.0);
    let zeros = vec(quarters(8), 1..4).prop_map(|mut zeros| {
        zeros.sort_by(f64::total_cmp);
        zeros.dedup();
        zeros
    });
    (vec(zeros, 1..=most_variables), vec((0..4u8, quarters(2)), 4), vec(quarters(3), 0..4))
        .prop_map(|(zeros, bends, mixing)| System { zeros, bends, mixing })
}

fn each_root_is_found_once(cases: u32, most_variables: usize, methods: &[RootMethod]) {
    check(cases, (system(most_variables), select(methods.to_vec())), |(system, method)| {
        let region = vec![interval(-8.0, 8.0); system.zeros.len()];
        let options = SearchOptions::default().method(method).threads(1);
        let found = qi::roots_with(|x: &[Expr]| system.at(x), region, &options).unwrap();
        assert_solved(&found, &system.roots());
        Ok(())
    });
}

#[test]
fn the_default_method_finds_each_planted_root_once() {
    each_root_is_found_once(40, 3, &[RootMethod::Contraction]);
}

#[test]
fn the_other_methods_find_each_planted_root_once() {
    each_root_is_found_once(16, 2, &METHODS[1..]);
}

/// `g(x) − g(root)` for any `g`: with jumps, poles and continua, so that a root may stay undecided.
#[test]
fn no_operation_loses_a_root() {
    let method = prop_oneof![4 => Just(RootMethod::Contraction), 1 => select(METHODS.to_vec())];
    check(500, (vec((formula(), member_and_side()), 1..4), method), |(rows, method)| {
        let (root, region): (Vec<f64>, Vec<Interval>) = rows.iter().map(|row| row.1).unzip();
        let point: Vec<Decorated> = root.iter().map(|&x| Decorated::exact(x)).collect();
        if rows.iter().any(|(g, _)| g.at(&point).decoration() < Decoration::Def) {
            return Ok(());
        }
        let constants: Vec<Expr> = root.iter().map(|&x| Expr::exact(x)).collect();
        let f = |x: &[Expr]| -> Vec<Expr> {
            rows.iter().map(|(g, _)| g.at(x) - g.at(&constants)).collect()
        };
        let options = SearchOptions::default().method(method).threads(1).max_boxes(60);
        let found = qi::roots_with(f, region, &options).unwrap();
        let count = |boxes: &[Vec<Interval>]| holders(boxes, &exact(&root));
        let open = count(&found.undecided) + count(&found.remaining);
        prop_assert!(
            count(&found.unique) == 1 || count(&found.unique) == 0 && open > 0,
            "{found:?}"
        );
        Ok(())
    });
}
