// The C interface of qi: intervals and quadratic affine forms with proven bounds.
//
// - A function returns a QiStatus and writes its result through its first argument.
//   After an error but QI_DOMAIN_ERROR, the result is unchanged. qi_last_error() has the cause.
// - A null pointer is an error. Any other pointer must be valid: a form that is not yet freed,
//   a string that ends in a zero byte, or room for the result. A result may be an operand.
// - Any thread may call. A form that one thread writes must not be in use by another.


#ifndef QI_H
#define QI_H

// Generated from the Rust sources: `QI_WRITE_HEADER=1 cargo test -p qi-ffi` writes it again.

#include <stddef.h>

// How a call ended. Later versions may add errors.
typedef enum QiStatus {
  // The result is written.
  QI_OK = 0,
  // The bounds of an operand reach outside the domain, as in a division by an interval around
  // zero. The result is written all the same, and encloses the values where they are defined.
  QI_DOMAIN_ERROR = 1,
  // A pointer is null.
  QI_NULL_POINTER = 2,
  // Two numbers are not the bounds of an interval.
  QI_BAD_BOUNDS = 3,
  // A string is not a number or an interval.
  QI_BAD_TEXT = 4,
  // An integer names no function or method, or a setting is out of range.
  QI_BAD_CHOICE = 5,
  // The text does not fit in the buffer.
  QI_BUFFER_TOO_SMALL = 6,
  // The thread does not round to nearest, traps floating-point exceptions, or flushes subnormal
  // numbers to zero, as a program linked with `-ffast-math` does. Nothing was computed.
  QI_BAD_FLOAT_MODE = 7,
  // A fault in the library. The result may be freed or set, but not read.
  QI_INTERNAL_ERROR = 8,
} QiStatus;

// A function of one real number.
typedef enum QiUnary {
  // `-x`
  QI_NEG = 0,
  // `1/x`
  QI_RECIP = 1,
  // `x²`
  QI_SQR = 2,
  // `√x`
  QI_SQRT = 3,
  // `∛x`
  QI_CBRT = 4,
  // `eˣ`
  QI_EXP = 5,
  // `2ˣ`
  QI_EXP2 = 6,
  // `10ˣ`
  QI_EXP10 = 7,
  // `eˣ − 1`
  QI_EXPM1 = 8,
  // `ln x`
  QI_LN = 9,
  // `log₂ x`
  QI_LOG2 = 10,
  // `log₁₀ x`
  QI_LOG10 = 11,
  // `ln(1 + x)`
  QI_LN1P = 12,
  // `sin x`
  QI_SIN = 13,
  // `cos x`
  QI_COS = 14,
  // `tan x`
  QI_TAN = 15,
  // `arcsin x`
  QI_ASIN = 16,
  // `arccos x`
  QI_ACOS = 17,
  // `arctan x`
  QI_ATAN = 18,
  // `sinh x`
  QI_SINH = 19,
  // `cosh x`
  QI_COSH = 20,
  // `tanh x`
  QI_TANH = 21,
  // `arsinh x`
  QI_ASINH = 22,
  // `arcosh x`
  QI_ACOSH = 23,
  // `artanh x`
  QI_ATANH = 24,
  // `|x|`
  QI_ABS = 25,
  // −1, 0 or 1.
  QI_SIGN = 26,
  // −1 or 1; at zero, either.
  QI_SIGNUM = 27,
  // `⌊x⌋`
  QI_FLOOR = 28,
  // `⌈x⌉`
  QI_CEIL = 29,
  // The integer part.
  QI_TRUNC = 30,
  // The nearest integer, ties away from zero.
  QI_ROUND = 31,
  // The nearest integer, ties to even.
  QI_ROUND_TIES_EVEN = 32,
} QiUnary;

// A function of two real numbers `x` and `y`. Its numbers differ from those of `QiUnary`.
typedef enum QiBinary {
  // `x + y`
  QI_ADD = 100,
  // `x − y`
  QI_SUB = 101,
  // `x · y`
  QI_MUL = 102,
  // `x / y`
  QI_DIV = 103,
  // `x − y·trunc(x/y)`
  QI_REM = 104,
  // `xʸ`, where a negative `x` needs an integer `y`.
  QI_POWF = 105,
  // The angle of the point with ordinate `x` and abscissa `y`.
  QI_ATAN2 = 106,
  // `√(x² + y²)`
  QI_HYPOT = 107,
  // The smaller of the two.
  QI_MIN = 108,
  // The larger of the two.
  QI_MAX = 109,
} QiBinary;

// How a function is replaced by a parabola.
typedef enum QiMethod {
  // The best parabola for the reciprocal, and a quick one close to the best for the others.
  QI_AUTO = 0,
  // The best line, as in affine arithmetic.
  QI_LINEAR = 1,
  // Interpolation at the three Chebyshev nodes, by solving a linear system.
  QI_CHEBYSHEV_BY_SOLVING = 2,
  // The same parabola, from the formula for Chebyshev coefficients.
  QI_CHEBYSHEV_BY_FORMULA = 3,
  // Remez's exchange algorithm, which converges to the best parabola.
  QI_REMEZ = 4,
  // The Taylor polynomial at the midpoint.
  QI_TAYLOR = 5,
  // Tries the others, and keeps the one with the smallest error.
  QI_BEST_EFFORT = 6,
} QiMethod;

// A quadratic affine form: a value that remembers to second order how it depends on the inputs.
typedef struct QiQAffine QiQAffine;

// The real numbers from `lo` to `hi`. A bound may be infinite. The empty set has `lo = INFINITY` and
// `hi = -INFINITY`; any other pair that is not in order is refused.
typedef struct QiInterval {
  // The lower bound.
  double lo;
  // The upper bound.
  double hi;
} QiInterval;

// A method with its settings. All zeros are the default.
typedef struct QiApproximation {
  // A `QiMethod`.
  int method;
  // For `QI_REMEZ`: the most exchanges, starting from the Chebyshev parabola.
  int max_iterations;
  // For `QI_REMEZ`: it stops once an exchange changes the error by less than this.
  double tolerance;
} QiApproximation;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The cause of this thread's latest error, in English and UTF-8; empty if there was none. It stays
// valid until the next error on this thread.
const char *qi_last_error(void);

// `[lo, hi]`, for the very numbers that the doubles hold: `0.1` is not one tenth here.
enum QiStatus qi_interval_new(struct QiInterval *result, double lo, double hi);

// The tightest interval from one decimal number to another, such as `"0.1"` and `"inf"`.
enum QiStatus qi_interval_from_decimals(struct QiInterval *result, const char *lo, const char *hi);

// The tightest interval around a text such as `"[1, 2/3]"`, `"0.1"` or `"1.5 +/- 0.1"`.
enum QiStatus qi_interval_parse(struct QiInterval *result, const char *text);

// Writes `[lo, hi]` with `digits` significant digits, from 1 to 800, rounded outward; or for 0, with
// as many as tell the doubles apart. `2*digits + 64` bytes are always enough.
enum QiStatus qi_interval_format(char *buffer,
                                 size_t size,
                                 struct QiInterval x,
                                 int digits);

// `f(x)`, where `f` is a `QiUnary`.
enum QiStatus qi_interval_unary(struct QiInterval *result, int f, struct QiInterval x);

// `f(x, y)`, where `f` is a `QiBinary`.
enum QiStatus qi_interval_binary(struct QiInterval *result,
                                 int f,
                                 struct QiInterval x,
                                 struct QiInterval y);

// `xⁿ`.
enum QiStatus qi_interval_powi(struct QiInterval *result, struct QiInterval x, int n);

// Makes an input that ranges from `lo` to `hi`, independent of all others. Equal bounds give a
// constant, and so a form that can take a result. Free it with `qi_qaffine_free`.
enum QiStatus qi_qaffine_new(struct QiQAffine **result, double lo, double hi);

// As `qi_qaffine_new`, from two decimal numbers, which are rounded outward.
enum QiStatus qi_qaffine_from_decimals(struct QiQAffine **result, const char *lo, const char *hi);

// Makes the constant that a decimal number such as `"0.1"` stands for. Free it with `qi_qaffine_free`.
enum QiStatus qi_qaffine_constant(struct QiQAffine **result,
                                  const char *text);

// Frees a form. As with `free`, nothing happens for a null pointer.
void qi_qaffine_free(struct QiQAffine *x);

// Sets `result` to `x`. The two are then the same value: their difference is zero.
enum QiStatus qi_qaffine_set(struct QiQAffine *result, const struct QiQAffine *x);

// Sets `result` to a new input that ranges over `x`.
enum QiStatus qi_qaffine_set_interval(struct QiQAffine *result, struct QiInterval x);

// An interval that contains the value.
enum QiStatus qi_qaffine_bounds(struct QiInterval *result, const struct QiQAffine *x);

// Writes 1 if every step that led to `x` was proven defined and continuous, and else 0.
enum QiStatus qi_qaffine_is_continuous(int *result, const struct QiQAffine *x);

// `f(x)`, where `f` is a `QiUnary`.
enum QiStatus qi_qaffine_unary(struct QiQAffine *result, int f, const struct QiQAffine *x);

// `f(x)`, through the parabola that `approximation` gives.
enum QiStatus qi_qaffine_unary_with(struct QiQAffine *result,
                                    int f,
                                    const struct QiQAffine *x,
                                    struct QiApproximation approximation);

// `f(x, y)`, where `f` is a `QiBinary`.
enum QiStatus qi_qaffine_binary(struct QiQAffine *result,
                                int f,
                                const struct QiQAffine *x,
                                const struct QiQAffine *y);

// `f(x, y)`, for the very number that the finite double `y` holds.
enum QiStatus qi_qaffine_binary_double(struct QiQAffine *result,
                                       int f,
                                       const struct QiQAffine *x,
                                       double y);

// `x/y`, through the parabola that `approximation` gives for `1/y`.
enum QiStatus qi_qaffine_div_with(struct QiQAffine *result,
                                  const struct QiQAffine *x,
                                  const struct QiQAffine *y,
                                  struct QiApproximation approximation);

// `xⁿ`.
enum QiStatus qi_qaffine_powi(struct QiQAffine *result, const struct QiQAffine *x, int n);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* QI_H */
