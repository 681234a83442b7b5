//! The function as a whole: its generic signature, and the frame that runs it once for each path.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    AttrStyle, FnArg, Ident, ItemFn, Pat, PatType, Path, Receiver, ReturnType, Signature, Type,
    parse_quote, visit::Visit, visit_mut::VisitMut,
};

use super::{
    Rewriter, body,
    joiner::joiner,
    parameter::{self, Passing},
    pattern::Source,
};
use crate::verified::{
    check::has_reals,
    scope::{Made, Scope, Variable},
    syntax::{count, is_plain, mentions, take_plain},
    types::{self, Generalize, Kind},
};

/// A function with the signature that its callers expect, to spare them errors of their own. The
/// errors are its body, which keeps the compiler from evaluating a `const fn`.
pub fn stub(function: &ItemFn, library: &Path, errors: &TokenStream) -> TokenStream {
    let (ItemFn { attrs, vis, .. }, mut signature) = (function, function.sig.clone());
    if has_reals(&signature) {
        signature = generic_signature(&signature, library);
    }
    unmark(&mut signature);
    let attrs = attrs.iter().filter(|attribute| matches!(attribute.style, AttrStyle::Outer));
    quote!(#(#attrs)* #[allow(unused)] #vis #signature { #errors })
}

/// Rewrites a function that can see the constants of `scope`.
pub fn function(function: &ItemFn, library: &Path, scope: &Scope) -> TokenStream {
    let signature = &function.sig;
    let passings: Vec<_> =
        parameters(signature).map(|x| Passing::of(x, &signature.generics)).collect();
    let has = |wanted: fn(&Passing) -> bool| passings.iter().any(wanted);
    let returns_borrow = signature.output.to_token_stream().to_string().contains('&');
    // The one trait object of `Result<f64, Box<dyn Error>>` computes nothing later.
    let is_fallible = count(&signature.output, "dyn") == 1 && mentions(&signature.output, "Error");
    let repeatable = !(has(|passing| matches!(passing, Passing::Once))
        || signature.receiver().is_some_and(|receiver| mentions(receiver, "mut"))
        || mentions(&signature.output, "impl")
        || mentions(&signature.output, "dyn") && !is_fallible
        || returns_borrow && has(|passing| matches!(passing, Passing::Output)));
    let mut scope = scope.clone();
    scope.visit_signature(signature);
    let rewriter = |repeatable| {
        let mut rewriter =
            Rewriter::new(library, &signature.ident, &function.block, scope.clone(), repeatable);
        rewriter.context.returns_closure =
            ["impl", "dyn"].iter().any(|it| mentions(&signature.output, it));
        rewriter
    };
    if repeatable {
        let mut rewriter = rewriter(true);
        let framed = rewriter.framed(function, &passings);
        // A shared value has to be cloned where plain Rust moves it. That price is paid only by a
        // function that compares or branches.
        let shares = has(|passing| matches!(passing, Passing::Shared))
            || signature.receiver().is_some_and(|receiver| receiver.reference.is_none());
        let branches = ["if", "match", "while"].iter().any(|word| mentions(&function.block, word));
        let may_fork = rewriter.may_fork || !rewriter.sites.is_empty();
        if rewriter.compares || may_fork && (!shares || branches || !rewriter.clones_shared) {
            return framed;
        }
    }
    rewriter(false).direct(function, &passings)
}

fn result_of(signature: &Signature) -> Type {
    match &signature.output {
        ReturnType::Type(_, ty) => (**ty).clone(),
        ReturnType::Default => parse_quote!(()),
    }
}

fn parameters(signature: &Signature) -> impl Iterator<Item = &PatType> {
    signature.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(parameter) => Some(parameter),
        FnArg::Receiver(_) => None,
    })
}

fn parameters_mut(signature: &mut Signature) -> impl Iterator<Item = &mut PatType> {
    signature.inputs.iter_mut().filter_map(|input| match input {
        FnArg::Typed(parameter) => Some(parameter),
        FnArg::Receiver(_) => None,
    })
}

/// Removes `#[plain]` from the parameters.
fn unmark(signature: &mut Signature) {
    for input in &mut signature.inputs {
        let (FnArg::Typed(PatType { attrs, .. }) | FnArg::Receiver(Receiver { attrs, .. })) = input;
        take_plain(attrs);
    }
}

/// The statement by which expanded code knows the library.
pub(super) fn imports(library: &Path) -> TokenStream {
    code!(Span::call_site()=>
        #[allow(unused_imports)]
        use #library::__private::{self as __qi, probes::*};
    )
}

fn generic_signature(signature: &Signature, library: &Path) -> Signature {
    let mut signature = signature.clone();
    for parameter in parameters_mut(&mut signature) {
        if !parameter.attrs.iter().any(is_plain) {
            Generalize.visit_type_mut(&mut parameter.ty);
        }
    }
    unmark(&mut signature);
    Generalize.visit_return_type_mut(&mut signature.output);
    Generalize.visit_generics_mut(&mut signature.generics);
    let arithmetic = types::arithmetic(Span::call_site());
    signature.generics.params.push(parse_quote!(#arithmetic: #library::Arithmetic));
    signature
}

impl Rewriter<'_> {
    /// A function that runs once. A choice that its callees leave open goes to its caller.
    fn direct(&mut self, function: &ItemFn, passings: &[Passing]) -> TokenStream {
        let mut signature = generic_signature(&function.sig, self.library);
        let mut prologue = Vec::new();
        self.declare_receiver_and_generics(&function.sig);
        for (parameter, original) in parameters_mut(&mut signature).zip(parameters(&function.sig)) {
            *parameter.pat = self.parameter(original, function, &mut prologue);
        }
        let block = self.block(&function.block);
        let (mut code, result) = (quote!(#(#prologue)* #block), result_of(&signature));
        let is_opaque = mentions(&result, "impl") || quote!(#result).to_string().contains('&');
        if !is_opaque && (self.may_fork || !self.sites.is_empty()) {
            let (span, may_fork, sites) = (signature.ident.span(), self.may_fork, &self.sites);
            let (mut outputs, mut bindings) = (Vec::new(), Vec::new());
            for (parameter, passing) in parameters_mut(&mut signature).zip(passings) {
                if matches!(passing, Passing::Output) {
                    let name = outer_name(&parameter.pat, outputs.len());
                    bindings.push(bind_output(&parameter.pat, outputs.len(), span));
                    *parameter.pat = parse_quote!(#name);
                    outputs.push(name);
                }
            }
            let (body, joiner) = (body(span), joiner(&result, self.source, span));
            code = code!(span=> #body::follow(
                #may_fork #(|| #sites.may_fork())*,
                #joiner,
                (#(#outputs,)*),
                |__outputs| -> #result { #(#bindings)* #code },
            ));
        }
        self.assemble(function, &signature, &code)
    }

    /// A function whose body is a closure, for `Body::explore` to call.
    fn framed(&mut self, function: &ItemFn, passings: &[Passing]) -> TokenStream {
        let mut signature = generic_signature(&function.sig, self.library);
        let span = function.sig.ident.span();
        let is_recursive = mentions(&function.block, &function.sig.ident.to_string());
        let (mut inputs, mut patterns, mut outputs) = (Vec::new(), Vec::new(), Vec::new());
        let mut prologue = Vec::new();
        self.declare_receiver_and_generics(&function.sig);
        let originals = parameters(&function.sig).zip(passings).enumerate();
        for (parameter, (index, (original, passing))) in
            parameters_mut(&mut signature).zip(originals)
        {
            let name = outer_name(&original.pat, index);
            *parameter.pat = parse_quote!(#name);
            self.scope.depth.closures = usize::from(!matches!(passing, Passing::Shared));
            let mut copies = Vec::new();
            let pattern = self.parameter(original, function, &mut copies);
            match passing {
                Passing::Output => {
                    prologue.push(bind_output(&pattern, outputs.len(), span));
                    outputs.push(name);
                }
                // Without `dyn`, a recursion would add a `&` to the type at each level.
                Passing::Function(bound) if is_recursive => {
                    let ty = types::generalized(&parse_quote!(dyn #bound));
                    prologue.push(code!(span=> let #pattern: &#ty = &#name;));
                }
                Passing::Function(_) => prologue.push(code!(span=> let #pattern = &#name;)),
                Passing::Input => {
                    inputs.push(name);
                    patterns.push(pattern);
                }
                Passing::Shared | Passing::Once => {}
            }
            prologue.append(&mut copies);
        }
        self.scope.depth.closures = 1;
        let (block, body) = (self.block(&function.block), body(span));
        let result = result_of(&signature);
        let joiner = joiner(&result, self.source, span);
        let (may_fork, sites) = (self.may_fork, &self.sites);
        let frame = code!(span=> #body::explore(
            #may_fork #(|| #sites.may_fork())*,
            #joiner,
            (#(#inputs,)*),
            (#(#outputs,)*),
            |(#(#patterns,)*), __outputs| -> #result { #(#prologue)* #block },
        ));
        self.assemble(function, &signature, &frame)
    }

    fn declare_receiver_and_generics(&mut self, signature: &Signature) {
        if let Some(receiver) = signature.receiver() {
            let variable = Variable::new(&receiver.self_token.into(), Kind::Unknown);
            let made =
                if receiver.attrs.iter().any(is_plain) { Made::Plain } else { Made::Otherwise };
            let exclusive = mentions(receiver, "mut");
            self.scope.declare(Variable { exclusive, made, is_total: !exclusive, ..variable });
        }
        for constant in signature.generics.const_params() {
            self.scope.declare(Variable::new(&constant.ident, Kind::Discrete));
        }
    }

    fn parameter(
        &mut self,
        parameter: &PatType,
        function: &ItemFn,
        prologue: &mut Vec<TokenStream>,
    ) -> Pat {
        let mut source = Source::parameter(&function.block).typed(&parameter.ty);
        (source.made, source.is_total) = (parameter::made(parameter, &function.sig.generics), true);
        if source.made == Made::Plain {
            source.kind = Kind::Unknown;
        }
        self.pattern(&parameter.pat, &source, prologue)
    }

    fn assemble(
        &self,
        function: &ItemFn,
        signature: &Signature,
        code: &TokenStream,
    ) -> TokenStream {
        let (outer, inner): (Vec<_>, Vec<_>) = function
            .attrs
            .iter()
            .partition(|attribute| matches!(attribute.style, AttrStyle::Outer));
        let (visibility, library, sites) = (&function.vis, self.library, &self.sites);
        let (imports, constants) = (imports(library), self.associated_constants());
        let code = self.with_verdicts(code);
        let statements =
            code!(Span::call_site()=> #imports #constants #(let #sites = __qi::Site::NEW;)*);
        // A `move` closure changes its own copy of a variable, which leaves the `mut` of that unused.
        let lints = mentions(&function.block, "move").then(|| quote!(#[allow(unused_mut)]));
        // The braces are the user's, so that lints such as `dead_code` still see the function.
        let mut tokens = quote!(#lints #(#outer)* #visibility #signature);
        function.block.brace_token.surround(&mut tokens, |tokens| {
            tokens.extend(quote!(#(#inner)* #statements #code));
        });
        tokens
    }
}

/// Gives a `&mut` parameter back to the body, from the frame that holds it.
fn bind_output(pattern: &Pat, index: usize, span: Span) -> TokenStream {
    let index = syn::Index::from(index);
    code!(span=> let #pattern = &mut *__outputs.#index;)
}

/// The name of a parameter in the signature, where the body takes it apart.
fn outer_name(pattern: &Pat, index: usize) -> Ident {
    match pattern {
        Pat::Ident(binding) => binding.ident.clone(),
        _ => format_ident!("argument{index}", span = Span::mixed_site()),
    }
}
