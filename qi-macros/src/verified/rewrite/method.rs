//! Method calls: those of `f64`, those of the standard containers, and all others.

use proc_macro2::{Span, TokenStream};
use syn::{Expr, ExprMethodCall, Ident, visit_mut::VisitMut};

use super::{
    Rewriter, Value, body,
    call::inferred,
    handed::{Handed, after},
    namesake,
    place::{duplicate_or_clone, lifted},
    probe,
};
use crate::verified::{
    scope::Made,
    syntax::{bare, is_place, name_of},
    types::{Generalize, Kind, generalized},
    vocabulary::{self, Receiver},
};

impl Rewriter<'_> {
    pub(super) fn method_call(&mut self, call: &ExprMethodCall) -> Value {
        let (name, span) = (&call.method, call.method.span());
        let arguments: Vec<_> = call.args.iter().collect();
        if name_of(&call.receiver).is_some_and(|receiver| receiver == "self") && name != "clone" {
            return self.foreign_method(call);
        }
        if let Some((test, _)) = self.range_test(call) {
            return Value::new(test.decided(), Kind::Discrete);
        }
        if let Some(f) =
            namesake::operation(name).filter(|_| name == "sign" && arguments.is_empty())
        {
            return self.sign(call, &f);
        }
        if vocabulary::real_arity(name) == Some(arguments.len()) {
            return self.real_method(&call.receiver, name, &arguments);
        }
        if self.is_real(&call.receiver)
            && let Some(operation) =
                vocabulary::as_operation(name, &[&[&*call.receiver], &arguments[..]].concat())
        {
            return self.value(&operation);
        }
        match (name.to_string().as_str(), vocabulary::standard(call)) {
            ("sum" | "product", _) if arguments.is_empty() => {
                let (terms, body) = (self.value(&call.receiver), body(span));
                let terms = self.iterated(&call.receiver, terms);
                let total = code!(span=> #body::#name(#terms));
                // The type also settles that of integer literals, as in `(1..=20).product::<u64>()`.
                match call.turbofish.as_ref().and_then(|types| types.args.first()) {
                    Some(syn::GenericArgument::Type(ty)) => {
                        let (kind, ty) = (Kind::of(ty), generalized(ty));
                        Value::new(code!(span=> #body::typed::<#ty>(#total)), kind)
                    }
                    _ => Value::unknown(total),
                }
            }
            ("try_into", _) if self.is_slice_of_reals(&call.receiver) => {
                let (slice, body) = (self.place(&call.receiver), body(span));
                Value::unknown(code!(span=> #body::array(&#slice)))
            }
            ("into", _) if arguments.is_empty() => {
                let (mut source, mut handed) = (self.value(&call.receiver), Handed::default());
                self.hand_receiver(call, &mut source, false, &mut handed);
                let result = code!(span=> __qi::Body::<__E>::converted(#source));
                self.admitted(&handed.judge_unseen(result, span), &[], false, span)
            }
            ("clone", _) if arguments.is_empty() => {
                let original = self.real_place(&call.receiver);
                Value::new(lifted(&code!(span=> #original.#name()), span), original.kind)
            }
            (_, Some(receiver)) => {
                let rewritten = self.standard_method(call, receiver);
                self.sorting(call, rewritten)
            }
            (_, None) => self.foreign_method(call),
        }
    }

    /// Whether the expression is `v[a..b]`, with reals in `v`.
    fn is_slice_of_reals(&self, expression: &Expr) -> bool {
        matches!(bare(expression), Expr::Index(slice)
            if matches!(bare(&slice.index), Expr::Range(_))
                && self.variable(&slice.expr).is_some_and(|list| list.kind == Kind::Real.list()))
    }

    pub(super) fn real_method(&mut self, x: &Expr, name: &Ident, arguments: &[&Expr]) -> Value {
        let (span, body) = (name.span(), body(name.span()));
        if vocabulary::classifies(name) {
            return Value::new(self.classified(x, name).decided(), Kind::Discrete);
        }
        let x = match arguments.last() {
            Some(later) => self.operand_before(x, later),
            None => self.operand(x),
        };
        if let Some(f) = namesake::operation(name) {
            return self.namesake(&x, name, &f);
        }
        let rest: Vec<_> = (arguments.iter())
            .map(|y| if name == "powi" { self.value(y) } else { self.operand(y) })
            .collect();
        let tokens = code!(span=> #x.#name(#(#rest),*));
        match name.to_string().as_str() {
            "partial_cmp" | "total_cmp" | "is_sign_negative" | "is_sign_positive"
                if x.kind != Kind::Discrete =>
            {
                let site = self.comparison_site(span);
                Value::unknown(code!(span=> #body::#name(#x, #(#rest,)* #site)))
            }
            "partial_cmp" | "sin_cos" => Value::unknown(tokens),
            "abs" | "signum" if x.kind == Kind::Unknown => {
                Value::unknown(code!(span=> #body::#name(#x)))
            }
            _ if vocabulary::is_shared_with_integers(name)
                && !rest.iter().any(|y| y.kind == Kind::Real) =>
            {
                Value::new(tokens, rest.into_iter().fold(x.kind, |kind, y| kind.or(y.kind)))
            }
            // By its path, the method is found even if the type of `x` is inferred only later.
            _ => Value::new(code!(span=> __qi::Real::<__E, _>::#name(#x, #(#rest),*)), Kind::Real),
        }
    }

    /// A method that is trusted if its receiver turns out to be of the standard library.
    fn standard_method(&mut self, call: &ExprMethodCall, by: Receiver) -> Value {
        let (name, span) = (&call.method, call.method.span());
        let is_borrowed = by != Receiver::Owned && is_place(&call.receiver);
        let mut receiver = match name.to_string().as_str() {
            _ if is_borrowed => self.place(&call.receiver),
            "take" | "zip" | "contains" => self.value(&call.receiver),
            _ => self.items(&call.receiver),
        };
        // A method of the user's by this name may take `&mut self`, and would change a copy.
        if !is_borrowed && name != "into_iter" && self.scope.may_change(&call.receiver) {
            receiver.tokens = code!(span=> __qi::Body::<__E>::standard(#receiver));
        }
        let mut handed = Handed::default();
        let mark = self.hand_receiver(call, &mut receiver, is_borrowed, &mut handed);
        let arguments = self.standard_arguments(call, &mut handed);
        let suffix = match name.to_string().as_str() {
            "copied" | "cloned" => {
                let copy = duplicate_or_clone(&code!(span=> __element), span);
                code!(span=> .map(|__element| #copy))
            }
            "extend" if arguments.len() == 1 => {
                code!(span=> .#name(__qi::Body::<__E>::owned_items(#(#arguments)*)))
            }
            "copy_from_slice" => code!(span=> .clone_from_slice(#(#arguments),*)),
            _ => suffix(call, &arguments),
        };
        let (result, kind) = match receiver.kind {
            Kind::List(_) if name == "len" || name == "is_empty" => {
                (code!(span=> (#receiver)#suffix), Kind::Discrete)
            }
            Kind::List(_) => (code!(span=> (#receiver)#suffix), Kind::Unknown),
            _ if is_borrowed => {
                let result = self.vetted(&receiver, true, &suffix, span);
                (self.unshared(result, &receiver, call), Kind::Unknown)
            }
            _ => {
                (self.vetted(&unshared_value(receiver, name), false, &suffix, span), Kind::Unknown)
            }
        };
        // The method may be the user's, whatever its name.
        let result = if vocabulary::drains_argument(name) {
            result
        } else {
            self.writing(result, &call.args, &mut handed)
        };
        let result = match call.turbofish.as_ref().and_then(|types| types.args.first()) {
            Some(syn::GenericArgument::Type(ty)) if name == "collect" => {
                self.collected(ty, result, span)
            }
            _ => result,
        };
        // Without the function that the standard one takes, it is the user's, and may be verified.
        let is_own = call.args.is_empty() && vocabulary::callback_arity(name, 0).is_some();
        let result = if is_own { inferred(&result, span) } else { result };
        let result = match (after(mark, result, span), vocabulary::result_proves_nothing(call)) {
            (result, true) => handed.judge_unseen(result, span),
            (result, false) => handed.judge(result, &arguments, span),
        };
        Value::new(if vocabulary::yields_data(name) { lifted(&result, span) } else { result }, kind)
    }

    fn standard_arguments(&mut self, call: &ExprMethodCall, handed: &mut Handed) -> Vec<Value> {
        let name = &call.method;
        (call.args.iter().enumerate())
            .map(|(position, argument)| match vocabulary::callback_arity(name, position) {
                Some(arity) => {
                    self.context.has_total_items = arity == 1 && self.is_total(&call.receiver);
                    // What a block or an `if` gives may be an iterator of `std` whose name is lost.
                    self.context.flattens = name == "flat_map"
                        && matches!(argument, Expr::Closure(it) if is_place(&it.body) || matches!(&*it.body, Expr::MethodCall(_) | Expr::Reference(_)));
                    self.facts.is_prompt = matches!(bare(argument), Expr::Closure(_)) && self.is_prompt(call);
                    let callback = self.callback(argument, arity);
                    (self.context.has_total_items, self.context.flattens) = (false, false);
                    callback
                }
                None if vocabulary::drains_argument(name) => {
                    let items = self.value(argument);
                    self.iterated(argument, items)
                }
                None if vocabulary::keeps_argument(name) => self.kept(argument, handed),
                None => self.argument(argument, handed),
            })
            .collect()
    }

    /// The call, with its result checked unless the type of the receiver is a standard one.
    fn vetted(
        &mut self,
        receiver: &Value,
        is_borrowed: bool,
        suffix: &TokenStream,
        span: Span,
    ) -> TokenStream {
        let (body, site) = (body(span), self.site(span));
        let shared = if self.detached { code!(span=> __site) } else { site.clone() };
        let result = if is_borrowed {
            // The place is named a second time, but never evaluated.
            let probe = probe(&code!(span=> &#receiver), span);
            let look = code!(span=> if false { #shared.is(#probe.policy()); #body::never() });
            code!(span=> (#look, #receiver #suffix).1)
        } else {
            let probe = probe(&code!(span=> &__receiver), span);
            let look = code!(span=> { #shared.is(#probe.policy()); __receiver });
            code!(span=> (match #receiver { __receiver => #look }) #suffix)
        };
        if self.detached {
            return code!(span=> (match #site { __site => #body::vet(#result, __site) }));
        }
        code!(span=> #body::vet(#result, #site))
    }

    pub(super) fn foreign_method(&mut self, call: &ExprMethodCall) -> Value {
        let span = call.method.span();
        // A method that takes `&mut self` cannot run twice, and leaves its choices to this function.
        self.may_fork |= self.scope.may_change(&call.receiver)
            || call.args.iter().any(|argument| self.seems_used_up(argument));
        let mut receiver = self.real_place(&call.receiver);
        if !is_place(&call.receiver) {
            receiver = unshared_value(receiver, &call.method);
        }
        let is_own = name_of(&call.receiver).is_some_and(|receiver| receiver == "self");
        let is_sibling = is_own && self.is_sibling(&call.method);
        let stays = is_place(&call.receiver);
        let mut handed = Handed::default();
        let mut mark = None;
        match is_sibling {
            true => handed = self.handed_to_sibling(&call.method),
            false => mark = self.hand_receiver(call, &mut receiver, stays, &mut handed),
        }
        let arguments = self.arguments(&call.args, &mut handed);
        let suffix = suffix(call, &arguments);
        let mut result = code!(span=> #receiver #suffix);
        if is_sibling && !self.is_exempt(&call.receiver) {
            result = self.own_call(&receiver, &call.method, result);
        }
        result = after(mark, self.writing(result, &call.args, &mut handed), span);
        if stays {
            result = self.unshared(result, &receiver, call);
        }
        if call.method == "try_into" || call.method == "parse" {
            return self.admitted(&handed.judge_unseen(result, span), &[], false, span);
        }
        let writes = call.args.iter().any(|argument| self.seems_exclusive(argument));
        let result = handed.judge(inferred(&result, span), &arguments, span);
        self.admitted(&result, &arguments, writes, span)
    }

    /// The call of a method on a place, which compiles only if it changes no state that paths share.
    fn unshared(
        &self,
        result: TokenStream,
        receiver: &Value,
        call: &ExprMethodCall,
    ) -> TokenStream {
        if !vocabulary::may_share_state(&call.method) || self.made(&call.receiver) == Made::Cell {
            return result;
        }
        let span = call.method.span();
        let probe = probe(&code!(span=> &#receiver), span);
        code!(span=> (if false { #probe.unshared() }, #result).1)
    }
}

/// The same for a receiver that is no place, and so cannot be named twice.
fn unshared_value(receiver: Value, method: &Ident) -> Value {
    if !vocabulary::may_share_state(method) {
        return receiver;
    }
    let span = method.span();
    let probe = probe(&code!(span=> &__receiver), span);
    Value::unknown(
        code!(span=> (match #receiver { __receiver => { #probe.unshared(); __receiver } })),
    )
}

/// `.name::<T>(arguments)`.
fn suffix(call: &ExprMethodCall, arguments: &[Value]) -> TokenStream {
    let (dot, name, mut types) = (call.dot_token, &call.method, call.turbofish.clone());
    types
        .iter_mut()
        .for_each(|types| Generalize.visit_angle_bracketed_generic_arguments_mut(types));
    code!(name.span()=> #dot #name #types (#(#arguments),*))
}
