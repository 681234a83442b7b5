//! The impls that let a struct or enum be joined, and cross the border of `enclose`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    Attribute, Data, DeriveInput, Error, Fields, GenericParam, Generics, Ident, Member, Result,
    parse_quote,
};

use super::tokens::has_word;
use crate::library;

struct Field {
    conditions: TokenStream,
    member: Member,
    /// Its name in the pattern of one value, and in that of another.
    names: [Ident; 2],
    /// Whether its type names a type parameter.
    is_generic: bool,
}

struct Variant {
    conditions: TokenStream,
    /// What follows the name of the type.
    path: TokenStream,
    fields: Vec<Field>,
}

fn conditions(attributes: &[Attribute]) -> TokenStream {
    let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    quote!(#(#conditions)*)
}

impl Variant {
    fn all(input: &DeriveInput) -> Result<Vec<Self>> {
        let variant = |attributes: &[Attribute], path, fields: &Fields| {
            let fields =
                fields.iter().zip(fields.members()).enumerate().map(|(i, (field, member))| Field {
                    conditions: conditions(&field.attrs),
                    member,
                    names: [format_ident!("__a{i}"), format_ident!("__b{i}")],
                    is_generic: has_word(&field.ty, |word| {
                        input.generics.type_params().any(|it| it.ident == word)
                    }),
                });
            Self { conditions: conditions(attributes), path, fields: fields.collect() }
        };
        match &input.data {
            Data::Struct(data) => Ok(vec![variant(&[], quote!(), &data.fields)]),
            Data::Enum(data) => Ok((data.variants.iter())
                .map(|syn::Variant { attrs, ident, fields, .. }| {
                    variant(attrs, quote!(::#ident), fields)
                })
                .collect()),
            Data::Union(_) => {
                Err(Error::new_spanned(&input.ident, "a union cannot be joined; use an enum"))
            }
        }
    }

    /// The variant of the type `owner`, as a pattern or a value.
    fn with(&self, owner: &TokenStream, content: impl Fn(&Field) -> TokenStream) -> TokenStream {
        let fields = self.fields.iter().map(|field @ Field { conditions, member, .. }| {
            let content = content(field);
            quote!(#conditions #member: #content)
        });
        let path = &self.path;
        quote!(#owner #path { #(#fields),* })
    }

    fn pattern(&self, side: usize) -> TokenStream {
        self.with(&quote!(Self), |field| {
            let name = &field.names[side];
            quote!(#name)
        })
    }

    fn statements(&self, statement: impl Fn(&Field) -> TokenStream) -> TokenStream {
        let each = self.fields.iter().map(|field| (&field.conditions, statement(field)));
        each.flat_map(|(conditions, statement)| quote!(#conditions { #statement })).collect()
    }
}

/// The generics of an impl in which each type parameter has the trait, with a marker of its own; and
/// the marker of the whole.
fn generics(
    input: &DeriveInput,
    name: &TokenStream,
    arithmetic: &TokenStream,
) -> (Generics, TokenStream) {
    let mut generics = input.generics.clone();
    let markers: Vec<_> =
        input.generics.type_params().map(|it| format_ident!("__M{}", it.ident)).collect();
    for (parameter, marker) in input.generics.type_params().zip(&markers) {
        let parameter = &parameter.ident;
        generics.params.push(parse_quote!(#marker));
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(#parameter: __qi::#name<#arithmetic, #marker>));
    }
    (generics, quote!(__qi::Fields<(#(#markers,)*)>))
}

/// If the type `is_mapped`, its reals are in its type parameters, and it is joined in any arithmetic.
fn join(input: &DeriveInput, variants: &[Variant], is_mapped: bool) -> TokenStream {
    let arithmetic = if is_mapped { quote!(__E) } else { quote!(__qi::Real) };
    let (mut generics, marker) = generics(input, &quote!(Join), &arithmetic);
    generics.params.extend::<Option<GenericParam>>(is_mapped.then(|| parse_quote!(__E)));
    let call = |method: TokenStream, field: &Field, last: TokenStream| {
        let name = &field.names[0];
        // With fewer `&`, the probe passes over the ways that would visit reals.
        let depth = if is_mapped && !field.is_generic { quote!(&&) } else { quote!(&&&&) };
        let joiner = quote!((#depth __qi::Body::<#arithmetic>::probe(&*#name)).field_joiner());
        quote!(__qi::Joiner::<#arithmetic, _>::#method(#joiner, #name, #last))
    };
    let (mut agrees, mut visits, mut copies) = (Vec::new(), Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        let (conditions, one, other) =
            (&variant.conditions, variant.pattern(0), variant.pattern(1));
        let tests = variant.statements(|field| {
            let other = &field.names[1];
            let test = call(quote!(agrees), field, quote!(#other));
            quote!(if !#test { return false; })
        });
        let visit = variant.statements(|field| call(quote!(for_each_real), field, quote!(__visit)));
        let copy = variant.statements(|field| call(quote!(copy_into), field, quote!(__snapshot)));
        agrees.push(quote!(#conditions (#one, #other) => { #tests true }));
        visits.push(quote!(#conditions #one => { #visit }));
        copies.push(quote!(#conditions #one => { __snapshot.add_discrete(#index); #copy }));
    }
    let (name, arguments) = (&input.ident, input.generics.split_for_impl().1);
    let (parameters, _, bounds) = generics.split_for_impl();
    quote! {
        #[allow(unreachable_patterns, unused_variables)]
        impl #parameters __qi::Join<#arithmetic, #marker> for #name #arguments #bounds {
            fn discrete() -> __qi::Discrete { __qi::Discrete::Values }
            fn agrees(&self, __other: &Self) -> bool { match (self, __other) { #(#agrees)* _ => false } }
            fn for_each_real(&mut self, __visit: &mut dyn FnMut(&mut #arithmetic)) { match self { #(#visits)* _ => {} } }
            fn copy_into(&self, __snapshot: &mut __qi::Snapshot<#arithmetic>) { match self { #(#copies)* _ => {} } }
        }
    }
}

/// For a type that holds `Real`s, and comes out of `enclose` as an `Enclosed`.
pub fn opaque(input: &DeriveInput) -> Result<TokenStream> {
    let join = join(input, &Variant::all(input)?, false);
    let (mut generics, marker) = generics(input, &quote!(Join), &quote!(__qi::Real));
    generics.params.push(parse_quote!(__E));
    let (name, arguments, conditions) =
        (&input.ident, input.generics.split_for_impl().1, conditions(&input.attrs));
    let (parameters, _, bounds) = generics.split_for_impl();
    Ok(quote! {
        #conditions #join
        #conditions impl #parameters __qi::Output<__E, #marker> for #name #arguments #bounds {
            type Enclosed = __qi::Enclosed<Self, __E>;
            fn enclosed(self, __value: &mut impl FnMut(__qi::Real) -> __E) -> __qi::Enclosed<Self, __E> {
                __qi::Enclosed::__new::<#marker>(self, __value)
            }
        }
    })
}

/// `Input` or `Output` for a generic type, which becomes the same type of other numbers.
fn mapping(input: &DeriveInput, variants: &[Variant], is_input: bool) -> TokenStream {
    let (name, image, method, head) = match is_input {
        true => (
            quote!(Input),
            quote!(Twin),
            quote!(to_twin),
            quote!(&self, __map: &mut impl FnMut(&__E) -> __qi::Real),
        ),
        false => (
            quote!(Output),
            quote!(Enclosed),
            quote!(enclosed),
            quote!(self, __map: &mut impl FnMut(__qi::Real) -> __E),
        ),
    };
    let (mut generics, marker) = generics(input, &name, &quote!(__E));
    generics.params.push(parse_quote!(__E));
    let images = input.generics.params.iter().map(|parameter| match parameter {
        GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
            let marker = format_ident!("__M{ident}");
            let image = quote!(<#ident as __qi::#name<__E, #marker>>::#image);
            generics.make_where_clause().predicates.push(parse_quote!(#image: #bounds));
            image
        }
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => quote!(#lifetime),
        GenericParam::Const(syn::ConstParam { ident, .. }) => quote!(#ident),
    });
    let (images, owner) = (images.collect::<Vec<_>>(), &input.ident);
    let arms = variants.iter().map(|variant| {
        let value =
            variant.with(&quote!(#owner), |Field { names: [field, _], is_generic, .. }| {
                match (is_generic, is_input) {
                    (true, _) => quote!(__qi::#name::<__E, _>::#method(#field, __map)),
                    (false, true) => quote!(Clone::clone(#field)),
                    (false, false) => quote!(#field),
                }
            });
        let (conditions, pattern) = (&variant.conditions, variant.pattern(0));
        quote!(#conditions #pattern => #value,)
    });
    let ((parameters, _, bounds), arguments) =
        (generics.split_for_impl(), input.generics.split_for_impl().1);
    quote! {
        impl #parameters __qi::#name<__E, #marker> for #owner #arguments #bounds {
            type #image = #owner<#(#images),*>;
            fn #method(#head) -> #owner<#(#images),*> { match self { #(#arms)* } }
        }
    }
}

/// `#[derive(Data)]`.
pub fn derive(input: TokenStream) -> Result<TokenStream> {
    let (input, library): (DeriveInput, _) = (syn::parse2(input)?, library::path());
    let impls = if input.generics.type_params().next().is_some() {
        let variants = Variant::all(&input)?;
        [
            join(&input, &variants, true),
            mapping(&input, &variants, true),
            mapping(&input, &variants, false),
        ]
        .into_iter()
        .collect()
    } else {
        opaque(&input)?
    };
    Ok(quote!(const _: () = {
        use #library::twin::__support::prelude::*;
        #impls
    };))
}
