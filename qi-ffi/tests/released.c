// What `qi.h` of release 0.1.0 declares. This compiles and links while programs that were written or
// built against it keep working. A release adds lines here, and changes none.

#include "qi.h"

#define HOLDS(condition) _Static_assert(condition, #condition)
#define FIELD(Struct, type, name, offset) \
    HOLDS(_Generic(((struct Struct *)0)->name, type: 1, default: 0) && offsetof(Struct, name) == offset)
// Under -Werror, a function of another type is an error. The variable makes the linker look for it.
#define FUNCTION(result, name, ...) result (*const released_##name)(__VA_ARGS__) = name

HOLDS(sizeof(enum QiStatus) == sizeof(int) && sizeof(QiStatus) == sizeof(int));
HOLDS(QI_OK == 0 && QI_DOMAIN_ERROR == 1 && QI_NULL_POINTER == 2);
HOLDS(QI_BAD_BOUNDS == 3 && QI_BAD_TEXT == 4 && QI_BAD_CHOICE == 5);
HOLDS(QI_BUFFER_TOO_SMALL == 6 && QI_BAD_FLOAT_MODE == 7 && QI_INTERNAL_ERROR == 8);

HOLDS(sizeof(enum QiUnary) == sizeof(int) && sizeof(QiUnary) == sizeof(int));
HOLDS(QI_NEG == 0 && QI_RECIP == 1 && QI_SQR == 2);
HOLDS(QI_SQRT == 3 && QI_CBRT == 4 && QI_EXP == 5);
HOLDS(QI_EXP2 == 6 && QI_EXP10 == 7 && QI_EXPM1 == 8);
HOLDS(QI_LN == 9 && QI_LOG2 == 10 && QI_LOG10 == 11);
HOLDS(QI_LN1P == 12 && QI_SIN == 13 && QI_COS == 14);
HOLDS(QI_TAN == 15 && QI_ASIN == 16 && QI_ACOS == 17);
HOLDS(QI_ATAN == 18 && QI_SINH == 19 && QI_COSH == 20);
HOLDS(QI_TANH == 21 && QI_ASINH == 22 && QI_ACOSH == 23);
HOLDS(QI_ATANH == 24 && QI_ABS == 25 && QI_SIGN == 26);
HOLDS(QI_SIGNUM == 27 && QI_FLOOR == 28 && QI_CEIL == 29);
HOLDS(QI_TRUNC == 30 && QI_ROUND == 31 && QI_ROUND_TIES_EVEN == 32);

HOLDS(sizeof(enum QiBinary) == sizeof(int) && sizeof(QiBinary) == sizeof(int));
HOLDS(QI_ADD == 100 && QI_SUB == 101 && QI_MUL == 102);
HOLDS(QI_DIV == 103 && QI_REM == 104 && QI_POWF == 105);
HOLDS(QI_ATAN2 == 106 && QI_HYPOT == 107 && QI_MIN == 108);
HOLDS(QI_MAX == 109);

HOLDS(sizeof(enum QiMethod) == sizeof(int) && sizeof(QiMethod) == sizeof(int));
HOLDS(QI_AUTO == 0 && QI_LINEAR == 1 && QI_CHEBYSHEV_BY_SOLVING == 2);
HOLDS(QI_CHEBYSHEV_BY_FORMULA == 3 && QI_REMEZ == 4 && QI_TAYLOR == 5);
HOLDS(QI_BEST_EFFORT == 6);

HOLDS(sizeof(QiInterval) == 16);
FIELD(QiInterval, double, lo, 0);
FIELD(QiInterval, double, hi, 8);

HOLDS(sizeof(QiApproximation) == 16);
FIELD(QiApproximation, int, method, 0);
FIELD(QiApproximation, int, max_iterations, 4);
FIELD(QiApproximation, double, tolerance, 8);

FUNCTION(const char *, qi_last_error, void);
FUNCTION(QiStatus, qi_interval_new, QiInterval *, double, double);
FUNCTION(QiStatus, qi_interval_from_decimals, QiInterval *, const char *, const char *);
FUNCTION(QiStatus, qi_interval_parse, QiInterval *, const char *);
FUNCTION(QiStatus, qi_interval_format, char *, size_t, QiInterval, int);
FUNCTION(QiStatus, qi_interval_unary, QiInterval *, int, QiInterval);
FUNCTION(QiStatus, qi_interval_binary, QiInterval *, int, QiInterval, QiInterval);
FUNCTION(QiStatus, qi_interval_powi, QiInterval *, QiInterval, int);
FUNCTION(QiStatus, qi_qaffine_new, QiQAffine **, double, double);
FUNCTION(QiStatus, qi_qaffine_from_decimals, QiQAffine **, const char *, const char *);
FUNCTION(QiStatus, qi_qaffine_constant, QiQAffine **, const char *);
FUNCTION(void, qi_qaffine_free, QiQAffine *);
FUNCTION(QiStatus, qi_qaffine_set, QiQAffine *, const QiQAffine *);
FUNCTION(QiStatus, qi_qaffine_set_interval, QiQAffine *, QiInterval);
FUNCTION(QiStatus, qi_qaffine_bounds, QiInterval *, const QiQAffine *);
FUNCTION(QiStatus, qi_qaffine_is_continuous, int *, const QiQAffine *);
FUNCTION(QiStatus, qi_qaffine_unary, QiQAffine *, int, const QiQAffine *);
FUNCTION(QiStatus, qi_qaffine_unary_with, QiQAffine *, int, const QiQAffine *, QiApproximation);
FUNCTION(QiStatus, qi_qaffine_binary, QiQAffine *, int, const QiQAffine *, const QiQAffine *);
FUNCTION(QiStatus, qi_qaffine_binary_double, QiQAffine *, int, const QiQAffine *, double);
FUNCTION(QiStatus, qi_qaffine_div_with, QiQAffine *, const QiQAffine *, const QiQAffine *,
         QiApproximation);
FUNCTION(QiStatus, qi_qaffine_powi, QiQAffine *, const QiQAffine *, int);

int main(void) { return 0; }
