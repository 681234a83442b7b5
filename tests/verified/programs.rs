//! Functions as people write them for plain doubles.

const GRAVITY: f64 = 9.80665;
const LANCZOS: [f64; 5] =
    [76.180_091_73, -86.505_320_33, 24.014_098_22, -1.231_739_516, 1.208_58e-3];
static HIDDEN: [[f64; 2]; 3] = [[0.5, -1.25], [0.3, 0.8], [-0.7, 0.1]];
static OUTPUT: [f64; 3] = [1.5, -0.6, 0.9];

#[derive(Clone, Copy)]
pub enum Right {
    Call,
    Put,
}

twice! {
    use std::f64::consts;
    use std::f64::consts::PI;

    #[verified]
    pub fn projectile_range(speed: f64, degrees: f64, height: f64) -> f64 {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let up = speed * sin;
        speed * cos / GRAVITY * (up + (up * up + 2.0 * GRAVITY * height).sqrt())
    }

    #[verified]
    pub fn planck(micrometres: f64, kelvin: f64) -> f64 {
        const H: f64 = 6.626_070_15e-34;
        const C: f64 = 299_792_458.;
        const K: f64 = 1.380649e-23;
        let wavelength = micrometres * 1e-6;
        2f64 * H * C * C / wavelength.powi(5) / (H * C / (wavelength * K * kelvin)).exp_m1()
    }

    #[verified]
    pub fn lennard_jones(positions: &[[f64; 2]]) -> f64 {
        let mut energy = 0.0;
        for (i, a) in positions.iter().enumerate() {
            for b in &positions[i + 1..] {
                let r2: f64 = a.iter().zip(b).map(|(p, q)| (p - q).powi(2)).sum();
                let s6 = r2.recip().powi(3);
                energy += 4.0 * (s6 * s6 - s6);
            }
        }
        energy
    }

    #[verified]
    pub fn kepler(mean_anomaly: f64, eccentricity: f64) -> f64 {
        let mut e = mean_anomaly;
        for _ in 0..4 {
            e -= (e - eccentricity * e.sin() - mean_anomaly) / (1.0 - eccentricity * f64::cos(e));
        }
        e
    }

    #[verified]
    pub fn normal_cdf(x: f64) -> f64 {
        if x < 0.0 {
            return 1.0 - normal_cdf(x.abs());
        }
        let t = 1.0 / (1.0 + 0.2316419 * x);
        let series = [1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530]
            .iter()
            .fold(0.0, |sum, &c| (sum + c) * t);
        1.0 - (-0.5 * x * x).exp() / (2.0 * PI).sqrt() * series
    }

    #[verified]
    pub fn black_scholes(right: Right, spot: f64, strike: f64, rate: f64, sigma: f64) -> f64 {
        let years = 0.75;
        let spread = sigma * f64::sqrt(years);
        let d1 = ((spot / strike).ln() + (rate + sigma * sigma / 2.0) * years) / spread;
        let d2 = d1 - spread;
        let discounted = strike * (-rate * years).exp();
        match right {
            Right::Call => spot * normal_cdf(d1) - discounted * normal_cdf(d2),
            Right::Put => discounted * normal_cdf(-d2) - spot * normal_cdf(-d1),
        }
    }

    #[verified]
    pub fn present_value(rate: f64, flows: Vec<f64>) -> f64 {
        flows.iter().enumerate().map(|(year, flow)| flow / (1.0 + rate).powf(year as f64)).sum::<f64>()
    }

    #[verified]
    pub fn income_tax(income: f64) -> f64 {
        if income <= 10_000.0 {
            0.0
        } else if income <= 40_000.0 {
            0.2 * (income - 10_000.0)
        } else {
            6_000.0 + 0.45 * (income - 40_000.0)
        }
    }

    #[verified]
    pub fn months_to_repay(mut debt: f64, payment: f64) -> f64 {
        let mut months = 0u32;
        while debt > payment {
            debt = debt * 1.005 - payment;
            months += 1;
        }
        f64::from(months) + debt / payment
    }

    #[verified]
    pub fn haversine((lat1, lon1): (f64, f64), (lat2, lon2): (f64, f64)) -> f64 {
        let half_sine = |angle: f64| (angle / 2.0).sin().powi(2);
        let a = half_sine(lat2 - lat1) + lat1.cos() * lat2.cos() * half_sine(lon2 - lon1);
        2.0 * 6371.0 * a.sqrt().atan2((1.0 - a).sqrt())
    }

    #[verified]
    pub fn polygon_area(corners: &[(f64, f64)]) -> f64 {
        let n = corners.len();
        assert!(n >= 3, "a polygon needs three corners, not {n}");
        let mut twice = 0.0_f64;
        for i in 0..n {
            let (x0, y0) = corners[i];
            let (x1, y1) = corners[(i + 1) % n];
            twice += x0 * y1 - x1 * y0;
        }
        twice.abs() / 2.0
    }

    #[verified]
    pub fn dot<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
        (0..N).map(|i| a[i] * b[i]).sum()
    }

    #[verified]
    pub fn distance_to_segment(p: [f64; 2], end: [f64; 2]) -> f64 {
        let t = (dot(p, end) / dot::<2>(end, end)).clamp(0.0, 1.0);
        let [x, y] = end.map(|c| c * t);
        (p[0] - x).hypot(p[1] - y)
    }

    #[verified]
    pub fn smaller_root(a: f64, b: f64, c: f64) -> Option<f64> {
        let discriminant = b * b - 4.0 * a * c;
        if discriminant < 0.0 {
            return None;
        }
        let q = -0.5 * (b + discriminant.sqrt().copysign(b));
        Some((q / a).min(c / q))
    }

    #[verified]
    pub fn root_or_vertex(a: f64, b: f64, c: f64) -> f64 {
        smaller_root(a, b, c).unwrap_or(-b / (2.0 * a))
    }

    #[verified]
    pub fn rk4<const N: usize>(f: impl Fn(&[f64; N]) -> [f64; N], y: &mut [f64; N], h: f64) {
        let ahead = |k: &[f64; N], step: f64| std::array::from_fn(|i| y[i] + step * k[i]);
        let k1 = f(y);
        let k2 = f(&ahead(&k1, h / 2.0));
        let k3 = f(&ahead(&k2, h / 2.0));
        let k4 = f(&ahead(&k3, h));
        for i in 0..N {
            y[i] += h / 6.0 * (k1[i] + 2.0 * k2[i] + 2.0 * k3[i] + k4[i]);
        }
    }

    #[verified]
    pub fn lorenz(start: [f64; 3]) -> [f64; 3] {
        let mut state = start;
        for _ in 0..3 {
            rk4(|&[x, y, z]| [10.0 * (y - x), x * (28.0 - z) - y, x * y - 8.0 / 3.0 * z], &mut state, 0.01);
        }
        state
    }

    #[verified]
    pub fn newton_sqrt(a: f64) -> f64 {
        let mut x = a;
        let mut steps = 0;
        loop {
            let next = 0.5 * (x + a / x);
            steps += 1;
            if (next - x).abs() < 1e-3 || steps == 8 {
                break next;
            }
            x = next;
        }
    }

    #[verified]
    pub fn bisect<F: Fn(f64) -> f64>(f: F, lo: f64, hi: f64, depth: u32) -> f64 {
        let middle = (lo + hi) / 2.0;
        match depth {
            0 => middle,
            _ if f(middle) > 0.0 => bisect(f, lo, middle, depth - 1),
            _ => bisect(f, middle, hi, depth - 1),
        }
    }

    #[verified]
    pub fn cube_root(a: f64) -> f64 {
        bisect(move |x| x * x * x - a, 0.0, 2.0, 6) + 0.0 * a
    }

    #[verified]
    pub fn simpson(f: fn(f64) -> f64, a: f64, b: f64, n: usize) -> f64 {
        let h = (b - a) / n as f64;
        let inner: f64 = (1..n).map(|i| f(a + i as f64 * h) * if i % 2 == 1 { 4.0 } else { 2.0 }).sum();
        (f(a) + inner + f(b)) * h / 3.0
    }

    #[verified]
    pub fn erf(x: f64) -> f64 {
        consts::FRAC_2_SQRT_PI * simpson(|t| (-t * t).exp(), 0.0, x, 8)
    }

    #[verified]
    pub fn ln_gamma(x: f64) -> f64 {
        let mut series = 1.0;
        for (i, &c) in LANCZOS.iter().enumerate() {
            series += c / (x + (i + 1) as f64);
        }
        (x + 0.5) * (x + 5.5).ln() - (x + 5.5) + (consts::TAU.sqrt() * series / x).ln()
    }

    #[verified]
    pub fn network(input: &[f64]) -> f64 {
        fn relu(x: f64) -> f64 {
            if x > 0.0 { x } else { 0.01 * x }
        }
        let hidden: Vec<f64> = HIDDEN
            .iter()
            .map(|row| row.iter().zip(input).map(|(w, x)| w * x).sum::<f64>())
            .map(relu)
            .collect();
        let logit = hidden.iter().zip(&OUTPUT).fold(0.1, |sum, (&h, &w)| h.mul_add(w, sum));
        1.0 / (1.0 + (-logit).exp())
    }

    #[verified]
    pub fn softmax(logits: &[f64]) -> Vec<f64> {
        let top = logits.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let mut weights = vec![0.0; logits.len()];
        for (weight, logit) in weights.iter_mut().zip(logits) {
            *weight = (logit - top).exp();
        }
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        weights
    }

    #[verified]
    pub fn mean_and_deviation(sample: &[f64]) -> (f64, f64) {
        let n = sample.len() as f64;
        let mean = sample.iter().sum::<f64>() / n;
        let squares = sample.iter().map(|&x| (x - mean) * (x - mean)).sum::<f64>();
        (mean, (squares / (n - 1.0)).sqrt())
    }

    #[verified]
    pub fn determinant(mut a: [[f64; 3]; 3]) -> f64 {
        let mut det = 1.0;
        for k in 0..3 {
            let pivot = (k..3).max_by(|&i, &j| a[i][k].abs().total_cmp(&a[j][k].abs())).unwrap();
            if pivot != k {
                a.swap(pivot, k);
                det = -det;
            }
            det *= a[k][k];
            let row = a[k];
            for below in a.iter_mut().skip(k + 1) {
                let factor = below[k] / row[k];
                for j in k..3 {
                    below[j] -= factor * row[j];
                }
            }
        }
        det
    }

    #[verified]
    pub fn diffuse(u: &mut [f64], rate: f64) {
        let old = u.to_vec();
        for (i, w) in old.windows(3).enumerate() {
            u[i + 1] = w[1] + rate * (w[0] - 2.0 * w[1] + w[2]);
            if u[i + 1] < 0.0 {
                u[i + 1] = 0.0;
            }
        }
    }

    #[verified]
    pub fn doppler(u: f64, v: f64, celsius: f64) -> f64 {
        let sound = 331.4 + 0.6 * celsius;
        (-sound * v) / ((sound + u) * (sound + u))
    }

    #[verified]
    pub fn controller(error: f64, integral: &mut f64, limited: bool) -> f64 {
        *integral += 0.02 * error;
        let mut drive = 1.8 * error + 0.4 * *integral;
        if limited && !(-1.0..=1.0).contains(&drive) {
            drive = drive.signum();
            *integral *= 0.5;
        }
        drive
    }
}
