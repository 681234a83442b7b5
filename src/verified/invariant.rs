//! An end for a loop whose exit stays undecided, such as Newton's iteration at its rounding error.
//!
//! At the head of a turn, each real `x` of the loop's state is replaced by a set `c + D` that holds
//! it: an anchor `c`, and an interval `D` of offsets. Suppose that a path comes back to the head with
//! every real inside its set, and all else as it was. Then each later turn of that path starts from a
//! state that the turn just run has covered. By induction on the number of turns that are left, its
//! result is among those of the other paths, and so it is dropped. It may also never end, so it
//! counts as undefined. This is widening, as in Cousot and Cousot's abstract interpretation.
//!
//! An expansion does this for the places that the loop may change:
//!
//! ```text
//! loop {
//!     if invariant.takes_turn() { ... } else {
//!         probe(&x).carry(&x, &mut invariant); ...
//!         invariant.check();
//!         probe(&x).widen(&mut x, &mut invariant); ...
//!     }
//! }
//! ```

use std::{mem, panic, panic::Location, rc::Rc, vec};

use qi_core::{Arithmetic, Binary};

use super::{
    Probe,
    condition::Comparison,
    is_f64,
    join::Join,
    record::{self, Undefined},
    snapshot::Snapshot,
    value::Duplicate,
};

/// The turns with a fork that pass before the first guess.
const FREE_TURNS: u32 = 3;
/// The guesses that are finite. The next opens each side that is still too tight.
const FINITE_GUESSES: u32 = 12;
/// The turns in doubt between two looks at the size of the state.
const TURNS_PER_WEIGHING: u32 = 64;
/// The memory that the state owns, for which a turn burns one more unit of fuel: 32 terms of a form.
const BYTES_PER_FUEL: usize = 512;

/// The search for an invariant of one loop, on one path.
pub struct Invariant<E>(Option<Box<Search<E>>>);

struct Search<E> {
    /// The forks of the frame at the last head.
    forks: usize,
    /// The turns that have forked.
    turns: u32,
    /// The places that are widened, and those that must stay as they are.
    state: [Snapshot<E>; 2],
    guess: Option<Guess<E>>,
    /// Whether the state has changed in more than its reals, or cannot be seen.
    abandoned: bool,
    /// Whether the state has been shown since the last turn.
    is_shown: bool,
    /// The turns since the state was last weighed, and whether it is shown for that alone.
    unweighed: u32,
    is_weighed: bool,
    /// Whether it has ever been widened.
    has_guessed: bool,
    /// The values for the reals of the state, in order.
    widened: vec::IntoIter<E>,
}

struct Guess<E> {
    state: [Snapshot<E>; 2],
    sets: Vec<Set<E>>,
    count: u32,
}

/// The numbers `anchor + d` for `d` between the offsets.
struct Set<E> {
    anchor: E,
    offsets: [f64; 2],
}

impl<E: Arithmetic> Set<E> {
    /// A form is its own anchor, and so keeps how it depends on the inputs. An arithmetic in which
    /// `x − x` does not cancel is anchored at a point.
    fn around(x: &E) -> Option<Self> {
        let width = |x: &E| x.__hull().map(|[lo, hi]| hi - lo);
        let anchor = match width(&x.binary(Binary::Sub, x))? < width(x)? {
            true => x.clone(),
            false => Self::middle(x)?,
        };
        let offsets = x.binary(Binary::Sub, &anchor).__hull()?;
        Some(Self { anchor, offsets })
    }

    /// A point near `x`, summed from doubles as far as the precision of `x` calls for.
    fn middle(x: &E) -> Option<E> {
        let (mut point, mut last_step) = (E::exact(0.0), f64::INFINITY);
        loop {
            let [lo, hi] = x.binary(Binary::Sub, &point).__hull()?;
            let step = lo.midpoint(hi);
            if !(hi - lo < step.abs() && step.abs() < last_step / 2.0) {
                return Some(point);
            }
            (point, last_step) = (point + E::exact(step), step.abs());
        }
    }

    /// Grows to hold `x`, and says whether it did so already. A side that has to move goes on by the
    /// whole width, so that the width at least doubles; or to infinity, if `last`.
    fn admit(&mut self, x: &E, last: bool) -> Option<bool> {
        let ([lo, hi], [below, above]) =
            (self.offsets, x.binary(Binary::Sub, &self.anchor).__hull()?);
        let margin = if last { f64::INFINITY } else { hi.max(above) - lo.min(below) };
        self.offsets = [
            if below < lo { below - margin } else { lo },
            if above > hi { above + margin } else { hi },
        ];
        Some(lo <= below && above <= hi)
    }

    /// An enclosure of the set: an undecided choice covers both ends and all between them. It gives a
    /// form a new symbol, and a derivative no value.
    fn enclosure(&self) -> E {
        let [lo, hi] = self.offsets.map(E::exact);
        Comparison::unknown(Location::caller()).select(true, lo, hi) + self.anchor.clone()
    }
}

impl<E: Arithmetic> Invariant<E> {
    pub const NEW: Self = Self(None);

    /// Begins a turn, and says whether to show the state.
    #[inline(always)]
    pub fn is_due(&mut self) -> bool {
        cfg!(panic = "unwind") && !is_f64::<E>() && record::exists() && self.count_turn()
    }

    /// Whether to take a turn, which counts against the budget, or to show the state first.
    #[inline(always)]
    pub fn takes_turn(&mut self) -> bool {
        is_f64::<E>() || !record::exists() || self.takes_turn_in_doubt()
    }

    #[cold]
    fn takes_turn_in_doubt(&mut self) -> bool {
        if self.0.as_mut().is_some_and(|search| mem::take(&mut search.is_shown)) {
            return true;
        }
        if record::in_doubt() {
            record::tick();
        }
        if self.is_due() {
            return false;
        }
        let Some(search) = self.0.as_mut().filter(|_| record::in_doubt()) else { return true };
        search.unweighed = (search.unweighed + 1) % TURNS_PER_WEIGHING;
        search.is_weighed = search.unweighed == 0;
        !search.is_weighed
    }

    /// For a loop with a limit on its turns. A widened state stands for all later turns, and so
    /// for the last one too.
    #[inline(always)]
    #[track_caller]
    pub fn may_end(&self) -> bool {
        self.0.as_ref().is_some_and(|search| search.has_guessed)
            && Rc::new(Comparison::<E>::unknown(Location::caller())).fork()
    }

    #[cold]
    fn count_turn(&mut self) -> bool {
        let forks = record::fork_count();
        let search = self.0.get_or_insert_with(|| {
            let (state, widened) = ([Snapshot::EMPTY; 2], Vec::new().into_iter());
            Box::new(Search {
                forks,
                turns: 0,
                state,
                guess: None,
                abandoned: false,
                is_shown: false,
                has_guessed: false,
                unweighed: 0,
                is_weighed: false,
                widened,
            })
        });
        let forked = mem::replace(&mut search.forks, forks) < forks;
        search.turns += u32::from(forked);
        // Once there is a guess, a turn without a fork may confirm it too.
        let is_ripe = search.guess.is_some() || forked && search.turns >= FREE_TURNS;
        is_ripe && !search.abandoned && record::note_loop()
    }

    fn search(&mut self) -> &mut Search<E> {
        self.0.as_mut().expect("a turn was due")
    }

    /// Where to add a place that is not widened, and so must keep its value.
    pub fn watched(&mut self) -> &mut Snapshot<E> {
        &mut self.search().state[1]
    }

    /// Ends the path if the state lies within the last guess, and else makes a new one.
    pub fn check(&mut self) {
        self.check_watched(|_, _| false);
    }

    /// The same with watched places, for an arithmetic that can tell whether two values are one.
    #[cold]
    pub(crate) fn check_watched(&mut self, is_same: fn(&E, &E) -> bool) {
        let search = self.search();
        let state = mem::replace(&mut search.state, [Snapshot::EMPTY; 2]);
        // Forms gain terms at each turn, and so their turns take ever longer.
        if mem::take(&mut search.is_weighed) {
            let weight = |x: &E| record::weight::<E>() + x.__bytes() / BYTES_PER_FUEL;
            let fuel: usize = state[0].reals.iter().map(|(_, x)| weight(x)).sum();
            let fuel = u32::try_from(fuel).unwrap_or(u32::MAX).saturating_add(extra_bits::<E>());
            record::burn(fuel.saturating_mul(TURNS_PER_WEIGHING));
            search.is_shown = true;
            return;
        }
        search.guess = match search.guess.take() {
            Some(guess) => guess.revised(state, is_same),
            None => Guess::first(state),
        };
        search.abandoned = search.guess.is_none();
        (search.is_shown, search.has_guessed) = (true, search.has_guessed || !search.abandoned);
        let sets = search.guess.iter().flat_map(|guess| &guess.sets);
        search.widened = sets.map(Set::enclosure).collect::<Vec<_>>().into_iter();
    }
}

/// About how many more bits `E` has than a double, by its error in one third. Each costs a unit of fuel
/// in a turn, since the functions of a long format are slow.
fn extra_bits<E: Arithmetic>() -> u32 {
    let third = E::exact(1.0) / E::exact(3.0);
    let error = third.binary(Binary::Sub, &third).__hull().map_or(0.0, |[_, hi]| hi);
    let exponent = |x: f64| (x.to_bits() >> (f64::MANTISSA_DIGITS - 1)) as u32;
    if error > 0.0 { exponent(f64::EPSILON / 4.0).saturating_sub(exponent(error)) } else { 0 }
}

impl<E: Arithmetic> Guess<E> {
    /// Sets that just hold the state.
    fn first(state: [Snapshot<E>; 2]) -> Option<Self> {
        let sets = state[0].reals.iter().map(|(_, x)| Set::around(x)).collect::<Option<_>>()?;
        state.iter().all(|part| !part.opaque).then_some(Self { state, sets, count: 1 })
    }

    /// Unwinds if the guess holds the state. Otherwise it grows to do so, if only reals stand in the way.
    fn revised(mut self, state: [Snapshot<E>; 2], is_same: fn(&E, &E) -> bool) -> Option<Self> {
        let [carried, watched] = &state;
        // A watched struct may have a carried field.
        let is_carried = |address: &usize| carried.reals.iter().any(|(other, _)| other == address);
        let mut pairs = watched.reals.iter().zip(&self.state[1].reals);
        if !state.iter().zip(&self.state).all(|(now, then)| !now.opaque && now.has_shape_of(then))
            || !pairs.all(|((address, now), (_, then))| is_carried(address) || is_same(now, then))
        {
            return None;
        }
        let mut holds = true;
        for (set, (_, x)) in self.sets.iter_mut().zip(&carried.reals) {
            holds &= set.admit(x, self.count >= FINITE_GUESSES)?;
        }
        if holds {
            panic::resume_unwind(Box::new(Undefined));
        }
        Some(Self { state, sets: self.sets, count: self.count + 1 })
    }
}

/// A place of a type that can be looked into.
pub trait IsCarried<E: Arithmetic, T: Join<E, M> + ?Sized, M> {
    fn carry(&self, place: &T, invariant: &mut Invariant<E>) {
        place.copy_into(&mut invariant.search().state[0]);
    }

    fn widen(&self, place: &mut T, invariant: &mut Invariant<E>) {
        let widened = &mut invariant.search().widened;
        place.for_each_real(&mut |x| widened.next().into_iter().for_each(|set| *x = set));
    }
}

/// Any other place, which rules out an invariant.
pub trait IsUncarried<E: Arithmetic, T: ?Sized> {
    fn carry(&self, _: &T, invariant: &mut Invariant<E>) {
        invariant.watched().add_opaque();
    }

    fn widen(&self, _: &mut T, _: &mut Invariant<E>) {}
}

impl<E: Arithmetic, T: Join<E, M> + ?Sized, M> IsCarried<E, T, M> for &Probe<E, T> {}
impl<E: Arithmetic, T: ?Sized> IsUncarried<E, T> for Probe<E, T> {}

// A place that the loop hands on by value changes nothing, unless it holds a `&mut`. The first of
// these also takes the types that are not inferred yet.

pub trait IsCopyHanded<E, M> {
    fn hand(&self, _: &mut Invariant<E>) {}
}

pub trait IsLoanHanded<E: Arithmetic> {
    fn hand(&self, invariant: &mut Invariant<E>) {
        invariant.watched().add_opaque();
    }
}

pub trait IsOtherHanded<E> {
    fn hand(&self, _: &mut Invariant<E>) {}
}

impl<E, T: Duplicate<E, M>, M> IsCopyHanded<E, M> for &&Probe<E, T> {}
impl<E: Arithmetic, T: ?Sized> IsLoanHanded<E> for &Probe<E, &mut T> {}
impl<E, T: ?Sized> IsOtherHanded<E> for Probe<E, T> {}
