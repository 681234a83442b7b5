//! Macros: their arguments, and the bodies of `macro_rules!`.
//!
//! Where the tokens parse as Rust, they are rewritten as any other code. Elsewhere, literals, casts and
//! constants are found token by token.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Block, Expr, Lit, Macro, Pat, Token,
    parse::{ParseStream, Parser},
    parse_quote,
    punctuated::Punctuated,
    visit_mut::VisitMut,
};

use super::{Phase, Rewriter, done, lazy, literal};
use crate::twin::{
    survey::is_primitive,
    tokens::{
        back, ends_doubled, flat, group, is_keyword, is_mark, is_word, refill, starts_doubled,
        walk, word,
    },
};

const PANICS: [&str; 4] = ["panic", "unreachable", "todo", "unimplemented"];
const ASSERTIONS: [&str; 2] = ["assert", "debug_assert"];
/// The other macros of `std` whose arguments are expressions, and which declare nothing.
const PLAIN: [&str; 16] = [
    "assert_eq",
    "assert_ne",
    "debug_assert_eq",
    "debug_assert_ne",
    "vec",
    "format",
    "format_args",
    "print",
    "println",
    "eprint",
    "eprintln",
    "write",
    "writeln",
    "dbg",
    "matches",
    "r#try",
];
/// Those whose arguments are not run.
const TEXTUAL: [&str; 9] = [
    "stringify",
    "concat",
    "cfg",
    "env",
    "option_env",
    "include_str",
    "include_bytes",
    "compile_error",
    "line",
];
/// Those of the library, whose literals it reads itself.
const OWN: [&str; 3] = ["iv", "real", "decimal"];

/// Stands for `$` in the name of a macro's variable, so that the code around it parses.
const DOLLAR: &str = "__dollar_";

type Expressions = Punctuated<Expr, Token![,]>;

/// Whether the word stands for a variable of a macro.
pub fn is_variable(word: &str) -> bool {
    word.starts_with(DOLLAR)
}

fn name_of(call: &Macro) -> String {
    call.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

pub fn is_standard(call: &Macro) -> bool {
    [&PANICS[..], &ASSERTIONS, &PLAIN, &TEXTUAL].concat().contains(&&*name_of(call))
}

/// Makes each `$name` one word, or takes that back.
fn mask(tokens: TokenStream, is_on: bool) -> Vec<TokenTree> {
    let mut out = Vec::new();
    for token in tokens {
        match &token {
            TokenTree::Group(inner) => out.push(refill(inner, mask(inner.stream(), is_on))),
            TokenTree::Ident(name) if is_on && is_mark(out.last(), '$') => {
                out.pop();
                out.push(if name == "crate" {
                    token
                } else {
                    format_ident!("{DOLLAR}{name}", span = name.span()).into()
                });
            }
            TokenTree::Ident(masked) if !is_on && masked.to_string().starts_with(DOLLAR) => {
                let name = &masked.to_string()[DOLLAR.len()..];
                out.extend([
                    Punct::new('$', Spacing::Alone).into(),
                    TokenTree::from(Ident::new(name, masked.span())),
                ]);
            }
            _ => out.push(token),
        }
    }
    out
}

/// A real is no literal, so a macro has to take an expression where it took a literal.
fn widen_literals(matcher: TokenStream, may_end: bool) -> Vec<TokenTree> {
    let tokens = flat(matcher);
    let ends_expression =
        |next: Option<&TokenTree>| [',', ';', '='].iter().any(|&mark| is_mark(next, mark));
    let widen = |(i, token): (usize, &TokenTree)| match token {
        TokenTree::Group(inner) => {
            let is_repeated = is_mark(back(&tokens[..i], 0), '$');
            refill(
                inner,
                widen_literals(inner.stream(), !is_repeated || ends_expression(tokens.get(i + 1))),
            )
        }
        TokenTree::Ident(kind) if kind == "literal" && is_mark(back(&tokens[..i], 0), ':') => {
            let is_last = i + 1 == tokens.len() && may_end;
            Ident::new(
                if is_last || ends_expression(tokens.get(i + 1)) { "expr" } else { "tt" },
                kind.span(),
            )
            .into()
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(widen).collect()
}

/// Where the operand of a cast starts, among the tokens before `as`.
fn operand_start(tokens: &[TokenTree]) -> usize {
    let is_value = |tokens: &[TokenTree]| match tokens.last() {
        Some(TokenTree::Punct(mark)) => mark.as_char() == '?',
        Some(TokenTree::Ident(name)) => !is_keyword(&name.to_string()),
        Some(TokenTree::Group(inner)) => {
            inner.delimiter() != Delimiter::Brace && !is_mark(back(tokens, 1), '#')
        }
        other => other.is_some(),
    };
    let mut start = tokens.len().saturating_sub(1);
    loop {
        let (before, is_suffix) = (
            &tokens[..start],
            !matches!(tokens.get(start), Some(TokenTree::Ident(_) | TokenTree::Literal(_))),
        );
        let is_member = is_mark(before.last(), '.') && !ends_doubled(before, '.');
        start -= match () {
            () if ends_doubled(before, ':') && before.len() > 2 => 3,
            () if is_member && before.len() > 1 => 2,
            () if is_suffix && is_mark(before.last(), '!') && is_value(&before[..start - 1]) => 2,
            () if is_suffix && is_value(before) => 1,
            () => break,
        };
    }
    while ['-', '!', '*', '&'].iter().any(|&mark| is_mark(back(&tokens[..start], 0), mark))
        && !is_value(&tokens[..start - 1])
        && !ends_doubled(&tokens[..start], '&')
    {
        start -= 1;
    }
    start
}

impl Rewriter<'_> {
    /// Rewrites a macro in a body. Gives what stands for it, if that is no longer a macro.
    pub(super) fn standard_macro(&mut self, call: &mut Macro) -> Option<Expr> {
        let name = name_of(call);
        let mut whole = match &*name {
            "plain" => call.parse_body::<Expr>().ok().map(|value| parse_quote!((#value))),
            "matches" => call.parse_body_with(as_match).ok(),
            "vec" => (call.parse_body_with(Expressions::parse_terminated).ok())
                .map(|elems| syn::ExprArray {
                    attrs: Vec::new(),
                    bracket_token: Default::default(),
                    elems,
                })
                .map(Expr::Array)
                .filter(literal::is_table)
                .map(method_to_vec),
            _ => None,
        };
        match (&mut whole, call.parse_body_with(Expressions::parse_terminated)) {
            (Some(whole), _) => self.visit_expr_mut(whole),
            (_, Ok(arguments)) if PANICS.contains(&&*name) || ASSERTIONS.contains(&&*name) => {
                return self.panic(call, arguments);
            }
            _ => self.arguments(call),
        }
        whole
    }

    /// On a path that is in doubt, a panic only ends the path, and so it is kept quiet.
    fn panic(&mut self, call: &mut Macro, arguments: Expressions) -> Option<Expr> {
        let mut arguments: Vec<Expr> = arguments.into_iter().collect();
        let conditions =
            usize::from(ASSERTIONS.contains(&&*name_of(call)) && !arguments.is_empty());
        let text = arguments
            .first()
            .map(|condition| format!("assertion failed: {}", condition.to_token_stream()));
        arguments.iter_mut().for_each(|argument| self.argument(argument));
        // Before 2021, a lone message is no format string.
        if self.edition.is_some() && arguments.len() == conditions + 1 && self.phase == Phase::Run {
            arguments.insert(conditions, done!("{}"));
        }
        if self.phase == Phase::Run && conditions == 1 {
            let condition = &arguments[0];
            arguments[0] = done!((#condition) || { __qi::fail(); false });
            if arguments.len() == 1 {
                arguments.extend([done!("{}"), done!(#text)]);
            }
        }
        call.tokens = quote!(#(#arguments),*);
        (self.phase == Phase::Run && conditions == 0).then(|| parse_quote!({ __qi::fail(); #call }))
    }

    /// One expression among the arguments of a macro, where `name = value` assigns nothing.
    fn argument(&mut self, argument: &mut Expr) {
        match argument {
            Expr::Assign(named) => self.visit_expr_mut(&mut named.right),
            _ => self.visit_expr_mut(argument),
        }
    }

    pub(super) fn arguments(&mut self, call: &mut Macro) {
        let name = name_of(call);
        if TEXTUAL.contains(&&*name) || OWN.contains(&&*name) {
            return;
        }
        if is_standard(call)
            && let Ok(mut arguments) = call.parse_body_with(Expressions::parse_terminated)
        {
            arguments.iter_mut().for_each(|argument| self.argument(argument));
            call.tokens = arguments.into_token_stream();
            return;
        }
        // What it does with the variables of a loop cannot be seen.
        self.scope.is_blind |= !self.scope.loops.is_empty();
        let was_in_arguments = std::mem::replace(&mut self.in_arguments, true);
        self.scoped(|this| call.tokens = this.fragment(call.tokens.clone(), false));
        self.in_arguments = was_in_arguments;
    }

    /// The rules of a `macro_rules!`.
    pub(super) fn definition(&mut self, definition: &mut Macro) {
        let tokens = flat(std::mem::take(&mut definition.tokens));
        self.scope.is_blind = true;
        for (i, token) in tokens.iter().enumerate() {
            definition.tokens.extend([match token {
                TokenTree::Group(body) if is_mark(back(&tokens[..i], 0), '>') => {
                    let masked = mask(body.stream(), true).into_iter().collect();
                    refill(body, mask(self.fragment(masked, true), false))
                }
                TokenTree::Group(matcher) => {
                    self.type_variables.clear();
                    walk(matcher, &mut |rest| {
                        if is_mark(rest.get(1), ':') && is_word(rest.get(2), "ty") {
                            let name = word(rest.first()).map(|name| format!("{DOLLAR}{name}"));
                            self.type_variables.extend(name);
                        }
                    });
                    refill(matcher, widen_literals(matcher.stream(), true))
                }
                _ => token.clone(),
            }]);
        }
    }

    /// Tokens of any kind; `is_block` if they may well be statements or items.
    fn fragment(&mut self, tokens: TokenStream, is_block: bool) -> TokenStream {
        if !is_block
            && let Ok(mut expressions) = Expressions::parse_terminated.parse2(tokens.clone())
        {
            expressions.iter_mut().for_each(|expression| self.visit_expr_mut(expression));
            return expressions.into_token_stream();
        }
        match Block::parse_within.parse2(tokens.clone()) {
            Ok(mut statements) => {
                self.statements(&mut statements);
                quote!(#(#statements)*)
            }
            Err(_) => self.loose(&flat(tokens)).into_iter().collect(),
        }
    }

    /// Tokens that are not Rust as they stand.
    fn loose(&mut self, mut rest: &[TokenTree]) -> Vec<TokenTree> {
        let (mut out, mut in_constant, mut in_lazy) = (Vec::new(), false, false);
        while let [token, after @ ..] = rest {
            let end =
                after.iter().position(|token| is_mark(Some(token), ';')).unwrap_or(after.len());
            rest = after;
            match token {
                // In `x.0.1`, the fields look like a float.
                TokenTree::Literal(number)
                    if !is_mark(out.last(), '.') || ends_doubled(&out, '.') =>
                {
                    let real = literal::real(&Lit::new(number.clone()), false);
                    out.push(real.map_or_else(
                        || token.clone(),
                        |real| Group::new(Delimiter::Parenthesis, real).into(),
                    ));
                }
                TokenTree::Ident(it)
                    if it == "as" && self.phase == Phase::Run && self.is_cast(&out, after) =>
                {
                    let operand: TokenStream =
                        out.split_off(operand_start(&out)).into_iter().collect();
                    out.push(
                        Group::new(
                            Delimiter::Parenthesis,
                            literal::cast(&operand, &after[0], it.span()),
                        )
                        .into(),
                    );
                    rest = &after[1..];
                }
                TokenTree::Ident(it)
                    if it == "const" && is_word(after.first(), "fn") && computes(after) => {}
                TokenTree::Punct(it) if it.as_char() == '=' && std::mem::take(&mut in_constant) => {
                    out.push(token.clone());
                    let value = after[..end].iter().cloned().collect();
                    out.extend(self.apart(Phase::Constant, |this| this.fragment(value, false)));
                    rest = &after[end..];
                }
                TokenTree::Punct(it) if it.as_char() == '=' && std::mem::take(&mut in_lazy) => {
                    let value = after[..end].iter().cloned().collect();
                    let value = self.apart(Phase::Run, |this| this.fragment(value, false));
                    out.push(token.clone());
                    out.extend(lazy::lasting(value));
                    rest = &after[end..];
                }
                TokenTree::Group(_) if is_mark(out.last(), '#') => out.push(token.clone()),
                TokenTree::Group(inner) => {
                    let is_block =
                        inner.delimiter() == Delimiter::Brace || is_mark(out.last(), '$');
                    let was_in_arguments = self.in_arguments;
                    self.in_arguments |= is_mark(out.last(), '!');
                    // In `$(- 1.0)*` or `$(&& x)*`, the operator has its left side outside.
                    let content = flat(inner.stream());
                    let continues = is_mark(out.last(), '$')
                        && "-*&|".chars().any(|mark| is_mark(content.first(), mark));
                    out.push(match continues {
                        true => refill(inner, self.loose(&content)),
                        false => refill(inner, self.fragment(inner.stream(), is_block)),
                    });
                    self.in_arguments = was_in_arguments;
                }
                _ => {
                    let declares =
                        ["const", "static"].iter().any(|word| is_word(Some(token), word));
                    // As in `lazy_static!`.
                    in_lazy |= is_word(Some(token), "static") && is_word(after.first(), "ref");
                    in_constant |= declares
                        && is_mark(after.get(1), ':')
                        && !is_mark(out.last(), '<')
                        && !is_mark(out.last(), ',');
                    out.push(token.clone());
                }
            }
        }
        out
    }

    /// Whether an `as` between these tokens may be a cast of a number, rather than part of a path, of an
    /// import, or of the syntax of a macro.
    fn is_cast(&self, before: &[TokenTree], after: &[TokenTree]) -> bool {
        let is_number = word(after.first()).is_some_and(|name| {
            is_primitive(&name) && name != "char"
                || is_variable(&name)
                || self.survey.float_aliases.contains(&name)
        });
        let follows_type = !is_mark(back(before, 1), '.')
            && word(before.last())
                .is_some_and(|name| is_primitive(&name) || self.type_variables.contains(&name));
        let closes_path = is_mark(after.get(1), '>') && starts_doubled(&after[2..], ':');
        let statement = before.rsplit(|token| is_mark(Some(token), ';')).next().unwrap_or_default();
        is_number
            && !follows_type
            && !closes_path
            && !before.is_empty()
            && !statement.iter().any(|token| is_word(Some(token), "use"))
    }
}

/// Whether the body of the function that starts here has an operator or a cast.
fn computes(function: &[TokenTree]) -> bool {
    let body = function.iter().find_map(|token| group(Some(token), Delimiter::Brace));
    body.is_some_and(|body| has_operator(&flat(body.stream())))
}

fn has_operator(tokens: &[TokenTree]) -> bool {
    let ends_repetition = |before: &[TokenTree]| {
        let separators = usize::from(is_mark(before.last(), ',') || is_mark(before.last(), ';'));
        group(back(before, separators), Delimiter::Parenthesis).is_some()
            && is_mark(back(before, separators + 1), '$')
    };
    tokens.iter().enumerate().any(|(i, token)| match token {
        TokenTree::Group(inner) => has_operator(&flat(inner.stream())),
        TokenTree::Punct(mark) => {
            "+-*/%<>".contains(mark.as_char()) && !ends_repetition(&tokens[..i])
        }
        _ => is_word(Some(token), "as"),
    })
}

/// `table.to_vec()`, without parsing the table again.
fn method_to_vec(table: Expr) -> Expr {
    let call: syn::ExprMethodCall = parse_quote!(table.to_vec());
    syn::ExprMethodCall { receiver: Box::new(table), ..call }.into()
}

/// The arguments of `matches!`, as the `match` that it stands for.
fn as_match(input: ParseStream<'_>) -> syn::Result<Expr> {
    let (value, _) = (input.parse::<Expr>()?, input.parse::<Token![,]>()?);
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = input
        .parse::<Option<Token![if]>>()?
        .map(|_| input.parse::<Expr>())
        .transpose()?
        .into_iter();
    input.parse::<Option<Token![,]>>()?;
    Ok(parse_quote!((match (#value) { #pattern #(if #guard)* => true, _ => false })))
}
