//! Calls of functions. Arguments enter the arithmetic, and a result must hold no bare float.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Expr, ExprCall, ExprPath, GenericArgument, PathArguments, parse_quote};

use super::{
    Rewriter, Value, body,
    handed::Handed,
    place::{item_path, start_of},
    probe,
};
use crate::verified::{
    effects,
    macros::Call,
    syntax::{bare, is_capitalized, is_named, is_place, is_same_place, last_name},
    types::{DISCRETE, Kind, member_of_f64},
    vocabulary,
};

impl Rewriter<'_> {
    pub(super) fn call(&mut self, call: &ExprCall) -> Value {
        if let Some(value) = self.twin_call(call) {
            return value;
        }
        let span = start_of(&call.func);
        let writes = call.args.iter().any(|argument| self.seems_exclusive(argument));
        let path = match bare(&call.func) {
            Expr::Path(path) if self.variable(&call.func).is_none() => path,
            function => {
                let mut handed = Handed::trusted_if(self.is_exempt(function));
                let (function, arguments) =
                    (self.place(function), self.arguments(&call.args, &mut handed));
                let result = self.writing(
                    code!(span=> (#function)(#(#arguments),*)),
                    &call.args,
                    &mut handed,
                );
                let result = handed.judge(result, &arguments, span);
                return self.admitted(&result, &arguments, writes, span);
            }
        };
        if member_of_f64(path).is_some() {
            return self.associated_call(path, call);
        }
        if is_variant(path) {
            let (function, fields) = (item_path(path), self.values(&call.args));
            // Only a constructor is also a pattern.
            return Value::unknown(match path.path.get_ident() {
                Some(_) => code!(span=> #function(#(#fields),*)),
                None => code!(span=> (match #function(#(#fields),*) {
                    #[allow(unreachable_patterns)]
                    __variant @ (#function(..) | _) => __variant,
                })),
            });
        }
        let root = &path.path.segments[0].ident;
        let is_standard = path.path.segments.len() > 1
            && (vocabulary::is_standard_root(root) || DISCRETE.iter().any(|name| root == name));
        let is_standard = is_standard || vocabulary::is_standard_constructor(&path.path);
        let name = last_name(&path.path);
        let is_sibling = root == "Self" && path.path.segments.len() == 2 && self.is_sibling(name);
        let mut handed = match is_sibling {
            true => self.handed_to_sibling(name),
            false => Handed::trusted_if(vocabulary::only_moves(&path.path)),
        };
        let arguments = self.arguments(&call.args, &mut handed);
        if is_standard {
            let function = item_path(path);
            let mut result = code!(span=> #function(#(#arguments),*));
            if !is_named(&path.path, "swap") {
                result = self.writing(result, &call.args, &mut handed);
            }
            // It is generic, and so an enclosure in its result says nothing of the code behind it.
            let result = handed.judge_unseen(result, span);
            let site = code!(span=> __qi::Site::NEW);
            // A box is checked as the type that is expected, which may be a `dyn Fn`.
            return Value::unknown(match vocabulary::is_standard_constructor(&path.path) {
                true => code!(span=> __qi::Body::<__E>::clean(#result, #site)),
                false => gated(&result, &code!(span=> gate), &site, span),
            });
        }
        let function = item_path(&self.with_arithmetic(path));
        self.may_fork |= call.args.iter().any(|argument| self.seems_used_up(argument));
        let mut result = code!(span=> #function(#(#arguments),*));
        if is_sibling {
            result = self.sibling_call(name, result);
        }
        let result = inferred(&self.writing(result, &call.args, &mut handed), span);
        self.admitted(&handed.judge(result, &arguments, span), &arguments, writes, span)
    }

    /// The call, which compiles only if it is lent no bare double to write to. That is asked after
    /// the call, from which an empty vector learns its type. If the callee may write an integer or
    /// a length, its paths may disagree on that, and this function has to follow each.
    pub(super) fn writing<'e>(
        &mut self,
        call: TokenStream,
        arguments: impl IntoIterator<Item = &'e Expr>,
        handed: &mut Handed,
    ) -> TokenStream {
        arguments.into_iter().fold(call, |call, argument| {
            let target = match bare(argument) {
                Expr::Reference(lent) if lent.mutability.is_some() => Some((*lent.expr).clone()),
                _ if self.variable(argument).is_some_and(|variable| variable.lent) => {
                    Some(parse_quote!(*#argument))
                }
                _ => None,
            };
            // A place that cannot be named twice is checked as an argument.
            let Some(target) = target.filter(|target| is_same_place(target, target)) else {
                self.may_fork |= self.seems_exclusive(argument);
                return call;
            };
            let (place, span) = (self.place(&target), start_of(argument));
            if place.kind == Kind::Real {
                return call;
            }
            let (body, site) = (body(span), self.site(span));
            let mark = self.hand(argument, &code!(span=> __target), handed);
            code!(span=> match if false { #body::probe(&#place) } else { #body::inferred() } {
                __target => (#call, #site.is((&&&__target).unrounded()), { #mark }).0,
            })
        })
    }

    /// Whether the argument looks like an iterator or a closure with a state. A callee that takes
    /// one cannot run twice, and leaves its choices to this function.
    pub(super) fn seems_used_up(&self, argument: &Expr) -> bool {
        match bare(argument) {
            Expr::MethodCall(call) => vocabulary::gives_iterator(&call.method),
            Expr::Closure(closure) => !effects::is_pure(&closure.body, &self.scope),
            _ => false,
        }
    }

    /// `f::<3>` as `f::<3, _>`: a verified function has the arithmetic for its last parameter.
    fn with_arithmetic(&self, path: &ExprPath) -> ExprPath {
        let (mut path, is_recursive) = (path.clone(), last_name(&path.path) == self.name);
        let last = path.path.segments.last_mut().expect("a path has a segment");
        if let PathArguments::AngleBracketed(list) = &mut last.arguments {
            let ends_in_constant = match list.args.last() {
                Some(GenericArgument::Type(syn::Type::Path(ty))) if is_named(&ty.path, "f64") => {
                    false
                }
                Some(GenericArgument::Type(syn::Type::Path(ty))) => {
                    is_recursive || !last_name(&ty.path).to_string().contains(char::is_lowercase)
                }
                last => matches!(last, Some(GenericArgument::Const(_))),
            };
            if ends_in_constant {
                list.args.push(parse_quote!(_));
            }
        }
        path
    }

    /// `f64::sin(x)` and `f64::from(n)`.
    fn associated_call(&mut self, path: &ExprPath, call: &ExprCall) -> Value {
        let name = last_name(&path.path);
        let arguments: Vec<_> = call.args.iter().collect();
        match arguments[..] {
            [] if name == "default" => Self::literal(&parse_quote!(0.0), false),
            [x] if name == "from" => Self::conversion(self.value(x), name.span()),
            [x, ref rest @ ..] if vocabulary::real_arity(name) == Some(rest.len()) => {
                self.real_method(x, name, rest)
            }
            _ => match vocabulary::as_operation(name, &arguments) {
                Some(operation) => self.value(&operation),
                None => Value::refusal(
                    path,
                    "`#[verified]` knows no enclosure for this function of `f64`",
                ),
            },
        }
    }

    /// The result of a call, which compiles only if it cannot hold a rounded number.
    pub(super) fn admitted(
        &mut self,
        call: &TokenStream,
        arguments: &[Value],
        writes: bool,
        span: Span,
    ) -> Value {
        let gate = match arguments.iter().any(|argument| argument.kind.has_reals()) {
            true => code!(span=> gate_of_generic),
            false => code!(span=> gate),
        };
        let site = self.site(span);
        let site = if writes { site } else { code!(span=> __qi::Site::of_sole_result(#site)) };
        Value::unknown(gated(call, &gate, &site, span))
    }

    pub(super) fn arguments<'e>(
        &mut self,
        arguments: impl IntoIterator<Item = &'e Expr>,
        handed: &mut Handed,
    ) -> Vec<Value> {
        let arguments: Vec<_> = arguments.into_iter().collect();
        handed.is_verified |= arguments.iter().any(|argument| self.is_real(argument));
        arguments.into_iter().map(|argument| self.argument(argument, handed)).collect()
    }

    /// The argument, with the doubles that it holds or refers to copied into the arithmetic.
    pub(super) fn argument(&mut self, argument: &Expr, handed: &mut Handed) -> Value {
        let given = if let Expr::Reference(lent) = bare(argument) { &lent.expr } else { argument };
        self.context.hands_closure =
            matches!(bare(given), Expr::Closure(_)) && handed.may_be_plain();
        let is_settled = match bare(argument) {
            Expr::Macro(call) if is_named(&call.mac.path, "plain") => {
                let plain = &call.mac.tokens;
                return Value::unknown(quote!((#plain)));
            }
            Expr::Reference(syn::ExprReference { mutability: Some(_), expr: target, .. }) => {
                let (lent, span) = (self.value(argument), start_of(argument));
                if is_same_place(target, target) || lent.kind.is_known() {
                    return lent;
                }
                let probe = probe(&code!(span=> &*__lent), span);
                let check = is_place(target).then(|| code!(span=> #probe.unrounded();));
                if is_fresh(target) {
                    return lent;
                }
                let mark =
                    self.hand(argument, &code!(span=> __qi::Body::<__E>::probe(&*__lent)), handed);
                return Value::unknown(
                    code!(span=> match #lent { __lent => { #check #mark __lent } }),
                );
            }
            Expr::Reference(reference) => matches!(bare(&reference.expr), Expr::Closure(_)),
            Expr::Path(_) if self.variable(argument).is_some_and(|variable| variable.lent) => {
                return self.place(argument);
            }
            Expr::Path(path) => member_of_f64(path).is_some() || is_named(&path.path, "None"),
            other => matches!(other, Expr::Closure(_) | Expr::Lit(_) | Expr::Range(_)),
        };
        let (value, span) = (self.value(argument), start_of(argument));
        if is_settled || value.kind.is_known() {
            return value;
        }
        let probe = probe(&code!(span=> &__argument), span);
        let mark =
            self.hand(argument, &code!(span=> __qi::Body::<__E>::probe(&__argument)), handed);
        let verdict =
            handed.may_be_plain().then(|| self.judge_caller_of(given, &code!(span=> &__argument)));
        Value::unknown(code!(span=> (match #value {
            __argument => { #mark #verdict #probe.origin().hold(__argument) }
        }).get()))
    }
}

/// The tuple hides the type that is expected, so that a bare float fails at the gate, with its message.
fn gated(call: &TokenStream, gate: &TokenStream, site: &TokenStream, span: Span) -> TokenStream {
    let probe = probe(&code!(span=> &__result), span);
    code!(span=> (match #call { __result => (#probe.#gate().admit(__result, #site),).0 }))
}

/// The result of a call, in the arithmetic of the caller if the arguments leave that open.
pub(super) fn inferred(call: &TokenStream, span: Span) -> TokenStream {
    let probe = probe(&code!(span=> &__result), span);
    code!(span=> match #call {
        __result => {
            #probe.infer();
            __result
        }
    })
}

/// Whether this temporary holds nothing yet, and so may learn its type from the call it is lent to.
fn is_fresh(temporary: &Expr) -> bool {
    match bare(temporary) {
        Expr::Lit(_) => true,
        Expr::Path(path) => is_named(&path.path, "None"),
        Expr::Array(syn::ExprArray { elems, .. }) | Expr::Tuple(syn::ExprTuple { elems, .. }) => {
            elems.iter().all(is_fresh)
        }
        Expr::Repeat(repeat) => is_fresh(&repeat.expr),
        Expr::Macro(call) => matches!(Call::parse(&call.mac), Ok(Call::Vec(it)) if is_fresh(&it)),
        Expr::Call(call) => {
            call.args.is_empty()
                || matches!(&*call.func, Expr::Path(it) if is_named(&it.path, "with_capacity"))
        }
        _ => false,
    }
}

/// Whether the path looks like `Some` or `Shape::Circle`.
fn is_variant(path: &ExprPath) -> bool {
    let names: Vec<_> = path.path.segments.iter().map(|segment| &segment.ident).collect();
    match names[..] {
        [name] => ["Some", "Ok", "Err"].iter().any(|variant| name == variant),
        [.., owner, name] => is_capitalized(owner) && is_capitalized(name),
        [] => false,
    }
}
