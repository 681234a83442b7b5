//! A polynomial from text.

use std::str::FromStr;

use qi_core::{Interval, ParseError, RoundingBackend};

use super::{Polynomial, PolynomialError};

const MAX_DEPTH: usize = 100;
const MAX_DEGREE: u64 = 10_000;
const MAX_VARIABLES_IN_A_TERM: usize = 100;
/// The most products of two terms that expanding a text may take.
const MAX_PRODUCTS: usize = 2_000_000;
/// A product of terms counts once for so many variables, since its time and memory grow with them.
const VARIABLES_PER_PRODUCT: usize = 10;

/// Reads and expands an expression such as `[1, 2]*x^2 - (a + 0.1)*x`.
///
/// It is made of decimal numbers, intervals in square brackets, names, parentheses, `+`, `-`, `*`, and `^`
/// with a whole number. Numbers are enclosed: `0.1` is one tenth. A text is refused if it nests over 100
/// deep, has a term of degree over 10,000 or in over 100 variables, or takes two million products to expand,
/// where a product counts once for every ten variables of its factors.
impl<B: RoundingBackend> FromStr for Polynomial<B> {
    type Err = PolynomialError;

    fn from_str(text: &str) -> Result<Self, PolynomialError> {
        let mut reader = Reader { text, rest: text, depth: 0, products: 0 };
        let polynomial = reader.sum()?;
        if reader.rest.is_empty() {
            Ok(polynomial)
        } else {
            Err(reader.expected("`+`, `-` or `*`"))
        }
    }
}

/// The most variables in a term.
fn breadth<B: RoundingBackend>(p: &Polynomial<B>) -> usize {
    p.terms.keys().map(|m| m.factors().len()).max().unwrap_or(0)
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    products: usize,
}

type Reading<B> = Result<Polynomial<B>, PolynomialError>;

impl<'a> Reader<'a> {
    fn sum<B: RoundingBackend>(&mut self) -> Reading<B> {
        let mut sum = self.product()?;
        while let Some(is_minus) = self.sign() {
            let term = self.product()?;
            sum = if is_minus { sum - term } else { sum + term };
        }
        Ok(sum)
    }

    fn product<B: RoundingBackend>(&mut self) -> Reading<B> {
        let mut product = self.power()?;
        while self.take(&['*']) {
            let factor = self.power()?;
            self.allow_product(&product, &factor)?;
            product = product.times(&factor);
        }
        if breadth(&product) > MAX_VARIABLES_IN_A_TERM {
            return Err(self.error(format!("a term has over {MAX_VARIABLES_IN_A_TERM} variables")));
        }
        Ok(product)
    }

    /// A power, with the sign before it.
    fn power<B: RoundingBackend>(&mut self) -> Reading<B> {
        let is_minus = self.sign() == Some(true);
        let base = self.atom()?;
        let mut power = base.clone();
        if self.take(&['^']) {
            let n = self.exponent()?;
            power = Polynomial::from(1.0);
            for bit in (0..u32::BITS - n.leading_zeros()).rev() {
                self.allow_product(&power, &power)?;
                power = power.square();
                if n >> bit & 1 == 1 {
                    self.allow_product(&power, &base)?;
                    power = power.times(&base);
                }
            }
        }
        Ok(if is_minus { -power } else { power })
    }

    fn exponent(&mut self) -> Result<u32, PolynomialError> {
        self.rest = self.rest.trim_start();
        let length = self.length_of(|_, c| c.is_ascii_digit());
        let n =
            self.rest[..length].parse().map_err(|_| self.expected("a whole number below 2³²"))?;
        self.advance(length);
        Ok(n)
    }

    fn atom<B: RoundingBackend>(&mut self) -> Reading<B> {
        if self.take(&['(']) {
            self.depth += 1;
            if self.depth > MAX_DEPTH {
                return Err(self.error(format!("parentheses nest over {MAX_DEPTH} deep")));
            }
            let inner = self.sum()?;
            self.depth -= 1;
            return if self.take(&[')']) { Ok(inner) } else { Err(self.expected("`)`")) };
        }
        let length = match self.rest.chars().next() {
            Some('[') => self.rest.find(']').map_or(self.rest.len(), |end| end + 1),
            Some('0'..='9' | '.') => self.length_of(|before, c| match c {
                '+' | '-' => before.ends_with(['e', 'E']),
                _ => matches!(c, '0'..='9' | '.' | 'e' | 'E'),
            }),
            Some(c) if c.is_alphabetic() || c == '_' => {
                let length = self.length_of(|_, c| c.is_alphanumeric() || c == '_');
                return Ok(Polynomial::variable(self.advance(length)));
            }
            _ => return Err(self.expected("a number, an interval, a name or `(`")),
        };
        let start = self.position();
        let coefficient = self.advance(length).parse::<Interval<B>>();
        coefficient.map(Polynomial::from).map_err(|error: ParseError| PolynomialError::Syntax {
            cause: error.reason().to_owned(),
            position: start + error.position(),
        })
    }

    fn allow_product<B: RoundingBackend>(
        &mut self,
        p: &Polynomial<B>,
        q: &Polynomial<B>,
    ) -> Result<(), PolynomialError> {
        let degree = |p: &Polynomial<B>| {
            let degrees =
                p.terms.keys().map(|m| m.factors().iter().map(|f| u64::from(f.power)).sum());
            degrees.max().unwrap_or(0)
        };
        let weight = (breadth(p) + breadth(q)).div_ceil(VARIABLES_PER_PRODUCT).max(1);
        let products = p.terms.len().saturating_mul(q.terms.len()).saturating_mul(weight);
        self.products = self.products.saturating_add(products);
        if degree(p) + degree(q) > MAX_DEGREE {
            Err(self.error(format!("the degree exceeds {MAX_DEGREE}")))
        } else if self.products > MAX_PRODUCTS {
            Err(self.error(format!("expanding takes over {MAX_PRODUCTS} products of terms")))
        } else {
            Ok(())
        }
    }

    /// Reads a sign if there is one, and says whether it is a minus.
    fn sign(&mut self) -> Option<bool> {
        if self.take(&['+']) { Some(false) } else { self.take(&['-', '−']).then_some(true) }
    }

    /// Skips spaces, and reads one of the characters if it is next.
    fn take(&mut self, characters: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(characters).inspect(|rest| self.rest = rest).is_some()
    }

    /// The length of the run of characters that pass a test, which also sees the run so far.
    fn length_of(&self, test: impl Fn(&str, char) -> bool) -> usize {
        let end = self.rest.char_indices().find(|&(i, c)| !test(&self.rest[..i], c));
        end.map_or(self.rest.len(), |(i, _)| i)
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        token
    }

    fn position(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn error(&self, cause: String) -> PolynomialError {
        PolynomialError::Syntax { cause, position: self.position() }
    }

    fn expected(&self, wanted: &str) -> PolynomialError {
        self.error(match self.rest.chars().next() {
            Some(c) => format!("expected {wanted}, found `{}`", c.escape_debug()),
            None => format!("expected {wanted}, but the text ends"),
        })
    }
}
