//! The methods that a verified `impl` block leaves plain: their calls, and their definitions.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Ident, ImplItemConst, ItemImpl, Path, visit::Visit};

use super::{
    Rewriter, Value,
    associated::{constants_in, noticed},
    function::imports,
    handed::key,
    probe,
};
use crate::verified::{
    audit::{self, Evidence, Field, Sign},
    siblings::Treatment,
    syntax::last_name,
};

/// Stands for a field of `Self`.
fn computed(field: &Field, span: Span) -> TokenStream {
    code!(span=> __qi::Body::<__E>::computed(|__this: &Self| &raw const __this #(.#field)*))
}

/// The marker of what is left to warn of, after all these signs. `is_fatal` says that a sign makes
/// the result wrong, if the arithmetic turns out to be on doubles.
fn marker<'a>(signs: impl Iterator<Item = (&'a Sign, bool)>, span: Span) -> TokenStream {
    let mut seen = Vec::new();
    let markers = signs.filter_map(|sign| {
        if seen.contains(&sign) {
            return None;
        }
        seen.push(sign);
        Some(match sign {
            (Sign::Operand(field), is_fatal) => {
                let field = computed(field, span);
                match is_fatal {
                    true => code!(span=> (&&&#field).refuse::<__Refused<__E>>()),
                    false => code!(span=> (&&&#field).operand()),
                }
            }
            (_, true) => code!(span=> __qi::Body::<__E>::refuse::<__Refused<__E>>()),
            (_, false) => code!(span=> __qi::Site::<__qi::Foreign>::NEW),
        })
    });
    doubts(&markers.collect::<Vec<_>>(), span)
}

/// A marker that earns a warning if one of these does. Halving keeps its type shallow.
pub(super) fn doubts(markers: &[TokenStream], span: Span) -> TokenStream {
    match markers {
        [] => code!(span=> __qi::Site::<()>::NEW),
        [marker] => code!(span=> #marker.doubt()),
        _ => {
            let (left, right) = markers.split_at(markers.len() / 2);
            let [left, right] = [left, right].map(|half| doubts(half, span));
            code!(span=> #left.and(#right))
        }
    }
}

/// Tells the verified code outside of the block that a method needs no warning.
pub fn vouched(
    block: &ItemImpl,
    method: &Ident,
    treatment: Treatment,
    library: &Path,
) -> TokenStream {
    let ((generics, _, conditions), owner) = (block.generics.split_for_impl(), &block.self_ty);
    let key = key(method);
    let word = if treatment == Treatment::Verified { quote!(Verified) } else { quote!(Audited) };
    quote!(#[doc(hidden)] impl #generics #library::__private::#word<#key> for #owner #conditions {})
}

/// What makes the compiler warn of a method with these signs.
pub fn warnings(method: &Ident, signs: &[Sign], library: &Path) -> TokenStream {
    if signs.is_empty() {
        return TokenStream::new();
    }
    warning(method, &marker(signs.iter().map(|it| (it, false)), method.span()), library)
}

/// The same for a constant. What a call makes for it is in doubt only if it may hold a double.
pub fn constant_warnings(constant: &ImplItemConst, library: &Path) -> TokenStream {
    let (name, span) = (&constant.ident, constant.ident.span());
    let signs: Vec<_> = audit::constant(&constant.expr).into_iter().map(|it| it.sign).collect();
    if !signs.iter().all(|sign| matches!(sign, Sign::Call | Sign::Sibling(_))) {
        return warnings(name, &signs, library);
    }
    let others = constants_in(|paths| paths.visit_expr(&constant.expr));
    let mut markers: Vec<_> = others.iter().map(|other| noticed(last_name(&other.path))).collect();
    if !signs.is_empty() {
        markers.push(code!(span=> (&&&__qi::Body::<__E>::at(&Self::#name)).operand()));
    }
    if markers.is_empty() {
        TokenStream::new()
    } else {
        warning(name, &doubts(&markers, span), library)
    }
}

/// A function that is never called, and warns of the item unless the marker is trusted.
fn warning(item: &Ident, marker: &TokenStream, library: &Path) -> TokenStream {
    let (span, name) = (item.span(), format_ident!("__audit_{}", item, span = Span::call_site()));
    let imports = imports(library);
    code!(span=> #[allow(dead_code, non_snake_case)] fn #name<__E: #library::Arithmetic>() {
        #imports
        (&&#marker).item();
    })
}

impl Rewriter<'_> {
    /// Whether this is the name of another method of the same `impl` block.
    pub(super) fn is_sibling(&self, name: &Ident) -> bool {
        self.scope.siblings.as_ref().is_some_and(|siblings| siblings.has(name))
    }

    /// `self.name()`. A test on fields that turn out to be doubles is decided in the arithmetic.
    pub(super) fn own_call(&self, this: &Value, name: &Ident, call: TokenStream) -> TokenStream {
        let siblings = self.scope.siblings.as_ref().filter(|_| !self.context.is_trusted);
        let Some((siblings, predicate)) = siblings.and_then(|it| Some((it, it.predicate(name)?)))
        else {
            return self.sibling_call(name, call);
        };
        let (span, evidence) = (name.span(), siblings.evidence(name));
        let marker = marker(evidence.iter().map(|evidence| (&evidence.sign, false)), span);
        let fields = predicate.fields.iter().map(|field| code!(span=> &#this #(.#field)*));
        let (probe, decide) = (probe(&code!(span=> &__fields), span), predicate.function.sig.ident);
        code!(span=> (match {
            let __fields = (#(#fields,)*);
            (&&#probe.doubles().and(#marker)).call();
            #probe.lifted(__fields)
        } {
            ::core::option::Option::Some(__fields) => Self::#decide::<__E>(__fields),
            ::core::option::Option::None => #call,
        }))
    }

    /// The call of a sibling. If that rounds what this body goes on with, the call compiles for
    /// plain doubles only. If it may, there is a warning.
    pub(super) fn sibling_call(&self, name: &Ident, call: TokenStream) -> TokenStream {
        let Some(siblings) = self.scope.siblings.as_ref().filter(|_| !self.context.is_trusted)
        else {
            return call;
        };
        let evidence = siblings.evidence(name);
        if evidence.is_empty() {
            return call;
        }
        let (decides, read) = (siblings.decides(name), siblings.read_after(self.source, name));
        let is_fatal = |Evidence { sign, target }: &Evidence| {
            let is_read = target.as_ref().is_some_and(|target| read.contains(target));
            match sign {
                Sign::Rounding | Sign::Operand(_) => decides || is_read,
                Sign::Literal => is_read,
                _ => false,
            }
        };
        let (span, caller) = (name.span(), self.name);
        let marker = marker(evidence.iter().map(|it| (&it.sign, is_fatal(it))), span);
        let (fault, mend) = match decides {
            true => {
                ("decides by a rounded number", "Let it return the real number, and compare that")
            }
            false => (
                "rounds what it stores",
                "Keep the state in a variable and let it return the new value",
            ),
        };
        let message = format!(
            "`{caller}` cannot be enclosed: `{name}` has no `f64` to enclose, and {fault}. {mend}; or \
             put `#[verified]` on the whole module and call its twin; or mark `{name}` `#[plain]` to \
             take its result as exact"
        );
        code!(span=> ({
            #[allow(dead_code)]
            struct __Refused<__A>(__A);
            impl<__A: __qi::Arithmetic> __qi::Refusal for __Refused<__A> {
                const CHECK: () = ::core::assert!(__A::__ROUNDS, #message);
            }
            (&&#marker).call();
        }, #call).1)
    }
}
