//! What a `macro_rules!` puts in for an `$e:expr` is one whole. The compiler forgets that once an
//! attribute has returned it, and would read `$e * 2` as `1 + 1 * 2`.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::{
    Expr, ExprGroup, GenericArgument, Macro, Pat, parse_quote,
    visit_mut::{self, VisitMut},
};

use super::macros::Call;

fn is_operation(expression: &Expr) -> bool {
    use Expr::*;
    matches!(expression, Binary(_) | Unary(_) | Cast(_) | Range(_) | Reference(_))
}

/// Puts parentheses around each such operation.
pub struct Parenthesize;

impl VisitMut for Parenthesize {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        visit_mut::visit_expr_mut(self, expression);
        if let Expr::Group(ExprGroup { attrs, expr, .. }) = expression
            && is_operation(expr)
        {
            *expression = parse_quote!(#(#attrs)* (#expr));
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        fn within(tokens: TokenStream) -> TokenStream {
            let each = |token| {
                let TokenTree::Group(group) = token else { return token };
                let is_whole = group.delimiter() == Delimiter::None
                    && syn::parse2(group.stream())
                        .is_ok_and(|it| matches!(it, Expr::Binary(_) | Expr::Cast(_)));
                let delimiter = if is_whole { Delimiter::Parenthesis } else { group.delimiter() };
                let mut rebuilt = Group::new(delimiter, within(group.stream()));
                rebuilt.set_span(if is_whole { Span::call_site() } else { group.span() });
                rebuilt.into()
            };
            tokens.into_iter().map(each).collect()
        }
        if !matches!(Call::parse(call), Ok(Call::Inert)) {
            call.tokens = within(call.tokens.clone());
        }
    }

    fn visit_pat_mut(&mut self, _: &mut Pat) {}

    fn visit_generic_argument_mut(&mut self, _: &mut GenericArgument) {}
}
