//! Disjoint sets of indices.

/// A forest in which each set is a tree, and its smallest member the root.
pub(crate) struct Partition(Vec<usize>);

impl Partition {
    /// Each index by itself.
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// The smallest member of the same set. The path to it is halved on the way.
    pub fn leader(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[a.max(b)] = a.min(b);
    }
}
