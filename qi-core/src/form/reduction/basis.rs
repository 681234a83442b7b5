//! A basis in which many vectors fit into a small box. It is chosen in floats, and proves nothing.
//!
//! There are two classical choices, Lohner's parallelepiped method and his QR method. The longest
//! vectors themselves lose nothing while they stay far from parallel. Their orthogonalisation is
//! always well conditioned, but loses at every shear. Either alone can make a stable iteration
//! explode, so each direction here is whichever of the two adds less length.

use crate::backend::RoundingBackend;

/// `vectors[j] ≈ Σ coordinates[j]·direction`, summed over all axes.
pub(super) struct Axis {
    /// Of length 1.
    pub(super) direction: Vec<f64>,
    pub(super) coordinates: Vec<f64>,
}

impl Axis {
    /// Half the length of the edge of the box, rounded up.
    pub(super) fn radius(&self) -> f64 {
        self.coordinates.iter().fold(0.0, |sum, c| sum.add_up(&c.abs()))
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn length(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

fn add_multiple(a: &mut [f64], factor: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a += factor * b);
}

/// At most `dimension` axes for `vectors`, which stand one after the other.
pub(super) fn axes(vectors: Vec<f64>, dimension: usize) -> Vec<Axis> {
    let count = vectors.len() / dimension;
    let orthogonal = orthogonalise(vectors, dimension);
    let rank = orthogonal.len();
    let mut rotated: Vec<f64> =
        (0..count * rank).map(|place| orthogonal[place % rank].coordinates[place / rank]).collect();
    // From the last axis to the first, each takes one coordinate out of all vectors.
    let axes = (0..rank).rev().map(|k| {
        let (edge, mut direction) = (edge(&rotated, rank, k), vec![0.0; dimension]);
        edge.iter()
            .zip(&orthogonal)
            .for_each(|(e, q)| add_multiple(&mut direction, *e, &q.direction));
        let scale = length(&direction);
        direction.iter_mut().for_each(|entry| *entry /= scale);
        let coordinates = rotated.chunks_mut(rank).map(|vector| {
            let coordinate = vector[k];
            add_multiple(vector, -coordinate, &edge);
            coordinate * scale
        });
        Axis { direction, coordinates: coordinates.collect() }
    });
    axes.collect()
}

/// The QR factorisation by modified Gram–Schmidt, with the longest remaining vector as the pivot.
fn orthogonalise(mut vectors: Vec<f64>, dimension: usize) -> Vec<Axis> {
    let mut axes = Vec::with_capacity(dimension);
    while axes.len() < dimension.min(vectors.len() / dimension) {
        let squares = vectors.chunks(dimension).map(|vector| (dot(vector, vector), vector));
        let longest = squares.max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((square, pivot)) = longest.filter(|(square, _)| square.is_normal()) else { break };
        let direction: Vec<f64> = pivot.iter().map(|entry| entry / square.sqrt()).collect();
        let coordinates = vectors.chunks_mut(dimension).map(|vector| {
            let coordinate = dot(vector, &direction);
            add_multiple(vector, -coordinate, &direction);
            coordinate
        });
        axes.push(Axis { coordinates: coordinates.collect(), direction });
    }
    axes
}

/// The direction for the coordinate `k` of vectors whose later ones are zero, with 1 in that place:
/// the unit vector, or along the vector that reaches farthest.
fn edge(vectors: &[f64], rank: usize, k: usize) -> Vec<f64> {
    let vectors = || vectors.chunks(rank).map(|vector| &vector[..=k]);
    let total_length = |edge: &[f64]| -> f64 {
        let edge_length = length(edge);
        let parts = vectors().map(|vector| {
            let rest = vector.iter().zip(edge).map(|(v, e)| (v - vector[k] * e).powi(2));
            vector[k].abs() * edge_length + rest.sum::<f64>().sqrt()
        });
        parts.sum()
    };
    let upright: Vec<f64> = (0..=k).map(|place| f64::from(place == k)).collect();
    let farthest = vectors().max_by(|a, b| a[k].abs().total_cmp(&b[k].abs())).unwrap_or(&upright);
    let slanted: Vec<f64> = farthest.iter().map(|entry| entry / farthest[k]).collect();
    // The comparison fails where the division did.
    if total_length(&slanted) < total_length(&upright) { slanted } else { upright }
}
