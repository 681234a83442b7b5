//! The methods of `f64` and of the standard containers, by what the rewriting must know of them.

use syn::{Expr, ExprMethodCall, Ident, Path, parse_quote_spanned};

fn is_among(name: &Ident, names: &str) -> bool {
    let name = name.to_string();
    names.split_whitespace().any(|known| known == name)
}

/// The number of arguments after the receiver, for a method of `f64` with a meaning over the reals.
pub fn real_arity(name: &Ident) -> Option<usize> {
    let by_arity = [
        "recip sqr sqrt cbrt exp exp2 exp10 exp_m1 ln log2 log10 ln_1p sin cos tan sin_cos asin acos
         atan sinh cosh tanh asinh acosh atanh abs signum floor ceil trunc round round_ties_even
         fract to_radians to_degrees is_sign_negative is_sign_positive is_nan is_finite
         is_infinite",
        "powi powf log atan2 hypot min max copysign midpoint div_euclid rem_euclid total_cmp
         partial_cmp",
        "mul_add clamp",
    ];
    by_arity.iter().position(|names| is_among(name, names))
}

/// Whether such a method gives one real number.
pub fn gives_real(name: &Ident) -> bool {
    !is_among(name, "sin_cos is_sign_negative is_sign_positive total_cmp partial_cmp")
        && !classifies(name)
}

pub fn classifies(name: &Ident) -> bool {
    is_among(name, "is_nan is_finite is_infinite")
}

/// Whether this method of `f64` never rounds.
pub fn is_exact(name: &Ident) -> bool {
    classifies(name)
        || is_among(
            name,
            "abs signum floor ceil trunc round round_ties_even fract min max clamp copysign
             is_sign_negative is_sign_positive total_cmp partial_cmp to_string",
        )
}

/// Whether this method of `f64` is defined on the whole line.
pub fn is_total(name: &Ident) -> bool {
    is_exact(name)
        || is_among(
            name,
            "sqr cbrt exp exp2 exp10 exp_m1 sin cos sin_cos atan sinh cosh tanh asinh to_radians
             to_degrees hypot midpoint mul_add",
        )
}

/// Whether the path seems to name a constant of `std::f64::consts`.
pub fn is_irrational(path: &Path) -> bool {
    path.is_ident("E")
        || path.segments.iter().any(|segment| {
            is_among(
                &segment.ident,
                "consts PI TAU SQRT_2 LN_2 LN_10 LOG2_E LOG10_E LOG2_10 LOG10_2",
            ) || segment.ident.to_string().starts_with("FRAC_")
        })
}

/// Whether integers have this method of `f64` too.
pub fn is_shared_with_integers(name: &Ident) -> bool {
    is_among(name, "abs signum min max clamp midpoint div_euclid rem_euclid")
}

/// Whether this method of `f64` is about the format, and means nothing for a real number.
pub fn is_about_the_format(name: &Ident) -> bool {
    is_among(
        name,
        "to_bits from_bits to_be_bytes to_le_bytes to_ne_bytes from_be_bytes from_le_bytes
         from_ne_bytes next_up next_down to_int_unchecked is_normal is_subnormal",
    )
}

/// The expression that `x.add(y)`, `x.lt(&y)` and their kin stand for, given all their arguments.
pub fn as_operation(name: &Ident, arguments: &[&Expr]) -> Option<Expr> {
    let span = name.span();
    Some(match (name.to_string().as_str(), arguments) {
        ("neg", [x]) => parse_quote_spanned!(span=> -(#x)),
        ("add", [x, y]) => parse_quote_spanned!(span=> (#x) + (#y)),
        ("sub", [x, y]) => parse_quote_spanned!(span=> (#x) - (#y)),
        ("mul", [x, y]) => parse_quote_spanned!(span=> (#x) * (#y)),
        ("div", [x, y]) => parse_quote_spanned!(span=> (#x) / (#y)),
        ("rem", [x, y]) => parse_quote_spanned!(span=> (#x) % (#y)),
        ("lt", [x, y]) => parse_quote_spanned!(span=> (#x) < (#y)),
        ("le", [x, y]) => parse_quote_spanned!(span=> (#x) <= (#y)),
        ("gt", [x, y]) => parse_quote_spanned!(span=> (#x) > (#y)),
        ("ge", [x, y]) => parse_quote_spanned!(span=> (#x) >= (#y)),
        ("eq", [x, y]) => parse_quote_spanned!(span=> (#x) == (#y)),
        ("ne", [x, y]) => parse_quote_spanned!(span=> (#x) != (#y)),
        _ => return None,
    })
}

/// How a method of the standard containers and iterators takes its receiver.
#[derive(Clone, Copy, PartialEq)]
pub enum Receiver {
    Shared,
    Exclusive,
    Owned,
}

/// The receiver of a standard method that only moves data about, and calls what it is given.
pub fn standard(call: &ExprMethodCall) -> Option<Receiver> {
    let name = &call.method;
    // `Option::take` shares its name with a method of iterators.
    if name == "take" && call.args.is_empty() {
        return Some(Receiver::Exclusive);
    }
    let shared = "len is_empty iter get first last windows chunks chunks_exact rchunks split_at
        split_first split_last first_chunk last_chunk as_slice as_ref as_deref each_ref to_vec
        to_owned clone concat is_some is_none is_ok is_err keys values front back contains
        contains_key partition_point binary_search_by";
    let exclusive = "iter_mut get_mut first_mut last_mut chunks_mut chunks_exact_mut split_at_mut
        split_first_mut split_last_mut as_mut as_mut_slice values_mut push pop insert remove
        swap_remove push_back push_front pop_back pop_front clear truncate resize resize_with reserve
        extend extend_from_slice append drain retain split_off swap reverse rotate_left rotate_right
        fill fill_with copy_from_slice clone_from_slice sort_by sort_unstable_by next next_back nth
        peek by_ref any all find find_map position rposition try_fold";
    let owned =
        "into_iter map filter filter_map flat_map flatten map_while zip unzip chain enumerate
        rev skip take skip_while take_while step_by cycle peekable scan inspect fold rfold reduce
        for_each count collect partition min_by max_by copied cloned sum product unwrap expect
        unwrap_or unwrap_or_else map_or map_or_else and_then or or_else ok ok_or ok_or_else
        is_some_and is_none_or";
    [(shared, Receiver::Shared), (exclusive, Receiver::Exclusive), (owned, Receiver::Owned)]
        .into_iter()
        .find_map(|(names, receiver)| is_among(name, names).then_some(receiver))
}

/// Whether a cell, a lock or an atomic has this method.
pub fn cells_have(name: &Ident) -> bool {
    may_share_state(name)
        || fetches(name)
        || is_among(name, "get get_mut borrow into_inner store with")
}

/// Whether an enclosure in the result of this standard method would say nothing of the code behind
/// it, since a closure, an argument or the caller chooses that type.
pub fn result_proves_nothing(call: &ExprMethodCall) -> bool {
    is_among(&call.method, "collect unzip by_ref")
        || drains_argument(&call.method)
        || (0..call.args.len()).any(|position| callback_arity(&call.method, position).is_some())
}

/// The number of parameters of the function that a standard method takes at this position.
pub fn callback_arity(name: &Ident, position: usize) -> Option<usize> {
    let by_arity = match position {
        0 => [
            "unwrap_or_else map_or_else or_else ok_or_else fill_with",
            "map filter filter_map flat_map map_while skip_while take_while inspect for_each
             partition and_then is_some_and is_none_or any all find find_map position rposition
             retain partition_point binary_search_by",
            "reduce min_by max_by sort_by sort_unstable_by",
        ],
        _ => ["resize_with", "map_or map_or_else", "fold rfold try_fold scan"],
    };
    by_arity.iter().position(|names| is_among(name, names))
}

/// Whether the result of this standard method holds no closure that it or its receiver was given.
pub fn is_done_with_closures(name: &Ident) -> bool {
    is_among(
        name,
        "collect unzip partition sum product fold rfold try_fold reduce for_each count any all find
         find_map position rposition min_by max_by retain fill_with map_or map_or_else and_then
         unwrap_or_else is_some_and is_none_or",
    )
}

/// Whether this standard method may give doubles from outside by value.
pub fn yields_data(name: &Ident) -> bool {
    is_among(name, "clone to_vec to_owned concat unwrap expect pop next remove")
}

/// Whether this standard method runs through the collection or iterator that it is given.
pub fn drains_argument(name: &Ident) -> bool {
    is_among(name, "zip chain extend append")
}

/// Whether this standard method may keep a reference that it is given, so that a copy of the
/// doubles behind it would not live long enough.
pub fn keeps_argument(name: &Ident) -> bool {
    drains_argument(name)
        || is_among(
            name,
            "push push_back push_front insert resize fill unwrap_or map_or or ok_or fold rfold
             try_fold scan",
        )
}

/// Whether this standard method runs through a collection in its order.
pub fn iterates(name: &Ident) -> bool {
    is_among(
        name,
        "iter iter_mut into_iter keys into_keys values values_mut into_values drain retain",
    )
}

/// Whether this standard method may give an iterator.
pub fn gives_iterator(name: &Ident) -> bool {
    iterates(name)
        || is_among(
            name,
            "map filter filter_map flat_map flatten map_while zip chain enumerate rev skip take
             skip_while take_while step_by scan copied cloned windows chunks chunks_exact
             rchunks chunks_mut chunks_exact_mut cycle peekable inspect",
        )
}

/// Whether a cell, a lock or an atomic has this method, by which one path could affect the next.
pub fn may_share_state(name: &Ident) -> bool {
    is_among(
        name,
        "set take swap replace replace_with update borrow_mut try_borrow_mut with_borrow_mut lock
         try_lock write try_write load compare_exchange compare_exchange_weak get_or_init",
    )
}

/// Whether this method changes an atomic and gives its old value. Counting with it affects no path,
/// as long as that value is dropped.
pub fn fetches(name: &Ident) -> bool {
    is_among(
        name,
        "fetch_add fetch_sub fetch_and fetch_nand fetch_or fetch_xor fetch_not fetch_min fetch_max
         fetch_update",
    )
}

/// Whether a path that starts with this name leads into the standard library.
pub fn is_standard_root(name: &Ident) -> bool {
    is_among(name, "std core alloc array iter mem cmp Vec VecDeque Box String Option Default")
}

/// Whether this names a type of `std` that `collect` can make.
pub fn is_collection(name: &Ident) -> bool {
    is_among(
        name,
        "Vec VecDeque Box Rc Arc Option Result String BTreeMap BTreeSet HashMap HashSet BinaryHeap
         LinkedList",
    )
}

/// Whether the path ends in `owner::name`, for one of these owners and one of these names.
fn ends_in(path: &Path, owners: &str, names: &str) -> bool {
    let mut segments = path.segments.iter().rev().map(|segment| &segment.ident);
    segments.next().is_some_and(|name| is_among(name, names))
        && segments.next().is_some_and(|owner| is_among(owner, owners))
}

/// Whether this is a function such as `Vec::new`, which makes a container and computes nothing.
pub fn is_standard_constructor(path: &Path) -> bool {
    ends_in(path, "Vec VecDeque Box HashMap BTreeMap", "new with_capacity")
}

/// Whether this function of `std` only moves its arguments, and so runs no code of their types.
pub fn only_moves(path: &Path) -> bool {
    is_standard_constructor(path) || ends_in(path, "mem", "swap replace drop forget")
}

pub fn makes_cell(path: &Path) -> bool {
    ends_in(path, "Cell RefCell OnceCell", "new default from")
}

/// Whether this is a function such as `iter::successors`, whose iterator may never end.
pub fn is_generator(path: &Path) -> bool {
    ends_in(path, "iter", "successors from_fn repeat repeat_with")
}

pub fn makes_iterator(path: &Path) -> bool {
    is_generator(path) || ends_in(path, "iter", "once empty repeat_n zip")
}
