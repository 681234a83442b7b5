//! Warnings about plain code that can reach a double.
//!
//! A double in a field counts as exact when it is read. So plain code that is handed the user's own
//! type could store a rounded number there, or decide by one. The types of all that a call is
//! handed, and of its result, say whether that can happen.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Expr, ExprBinary, ExprMethodCall, Ident, Type};

use super::{Rewriter, Value, place::start_of, probe};
use crate::verified::{
    scope::Made,
    syntax::{bare, is_capitalized, is_place, is_same_place, last_name, mentions},
    types::{Kind, bare_type},
    vocabulary,
};

/// The variables that learn the marker of each value that one call is handed.
#[derive(Default)]
pub(super) struct Handed {
    markers: Vec<Ident>,
    /// Whether the callee is known to be harmless.
    is_trusted: bool,
}

impl Handed {
    pub fn trusted_if(is_trusted: bool) -> Self {
        Self { markers: Vec::new(), is_trusted }
    }

    /// The call, and a warning unless its markers or its result show that it is harmless.
    pub fn judge(&self, call: TokenStream, arguments: &[Value], span: Span) -> TokenStream {
        if arguments.iter().any(|argument| argument.kind.has_reals()) {
            return call;
        }
        let Some((first, rest)) = self.markers.split_first() else { return call };
        code!(span=> (match #call {
            __result => {
                let __result_marker =
                    (&&&&#first.returned(__qi::Body::<__E>::probe(&__result))).handed();
                (&&#first #(.and(#rest))*.and(__result_marker)).call();
                __result
            }
        }))
    }

    /// The same without a look at the result.
    pub fn judge_unseen(&self, call: TokenStream, span: Span) -> TokenStream {
        let Some((first, rest)) = self.markers.split_first() else { return call };
        code!(span=> (#call, (&&#first #(.and(#rest))*).call()).0)
    }
}

/// The number that stands for the name of a method or a constant in a type: FNV-1a.
pub(super) fn key(name: &Ident) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    name.to_string().bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

/// The marker of a receiver, given a `Probe` for it. `iterator` marks what it is as an iterator.
pub(super) fn receiver_marker(
    probe: &TokenStream,
    iterator: &TokenStream,
    method: &Ident,
    is_standard: bool,
) -> TokenStream {
    let key = key(method);
    code!(method.span()=> (&&&&&&&&#probe.receiver::<#iterator, #key, #is_standard>()).handed())
}

impl Rewriter<'_> {
    /// What the variable at the start of a place, or of a reference to one, was made from.
    pub(super) fn made(&self, expression: &Expr) -> Made {
        match bare(expression) {
            Expr::Reference(lent) => self.made(&lent.expr),
            Expr::Closure(_) => Made::Closure,
            Expr::Range(_) => Made::Iterator,
            Expr::MethodCall(call) if vocabulary::gives_iterator(&call.method) => Made::Iterator,
            Expr::MethodCall(call) if call.method == "by_ref" || call.method == "clone" => {
                self.made(&call.receiver)
            }
            Expr::Call(call) => match bare(&call.func) {
                Expr::Path(function) if vocabulary::makes_cell(&function.path) => Made::Cell,
                Expr::Path(function) if vocabulary::makes_iterator(&function.path) => {
                    Made::Iterator
                }
                _ => Made::Otherwise,
            },
            place => match self.scope.root(place) {
                // A closure may be called by another function, on each of its paths.
                Some(root) if root.made == Made::Cell && self.scope.is_captured(root) => {
                    Made::Otherwise
                }
                Some(root) if root.made == Made::Plain || self.variable(place).is_some() => {
                    root.made
                }
                _ => Made::Otherwise,
            },
        }
    }

    /// Whether the user vouches for the value, or its own code is verified, or each run makes it anew.
    pub(super) fn is_exempt(&self, value: &Expr) -> bool {
        self.context.is_trusted
            || matches!(self.made(value), Made::Plain | Made::Closure | Made::Cell)
    }

    /// A new marker for `value`, unless it needs none.
    pub(super) fn marker(&mut self, value: &Expr, handed: &mut Handed) -> Option<Ident> {
        let is_function = matches!(bare(value), Expr::Path(path)
            if self.variable(value).is_none() && !is_capitalized(last_name(&path.path)));
        if handed.is_trusted || is_function || self.is_exempt(value) {
            return None;
        }
        let span = Span::mixed_site().located_at(start_of(value));
        let marker = format_ident!("__marker{}", self.context.marker_count, span = span);
        self.context.marker_count += 1;
        self.context.markers.push(marker.clone());
        handed.markers.push(marker.clone());
        Some(marker)
    }

    /// Runs `rewrite`, and gives the statements that declare its markers and facts too.
    pub(super) fn with_markers<T>(
        &mut self,
        rewrite: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<TokenStream>) {
        let outer = std::mem::take(&mut self.context.markers);
        let facts = self.facts.declarations.replace(Vec::new());
        let result = rewrite(self);
        let markers = std::mem::replace(&mut self.context.markers, outer);
        let facts = std::mem::replace(&mut self.facts.declarations, facts).unwrap_or_default();
        let markers = markers.iter().map(|it| code!(it.span()=> let #it = __qi::Site::NEW;));
        (result, markers.chain(facts).collect())
    }

    /// Marks the receiver of a call. One that is no place is marked on its way; for a place, the
    /// result is an expression that must come before the call.
    pub(super) fn hand_receiver(
        &mut self,
        call: &ExprMethodCall,
        receiver: &mut Value,
        stays: bool,
        handed: &mut Handed,
    ) -> Option<TokenStream> {
        let (name, span) = (&call.method, call.method.span());
        let is_standard = vocabulary::standard(call).is_some();
        let is_standard_iterator = self.made(&call.receiver) == Made::Iterator;
        handed.is_trusted |= receiver.kind.has_reals()
            || name == "to_string"
            || is_standard && is_standard_iterator
            || is_standard && receiver.kind.is_known();
        if receiver.kind.is_known() {
            return None;
        }
        let marker = self.marker(&call.receiver, handed)?;
        // An iterator that a call has just given was judged with that call.
        let is_judged = is_standard_iterator
            || match bare(&call.receiver) {
                Expr::MethodCall(earlier) => vocabulary::standard(earlier).is_none(),
                other => matches!(other, Expr::Call(_)),
            };
        let iterator = if is_judged { quote!(()) } else { code!(span=> __qi::Foreign) };
        let mark = |reference: TokenStream| {
            let probe = code!(span=> __qi::Body::<__E>::probe(#reference));
            let found = receiver_marker(&probe, &iterator, name, vocabulary::containers_have(call));
            code!(span=> #marker.is(#found);)
        };
        if stays {
            // The place is named a second time, but never evaluated.
            let mark = mark(code!(span=> &#receiver));
            return Some(code!(span=> if false { #mark __qi::Body::<__E>::never() }));
        }
        let mark = mark(code!(span=> &__receiver));
        receiver.tokens = code!(span=> (match #receiver { __receiver => { #mark __receiver } }));
        None
    }

    /// What a loop or `zip` runs through. The `next` of a type of the user's is plain code.
    pub(super) fn iterated(&mut self, source: &Expr, items: Value) -> Value {
        if self.is_exempt(source)
            || self.made(source) == Made::Iterator
            || matches!(items.kind, Kind::List(_))
        {
            return items;
        }
        let span = start_of(source);
        let is_judged = matches!(bare(source), Expr::Call(_))
            || matches!(bare(source), Expr::MethodCall(call) if vocabulary::standard(call).is_none());
        let iterator = if is_judged { quote!(()) } else { code!(span=> __qi::Foreign) };
        let probe = code!(span=> __qi::Body::<__E>::probe(&__items));
        let marker = receiver_marker(&probe, &iterator, &Ident::new("into_iter", span), true);
        Value::unknown(code!(span=> (match #items { __items => { (&&#marker).call(); __items } })))
    }

    /// The result of `collect`. For a type of the user's, that runs plain code on the items.
    pub(super) fn collected(&self, ty: &Type, result: TokenStream, span: Span) -> TokenStream {
        let is_own = matches!(bare_type(ty), Type::Path(it) if !vocabulary::is_collection(last_name(&it.path)));
        if !is_own || self.context.is_trusted || mentions(ty, "f64") || mentions(ty, "_") {
            return result;
        }
        let probe = code!(span=> (&&&&__qi::Body::<__E>::inferred::<#ty>()));
        code!(span=> ((&&#probe.handed()).call(), #result).1)
    }

    /// The site of a comparison, which is plain code too if its sides have a type of the user's.
    pub(super) fn compared(&mut self, comparison: &ExprBinary, site: TokenStream) -> TokenStream {
        let sides = [&*comparison.left, &*comparison.right].map(|side| match bare(side) {
            Expr::Reference(lent) => &*lent.expr,
            other => other,
        });
        // A unit variant holds nothing to round.
        let is_plain = |side: &&Expr| {
            self.is_exempt(side)
                || self.is_real(side)
                || matches!(side, Expr::Lit(_))
                || matches!(side, Expr::Path(path) if self.variable(side).is_none()
                    && seems_variant(last_name(&path.path)))
        };
        let place = sides.into_iter().find(|side| is_place(side) && is_same_place(side, side));
        let Some(place) = place.filter(|_| !sides.iter().any(is_plain)) else { return site };
        let (span, place) = (start_of(place), self.place(place));
        if place.kind.is_known() {
            return site;
        }
        let probe = probe(&code!(span=> &#place), span);
        code!(span=> (if false { (&&#probe.handed()).comparison() }, #site).1)
    }
}

/// A call after the expression that marks its receiver.
pub(super) fn after(mark: Option<TokenStream>, call: TokenStream, span: Span) -> TokenStream {
    match mark {
        Some(mark) => code!(span=> (#mark, #call).1),
        None => call,
    }
}

/// Whether the name looks like `Euler`, `RK4` or `B`, and not like a constant.
fn seems_variant(name: &Ident) -> bool {
    let name = name.to_string();
    name.len() == 1 || name.contains(|c: char| c.is_lowercase() || c.is_ascii_digit())
}
