//! Warnings about plain code that can reach a double.
//!
//! A double in a field counts as exact when it is read. So plain code that is handed the user's own
//! type could store a rounded number there, or decide by one. The types of all that a call is
//! handed, and of its result, say whether that can happen.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, ExprCall, ExprMethodCall, Ident, Type};

use super::{Rewriter, Value, place::start_of};
use crate::verified::{
    scope::{Made, Variable},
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
    /// Whether it is known to compute in the arithmetic.
    pub is_verified: bool,
}

impl Handed {
    pub fn trusted_if(is_trusted: bool) -> Self {
        Self { is_trusted, ..Self::default() }
    }

    pub fn may_be_plain(&self) -> bool {
        !self.is_trusted && !self.is_verified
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
) -> TokenStream {
    let (key, span) = (key(method), method.span());
    let name = match (0..2).any(|position| vocabulary::callback_arity(method, position).is_some()) {
        true => code!(span=> __qi::OfCallers),
        false if vocabulary::cells_have(method) => code!(span=> __qi::OfCells),
        false => quote!(()),
    };
    code!(span=> (&&&&&&&&&&#probe.receiver::<#iterator, #key, #name>()).handed())
}

/// The same for an argument. `if_code` marks what it is as an iterator or a function.
fn argument_marker(probe: &TokenStream, if_code: &TokenStream, span: Span) -> TokenStream {
    code!(span=> (&&&&&&#probe.argument::<#if_code>()).handed())
}

/// The same for what a reference leads to, if its doubles are not copied into the arithmetic.
fn kept_marker(probe: &TokenStream, span: Span) -> TokenStream {
    code!(span=> (&&&#probe.kept()).handed())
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

    /// The signs of a plain sibling answer for its arguments too. A verified one runs on `f64` if
    /// they hold nothing but outer doubles.
    pub(super) fn handed_to_sibling(&self, name: &Ident) -> Handed {
        let is_verified = self.scope.siblings.as_ref().is_some_and(|it| it.is_verified(name));
        Handed { is_verified, ..Handed::trusted_if(!is_verified) }
    }

    /// The statements that judge the caller of a closure by the first parameter that it fills in, and
    /// by the place that it gets. Plain code may be generic in what the closure gives, so that an
    /// enclosure there proves nothing.
    pub(super) fn judge_caller(&mut self, parameters: &[Variable], body: &Expr) -> TokenStream {
        if self.context.is_trusted || parameters.iter().any(|it| it.kind.has_reals()) {
            return TokenStream::new();
        }
        let span = parameters.first().map_or(start_of(body), |first| first.name.span());
        let probe = |place: &dyn ToTokens| code!(span=> __qi::Body::<__E>::probe(&#place));
        let inferred = code!(span=> __qi::Inferred);
        let first = parameters.first().map(|it| argument_marker(&probe(&it.name), &inferred, span));
        let (given, is_lent) = match bare(body) {
            Expr::Reference(lent) => (&*lent.expr, true),
            Expr::MethodCall(call) if call.method == "clone" => (&*call.receiver, false),
            other => (other, false),
        };
        let is_local = self.scope.root(given).is_some() && !self.is_exempt(given);
        let result = (is_local && is_same_place(given, given)).then(|| {
            let probe = probe(&self.place(given));
            if is_lent {
                kept_marker(&probe, span)
            } else {
                argument_marker(&probe, &inferred, span)
            }
        });
        let markers = first.into_iter().chain(result);
        code!(span=> #(if false { (&&#markers).call() })*)
    }

    /// The same for a function or a closure that is named, given a reference to it.
    pub(super) fn judge_caller_of(&self, function: &Expr, reference: &TokenStream) -> TokenStream {
        let is_function = match (self.variable(function), bare(function)) {
            (Some(variable), _) => variable.made == Made::Closure,
            (None, Expr::Path(path)) => !is_capitalized(last_name(&path.path)),
            _ => false,
        };
        if self.context.is_trusted || !is_function {
            return TokenStream::new();
        }
        let span = start_of(function);
        let [parameter, result] = [code!(span=> __parameter), code!(span=> __result)]
            .map(|probe| argument_marker(&probe, &code!(span=> __qi::Inferred), span));
        let probe = super::probe(reference, span);
        code!(span=> {
            let (__parameter, __result) = #probe.signature();
            (&&#parameter).call();
            (&&#result).call();
        })
    }

    /// Whether the user vouches for the value, or its own code is verified, or each run makes it anew.
    pub(super) fn is_exempt(&self, value: &Expr) -> bool {
        self.context.is_trusted
            || matches!(self.made(value), Made::Plain | Made::Closure | Made::Cell)
    }

    /// The marker that a value earns if it turns out to be an iterator or a function.
    fn if_code(&self, value: &Expr, span: Span) -> TokenStream {
        let is_seen = match bare(value) {
            _ if self.made(value) == Made::Iterator => true,
            Expr::Reference(lent) => return self.if_code(&lent.expr, span),
            // An iterator that a call has just given was judged with that call.
            Expr::MethodCall(call) => vocabulary::standard(call).is_none(),
            Expr::Path(path) => match self.variable(value) {
                Some(variable) if variable.is_untyped => return code!(span=> __qi::Inferred),
                Some(_) => false,
                None => !is_capitalized(last_name(&path.path)),
            },
            Expr::Call(call) => !only_wraps(call),
            _ => false,
        };
        if is_seen { quote!(()) } else { code!(span=> __qi::Foreign) }
    }

    /// The statements that mark an argument, given a `Probe` for it.
    pub(super) fn hand(
        &mut self,
        value: &Expr,
        probe: &TokenStream,
        handed: &mut Handed,
    ) -> TokenStream {
        let Some(marker) = self.marker(value, handed) else { return TokenStream::new() };
        let span = start_of(value);
        let found = argument_marker(probe, &self.if_code(value, span), span);
        code!(span=> #marker.is(#found); (&&#marker).run_through();)
    }

    /// A new marker for `value`, unless it needs none.
    fn marker(&mut self, value: &Expr, handed: &mut Handed) -> Option<Ident> {
        if handed.is_trusted || self.is_exempt(value) {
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
        let iterator = self.if_code(&call.receiver, span);
        let mark = |reference: TokenStream| {
            let probe = code!(span=> __qi::Body::<__E>::probe(#reference));
            let found = receiver_marker(&probe, &iterator, name);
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

    /// An argument that a method of `std` may keep, so that the doubles behind a reference stay as
    /// they are. A verified method of the same name would run on `f64`.
    pub(super) fn kept(&mut self, argument: &Expr, handed: &mut Handed) -> Value {
        let (value, span) = (self.value(argument), start_of(argument));
        let is_lent = matches!(bare(argument), Expr::Reference(it) if it.mutability.is_none() && is_place(&it.expr) && self.variable(&it.expr).is_none());
        if !is_lent || value.kind.is_known() {
            return value;
        }
        let Some(marker) = self.marker(argument, handed) else { return value };
        let probe = code!(span=> __qi::Body::<__E>::probe(__kept));
        let found = kept_marker(&probe, span);
        let mark = code!(span=> #marker.is(#found););
        Value::new(code!(span=> (match #value { __kept => { #mark __kept } })), value.kind)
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
        let iterator = self.if_code(source, span);
        let probe = code!(span=> __qi::Body::<__E>::probe(&__items));
        let marker = receiver_marker(&probe, &iterator, &Ident::new("into_iter", span));
        Value::unknown(code!(span=> (match #items { __items => { (&&#marker).call(); __items } })))
    }

    /// The result of `collect`. For a type of the user's, that runs plain code on the items.
    pub(super) fn collected(&self, ty: &Type, result: TokenStream, span: Span) -> TokenStream {
        let is_own = matches!(bare_type(ty), Type::Path(it) if !vocabulary::is_collection(last_name(&it.path)));
        if !is_own || self.context.is_trusted || mentions(ty, "f64") || mentions(ty, "_") {
            return result;
        }
        let probe = code!(span=> __qi::Body::<__E>::inferred::<#ty>());
        let marker = argument_marker(&probe, &quote!(()), span);
        code!(span=> ((&&#marker).call(), #result).1)
    }
}

/// Whether the call is like `Some(x)` or `Box::new(x)`.
pub(super) fn only_wraps(call: &ExprCall) -> bool {
    matches!(bare(&call.func), Expr::Path(function)
        if is_capitalized(last_name(&function.path)) || vocabulary::only_moves(&function.path))
}

/// A call after the expression that marks its receiver.
pub(super) fn after(mark: Option<TokenStream>, call: TokenStream, span: Span) -> TokenStream {
    match mark {
        Some(mark) => code!(span=> (#mark, #call).1),
        None => call,
    }
}
