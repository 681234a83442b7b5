//! A copy of a method that stays plain, from which the compiler tells the types of its operands.
//!
//! `a < b`, `z.abs()` and `for x in items` are exact on the types of `std`. On a type of the user's
//! they run code that may round. The copy is never called. It notes the type of each such operand,
//! and judges them all at its end, where they are inferred.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    BinOp, Expr, ExprBinary, ExprMethodCall, ExprPath, FnArg, Ident, ImplItemFn, Item, Macro, Path,
    ReturnType, Type, UnOp, parse_quote,
    visit::Visit,
    visit_mut::{self, VisitMut},
};

use super::{
    associated::{constants_in, noticed},
    compared::{is_variant_test, side_marker},
    function::imports,
    handed::{only_wraps, receiver_marker},
    sibling::doubts,
};
use crate::verified::{
    macros::Call,
    syntax::{bare, is_capitalized, is_named, is_place, last_name, mentions, name_of, root_of},
    types::{Kind, bare_type, gives_own_type, member_of_f64},
    vocabulary,
};

/// The attributes that leave a method as it is written.
const INERT: [&str; 10] = [
    "doc",
    "inline",
    "cold",
    "must_use",
    "track_caller",
    "deprecated",
    "cfg",
    "allow",
    "expect",
    "warn",
];

/// What is asked of the type of an operand.
#[derive(Clone)]
enum Question {
    /// Whether its operators are those of `std`.
    Operator,
    /// Whether its method of this name is exact.
    Method(Ident),
    /// Whether it holds no double, or else this method of the operand with this index is exact.
    Returned(Ident, usize),
    /// Whether a double holds all its values.
    CastSource,
    /// Whether it is no float.
    CastTarget,
    /// Whether it can come from a constructor, and so from no function that is named like one.
    Built,
    /// Whether it is no iterator, whose `next` a caller would run unseen.
    Result,
}

pub struct Shadow {
    method: ImplItemFn,
    questions: Vec<Question>,
    /// The associated constants that the method reads as doubles.
    constants: Vec<ExprPath>,
    /// Whether the method makes a value of the user's, whose fields are the doubles they hold.
    builds: bool,
    /// Whether this point only goes into text or an assertion.
    is_shown: bool,
    /// Whether there is an operand that the copy cannot ask about.
    is_incomplete: bool,
}

fn operand_name(index: usize) -> Ident {
    format_ident!("__operand{index}", span = Span::mixed_site())
}

fn is_iterator(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::MethodCall(call) => vocabulary::gives_iterator(&call.method),
        other => matches!(other, Expr::Range(_)),
    }
}

fn is_self(expression: &Expr) -> bool {
    name_of(expression).is_some_and(|name| name == "self")
}

impl Shadow {
    /// `None` if the method cannot be copied.
    pub fn of(method: &ImplItemFn) -> Option<Self> {
        let mut shadow = Self {
            method: method.clone(),
            questions: Vec::new(),
            constants: constants_in(|paths| paths.visit_block(&method.block)),
            builds: gives_own_type(&method.sig),
            is_shown: false,
            is_incomplete: false,
        };
        let mut block = method.block.clone();
        shadow.visit_block_mut(&mut block);
        shadow.method.block = block;
        let is_portable = method.sig.asyncness.is_none()
            && method.sig.unsafety.is_none()
            && !mentions(&method.sig.output, "use")
            && method.attrs.iter().all(|it| INERT.iter().any(|name| it.path().is_ident(name)))
            && !["cfg", "unsafe", "async", "impl", "extern"]
                .iter()
                .any(|it| mentions(&method.block, it));
        (shadow.is_empty() || is_portable && !shadow.is_incomplete).then_some(shadow)
    }

    fn is_empty(&self) -> bool {
        self.questions.is_empty() && self.constants.is_empty()
    }

    /// The copy, which makes the compiler warn of the method if one of the answers is no. The
    /// constants of its own block that are `evaluated` are signs, which its callers answer for.
    pub fn function(&self, evaluated: &[Ident], library: &Path) -> TokenStream {
        if self.is_empty() {
            return TokenStream::new();
        }
        let (mut signature, block) = (self.method.sig.clone(), &self.method.block);
        let span = signature.ident.span();
        signature.ident = format_ident!("__shadow_{}", signature.ident, span = Span::call_site());
        (signature.constness, signature.abi) = (None, None);
        signature.generics.params.push(parse_quote!(__E: #library::Arithmetic));
        let operands: Vec<_> = (0..self.questions.len()).map(operand_name).collect();
        let answers = self.questions.iter().zip(&operands).map(|(question, operand)| {
            let probe = code!(span=> #operand.probe());
            match question {
                Question::Operator => side_marker(&probe, span),
                Question::Method(name) => {
                    receiver_marker(&probe, &code!(span=> __qi::FromPlain), name)
                }
                Question::Returned(name, index) => {
                    let receiver = operand_name(*index);
                    let receiver = code!(span=> #receiver.probe());
                    let marker = receiver_marker(&receiver, &code!(span=> __qi::FromPlain), name);
                    code!(span=> (&&&&#marker.returned(#probe)).handed())
                }
                Question::CastSource => code!(span=> (&&#probe.cast_source()).handed()),
                Question::CastTarget => code!(span=> (&&#probe.cast_target()).handed()),
                Question::Built => code!(span=> (&&&#probe.built()).handed()),
                Question::Result => code!(span=> (&&&#probe.made()).handed()),
            }
        });
        let constants = self.constants.iter().map(|constant| &constant.path).filter(|path| {
            path.segments[0].ident != "Self" || !evaluated.contains(last_name(path))
        });
        let markers: Vec<_> =
            answers.chain(constants.map(|path| noticed(last_name(path)))).collect();
        let marker = doubts(&markers, span);
        let imports = imports(library);
        code!(span=>
            #[allow(dead_code, unreachable_code, unused_variables, unused_assignments, unused_mut)]
            #[allow(unused_parens, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)]
            #signature {
                #imports
                #(let #operands = __qi::Body::<__E>::unknown();)*
                // The rest is never reached, so its borrows are not checked.
                __qi::Body::<__E>::never();
                if true #block else {
                    (&&#marker).item();
                    __qi::Body::<__E>::never()
                }
            }
        )
    }

    /// Asks about an operand. A value is wrapped; for a place, the result must come before its use.
    fn ask(&mut self, question: Question, operand: &mut Expr, original: &Expr) -> TokenStream {
        // The parameters of `Slot::EMPTY` may be inferred from this one use.
        let is_item = matches!(bare(original), Expr::Path(it) if it.path.get_ident().is_none());
        if !is_place(original) || is_item && !matches!(question, Question::Method(_)) {
            self.pass(question, operand);
            return TokenStream::new();
        }
        let name = self.declare(question);
        // A field may be packed.
        let is_part = matches!(bare(original), Expr::Field(_) | Expr::Index(_))
            && root_of(original).is_some_and(|root| !is_capitalized(root));
        let pointer = if is_part { quote!(&raw const (#original)) } else { quote!(&(#original)) };
        quote!(#name.is(#pointer);)
    }

    /// Asks about an operand that is used by value.
    fn pass(&mut self, question: Question, operand: &mut Expr) {
        let name = self.declare(question);
        *operand = Expr::Verbatim(quote!(#name.pass(#operand)));
    }

    fn declare(&mut self, question: Question) -> Ident {
        self.questions.push(question);
        operand_name(self.questions.len() - 1)
    }

    /// What a loop or `zip` runs through. A call answers for the iterator that it gives.
    fn iterated(&mut self, items: &mut Expr, original: &Expr) {
        let is_judged = match bare(original) {
            Expr::MethodCall(call) => is_self(&call.receiver) && call.method != "clone",
            other => matches!(other, Expr::Call(call) if !only_wraps(call)),
        };
        if !is_iterator(original) && !is_judged {
            self.pass(Question::Method(Ident::new("into_iter", Span::call_site())), items);
        }
    }

    fn binary(&mut self, binary: &mut ExprBinary, original: &ExprBinary) -> TokenStream {
        let mut notes = TokenStream::new();
        if self.is_shown
            || matches!(binary.op, BinOp::And(_) | BinOp::Or(_))
            || is_variant_test(original)
        {
            return notes;
        }
        for (side, original) in
            [(&mut binary.left, &original.left), (&mut binary.right, &original.right)]
        {
            if !matches!(bare(original), Expr::Lit(_)) {
                notes.extend(self.ask(Question::Operator, side, original));
            }
        }
        notes
    }

    fn method_call(&mut self, call: &mut ExprMethodCall, original: &ExprMethodCall) -> TokenStream {
        let name = &original.method;
        let seems_exact = vocabulary::is_exact(name) || vocabulary::standard(original).is_some();
        if !seems_exact || is_self(&original.receiver) || name == "clone" || name == "to_string" {
            return TokenStream::new();
        }
        if vocabulary::drains_argument(name) {
            call.args
                .iter_mut()
                .zip(&original.args)
                .for_each(|(items, it)| self.iterated(items, it));
        }
        if name == "flat_map"
            && let (Some(Expr::Closure(items)), Some(Expr::Closure(it))) =
                (call.args.first_mut(), original.args.first())
            && matches!(it.output, ReturnType::Default)
        {
            self.iterated(&mut items.body, &it.body);
        }
        let question = match name == "partial_cmp" {
            true => Question::Operator,
            false if is_iterator(&original.receiver) => return TokenStream::new(),
            false => Question::Method(name.clone()),
        };
        self.ask(question, &mut call.receiver, &original.receiver)
    }

    /// What is asked of the value of an expression.
    fn of_result(&self, expression: &Expr) -> Vec<Question> {
        let signature = &self.method.sig;
        let is_number = |ty: &Type| Kind::of(ty).is_known();
        // Only what holds a double can make an iterator that rounds it.
        let may_give = matches!(&signature.output, ReturnType::Type(_, ty) if !is_number(ty))
            && !signature
                .inputs
                .iter()
                .all(|it| matches!(it, FnArg::Typed(it) if is_number(&it.ty)));
        let result = may_give.then_some(Question::Result).into_iter();
        match expression {
            Expr::MethodCall(call) if call.method == "collect" => {
                vec![Question::Method(Ident::new("into_iter", call.method.span()))]
            }
            Expr::MethodCall(call) if call.method == "clone" => result.collect(),
            Expr::Struct(_) => result.collect(),
            Expr::Call(call) => match bare(&call.func) {
                Expr::Path(it)
                    if vocabulary::only_moves(&it.path)
                        || ["Some", "Ok", "Err"].iter().any(|name| is_named(&it.path, name)) =>
                {
                    Vec::new()
                }
                _ if only_wraps(call) => result.chain([Question::Built]).collect(),
                _ => result.collect(),
            },
            Expr::Cast(cast)
                if matches!(bare_type(&cast.ty), Type::Path(_) | Type::Infer(_))
                    && !is_number(&cast.ty)
                    && !self.builds
                    && !self.is_shown =>
            {
                vec![Question::CastTarget]
            }
            _ => Vec::new(),
        }
    }
}

impl VisitMut for Shadow {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if let Expr::Macro(call) = expression
            && let Ok(Call::Matches(inner) | Call::Debug(inner)) = Call::parse(&call.mac)
        {
            *expression = parse_quote!((#inner));
        }
        let (original, asked) = (expression.clone(), self.questions.len());
        match expression {
            // What the compiler evaluates, or assigns to, cannot be wrapped.
            Expr::Const(_) => {}
            Expr::Repeat(repeat) => self.visit_expr_mut(&mut repeat.expr),
            Expr::Assign(assignment) if !is_place(&assignment.left) => {
                self.visit_expr_mut(&mut assignment.right);
            }
            _ => visit_mut::visit_expr_mut(self, expression),
        }
        let (mut notes, mut results) = (TokenStream::new(), self.of_result(&original));
        match (&mut *expression, &original) {
            (Expr::Binary(binary), Expr::Binary(original)) => notes = self.binary(binary, original),
            (Expr::MethodCall(call), Expr::MethodCall(original)) => {
                let asked = self.questions.len();
                notes = self.method_call(call, original);
                if let [.., Question::Method(name)] = &self.questions[asked..]
                    && *name == original.method
                {
                    results.push(Question::Returned(name.clone(), self.questions.len() - 1));
                }
            }
            (Expr::Unary(minus), Expr::Unary(original))
                if !matches!(minus.op, UnOp::Deref(_))
                    && !matches!(bare(&minus.expr), Expr::Lit(_)) =>
            {
                notes = self.ask(Question::Operator, &mut minus.expr, &original.expr);
            }
            (Expr::ForLoop(each), Expr::ForLoop(original)) => {
                self.iterated(&mut each.expr, &original.expr);
            }
            (Expr::Cast(cast), Expr::Cast(original)) if Kind::of(&cast.ty) == Kind::Real => {
                let is_small = matches!(bare(&original.expr), Expr::MethodCall(it) if it.method == "len" || it.method == "count");
                if !(self.builds || self.is_shown || is_small) {
                    self.pass(Question::CastSource, &mut cast.expr);
                }
            }
            (Expr::Range(range), Expr::Range(original)) => {
                let ends = range.start.iter_mut().chain(&mut range.end);
                let originals = original.start.iter().chain(&original.end);
                for (end, _) in
                    ends.zip(originals).filter(|(_, it)| !matches!(bare(it), Expr::Lit(_)))
                {
                    self.pass(Question::Operator, end);
                }
            }
            (Expr::Call(call), _) if matches!(&*call.func, Expr::Path(it) if member_of_f64(it).is_some()) =>
            {
                call.args.iter_mut().for_each(|source| self.pass(Question::Operator, source));
            }
            // It may have to be a function pointer, which captures nothing.
            (Expr::Closure(_), _) => self.is_incomplete |= self.questions.len() > asked,
            _ => {}
        }
        if !notes.is_empty() {
            *expression = Expr::Verbatim(
                quote!(((if false { __qi::Body::<__E>::never(); #notes }, #expression).1)),
            );
        }
        for question in results {
            self.pass(question, expression);
        }
    }

    fn visit_expr_method_call_mut(&mut self, call: &mut ExprMethodCall) {
        self.visit_expr_mut(&mut call.receiver);
        for (position, argument) in call.args.iter_mut().enumerate() {
            match (argument, vocabulary::callback_arity(&call.method, position)) {
                (Expr::Closure(callback), Some(_)) => self.visit_expr_mut(&mut callback.body),
                (argument, _) => self.visit_expr_mut(argument),
            }
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        match Call::parse(call) {
            Ok(Call::Vec(mut array)) => {
                self.visit_expr_mut(&mut array);
                call.tokens = match array {
                    Expr::Repeat(syn::ExprRepeat { expr, len, .. }) => quote!(#expr; #len),
                    Expr::Array(array) => array.elems.into_token_stream(),
                    _ => return,
                };
            }
            Ok(
                Call::Assert { mut arguments, .. }
                | Call::Format(mut arguments)
                | Call::Panic(mut arguments),
            ) => {
                let outer = std::mem::replace(&mut self.is_shown, true);
                arguments.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
                (self.is_shown, call.tokens) = (outer, quote!(#(#arguments),*));
            }
            _ => {}
        }
    }

    fn visit_pat_mut(&mut self, _: &mut syn::Pat) {}

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}

    fn visit_path_mut(&mut self, _: &mut Path) {}

    fn visit_item_mut(&mut self, _: &mut Item) {}

    fn visit_attribute_mut(&mut self, _: &mut syn::Attribute) {}
}
