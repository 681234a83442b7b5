//! What joins the results of two paths.
//!
//! The macro sees no definition of a struct. But a literal of it in the body names all its fields,
//! and a pattern with those fields compiles only if there are no others.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{
    Block, Expr, GenericArgument, Item, Member, Path, PathArguments, Type,
    visit::{self, Visit},
};

use crate::verified::{
    syntax::{bare, is_capitalized, last_name, mentions},
    types::bare_type,
};

/// Each field of a tuple gets its own joiner, so that a type of the user's does not hide the reals
/// beside it.
pub(super) fn joiner(result: &Type, source: &Block, span: Span) -> TokenStream {
    let probe = code!(span=> __qi::Body::<__E>::inferred::<#result>());
    match bare_type(result) {
        Type::Tuple(tuple) if (1..=12).contains(&tuple.elems.len()) => {
            let fields = tuple.elems.iter().map(|field| joiner(field, source, span));
            code!(span=> (#(#fields,)*))
        }
        Type::Path(ty) if ty.qself.is_none() && mentions(ty, "__E") => {
            let contents = type_arguments(&ty.path);
            match (last_name(&ty.path).to_string().as_str(), &contents[..]) {
                ("Option", [value]) if has_literal(value, source) => {
                    let some = code!(span=> ::core::option::Option::Some(__part));
                    let some = part(&probe, true, &some, &joiner(value, source, span), span);
                    code!(span=> __qi::Variants(#some))
                }
                ("Result", [value, ..]) if has_literal(value, source) => {
                    let [ok, error] =
                        [(quote!(Ok), joiner(value, source, span)), (quote!(Err), probed(span))]
                            .map(|(variant, joiner)| {
                                let pattern =
                                    code!(span=> ::core::result::Result::#variant(__part));
                                part(&probe, true, &pattern, &joiner, span)
                            });
                    code!(span=> __qi::Variants(__qi::Both(#ok, #error)))
                }
                _ => match Literal::find(&ty.path, source) {
                    Some(literal) => literal.joiner(&probe, source, span),
                    None => code!(span=> (&&&#probe).joiner()),
                },
            }
        }
        _ => code!(span=> (&&&#probe).joiner()),
    }
}

fn type_arguments(path: &Path) -> Vec<&Type> {
    let Some(PathArguments::AngleBracketed(list)) = path.segments.last().map(|it| &it.arguments)
    else {
        return Vec::new();
    };
    (list.args.iter())
        .filter_map(|argument| match argument {
            GenericArgument::Type(ty) => Some(ty),
            _ => None,
        })
        .collect()
}

fn has_literal(ty: &Type, source: &Block) -> bool {
    match bare_type(ty) {
        Type::Tuple(tuple) => tuple.elems.iter().any(|field| has_literal(field, source)),
        Type::Path(ty) => mentions(ty, "__E") && Literal::find(&ty.path, source).is_some(),
        _ => false,
    }
}

/// The joiner that the type of a part has by itself.
fn probed(span: Span) -> TokenStream {
    code!(span=> (&&&__probe).joiner())
}

/// Joins what `pattern` binds as `__part`, by a joiner that may use the `__probe` of that part.
fn part(
    whole: &TokenStream,
    is_variant: bool,
    pattern: &TokenStream,
    joiner: &TokenStream,
    span: Span,
) -> TokenStream {
    let get = code!(span=> |__whole| match __whole {
        #pattern => ::core::option::Option::Some(__part),
        #[allow(unreachable_patterns)]
        _ => ::core::option::Option::None,
    });
    code!(span=> match __qi::Body::<__E>::part(&#whole, #is_variant, #get, #get) {
        (__lens, __probe) => __lens.joined_by(#joiner),
    })
}

/// `P { x, y }` or `P(x, y)`.
struct Literal<'a> {
    path: &'a Path,
    fields: Vec<(Member, &'a Expr)>,
}

impl<'a> Literal<'a> {
    /// `None` also for a variant such as `Shape::Circle { r }`.
    fn of(expression: &'a Expr) -> Option<Self> {
        let (path, fields): (_, Vec<_>) = match bare(expression) {
            Expr::Struct(it) if it.qself.is_none() && it.dot2_token.is_none() => {
                (&it.path, it.fields.iter().map(|x| (x.member.clone(), &x.expr)).collect())
            }
            Expr::Call(call) => match bare(&call.func) {
                Expr::Path(function) if function.qself.is_none() => {
                    (&function.path, (0..).map(Member::from).zip(&call.args).collect())
                }
                _ => return None,
            },
            _ => return None,
        };
        let mut capitals = path.segments.iter().rev().map(|it| is_capitalized(&it.ident));
        (capitals.next()? && !capitals.any(|is| is) && !fields.is_empty())
            .then_some(Self { path, fields })
    }

    fn find(ty: &Path, source: &'a Block) -> Option<Self> {
        struct Search<'a, 't>(&'t Path, Option<Literal<'a>>);

        impl<'a> Visit<'a> for Search<'a, '_> {
            fn visit_expr(&mut self, expression: &'a Expr) {
                let names = |path: &Path| {
                    path.segments.iter().map(|it| it.ident.clone()).collect::<Vec<_>>()
                };
                match Literal::of(expression).filter(|it| names(it.path) == names(self.0)) {
                    Some(literal) => self.1 = Some(literal),
                    None => visit::visit_expr(self, expression),
                }
            }

            fn visit_item(&mut self, _: &'a Item) {}
        }

        let mut search = Search(ty, None);
        search.visit_block(source);
        // After a `use` or a `struct` in the body, the name may mean another type.
        search.1.filter(|_| !declares(source, ty))
    }

    /// A field that is given by a literal of a struct with named fields is taken apart too.
    fn joiner(&self, whole: &TokenStream, source: &Block, span: Span) -> TokenStream {
        let names = self.path.segments.iter().map(|it| &it.ident);
        let colon = self.path.leading_colon;
        let path = quote!(#colon #(#names)::*);
        let parts = self.fields.iter().map(|(member, value)| {
            let others = self.fields.iter().map(|(other, _)| other).filter(|it| *it != member);
            let pattern = code!(span=> #path { #member: __part, #(#others: _),* });
            let inner = Self::of(value).filter(|inner| {
                matches!(bare(value), Expr::Struct(_)) && !declares(source, inner.path)
            });
            let joiner = match inner {
                Some(inner) => inner.joiner(&code!(span=> __probe), source, span),
                None => probed(span),
            };
            part(whole, false, &pattern, &joiner, span)
        });
        parts.reduce(|a, b| code!(span=> __qi::Both(#a, #b))).expect("a literal has a field")
    }
}

/// Whether an item in the body mentions the name with which the path starts.
fn declares(source: &Block, path: &Path) -> bool {
    struct Search(String, bool);

    impl Visit<'_> for Search {
        fn visit_item(&mut self, item: &Item) {
            self.1 |= !matches!(item, Item::Fn(_) | Item::Const(_)) && mentions(item, &self.0);
        }
    }

    let mut search = Search(path.segments[0].ident.to_string(), false);
    search.visit_block(source);
    search.1
}
