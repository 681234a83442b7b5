//! The traits that both public forms hand on to [`Form`](super::Form).

/// Nothing here computes: each method calls the one of the same name.
macro_rules! forward_to_form {
    ($Type:ident) => {
        const _: () = {
            use crate::{
                arithmetic::{Arithmetic, Binary, Relation, Unary, Verdict, impl_mixed_operators},
                constant::Constant,
                decorated::{Decorated, Decoration},
                enclosure::{Enclosure, InEnclosure},
            };

    crate::impl_operators!(impl[B: RoundingBackend] $Type<B>);
            impl_mixed_operators!($Type);
            crate::num::impl_num_traits!($Type, parsed as Decorated<B>);

            impl<B: RoundingBackend> $Type<B> {
                /// An interval that contains the value, and is never wider than the one that
                /// [`Interval`] gives for the same steps.
                #[inline]
                pub fn bounds(&self) -> Interval<B> {
                    self.0.decorated().bounds()
                }

                /// What is known of the steps that led to this value.
                #[inline]
                pub fn decoration(&self) -> Decoration {
                    self.0.range.decoration()
                }
            }

            impl<B: RoundingBackend> From<Interval<B>> for $Type<B> {
                /// An input with a new symbol, independent of all others.
                #[inline]
                fn from(x: Interval<B>) -> Self {
                    Self(Form::input(x.into()))
                }
            }

            impl<B: RoundingBackend> From<Decorated<B>> for $Type<B> {
                /// An input with a new symbol, which keeps the decoration.
                #[inline]
                fn from(x: Decorated<B>) -> Self {
                    Self(Form::input(x))
                }
            }

            /// Equality of the representations, not of the unknown numbers that they enclose.
            impl<B: RoundingBackend> PartialEq for $Type<B> {
                fn eq(&self, other: &Self) -> bool {
                    self.0 == other.0
                }
            }

            impl<B: RoundingBackend> fmt::Debug for $Type<B> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    write!(f, "{self} in {:?}", self.0.decorated())
                }
            }

            impl<B: RoundingBackend> Arithmetic for $Type<B> {
                #[inline(always)]
                fn constant(value: &Constant) -> Self {
                    Self(Form::constant(Decorated::constant(value)))
                }

                #[inline(always)]
                fn unary(&self, f: Unary) -> Self {
                    Self(self.0.unary(f))
                }

                #[inline(always)]
                fn binary(&self, f: Binary, y: &Self) -> Self {
                    Self(self.0.binary(f, &y.0))
                }

                #[inline(always)]
                fn binary_assign(&mut self, f: Binary, y: &Self) {
                    self.0.binary_assign(f, &y.0);
                }

                #[inline(always)]
                fn __set_unary(&mut self, f: Unary, x: &Self) {
                    self.0.copy_from(&x.0);
                    self.0.unary_of_copy(f, &x.0);
                }

                const __WORKS_IN_PLACE: bool = true;

                fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
                    self.0.narrowed(&y.0).map(|sides| sides.map(Self))
                }

                fn __hull(&self) -> Option<[f64; 2]> {
                    self.bounds().__hull()
                }

                #[inline]
                fn __bytes(&self) -> usize {
                    let polynomial = &self.0.polynomial;
                    size_of::<Self>()
                        + polynomial.len() * size_of::<(crate::Symbol, B)>()
                        + polynomial.second_order_len() * size_of::<B>()
                }

                #[inline]
                fn __copy_from(&mut self, source: &Self) {
                    self.0.copy_from(&source.0);
                }

                fn __definedness(&self) -> crate::Definedness {
                    self.0.decorated().__definedness()
                }

                fn compare(&self, relation: Relation, other: &Self) -> Verdict {
                    self.0.compare(relation, &other.0)
                }

                fn select(
                    &self,
                    relation: Relation,
                    other: &Self,
                    then: Self,
                    otherwise: Self,
                ) -> Self {
                    Self(self.0.select(relation, &other.0, then.0, otherwise.0))
                }

                fn sum_of(terms: impl Iterator<Item = Self>) -> Self {
                    Self(Form::sum(terms.map(|term| term.0)))
                }
            }

            impl<B: RoundingBackend> Enclosure for $Type<B> {
                type Backend = B;

                #[inline]
                fn bounds(&self) -> Interval<B> {
                    $Type::bounds(self)
                }

                #[inline]
                fn decoration(&self) -> Decoration {
                    $Type::decoration(self)
                }

                #[inline(always)]
                fn __set_input(&mut self, x: Interval<B>) {
                    self.0.set_input(x.into());
                }

                #[inline]
                fn __in_format<C: RoundingBackend, W: InEnclosure>(work: W) -> Option<W::Output> {
                    Some(work.run::<$Type<C>>())
                }
            }
        };
    };
}

pub(super) use forward_to_form;
