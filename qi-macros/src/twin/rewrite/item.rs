//! Items: functions and their `const` copies, constants, and the impls that each type gains.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Block, DeriveInput, FnArg, ImplItem, Item, Signature, Stmt, TraitItem, Type, UseTree,
    Visibility, parse_quote,
    visit::{self, Visit},
    visit_mut::{self, VisitMut},
};

use super::{
    Phase, Rewriter,
    constant::copy_of,
    scope::{Value, Variable},
};
use crate::twin::{data, survey::Survey, tokens::has_word};

impl Rewriter<'_> {
    pub(super) fn items(&mut self, items: &mut Vec<Item>) {
        for mut item in std::mem::take(items) {
            let added = self.apart(Phase::Run, |this| this.item(&mut item));
            items.push(item);
            items.extend(added.filter(|_| !self.in_arguments).map(Item::Verbatim));
        }
    }

    /// Rewrites an item, and gives those that follow it.
    fn item(&mut self, item: &mut Item) -> Option<TokenStream> {
        match item {
            Item::Const(syn::ItemConst { ty, expr, .. })
            | Item::Static(syn::ItemStatic { ty, expr, .. }) => self.constant(ty, expr),
            Item::Fn(syn::ItemFn { attrs, vis, sig, block }) => {
                return self.function(sig, block).map(|copy| quote!(#(#attrs)* #vis #copy));
            }
            Item::Impl(block) => {
                self.visit_type_mut(&mut block.self_ty);
                let copies: Vec<_> =
                    block.items.iter_mut().filter_map(|member| self.member(member)).collect();
                block.items.extend(copies.into_iter().map(ImplItem::Verbatim));
            }
            Item::Trait(definition) => {
                definition.items.iter_mut().for_each(|member| match member {
                    TraitItem::Fn(syn::TraitItemFn { sig, default: Some(body), .. }) => {
                        _ = self.function(sig, body)
                    }
                    TraitItem::Const(syn::TraitItemConst {
                        ty, default: Some((_, value)), ..
                    }) => self.constant(ty, value),
                    TraitItem::Macro(call) => self.arguments(&mut call.mac),
                    _ => self.visit_trait_item_mut(member),
                })
            }
            Item::Mod(module) => {
                // A proof may be about an inner module. But a glob must not bring two of one name together.
                let is_alone = !self.survey.repeated_modules.contains(&module.ident.to_string());
                if is_alone && !self.in_arguments && matches!(module.vis, Visibility::Inherited) {
                    module.vis = parse_quote!(pub(crate));
                }
                module.content.iter_mut().for_each(|(_, items)| self.items(items));
            }
            Item::Macro(definition) if definition.mac.path.is_ident("macro_rules") => {
                definition.attrs.retain(|attribute| !attribute.path().is_ident("macro_export"));
                self.definition(&mut definition.mac);
            }
            Item::Macro(call) => self.arguments(&mut call.mac),
            Item::ExternCrate(import) if import.ident == "self" || import.ident == "libm" => {
                *item = Item::Verbatim(quote!())
            }
            Item::ExternCrate(import) => {
                import.attrs.retain(|attribute| !attribute.path().is_ident("macro_use"))
            }
            Item::Use(import) => self.import_copies(&mut import.tree),
            Item::Struct(_) | Item::Enum(_) => {
                visit_mut::visit_item_mut(self, item);
                let input: DeriveInput = syn::parse2(item.to_token_stream()).ok()?;
                return can_be_joined(&input).then(|| data::opaque(&input).ok())?;
            }
            _ => visit_mut::visit_item_mut(self, item),
        }
        None
    }

    fn member(&mut self, member: &mut ImplItem) -> Option<TokenStream> {
        match member {
            ImplItem::Const(constant) => self.constant(&mut constant.ty, &mut constant.expr),
            ImplItem::Fn(syn::ImplItemFn { attrs, vis, sig, block, .. }) => {
                return self.function(sig, block).map(|copy| quote!(#(#attrs)* #vis #copy));
            }
            ImplItem::Macro(call) => self.arguments(&mut call.mac),
            _ => self.visit_impl_item_mut(member),
        }
        None
    }

    /// Imports the `const` copy of a function beside it.
    fn import_copies(&self, tree: &mut UseTree) {
        let is_free =
            |name: &syn::Ident| self.survey.free_const_functions.contains(&name.to_string());
        match tree {
            UseTree::Path(path) => self.import_copies(&mut path.tree),
            UseTree::Group(group) => {
                group.items.iter_mut().for_each(|tree| self.import_copies(tree))
            }
            UseTree::Name(name)
                if self.functions.is_copied(&name.ident) && is_free(&name.ident) =>
            {
                let copy = copy_of(&name.ident);
                *tree = parse_quote!({#name, #copy});
            }
            _ => {}
        }
    }

    /// Rewrites a function, and gives its `const` copy if a constant may call that.
    fn function(&mut self, signature: &mut Signature, body: &mut Block) -> Option<TokenStream> {
        let is_const = signature.constness.is_some();
        let copy = (is_const && self.functions.is_copied(&signature.ident)).then(|| {
            let (mut signature, mut body) =
                (Signature { ident: copy_of(&signature.ident), ..signature.clone() }, body.clone());
            self.body(Phase::Constant, &mut signature, &mut body);
            quote!(#signature #body)
        });
        if is_const && !self.functions.computes(signature, body, self.survey) {
            self.body(Phase::Either, signature, body);
        } else {
            signature.constness = None;
            let refusal = reads_memory(signature, body, self.survey).then(|| {
                let is_sound = view(signature, body).map_or(quote!(false), |[array, other]| {
                    quote!(__qi::is_array_of_reals::<#array>(::core::mem::size_of::<#other>()))
                });
                syn::parse_quote_spanned!(signature.ident.span()=> if !#is_sound {
                    __qi::refuse("`unsafe` code that reinterprets memory")
                })
            });
            self.body(Phase::Run, signature, body);
            body.stmts.splice(..0, refusal.into_iter().collect::<Vec<Stmt>>());
        }
        copy
    }

    fn body(&mut self, phase: Phase, signature: &mut Signature, body: &mut Block) {
        self.apart(phase, |this| {
            this.scope.is_blind |= has_word(&*body, |word| word == "macro_rules");
            for input in &signature.inputs {
                match input {
                    FnArg::Typed(typed) => this.declare(&typed.clone().into(), Some(false)),
                    FnArg::Receiver(receiver) => {
                        let is_lent =
                            matches!(&*receiver.ty, Type::Reference(it) if it.mutability.is_some());
                        let (name, is_mutable) =
                            (receiver.self_token.into(), receiver.mutability.is_some() && !is_lent);
                        this.scope.variables.push(Variable {
                            name,
                            is_mutable,
                            is_lent,
                            is_real: false,
                            value: Value::Given,
                        });
                    }
                }
            }
            this.visit_signature_mut(signature);
            this.visit_block_mut(body);
        });
    }
}

/// Whether each field can be borrowed and has a size, and the user has not asked for the impls.
fn can_be_joined(input: &DeriveInput) -> bool {
    let (attributes, generics) = (&input.attrs, &input.generics);
    let last = match &input.data {
        syn::Data::Struct(data) => data.fields.iter().next_back().map(|field| &field.ty),
        _ => None,
    };
    let is_unsized = matches!(last, Some(Type::Slice(_) | Type::TraitObject(_)))
        || quote!(#last).to_string() == "str"
        || has_word(quote!(#generics), |word| word == "Sized")
        || has_word(&generics.where_clause, |word| word == "Sized");
    !is_unsized && !has_word(quote!(#(#attributes)*), |word| word == "packed" || word == "Data")
}

/// The array and the other type, if the function does nothing but transmute a reference to one of them
/// into a reference to the other. Their sizes agree in the twin too only if both are all reals.
fn view<'a>(signature: &'a Signature, body: &Block) -> Option<[&'a Type; 2]> {
    let (name, input) = match signature.inputs.first().filter(|_| signature.inputs.len() == 1)? {
        FnArg::Receiver(receiver) => ("self".to_owned(), &*receiver.ty),
        FnArg::Typed(typed) => (typed.pat.to_token_stream().to_string(), &*typed.ty),
    };
    let syn::ReturnType::Type(_, output) = &signature.output else { return None };
    let words = ["unsafe", "std", "core", "mem", "transmute", &name];
    let (Type::Reference(from), Type::Reference(to)) = (input, &**output) else { return None };
    let sides = match [&*from.elem, &*to.elem] {
        [array @ Type::Array(_), other] | [other, array @ Type::Array(_)] => [array, other],
        _ => return None,
    };
    (!has_word(body, |word| !words.contains(&word))).then_some(sides)
}

/// Whether a function may read memory as another type than it holds. A `Real` is not laid out as a
/// double is, so the twin must not run that. It may view a struct as its floats.
fn reads_memory(signature: &Signature, body: &Block, survey: &Survey) -> bool {
    struct Casts<'a>(&'a Survey, bool);
    impl Visit<'_> for Casts<'_> {
        fn visit_expr_cast(&mut self, cast: &syn::ExprCast) {
            let is_view = has_word(&cast.expr, |word| word == "self")
                && (self.0.mentions_float(&cast.ty) || matches!(&*cast.expr, syn::Expr::Path(_)));
            self.1 |= matches!(&*cast.ty, Type::Ptr(_)) && !is_view;
            visit::visit_expr_cast(self, cast);
        }
    }
    let is_unsafe = signature.unsafety.is_some() || has_word(body, |word| word == "unsafe");
    is_unsafe && {
        let mut casts = Casts(survey, false);
        casts.visit_block(body);
        casts.1
            || has_word(body, |word| {
                ["cast", "transmute", "transmute_copy", "align_to", "zeroed"].contains(&word)
                    || survey.unions.contains(word)
            })
    }
}
