//! Statics that are computed on first use. Their reals have to hold on every later path.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Expr;

use super::{Phase, Rewriter, bare, done};
use crate::twin::tokens::has_word;

/// The body of a function that computes the value of a static.
pub fn lasting(value: impl ToTokens) -> TokenStream {
    quote!({
        let __lasting = __qi::Lasting::NEW;
        if false {
            return __lasting.witness();
        }
        (&&__lasting).make(|| #value)
    })
}

impl Rewriter<'_> {
    /// Sees to the argument of `STATIC.get_or_init(…)`, and of `LazyLock::new(…)` in a constant.
    pub(super) fn lazy(&self, expression: &mut Expr) {
        let is_named = |expression: &Expr, test: &dyn Fn(&[String]) -> bool| {
            let Expr::Path(path) = bare(expression) else { return false };
            test(&path.path.segments.iter().map(|it| it.ident.to_string()).collect::<Vec<_>>())
        };
        let initializer = match expression {
            Expr::MethodCall(call) if call.method == "get_or_init" => {
                let is_static =
                    |names: &[String]| names.last().is_some_and(|it| *it == it.to_uppercase());
                call.args.first_mut().filter(|_| is_named(&call.receiver, &is_static))
            }
            Expr::Call(call) if self.phase == Phase::Constant => {
                let is_lazy = |names: &[String]| matches!(names, [.., ty, new] if ["Lazy", "LazyLock"].contains(&&**ty) && new == "new");
                call.args.first_mut().filter(|_| is_named(&call.func, &is_lazy))
            }
            _ => None,
        };
        // One that names a variable may depend on the input.
        let is_variable = |word: &str| self.scope.variables.iter().any(|it| it.name == word);
        if let Some(initializer) = initializer
            && !self.scope.is_blind
            && !has_word(&*initializer, is_variable)
        {
            let body = match &*initializer {
                Expr::Closure(closure) if matches!(closure.output, syn::ReturnType::Default) => {
                    lasting(&closure.body)
                }
                other => lasting(quote!((#other)())),
            };
            *initializer = done!(|| #body);
        }
    }
}
