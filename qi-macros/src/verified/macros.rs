//! The macros that a verified body may call, parsed.

use quote::quote;
use syn::{Error, Expr, Macro, Pat, Result, Token, parse::ParseStream, punctuated::Punctuated};

use super::syntax::last_name;

pub enum Call {
    /// `vec!`, with its contents as an array.
    Vec(Expr),
    /// `matches!`, as the `match` that it stands for.
    Matches(Expr),
    /// `assert!` and its kin: the operands, then the message.
    Assert { relation: Option<Token![==]>, negated: bool, debug: bool, arguments: Vec<Expr> },
    /// `println!`, `write!`, `format!` and their kin.
    Format(Vec<Expr>),
    /// `panic!` and its kin.
    Panic(Vec<Expr>),
    /// `dbg!`.
    Debug(Expr),
    /// `plain!`.
    Plain(Expr),
    /// A macro that gives text or a flag.
    Inert,
}

impl Call {
    pub fn parse(call: &Macro) -> Result<Self> {
        let list = || {
            let list = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
            Ok::<_, Error>(list.into_iter().collect::<Vec<_>>())
        };
        let (name, tokens) = (last_name(&call.path).to_string(), &call.tokens);
        Ok(match name.strip_prefix("debug_").unwrap_or(&name) {
            "vec" => Self::Vec(syn::parse2(quote!([#tokens]))?),
            "matches" => Self::Matches(call.parse_body_with(parse_matches)?),
            kind @ ("assert" | "assert_eq" | "assert_ne") => {
                let (relation, arguments) = ((kind != "assert").then(Default::default), list()?);
                if arguments.len() <= usize::from(relation.is_some()) {
                    return Err(Error::new_spanned(call, "this assertion lacks an operand"));
                }
                Self::Assert {
                    relation,
                    negated: kind == "assert_ne",
                    debug: kind != name,
                    arguments,
                }
            }
            "print" | "println" | "eprint" | "eprintln" | "write" | "writeln" | "format" => {
                Self::Format(list()?)
            }
            "panic" | "unreachable" | "todo" | "unimplemented" => Self::Panic(list()?),
            "dbg" => Self::Debug(call.parse_body()?),
            "plain" => Self::Plain(call.parse_body()?),
            "cfg" | "concat" | "stringify" | "line" | "column" | "file" | "module_path" => {
                Self::Inert
            }
            _ => {
                let message = format!(
                    "`#[verified]` cannot see the arithmetic inside `{name}!`; write it out, make it \
                     a `#[verified]` function, or put `#[verified]` on the whole module"
                );
                return Err(Error::new_spanned(&call.path, message));
            }
        })
    }

    /// The expressions that are rewritten.
    pub fn expressions(&self) -> &[Expr] {
        match self {
            Self::Vec(one) | Self::Matches(one) | Self::Debug(one) => std::slice::from_ref(one),
            Self::Assert { arguments, .. } | Self::Format(arguments) | Self::Panic(arguments) => {
                arguments
            }
            Self::Plain(_) | Self::Inert => &[],
        }
    }
}

fn parse_matches(input: ParseStream) -> Result<Expr> {
    let (value, _): (Expr, Token![,]) = (input.parse()?, input.parse()?);
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>()).transpose()?;
    input.parse::<Option<Token![,]>>()?;
    let guard = guard.iter();
    syn::parse2(quote!(match (#value) { #pattern #(if #guard)* => true, _ => false }))
}
