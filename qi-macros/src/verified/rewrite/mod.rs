//! Rewriting a checked function so that no `f64` arithmetic survives in it.
//!
//! Every expression is rebuilt, in one of three roles: as a *value*, as a *place*, or as the
//! *operand* of arithmetic. Nothing is copied through unseen. The expansion calls `Body`, whose
//! traits settle what the syntax leaves open.

/// `quote!` for code that errors place at `$span`, and whose variables the user's code cannot see.
macro_rules! code {
    ($span:expr=> $($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site().located_at($span)=> $($tokens)*)
    };
}

mod associated;
mod block;
mod branch;
mod call;
mod class;
mod closure;
mod compared;
mod condition;
mod fact;
mod function;
mod handed;
mod joiner;
mod loops;
mod macros;
mod method;
mod namesake;
mod narrow;
mod operator;
mod parameter;
mod pattern;
mod place;
mod select;
mod shadow;
mod sibling;
mod sort;
mod store;
mod twin;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Block, Error, Expr, Ident, Lit, Path, spanned::Spanned};

pub use self::{
    associated::{evaluator, is_formula, notice},
    function::{function, stub},
    shadow::Shadow,
    sibling::{constant_warnings, vouched, warnings},
};
use super::{
    domain,
    scope::Scope,
    syntax::{bare, is_place},
    types::{self, Kind},
};
use crate::{
    literal::{self, Decimal},
    refusal,
};

/// A rewritten expression.
struct Value {
    tokens: TokenStream,
    kind: Kind,
}

impl Value {
    fn new(tokens: TokenStream, kind: Kind) -> Self {
        Self { tokens, kind }
    }

    fn unknown(tokens: TokenStream) -> Self {
        Self::new(tokens, Kind::Unknown)
    }

    fn refusal(tokens: impl ToTokens, message: &str) -> Self {
        Self::unknown(refusal::tokens(Error::new_spanned(tokens, message)))
    }
}

impl ToTokens for Value {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The support type of the expansion.
fn body(span: Span) -> TokenStream {
    code!(span=> __qi::Body::<__E>)
}

/// A probe for the type behind `reference`, ready for a method that depends on that type.
fn probe(reference: &TokenStream, span: Span) -> TokenStream {
    code!(span=> (&&&&__qi::Body::<__E>::probe(#reference)))
}

struct Rewriter<'a> {
    library: &'a Path,
    /// The name of the function.
    name: &'a Ident,
    /// Its body.
    source: &'a Block,
    scope: Scope,
    context: Context,
    facts: fact::Facts,
    /// Whether the function can run again, as an undecided comparison may require.
    repeatable: bool,
    /// The variables that learn from type inference whether a call or comparison may fork.
    sites: Vec<Ident>,
    /// Whether this point lies in a closure that captures nothing, and so must not capture a site.
    detached: bool,
    /// Whether something may fork that has no site.
    may_fork: bool,
    compares: bool,
    /// Whether a parameter that all runs share, or a part of one, is read by value.
    clones_shared: bool,
}

/// What the code around an expression says of it, and what is declared ahead of it.
#[derive(Default)]
struct Context {
    /// Whether the statement is marked `#[plain]`.
    is_trusted: bool,
    /// Whether this is the formula of an associated constant, which nobody has vouched for.
    is_constant: bool,
    /// Whether this point lies in an assertion that numbers are finite.
    assumes_finite: bool,
    /// Whether no step of the whole body can leave its domain.
    is_total: bool,
    /// The same for the steps that lead to the arguments of the next closure.
    has_total_items: bool,
    /// Whether `flat_map` runs through the results of that closure.
    flattens: bool,
    returns_closure: bool,
    /// The markers that the innermost statement or closure has to declare.
    markers: Vec<Ident>,
    marker_count: usize,
    /// The variables that learn the type of each side of a comparison.
    sides: Vec<Ident>,
    /// Whether the next closure is an argument of code that may be plain.
    hands_closure: bool,
    /// Whether the next closure is kept in a variable, and so has no type that is expected of it.
    keeps_closure: bool,
    /// Whether such a closure compares its parameters, whose types its calls have to answer for.
    compares_unseen: bool,
    /// The path of each associated constant, and the code that computes it.
    constants: Vec<(String, TokenStream)>,
}

impl<'a> Rewriter<'a> {
    fn new(
        library: &'a Path,
        name: &'a Ident,
        source: &'a Block,
        scope: Scope,
        repeatable: bool,
    ) -> Self {
        Self {
            library,
            name,
            source,
            scope,
            context: Context { is_total: domain::is_total_body(source), ..Context::default() },
            facts: fact::Facts::default(),
            repeatable,
            sites: Vec::new(),
            detached: false,
            may_fork: false,
            compares: false,
            clones_shared: false,
        }
    }

    fn site(&mut self, span: Span) -> TokenStream {
        if self.detached {
            self.may_fork = true;
            return code!(span=> __qi::Site::NEW);
        }
        let span = Span::mixed_site().located_at(span);
        let site = format_ident!("__site{}", self.sites.len(), span = span);
        self.sites.push(site.clone());
        site.into_token_stream()
    }

    fn comparison_site(&mut self, span: Span) -> TokenStream {
        self.compares = true;
        if self.repeatable { self.site(span) } else { code!(span=> __qi::Body::<__E>::once()) }
    }

    /// Runs `rewrite`, and then forgets the variables and premises it declared.
    fn scoped<T>(&mut self, rewrite: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, depth) = (self.scope.variables.len(), self.scope.depth);
        let premises = self.facts.premises.len();
        let result = rewrite(self);
        self.facts.premises.truncate(premises);
        self.scope.variables.truncate(variables);
        self.scope.depth = depth;
        result
    }

    fn value(&mut self, expression: &Expr) -> Value {
        self.tracked(expression, |this| {
            let value = this.rebuilt(expression);
            this.narrowed_value(expression, value)
        })
    }

    fn rebuilt(&mut self, expression: &Expr) -> Value {
        match bare(expression) {
            place if is_place(place) => self.read(place),
            Expr::Lit(literal) => Self::literal(&literal.lit, false),
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => self.binary(binary),
            Expr::Assign(assignment) => self.assignment(assignment),
            Expr::Cast(cast) => self.cast(cast),
            Expr::Reference(reference) => self.reference(reference),
            Expr::Call(call) => self.call(call),
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Macro(call) => self.macro_call(&call.mac),
            Expr::Closure(closure) => self.closure(closure),
            Expr::If(branch) => self.branch(branch),
            Expr::Match(choice) => self.choice(choice),
            Expr::ForLoop(each) => self.for_loop(each),
            Expr::While(repeat) => self.while_loop(repeat),
            Expr::Loop(repeat) => self.endless_loop(repeat),
            Expr::Block(syn::ExprBlock { label: Some(label), block, .. }) => {
                let block = self.block(block);
                Value::unknown(quote!(#label #block))
            }
            Expr::Block(block) => self.block(&block.block),
            Expr::Return(syn::ExprReturn { return_token, expr, .. }) => {
                let value = self.optional(expr);
                Value::unknown(quote!(#return_token #value))
            }
            Expr::Break(syn::ExprBreak { break_token, label, expr, .. }) => {
                let value = self.optional(expr).map(|value| quote!((#value)));
                Value::unknown(quote!(#break_token #label #value))
            }
            Expr::Continue(jump) => Value::unknown(jump.to_token_stream()),
            Expr::Try(syn::ExprTry { expr, question_token, .. }) => {
                let value = self.value(expr);
                Value::unknown(quote!((#value) #question_token))
            }
            other => self.aggregate(other),
        }
    }

    fn aggregate(&mut self, expression: &Expr) -> Value {
        match expression {
            Expr::Tuple(tuple) => {
                let fields = self.values(&tuple.elems);
                Value::unknown(code!(tuple.paren_token.span.join()=> (#(#fields,)*)))
            }
            Expr::Array(array) => {
                let elements = self.values(&array.elems);
                let kind = elements.iter().fold(Kind::Unknown, |kind, x| kind.or(x.kind.clone()));
                Value::new(code!(array.bracket_token.span.join()=> [#(#elements),*]), kind.list())
            }
            Expr::Repeat(syn::ExprRepeat { expr, len, bracket_token, .. }) => {
                let (element, span) = (self.value(expr), bracket_token.span.join());
                let tokens = match &**len {
                    _ if element.kind == Kind::Discrete => code!(span=> [#element; #len]),
                    Expr::Infer(_) => code!(span=> __qi::Body::<__E>::repeat(#element)),
                    _ => code!(span=> __qi::Body::<__E>::repeat::<_, { #len }>(#element)),
                };
                let tokens = match self.free_of_reals(len) {
                    Some(check) => code!(span=> ({ #check #tokens })),
                    None => tokens,
                };
                Value::new(tokens, element.kind.list())
            }
            Expr::Range(syn::ExprRange { start, limits, end, .. }) => {
                let [start, end] =
                    [start, end].map(|end| end.as_ref().map(|end| self.range_end(end)));
                Value::unknown(quote!((#start #limits #end)))
            }
            Expr::Struct(syn::ExprStruct {
                qself: None, path, fields, dot2_token, rest, ..
            }) => {
                let names = fields.iter().map(|field| &field.member);
                let values = self.values(fields.iter().map(|field| &field.expr));
                let rest = rest.as_ref().map(|rest| self.place(rest));
                Value::unknown(
                    code!(path.span()=> (#path { #(#names: #values,)* #dot2_token #rest })),
                )
            }
            other => Value::refusal(other, "`#[verified]` cannot enclose this kind of expression"),
        }
    }

    fn values<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) -> Vec<Value> {
        expressions.into_iter().map(|expression| self.value(expression)).collect()
    }

    fn optional(&mut self, expression: &Option<Box<Expr>>) -> Option<Value> {
        expression.as_ref().map(|expression| self.value(expression))
    }

    fn literal(literal: &Lit, negated: bool) -> Value {
        if !literal::is_float(literal) {
            let is_discrete =
                matches!(literal, Lit::Int(_) | Lit::Bool(_) | Lit::Char(_) | Lit::Byte(_));
            let tokens = if negated { quote!((-#literal)) } else { quote!(#literal) };
            return Value::new(tokens, if is_discrete { Kind::Discrete } else { Kind::Unknown });
        }
        let span = literal.span();
        let (module, arithmetic) =
            (code!(span=> __qi), types::arithmetic(span).into_token_stream());
        let real = Decimal::new(literal, negated).map(|number| number.real(&module, &arithmetic));
        Value::new(real.unwrap_or_else(refusal::tokens), Kind::Real)
    }
}
