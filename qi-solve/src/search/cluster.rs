//! A few boxes that cover many.

use qi_core::Interval;

use crate::{
    boxes::{middle, order, relative_width, size, widen},
    partition::Partition,
    stop::{Stop, Stopped},
};

/// Boxes are neighbours across a gap of this many times the size of the larger...
const REACH: f64 = 4.0;
/// ...but not more than this, which is also the relative width up to which a side counts as thin.
const THIN: f64 = 1.0 / 64.0;
/// The most cuts on the way to one box of a cover: of a cluster, and of a flood of boxes.
const DEPTH: u32 = 14;
const COARSE_DEPTH: u32 = 12;

/// The sets of boxes that hang together, if gaps of `resolution` are overlooked.
pub(crate) fn clusters<'b>(
    mut boxes: Vec<&'b [Interval]>,
    resolution: f64,
    stop: Stop<'_>,
) -> Result<Vec<Vec<&'b [Interval]>>, Stopped> {
    boxes.sort_by(|x, y| order(x, y));
    let gap_of = |x: &&[Interval]| f64::min(REACH * size(x).max(resolution), THIN);
    let gaps: Vec<f64> = boxes.iter().map(gap_of).collect();
    let reaches = |x: &Interval, y: &Interval, gap: f64| {
        y.inf() - x.sup() <= gap * f64::max(x.sup().abs(), 1.0)
    };
    let mut sets = Partition::new(boxes.len());
    for (i, x) in boxes.iter().enumerate() {
        stop.per(boxes.len()).poll(i)?;
        // The boxes are sorted by their first side, and a gap counts if both would cross it.
        let within_reach = |&k: &usize| x.is_empty() || reaches(&x[0], &boxes[k][0], gaps[i]);
        for k in (i + 1..boxes.len()).take_while(within_reach) {
            let gap = gaps[i].min(gaps[k]);
            let touch = |(x, y): (&Interval, &Interval)| reaches(x, y, gap) && reaches(y, x, gap);
            if sets.leader(i) != sets.leader(k) && x.iter().zip(boxes[k]).rev().all(touch) {
                sets.join(i, k);
            }
        }
    }
    let mut clusters = vec![Vec::new(); boxes.len()];
    boxes.into_iter().enumerate().for_each(|(i, x)| clusters[sets.leader(i)].push(x));
    clusters.retain(|members| !members.is_empty());
    Ok(clusters)
}

/// Sorted boxes that cover the given ones: one for each cluster, or several for one that winds
/// through a hull much larger than itself.
pub(crate) fn merged(boxes: Vec<&[Interval]>, resolution: f64) -> Vec<Vec<Interval>> {
    try_merged(boxes, resolution, Stop::NEVER).expect("nothing stops it")
}

/// [`merged`], unless it is stopped.
pub(crate) fn try_merged(
    boxes: Vec<&[Interval]>,
    resolution: f64,
    stop: Stop<'_>,
) -> Result<Vec<Vec<Interval>>, Stopped> {
    if let [only] = boxes[..] {
        return Ok(vec![only.to_vec()]);
    }
    // Finding clusters can take quadratic time, so a flood of boxes is thinned out first.
    let (mut thinned, mut merged) = (Vec::new(), Vec::new());
    let boxes = if boxes.len() > 1 << COARSE_DEPTH {
        cover(boxes, COARSE_DEPTH, |_, _| false, &mut thinned, stop)?;
        thinned.iter().map(Vec::as_slice).collect()
    } else {
        boxes
    };
    for members in clusters(boxes, resolution, stop)? {
        cover(members, DEPTH, fill, &mut merged, stop)?;
    }
    merged.sort_by(|x, y| order(x, y));
    Ok(merged)
}

/// Adds the hull if the members `suit` it; else that of those on either side of a cut, and so on.
fn cover(
    members: Vec<&[Interval]>,
    depth: u32,
    suit: fn(&[&[Interval]], &[Interval]) -> bool,
    hulls: &mut Vec<Vec<Interval>>,
    stop: Stop<'_>,
) -> Result<(), Stopped> {
    let (mut whole, stop) = (members[0].to_vec(), stop.per(members[0].len()));
    for (turn, x) in members.iter().enumerate() {
        stop.poll(turn)?;
        widen(&mut whole, x);
    }
    let widths =
        |&i: &usize, &k: &usize| relative_width(&whole[i]).total_cmp(&relative_width(&whole[k]));
    let (mut below, mut above) = (Vec::new(), Vec::new());
    if let Some(side) =
        (0..whole.len()).max_by(widths).filter(|_| depth > 0 && !suit(&members, &whole))
    {
        let cut = middle(&whole[side]);
        for (turn, x) in members.into_iter().enumerate() {
            stop.poll(turn)?;
            if middle(&x[side]) < cut { &mut below } else { &mut above }.push(x);
        }
    }
    if below.is_empty() || above.is_empty() {
        hulls.push(whole);
        return Ok(());
    }
    [below, above].into_iter().try_for_each(|part| cover(part, depth - 1, suit, hulls, stop))
}

/// Whether the hull is thin on all sides but one, or the members fill half of it.
fn fill(members: &[&[Interval]], whole: &[Interval]) -> bool {
    let wide: Vec<usize> = (0..whole.len()).filter(|&i| relative_width(&whole[i]) > THIN).collect();
    let share = |x: &&[Interval]| -> f64 {
        wide.iter().map(|&i| x[i].wid().min(f64::MAX) / whole[i].wid().min(f64::MAX)).product()
    };
    wide.len() <= 1 || members.iter().map(share).sum::<f64>() >= 0.5
}
