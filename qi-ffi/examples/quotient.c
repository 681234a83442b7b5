// Encloses x*y/y for x in [1, 2] and y in [3, 4], the task of program 5 in Nakayama's thesis.

#include <stdio.h>

#include "qi.h"

int main(void) {
    const QiApproximation taylor = {QI_TAYLOR, 0, 0.0};
    QiQAffine *x = NULL, *y = NULL, *z = NULL;
    QiInterval range;
    char text[80];

    // QI_OK is zero, so the first error ends the chain.
    int failed = qi_qaffine_new(&x, 1.0, 2.0)
        || qi_qaffine_new(&y, 3.0, 4.0)
        || qi_qaffine_new(&z, 0.0, 0.0)
        || qi_qaffine_binary(z, QI_MUL, x, y)
        || qi_qaffine_div_with(z, z, y, taylor)
        || qi_qaffine_bounds(&range, z)
        || qi_interval_format(text, sizeof text, range, 6);

    if (failed) {
        fprintf(stderr, "%s\n", qi_last_error());
    } else {
        puts(text);
    }
    qi_qaffine_free(x);
    qi_qaffine_free(y);
    qi_qaffine_free(z);
    return failed;
}
