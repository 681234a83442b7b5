// The interface as a C program sees it. `qi-ffi/check` builds and runs this.

#define _GNU_SOURCE  // for feenableexcept

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "qi.h"

static int failures = 0;

#define CHECK(condition)                                                                  \
    do {                                                                                  \
        if (!(condition)) {                                                               \
            fprintf(stderr, "line %d: %s (%s)\n", __LINE__, #condition, qi_last_error()); \
            failures++;                                                                   \
        }                                                                                 \
    } while (0)

#define OK(call) CHECK((call) == QI_OK)
#define REFUSED(call, status, cause) CHECK((call) == (status) && strstr(qi_last_error(), cause))

static const QiApproximation usual = {QI_AUTO, 0, 0.0};

static QiInterval interval(double lo, double hi) {
    QiInterval x = {lo, hi};
    return x;
}

static int is(QiInterval x, double lo, double hi) { return x.lo == lo && x.hi == hi; }

static QiInterval bounds(const QiQAffine *x) {
    QiInterval range = {NAN, NAN};
    OK(qi_qaffine_bounds(&range, x));
    return range;
}

static void intervals(void) {
    QiInterval x;
    char text[64];
    OK(qi_interval_from_decimals(&x, "0.1", "0.3"));
    CHECK(is(x, nextafter(0.1, 0), nextafter(0.3, 1)));
    OK(qi_interval_from_decimals(&x, "-1", "inf"));
    CHECK(is(x, -1, INFINITY));
    OK(qi_interval_parse(&x, "1.5 +/- 0.25"));
    CHECK(is(x, 1.25, 1.75));
    OK(qi_interval_binary(&x, QI_DIV, interval(1, 1), interval(3, 3)));
    CHECK(is(x, 1.0 / 3, nextafter(1.0 / 3, 1)));
    OK(qi_interval_format(text, sizeof text, x, 3));
    CHECK(strcmp(text, "[3.33e-1, 3.34e-1]") == 0);
    OK(qi_interval_format(text, sizeof text, interval(-DBL_MAX, -DBL_MIN), 0));
    OK(qi_interval_powi(&x, interval(-2, 1), 2));
    CHECK(is(x, 0, 4));

    REFUSED(qi_interval_unary(&x, QI_SQRT, interval(-1, 4)), QI_DOMAIN_ERROR, "[-1, 4]");
    CHECK(is(x, 0, 2));
    REFUSED(qi_interval_unary(&x, QI_LN, interval(-2, -1)), QI_DOMAIN_ERROR, "domain");
    CHECK(is(x, INFINITY, -INFINITY));
    OK(qi_interval_format(text, sizeof text, x, 0));
    CHECK(strcmp(text, "[empty]") == 0);
}

// Each name reaches its own function. The C library is close enough to tell them apart.
static void names(void) {
    const double t = 0.3, u = 1.7, v = -2.5;
    const struct { int f; double x, value; } unary[] = {
        {QI_NEG, t, -t}, {QI_RECIP, t, 1 / t}, {QI_SQR, t, t * t}, {QI_SQRT, t, sqrt(t)},
        {QI_CBRT, t, cbrt(t)}, {QI_EXP, t, exp(t)}, {QI_EXP2, t, exp2(t)},
        {QI_EXP10, t, pow(10, t)}, {QI_EXPM1, t, expm1(t)}, {QI_LN, t, log(t)},
        {QI_LOG2, t, log2(t)}, {QI_LOG10, t, log10(t)}, {QI_LN1P, t, log1p(t)},
        {QI_SIN, t, sin(t)}, {QI_COS, t, cos(t)}, {QI_TAN, t, tan(t)}, {QI_ASIN, t, asin(t)},
        {QI_ACOS, t, acos(t)}, {QI_ATAN, t, atan(t)}, {QI_SINH, t, sinh(t)},
        {QI_COSH, t, cosh(t)}, {QI_TANH, t, tanh(t)}, {QI_ASINH, t, asinh(t)},
        {QI_ACOSH, u, acosh(u)}, {QI_ATANH, t, atanh(t)}, {QI_ABS, v, 2.5}, {QI_SIGN, 0, 0},
        {QI_SIGNUM, v, -1}, {QI_FLOOR, -t, -1}, {QI_CEIL, t, 1}, {QI_TRUNC, u, 1},
        {QI_ROUND, v, -3}, {QI_ROUND_TIES_EVEN, v, -2},
    }, binary[] = {
        {QI_ADD, u, u + t}, {QI_SUB, u, u - t}, {QI_MUL, u, u * t}, {QI_DIV, u, u / t},
        {QI_REM, u, fmod(u, t)}, {QI_POWF, u, pow(u, t)}, {QI_ATAN2, u, atan2(u, t)},
        {QI_HYPOT, u, hypot(u, t)}, {QI_MIN, u, t}, {QI_MAX, u, u},
    };
    QiInterval y;
    for (size_t i = 0; i < sizeof unary / sizeof *unary; i++) {
        OK(qi_interval_unary(&y, unary[i].f, interval(unary[i].x, unary[i].x)));
        CHECK(fabs(y.lo - unary[i].value) < 1e-12 && fabs(y.hi - unary[i].value) < 1e-12);
    }
    for (size_t i = 0; i < sizeof binary / sizeof *binary; i++) {
        OK(qi_interval_binary(&y, binary[i].f, interval(binary[i].x, binary[i].x), interval(t, t)));
        CHECK(fabs(y.lo - binary[i].value) < 1e-12 && fabs(y.hi - binary[i].value) < 1e-12);
    }
}

static void forms(void) {
    QiQAffine *x = NULL, *y = NULL, *z = NULL, *tenth = NULL;
    int continuous = -1;
    double widths[QI_BEST_EFFORT + 1];
    OK(qi_qaffine_new(&x, 1, 2));
    OK(qi_qaffine_from_decimals(&y, "3", "4"));
    OK(qi_qaffine_new(&z, 0, 0));
    OK(qi_qaffine_constant(&tenth, "0.1"));
    CHECK(is(bounds(tenth), nextafter(0.1, 0), 0.1));

    for (int method = QI_AUTO; method <= QI_BEST_EFFORT; method++) {
        const QiApproximation approximation = {method, 5, 1e-9};
        OK(qi_qaffine_binary(z, QI_MUL, x, y));
        OK(qi_qaffine_div_with(z, z, y, approximation));
        widths[method] = bounds(z).hi - bounds(z).lo;
        CHECK(bounds(z).lo <= 1 && bounds(z).hi >= 2 && widths[method] < 1.3);
        OK(qi_qaffine_unary_with(z, QI_EXP, x, approximation));
        OK(qi_qaffine_unary(z, QI_LN, z));
        OK(qi_qaffine_binary(z, QI_SUB, z, x));
        CHECK(bounds(z).lo <= 0 && bounds(z).hi >= 0 && bounds(z).hi - bounds(z).lo < 0.4);
    }
    CHECK(widths[QI_AUTO] < 1.02 && widths[QI_AUTO] < widths[QI_TAYLOR]);
    CHECK(widths[QI_TAYLOR] < widths[QI_LINEAR]);

    OK(qi_qaffine_set(z, x));
    OK(qi_qaffine_set(z, z));
    OK(qi_qaffine_binary(z, QI_SUB, z, x));
    CHECK(is(bounds(z), 0, 0));
    OK(qi_qaffine_set_interval(z, interval(1, 2)));
    OK(qi_qaffine_binary(z, QI_SUB, z, x));
    CHECK(is(bounds(z), -1, 1));
    OK(qi_qaffine_powi(z, z, 2));
    OK(qi_qaffine_binary_double(z, QI_MUL, z, 3));
    CHECK(is(bounds(z), 0, 3));
    OK(qi_qaffine_is_continuous(&continuous, z));
    CHECK(continuous == 1);

    REFUSED(qi_qaffine_div_with(z, x, z, usual), QI_DOMAIN_ERROR, "domain");
    CHECK(is(bounds(z), 1.0 / 3, INFINITY));
    OK(qi_qaffine_is_continuous(&continuous, z));
    CHECK(continuous == 0);

    // Enough symbols to reach the heap.
    OK(qi_qaffine_set(z, x));
    for (int i = 0; i < 40; i++) {
        OK(qi_qaffine_unary(z, QI_SIN, z));
    }
    CHECK(bounds(z).lo > 0.25 && bounds(z).hi < 0.27);

    qi_qaffine_free(x);
    qi_qaffine_free(y);
    qi_qaffine_free(z);
    qi_qaffine_free(tenth);
}

static void bad_input(void) {
    const QiApproximation unknown = {99, 0, 0}, negative = {QI_REMEZ, -1, 0};
    const QiInterval one = {1, 1};
    QiInterval x = {5, 6};
    QiQAffine *form = NULL, *none = NULL;
    char text[7] = "before";
    int flag;
    OK(qi_qaffine_new(&form, 1, 2));

    REFUSED(qi_interval_new(&x, NAN, 1), QI_BAD_BOUNDS, "NaN");
    REFUSED(qi_interval_unary(&x, QI_EXP, interval(2, 1)), QI_BAD_BOUNDS, "exceeds");
    REFUSED(qi_interval_parse(&x, "[1,5, 2,5]"), QI_BAD_TEXT, "at byte");
    REFUSED(qi_interval_parse(&x, "\xff"), QI_BAD_TEXT, "utf-8");
    REFUSED(qi_interval_from_decimals(&x, "", "1"), QI_BAD_TEXT, "`lo` is empty");
    REFUSED(qi_interval_from_decimals(&x, "1,5", "2"), QI_BAD_TEXT, "1,5");
    REFUSED(qi_interval_from_decimals(&x, "1,5;", "2"), QI_BAD_TEXT, "1,5");
    REFUSED(qi_interval_from_decimals(&x, "0.10000000000000000001", "0.1"), QI_BAD_TEXT, "exceeds");
    REFUSED(qi_interval_unary(&x, QI_MUL, one), QI_BAD_CHOICE, "QiUnary");
    REFUSED(qi_interval_binary(&x, QI_SIN, one, one), QI_BAD_CHOICE, "QiBinary");
    REFUSED(qi_interval_format(text, sizeof text, one, -1), QI_BAD_CHOICE, "digits");
    REFUSED(qi_interval_format(text, 6, one, 0), QI_BUFFER_TOO_SMALL, "7 bytes");
    REFUSED(qi_qaffine_new(&none, 2, 1), QI_BAD_BOUNDS, "exceeds");
    REFUSED(qi_qaffine_constant(&none, "pie"), QI_BAD_TEXT, "`text`");
    REFUSED(qi_qaffine_binary_double(form, QI_ADD, form, INFINITY), QI_BAD_BOUNDS, "infinity");
    REFUSED(qi_qaffine_div_with(form, form, form, unknown), QI_BAD_CHOICE, "99");
    REFUSED(qi_qaffine_unary_with(form, QI_EXP, form, negative), QI_BAD_CHOICE, "max_iterations");

    const QiStatus statuses[] = {
        qi_interval_new(NULL, 1, 2), qi_interval_from_decimals(NULL, "1", "2"),
        qi_interval_from_decimals(&x, NULL, "2"), qi_interval_from_decimals(&x, "1", NULL),
        qi_interval_parse(NULL, "1"), qi_interval_parse(&x, NULL),
        qi_interval_format(NULL, 64, one, 0), qi_interval_unary(NULL, QI_EXP, one),
        qi_interval_binary(NULL, QI_ADD, one, one), qi_interval_powi(NULL, one, 2),
        qi_qaffine_new(NULL, 1, 2), qi_qaffine_from_decimals(NULL, "1", "2"),
        qi_qaffine_from_decimals(&none, NULL, NULL), qi_qaffine_constant(NULL, "1"),
        qi_qaffine_constant(&none, NULL), qi_qaffine_set(NULL, form), qi_qaffine_set(form, NULL),
        qi_qaffine_set_interval(NULL, one), qi_qaffine_bounds(NULL, form),
        qi_qaffine_bounds(&x, NULL), qi_qaffine_is_continuous(NULL, form),
        qi_qaffine_is_continuous(&flag, NULL), qi_qaffine_unary(NULL, QI_EXP, form),
        qi_qaffine_unary(form, QI_EXP, NULL), qi_qaffine_unary_with(NULL, QI_EXP, form, usual),
        qi_qaffine_unary_with(form, QI_EXP, NULL, usual), qi_qaffine_binary(NULL, QI_ADD, form, form),
        qi_qaffine_binary(form, QI_ADD, NULL, form), qi_qaffine_binary(form, QI_ADD, form, NULL),
        qi_qaffine_binary_double(NULL, QI_ADD, form, 1), qi_qaffine_binary_double(form, QI_ADD, NULL, 1),
        qi_qaffine_div_with(NULL, form, form, usual), qi_qaffine_div_with(form, NULL, form, usual),
        qi_qaffine_div_with(form, form, NULL, usual), qi_qaffine_powi(NULL, form, 2),
        qi_qaffine_powi(form, NULL, 2),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) {
        CHECK(statuses[i] == QI_NULL_POINTER);
    }
    CHECK(is(x, 5, 6) && is(bounds(form), 1, 2) && none == NULL && strcmp(text, "before") == 0);
    qi_qaffine_free(form);
    qi_qaffine_free(NULL);
}

static void rounding_modes(void) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    QiInterval x;
    for (size_t i = 0; i < 3; i++) {
        fesetround(modes[i]);
        const QiStatus status = qi_interval_new(&x, 1, 2);
        fesetround(FE_TONEAREST);
        REFUSED(status, QI_BAD_FLOAT_MODE, "rounding mode");
    }
}

// Between them, these calls raise every exception. None may end in SIGFPE.
static void traps(void) {
#ifdef __GLIBC__
    const int exceptions[] = {FE_DIVBYZERO, FE_INVALID, FE_OVERFLOW, FE_UNDERFLOW, FE_INEXACT};
    const QiInterval over = interval(1, 2), under = interval(0, 1), wide = interval(1e-300, 1e300);
    QiInterval x = interval(5, 6);
    QiQAffine *form = NULL, *none = NULL;
    char text[64];
    OK(qi_qaffine_new(&form, 1e-300, 1e300));
    for (size_t i = 0; i < 5; i++) {
        feclearexcept(FE_ALL_EXCEPT);
        if (feenableexcept(exceptions[i]) == -1) continue;  // Most ARM processors cannot trap.
        const QiStatus statuses[] = {
            qi_interval_binary(&x, QI_DIV, over, under), qi_interval_binary(&x, QI_MUL, wide, wide),
            qi_interval_unary(&x, QI_LN, under), qi_interval_powi(&x, wide, 3),
            qi_interval_new(&x, NAN, 1), qi_interval_parse(&x, "0.1"),
            qi_interval_format(text, sizeof text, wide, 3), qi_qaffine_new(&none, -INFINITY, 0.1),
            qi_qaffine_binary(form, QI_MUL, form, form), qi_qaffine_bounds(&x, form),
            qi_qaffine_binary_double(form, QI_DIV, form, NAN),
            qi_qaffine_unary_with(form, QI_EXP, form, usual), qi_qaffine_div_with(form, form, form, usual),
        };
        CHECK(fedisableexcept(FE_ALL_EXCEPT) == exceptions[i]);
        for (size_t j = 0; j < sizeof statuses / sizeof *statuses; j++) {
            REFUSED(statuses[j], QI_BAD_FLOAT_MODE, "trap");
        }
    }
    CHECK(is(x, 5, 6) && none == NULL);
    qi_qaffine_free(form);

    // What the manual tells a host to do that wants its traps.
    fenv_t saved;
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_DIVBYZERO | FE_INVALID);
    feholdexcept(&saved);
    const QiStatus status = qi_interval_binary(&x, QI_DIV, over, under);
    fesetenv(&saved);
    fedisableexcept(FE_ALL_EXCEPT);
    CHECK(status == QI_DOMAIN_ERROR && is(x, 1, INFINITY));
#endif
}

// The floating-point modes have runs of their own, since valgrind ignores them: `modes`, and
// `flushed` for a build that is linked with -ffast-math.
int main(int count, char **arguments) {
    QiInterval x;
    if (count > 1 && strcmp(arguments[1], "flushed") == 0) {
        REFUSED(qi_interval_new(&x, 1, 2), QI_BAD_FLOAT_MODE, "subnormal");
    } else if (count > 1) {
        rounding_modes();
        traps();
    } else {
        intervals();
        names();
        forms();
        bad_input();
    }
    return failures != 0;
}
