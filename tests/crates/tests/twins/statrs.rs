//! statrs: the special functions, with their tables, continued fractions and iterations.

compare! {
    "statrs" = ::statrs;
    {
        use root::function::{beta, erf, evaluate, exponential, factorial, gamma, harmonic, logistic};
    }

    beta_functions(a = 2.5, b = 3.7) {} [
        beta::ln_beta(a, b),
        beta::checked_ln_beta(a, b),
        beta::beta(a, b),
        beta::checked_beta(a, b),
    ]

    incomplete_beta_functions(a = 2.5, b = 3.7, x = 0.3, y = 0.8) in Forms {} [
        beta::beta_inc(a, b, x),
        beta::checked_beta_inc(a, b, y),
        beta::beta_reg(a, b, x),
        beta::checked_beta_reg(a, b, y),
        beta::inv_beta_reg(a, b, x),
    ]

    gamma_functions(a = 2.5, x = 0.3, y = 6.8) {} [
        [x, y].map(|x| (gamma::ln_gamma(x), gamma::gamma(x))),
        (gamma::digamma(a), gamma::digamma(-x)),
        gamma::inv_digamma(x),
    ]

    incomplete_gamma_functions(a = 2.5, x = 0.3, y = 6.8) in Forms {} [
        gamma::gamma_ui(a, x),
        gamma::checked_gamma_ui(a, y),
        gamma::gamma_li(a, x),
        gamma::checked_gamma_li(a, y),
        gamma::gamma_ur(a, x),
        gamma::checked_gamma_ur(a, y),
        gamma::gamma_lr(a, x),
        gamma::checked_gamma_lr(a, y),
    ]

    exponential_integrals(x = 0.3, y = 4.1) in LongForms {} [
        exponential::integral(x, 2),
        exponential::integral(y, 3),
    ]

    other_functions(x = 0.3, p = 0.93, y = 1.7, z = 4.1) {} [
        [x, -p, y, z].map(|x| (erf::erf(x), erf::erfc(x))),
        [x, p].map(|x| (erf::erf_inv(x), erf::erfc_inv(x))),
        evaluate::polynomial(x, &[p, y, z]),
        (factorial::factorial(10), factorial::factorial(100)),
        (factorial::ln_factorial(10), factorial::ln_factorial(200)),
        factorial::binomial(20, 7),
        factorial::ln_binomial(20, 7),
        factorial::multinomial(9, &[2, 3, 4]),
        factorial::checked_multinomial(9, &[2, 3, 4]),
        harmonic::harmonic(30),
        harmonic::gen_harmonic(30, y),
        logistic::logistic(y),
        logistic::logit(x),
        logistic::checked_logit(p),
    ]
}
