//! Proofs of which no two are of the same root.

use qi_core::Interval;

use super::prove::Proof;
use crate::boxes::{hull, is_inside, order, overlap};

/// So many proofs may all be compared with each other.
const FEW: usize = 256;

/// Proofs, which [`remove_duplicates`](Self::remove_duplicates) sorts along one side.
#[derive(Clone, Default)]
pub(super) struct Proofs {
    pub list: Vec<Proof>,
    side: usize,
}

impl Proofs {
    /// A root on a cut is proven from both sides. Two proofs are of the same root if the region of
    /// one holds the root of the other, or if their hull passes the test. Else both are dropped, and
    /// their hull is among the boxes that are returned.
    pub fn remove_duplicates(
        &mut self,
        mut passes_test: impl FnMut(&[Interval]) -> bool,
    ) -> Vec<Vec<Interval>> {
        self.side = self.most_varied_side();
        let side = self.side;
        self.list.sort_by(|a, b| order(&a.root[side..], &b.root[side..]));
        let (mut passed, mut open, mut doubtful) = (Vec::new(), Vec::<Proof>::new(), Vec::new());
        'proofs: for mut new in std::mem::take(&mut self.list) {
            let is_passed = |old: &mut Proof| {
                old.root.get(side).is_some_and(|x| x.sup() < new.root[side].inf())
            };
            passed.extend(open.extract_if(.., is_passed));
            while let Some(place) = open.iter().position(|old| overlap(&old.root, &new.root)) {
                let old = open.remove(place);
                let both = hull(&old.root, &new.root);
                if !is_inside(&old.root, &new.region)
                    && !is_inside(&new.root, &old.region)
                    && !passes_test(&both)
                {
                    doubtful.push(both);
                    continue 'proofs;
                }
                new.root.iter_mut().zip(old.root).for_each(|(x, y)| *x = x.intersection(&y));
            }
            open.push(new);
        }
        passed.append(&mut open);
        self.list = passed;
        doubtful
    }

    /// The side on which a sample of the roots overlaps least, so that few must be compared.
    fn most_varied_side(&self) -> usize {
        if self.list.len() <= FEW {
            return 0;
        }
        let gaps = |&side: &usize| {
            let sample = self.list.iter().step_by(self.list.len() / FEW);
            crate::line::merged(sample.map(|proof| proof.root[side]).collect()).len()
        };
        (0..self.list[0].root.len()).rev().max_by_key(gaps).unwrap_or(0)
    }

    /// Keeps the boxes that lie in the region of no proof. The others hold no root but that one.
    pub fn retain_uncovered(&self, boxes: &mut Vec<&[Interval]>) {
        if boxes.is_empty() {
            return;
        }
        let along = |x: &[Interval]| x.get(self.side).copied().unwrap_or(Interval::ENTIRE);
        let reach = |so_far: &mut Interval, proof: &Proof| {
            *so_far = so_far.hull(&along(&proof.region));
            Some(*so_far)
        };
        // The hulls of the regions up to each proof, and of those from the last back to each.
        let heads: Vec<Interval> = self.list.iter().scan(Interval::EMPTY, reach).collect();
        let tails: Vec<Interval> = self.list.iter().rev().scan(Interval::EMPTY, reach).collect();
        boxes.retain(|x| {
            let misses = |hull: &Interval| !along(x).is_subset(hull);
            let (first, end) =
                (heads.partition_point(misses), tails.len() - tails.partition_point(misses));
            !(first..end).any(|i| is_inside(x, &self.list[i].region))
        });
    }
}
