//! `sort_by` with a comparator that only orders its arguments, which needs no fork.

use syn::ExprMethodCall;

use super::{Rewriter, Value, probe};
use crate::{comparator, verified::syntax::is_same_place};

impl Rewriter<'_> {
    /// A sorting network if the elements turn out to be enclosures, and else the call as `rewritten`.
    pub(super) fn sorting(&mut self, call: &ExprMethodCall, rewritten: Value) -> Value {
        let sorts = (call.method == "sort_by" || call.method == "sort_unstable_by")
            && is_same_place(&call.receiver, &call.receiver);
        let Some(descending) = call.args.first().filter(|_| sorts).and_then(comparator::direction)
        else {
            return rewritten;
        };
        let (span, list) = (call.method.span(), self.place(&call.receiver));
        let probe = probe(&code!(span=> &*__slice), span);
        Value::unknown(code!(span=> (match &mut #list[..] {
            __slice => if !#probe.sorted(__slice, #descending) { #rewritten },
        })))
    }
}
