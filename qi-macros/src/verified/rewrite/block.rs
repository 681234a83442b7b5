//! Blocks, statements, nested items and loops.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Block, Expr, Ident, Item, Local, Pat, Stmt, Type, parse_quote};

use super::{Rewriter, Value, function, pattern::Source, place::start_of};
use crate::verified::{
    check::{casts_or_compares, has_reals},
    scope::{Made, Variable},
    syntax::{attributes_of, bare, discriminants, is_named, is_place, mentions, take_plain},
    types::{Kind, bare_type},
    uses::Uses,
    vocabulary,
};

/// The name, type and value of a `const` or `static` that holds reals. A reference to a table is
/// taken for the table.
fn real_constant(item: &Item) -> Option<(&Ident, Type, &Expr)> {
    let (name, ty, value) = match item {
        Item::Const(item) => (&item.ident, &*item.ty, &*item.expr),
        Item::Static(item) => (&item.ident, &*item.ty, &*item.expr),
        _ => return None,
    };
    mentions(ty, "f64").then(|| match (bare_type(ty), bare(value)) {
        (Type::Reference(ty), Expr::Reference(value)) => {
            match (bare_type(&ty.elem), bare(&value.expr)) {
                (Type::Slice(syn::TypeSlice { elem, .. }), Expr::Array(table)) => {
                    let length = table.elems.len();
                    (name, parse_quote!([#elem; #length]), &*value.expr)
                }
                (ty, value) => (name, ty.clone(), value),
            }
        }
        _ => (name, ty.clone(), value),
    })
}

fn is_conditional(statement: &Stmt) -> bool {
    attributes_of(statement).iter().any(|attribute| is_named(attribute.path(), "cfg"))
}

/// Whether the statement is an `if` or an assertion, which may say something of the code after it.
fn leaves_premises(statement: &Stmt) -> bool {
    attributes_of(statement).is_empty()
        && match statement {
            Stmt::Local(Local { init: Some(init), .. }) => {
                init.diverge.is_none() && matches!(bare(&init.expr), Expr::If(_))
            }
            Stmt::Expr(Expr::Macro(syn::ExprMacro { mac, .. }), _)
            | Stmt::Macro(syn::StmtMacro { mac, .. }) => {
                is_named(&mac.path, "assert") || is_named(&mac.path, "debug_assert")
            }
            Stmt::Expr(expression, _) => matches!(bare(expression), Expr::If(_)),
            _ => false,
        }
}

impl Rewriter<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Value {
        self.scoped(|this| {
            let mut tables = Vec::new();
            if block.stmts.iter().any(|statement| matches!(statement, Stmt::Item(_))) {
                this.forget(|| Uses::of_statements(&block.stmts));
            }
            for statement in &block.stmts {
                if let Stmt::Item(item) = statement
                    && let Some((name, ty, _)) = real_constant(item)
                {
                    let kind = Kind::of(&ty);
                    // A table is built once, and lives as long as the block.
                    let copy = matches!(kind, Kind::List(_)).then(|| {
                        format_ident!(
                            "__table{}",
                            this.scope.variables.len(),
                            span = Span::mixed_site()
                        )
                    });
                    tables.extend(copy.iter().map(|copy| quote!(let #copy = #name::<__E>();)));
                    this.scope.declare(Variable {
                        constant: true,
                        copy,
                        ..Variable::new(name, kind)
                    });
                }
            }
            // A statement is the last one if all that follow are configured away.
            let last = block.stmts.iter().rposition(|it| !is_conditional(it)).unwrap_or(0);
            let statements: Vec<_> = (block.stmts.iter().enumerate())
                .map(|(i, statement)| {
                    let mut value =
                        this.statement(statement, i >= last, i + 1 == block.stmts.len());
                    if i < last && leaves_premises(statement) {
                        let premises = std::mem::take(&mut this.facts.after);
                        let rest = || Uses::of_statements(&block.stmts[i + 1..]);
                        value.tokens.extend(this.narrowed_in_place(&premises, rest));
                        this.facts.premises.extend(premises);
                    }
                    value
                })
                .collect();
            let kind = statements.last().map(|last| last.kind.clone()).unwrap_or_default();
            Value::new(code!(block.brace_token.span.join()=> { #(#tables)* #(#statements)* }), kind)
        })
    }

    fn statement(&mut self, statement: &Stmt, may_be_last: bool, is_last: bool) -> Value {
        let (mut attributes, has_semicolon) = match statement {
            Stmt::Local(local) => (local.attrs.clone(), true),
            Stmt::Item(item) => return Value::unknown(self.item(item)),
            Stmt::Expr(expression, semicolon) => (attributes_of(expression), semicolon.is_some()),
            Stmt::Macro(call) => (call.attrs.clone(), call.semi_token.is_some()),
        };
        // A site in code that is configured away would never learn its type.
        let (was_detached, was_trusted) = (self.detached, self.context.is_trusted);
        let (is_conditional, is_plain) = (is_conditional(statement), take_plain(&mut attributes));
        self.detached |= is_conditional;
        self.context.is_trusted |= is_plain;
        let declared = self.scope.variables.len();
        // An expression sees to this itself, part by part.
        let is_one_value = match statement {
            Stmt::Local(Local { init: Some(init), .. }) => !is_place(&init.expr),
            other => matches!(other, Stmt::Expr(..)),
        };
        if !is_one_value {
            self.forget(|| Uses::of_statements(std::slice::from_ref(statement)));
        }
        let (value, markers) = self.with_markers(|this| match statement {
            Stmt::Local(local) => {
                Value::unknown(this.local(&Local { attrs: attributes.clone(), ..local.clone() }))
            }
            Stmt::Expr(expression, _) => this.value(expression),
            Stmt::Macro(call) => this.macro_call(&call.mac),
            Stmt::Item(_) => unreachable!("items were handled above"),
        });
        (self.detached, self.context.is_trusted) = (was_detached, was_trusted);
        for variable in &mut self.scope.variables[declared..] {
            // Its name may then mean an earlier variable, of another type.
            if is_conditional {
                (variable.kind, variable.is_total) = (Kind::Unknown, false);
            }
            if is_plain && variable.made != Made::Cell {
                variable.made = Made::Plain;
            }
        }
        let semicolon = (has_semicolon || !may_be_last).then(|| quote!(;));
        let kind =
            if semicolon.is_some() || is_conditional { Kind::Unknown } else { value.kind.clone() };
        let tokens = match statement {
            Stmt::Local(_) => value.tokens,
            _ if attributes.is_empty() && (is_last || semicolon.is_some()) => {
                quote!(#value #semicolon)
            }
            _ => quote!(#(#attributes)* { #value #semicolon }),
        };
        let conditions: Vec<_> =
            attributes.iter().filter(|it| is_named(it.path(), "cfg")).collect();
        let markers = markers.iter().map(|marker| quote!(#(#conditions)* #marker));
        Value::new(quote!(#(#markers)* #tokens), kind)
    }

    /// Rewrites a match arm in a scope of its own. One that may be configured away gets no sites.
    pub(super) fn conditionally(
        &mut self,
        attributes: &[Attribute],
        rewrite: impl FnOnce(&mut Self),
    ) {
        let was_detached = self.detached;
        self.detached |= attributes.iter().any(|attribute| is_named(attribute.path(), "cfg"));
        self.scoped(rewrite);
        self.detached = was_detached;
    }

    fn local(&mut self, local: &Local) -> TokenStream {
        let Local { attrs, let_token, pat, semi_token, .. } = local;
        let mut prologue = Vec::new();
        let Some(init) = &local.init else {
            let declared = self.scope.variables.len();
            let pattern = self.pattern(pat, &Source::default(), &mut prologue);
            self.scope.variables[declared..]
                .iter_mut()
                .for_each(|variable| (variable.mutable, variable.late) = (false, true));
            return quote!(#(#attrs)* #let_token #pattern #semi_token);
        };
        let value = &*init.expr;
        let cloned = matches!((pat, bare(value)), (Pat::Ident(_), Expr::Closure(closure))
            if self.is_copied(closure));
        self.context.keeps_closure =
            matches!((pat, bare(value)), (Pat::Ident(_), Expr::Closure(_)));
        let outer = std::mem::take(&mut self.context.compares_unseen);
        let (mut value, mut source) = self.scrutinee(value, [pat]);
        // A variable whose type is spelled may be given another function later.
        let may_change = matches!(pat, Pat::Type(typed) if mentions(&typed.pat, "mut"));
        if source.made == Made::Closure && (may_change || self.context.compares_unseen) {
            source.made = Made::Otherwise;
        }
        self.context.compares_unseen |= outer;
        if let (Pat::Type(typed), Expr::MethodCall(call)) = (pat, bare(&init.expr))
            && call.method == "collect"
        {
            value.tokens = self.collected(&typed.ty, value.tokens, call.method.span());
        }
        let otherwise = init.diverge.as_ref().map(|(word, block)| {
            let block = self.value(block);
            quote!(#word #block)
        });
        let value = if otherwise.is_some() { quote!((#value)) } else { value.tokens };
        let source = Source { refutable: otherwise.is_some(), ..source };
        let (pattern, equals) = (self.pattern(pat, &source, &mut prologue), init.eq_token);
        if cloned && let Some(variable) = self.scope.variables.last_mut() {
            variable.cloned = true;
        }
        quote!(#(#attrs)* #let_token #pattern #equals #value #otherwise #semi_token #(#prologue)*)
    }

    /// A nested function is verified too, and a constant becomes a function without arguments.
    fn item(&mut self, item: &Item) -> TokenStream {
        let mut nested: syn::ItemFn = match (item, real_constant(item)) {
            (_, Some((name, ty, value))) => {
                let tokens = code!(Span::call_site()=> #[allow(non_snake_case)] #[inline] fn);
                let attributes = attributes_of(item);
                parse_quote!(#(#attributes)* #tokens #name() -> #ty { #value })
            }
            (Item::Fn(nested), _) if has_reals(&nested.sig) => nested.clone(),
            (
                Item::Const(syn::ItemConst { expr, .. })
                | Item::Static(syn::ItemStatic { expr, .. }),
                _,
            ) => {
                let (attributes, check) = (attributes_of(item), self.free_of_reals(expr));
                let conditions = attributes.iter().filter(|it| is_named(it.path(), "cfg"));
                let check = check.map(|check| quote!(#(#conditions)* #check));
                return quote!(#item #check);
            }
            (Item::Enum(choices), _) => {
                let checks = discriminants(choices).filter_map(|value| self.free_of_reals(value));
                return quote!(#item #(#checks)*);
            }
            _ => return item.to_token_stream(),
        };
        nested.attrs.retain(|attribute| !is_named(attribute.path(), "verified"));
        function::function(&nested, self.library, &self.scope.constants())
    }

    /// For code that the compiler evaluates: a statement that does nothing, and compiles only if
    /// that code neither casts nor compares a real. Outer constants may be reals, for all the syntax
    /// says.
    pub(super) fn free_of_reals(&self, code: &Expr) -> Option<TokenStream> {
        casts_or_compares(code).then(|| {
            let mut rewriter =
                Rewriter::new(self.library, self.name, self.source, self.scope.clone(), false);
            (rewriter.detached, rewriter.context.is_trusted) = (true, true);
            let value = rewriter.value(code);
            code!(Span::call_site()=> { if false { let _ = #value; } };)
        })
    }

    /// What a loop or a method runs through. If that may be endless, it counts against the budget.
    pub(super) fn items(&mut self, source: &Expr) -> Value {
        let is_endless = match bare(source) {
            Expr::Range(range) => range.end.is_none(),
            Expr::MethodCall(call) => call.method == "cycle",
            Expr::Call(call) => {
                matches!(bare(&call.func), Expr::Path(it) if vocabulary::is_generator(&it.path))
            }
            _ => false,
        };
        let items = self.value(source);
        match is_endless {
            true => Value::unknown(code!(start_of(source)=> __qi::Body::<__E>::metered(#items))),
            false => items,
        }
    }
}
