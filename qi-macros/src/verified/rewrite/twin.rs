//! Calls from a verified function into a twin.

use quote::{format_ident, quote};
use syn::{Expr, ExprCall};

use super::{Rewriter, Value, place::start_of, probe};
use crate::verified::{
    syntax::{bare, enclosed_code},
    types::Kind,
};

impl Rewriter<'_> {
    /// `module::verified::f(…)`, or `qi::enclose(code, inputs)` with its code left as it is.
    pub(super) fn twin_call(&mut self, call: &ExprCall) -> Option<Value> {
        let Expr::Path(path) = bare(&call.func) else { return None };
        let span = start_of(&call.func);
        if let Some((code, inputs)) = enclosed_code(call) {
            self.may_fork = true;
            let inputs = self.value(inputs);
            return Some(Value::unknown(code!(span=> #path::<__E, _, _, _, _>(#code, #inputs))));
        }
        // A module of the user's with this name is first in its paths, or follows one of these words.
        let names: Vec<_> = path.path.segments.iter().map(|segment| &segment.ident).collect();
        let is_twin = |it: &[&syn::Ident]| {
            it[1] == "verified" && !["crate", "self", "super"].iter().any(|word| it[0] == word)
        };
        if !names.windows(3).any(is_twin) || call.args.iter().any(|it| self.seems_exclusive(it)) {
            return None;
        }
        self.may_fork = true;
        let (values, mut names) = (self.values(&call.args), Vec::new());
        let (mut inputs, mut twins, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
        for (i, value) in values.iter().enumerate() {
            let [name, twin] = ["value", "twin"]
                .map(|role| format_ident!("__{role}{i}", span = proc_macro2::Span::mixed_site()));
            if value.kind == Kind::Discrete {
                arguments.push(quote!(#name));
            } else {
                let probe = probe(&quote!(&#name), span);
                arguments.push(code!(span=> #probe.passed(&#twin)));
                inputs.push(name.clone());
                twins.push(twin);
            }
            names.push(name);
        }
        Some(Value::unknown(code!(span=> (match (#(#values,)*) {
            (#(#names,)*) => __qi::call_twin::<__E, _, _, _, _>(
                |(#(#twins,)* _,)| #path(#(#arguments),*),
                (#(&#inputs,)* (),),
            ),
        }))))
    }
}
