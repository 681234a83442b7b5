//! A method such as `fn ok(&self) -> bool { self.a + self.b > self.c }`, as a function of its fields.
//!
//! The macro does not know the types of the fields. So it takes only a body that compiles if all of
//! them are `f64`, and the call asks the compiler whether they are.

use proc_macro2::Span;
use quote::format_ident;
use syn::{BinOp, Expr, Ident, ImplItemFn, ItemFn, Pat, ReturnType, Stmt, UnOp, parse_quote};

use super::{
    audit::{Field, field_of},
    syntax::{is_comparison, mentions, name_of},
    types::is_primitive,
    vocabulary,
};

/// The longest tuple that the library has traits for.
const MAX_FIELDS: usize = 12;

pub struct Predicate {
    pub fields: Vec<Field>,
    /// It takes the fields as a tuple.
    pub function: ItemFn,
}

impl Predicate {
    pub fn of(method: &ImplItemFn) -> Option<Self> {
        let signature = &method.sig;
        let is_test = signature.inputs.len() == 1
            && signature.receiver().is_some_and(|receiver| !mentions(receiver, "mut"))
            && matches!(&signature.output, ReturnType::Type(_, ty) if is_primitive(ty, "bool"))
            && !method.attrs.iter().any(|attribute| mentions(attribute, "cfg"))
            && !mentions(&method.block, "cfg");
        let (mut block, mut reader) = (method.block.clone(), Reader::default());
        let [definitions @ .., Stmt::Expr(condition, None)] = &mut block.stmts[..] else {
            return None;
        };
        let is_formula = definitions.iter_mut().all(|statement| reader.definition(statement))
            && reader.condition(condition);
        let Reader { fields, computes, .. } = reader;
        if !(is_test && is_formula && computes && (1..=MAX_FIELDS).contains(&fields.len())) {
            return None;
        }
        let name = format_ident!("__decide_{}", signature.ident, span = Span::call_site());
        let (names, types) =
            ((0..fields.len()).map(field_name), fields.iter().map(|_| quote::quote!(f64)));
        let function = parse_quote! {
            #[allow(unused, non_snake_case, clippy::all)]
            fn #name((#(#names,)*): (#(#types,)*)) -> bool #block
        };
        Some(Self { fields, function })
    }
}

fn field_name(index: usize) -> Ident {
    format_ident!("__field{index}")
}

/// Checks the shape of a body, and puts a variable in place of each field.
#[derive(Default)]
struct Reader {
    fields: Vec<Field>,
    variables: Vec<Ident>,
    /// Whether a step may round.
    computes: bool,
}

impl Reader {
    fn definition(&mut self, statement: &mut Stmt) -> bool {
        let Stmt::Local(syn::Local { pat: Pat::Ident(binding), init: Some(init), .. }) = statement
        else {
            return false;
        };
        let is_real = binding.by_ref.is_none() && self.real(&mut init.expr);
        self.variables.push(binding.ident.clone());
        is_real
    }

    fn condition(&mut self, expression: &mut Expr) -> bool {
        match expression {
            Expr::Paren(inner) => self.condition(&mut inner.expr),
            Expr::Unary(not) => matches!(not.op, UnOp::Not(_)) && self.condition(&mut not.expr),
            Expr::Binary(both) if matches!(both.op, BinOp::And(_) | BinOp::Or(_)) => {
                self.condition(&mut both.left) && self.condition(&mut both.right)
            }
            Expr::Binary(test) => {
                is_comparison(&test.op) && self.real(&mut test.left) && self.real(&mut test.right)
            }
            _ => false,
        }
    }

    fn real(&mut self, expression: &mut Expr) -> bool {
        use BinOp::*;
        match expression {
            Expr::Paren(inner) => self.real(&mut inner.expr),
            Expr::Unary(minus) => matches!(minus.op, UnOp::Neg(_)) && self.real(&mut minus.expr),
            Expr::Binary(step) => {
                self.computes = true;
                matches!(step.op, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_))
                    && self.real(&mut step.left)
                    && self.real(&mut step.right)
            }
            Expr::MethodCall(call) => {
                self.computes |= !vocabulary::is_exact(&call.method);
                let is_power = call.method == "powi";
                vocabulary::real_arity(&call.method) == Some(call.args.len())
                    && vocabulary::gives_real(&call.method)
                    && self.real(&mut call.receiver)
                    && call.args.iter_mut().all(|argument| match is_power {
                        true => matches!(argument, Expr::Lit(_)),
                        false => self.real(argument),
                    })
            }
            Expr::Field(_) => field_of(expression).is_some_and(|field| {
                let index = self.fields.iter().position(|known| *known == field);
                let name = field_name(index.unwrap_or(self.fields.len()));
                self.fields.extend(index.is_none().then_some(field));
                *expression = parse_quote!(#name);
                true
            }),
            other => name_of(other).is_some_and(|name| self.variables.contains(name)),
        }
    }
}
