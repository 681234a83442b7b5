//! A few boxes that cover many.

use qi_core::Interval;

use crate::{
    boxes::{middle, order, relative_width, size, widen},
    partition::Partition,
};

/// Boxes are neighbours across a gap of this many times the size of the larger...
const REACH: f64 = 4.0;
/// ...but not more than this, which is also the relative width up to which a side counts as thin.
const THIN: f64 = 1.0 / 64.0;
/// The most cuts on the way to one box of a cover: of a cluster, and of a flood of boxes.
const DEPTH: u32 = 14;
const COARSE_DEPTH: u32 = 12;

/// The sets of boxes that hang together, if gaps of `resolution` are overlooked.
pub(crate) fn clusters(mut boxes: Vec<Vec<Interval>>, resolution: f64) -> Vec<Vec<Vec<Interval>>> {
    boxes.sort_by(|x, y| order(x, y));
    let gap_of = |x: &Vec<Interval>| f64::min(REACH * size(x).max(resolution), THIN);
    let gaps: Vec<f64> = boxes.iter().map(gap_of).collect();
    let reaches = |x: &Interval, y: &Interval, gap: f64| {
        y.inf() - x.sup() <= gap * f64::max(x.sup().abs(), 1.0)
    };
    let mut sets = Partition::new(boxes.len());
    for (i, x) in boxes.iter().enumerate() {
        // The boxes are sorted by their first side, and a gap counts if both would cross it.
        let within_reach = |&k: &usize| x.is_empty() || reaches(&x[0], &boxes[k][0], gaps[i]);
        for k in (i + 1..boxes.len()).take_while(within_reach) {
            let gap = gaps[i].min(gaps[k]);
            if x.iter().zip(&boxes[k]).rev().all(|(x, y)| reaches(x, y, gap) && reaches(y, x, gap))
            {
                sets.join(i, k);
            }
        }
    }
    let mut clusters = vec![Vec::new(); boxes.len()];
    boxes.into_iter().enumerate().for_each(|(i, x)| clusters[sets.leader(i)].push(x));
    clusters.retain(|members| !members.is_empty());
    clusters
}

/// Sorted boxes that cover the given ones: one for each cluster, or several for one that winds
/// through a hull much larger than itself.
pub(crate) fn merged(boxes: Vec<Vec<Interval>>, resolution: f64) -> Vec<Vec<Interval>> {
    // Finding clusters can take quadratic time, so a flood of boxes is thinned out first.
    let is_flood = boxes.len() > 1 << COARSE_DEPTH;
    let boxes = if is_flood { cover(boxes, COARSE_DEPTH, |_, _| false) } else { boxes };
    let clusters = clusters(boxes, resolution).into_iter();
    let mut merged: Vec<_> = clusters.flat_map(|members| cover(members, DEPTH, fill)).collect();
    merged.sort_by(|x, y| order(x, y));
    merged
}

/// The hull if the members `suit` it; else that of those on either side of a cut, and so on.
fn cover(
    members: Vec<Vec<Interval>>,
    depth: u32,
    suit: fn(&[Vec<Interval>], &[Interval]) -> bool,
) -> Vec<Vec<Interval>> {
    let mut whole = members[0].clone();
    members.iter().for_each(|x| widen(&mut whole, x));
    let widths =
        |&i: &usize, &k: &usize| relative_width(&whole[i]).total_cmp(&relative_width(&whole[k]));
    let Some(side) =
        (0..whole.len()).max_by(widths).filter(|_| depth > 0 && !suit(&members, &whole))
    else {
        return vec![whole];
    };
    let cut = middle(&whole[side]);
    let (below, above): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|x| middle(&x[side]) < cut);
    if below.is_empty() || above.is_empty() {
        return vec![whole];
    }
    [below, above].into_iter().flat_map(|part| cover(part, depth - 1, suit)).collect()
}

/// Whether the hull is thin on all sides but one, or the members fill half of it.
fn fill(members: &[Vec<Interval>], whole: &[Interval]) -> bool {
    let wide: Vec<usize> = (0..whole.len()).filter(|&i| relative_width(&whole[i]) > THIN).collect();
    let share = |x: &Vec<Interval>| -> f64 {
        wide.iter().map(|&i| x[i].wid().min(f64::MAX) / whole[i].wid().min(f64::MAX)).product()
    };
    wide.len() <= 1 || members.iter().map(share).sum::<f64>() >= 0.5
}
