//! sgp4, all of it: reading two-line elements, and propagating near the Earth and in deep space.

compare! {
    "sgp4" = ::sgp4;
    {
        use std::fmt::Display;

        use root::{self as model, self as tle, *};
        use serde::Deserialize;

        /// The space station.
        const LINES: [&str; 2] = [
            "1 25544U 98067A   20194.88612269 -.00002218  00000-0 -31515-4 0  9992",
            "2 25544  51.6461 221.2784 0001413  89.1723 280.4612 15.49507896236008",
        ];

        /// The same as a message, whose numbers may be strings.
        const MESSAGE: &str = r#"{
            "NORAD_CAT_ID": 25544, "CLASSIFICATION_TYPE": "U", "EPOCH": "2020-07-12T21:16:01",
            "MEAN_MOTION_DOT": -2.218e-5, "MEAN_MOTION_DDOT": 0, "BSTAR": "-3.1515e-5",
            "INCLINATION": 51.6461, "RA_OF_ASC_NODE": "221.2784", "ECCENTRICITY": 0.0001413,
            "ARG_OF_PERICENTER": 89.1723, "MEAN_ANOMALY": 280.4612, "MEAN_MOTION": 15.49507896,
            "ELEMENT_SET_NO": 999, "REV_AT_EPOCH": 23600, "EPHEMERIS_TYPE": 0
        }"#;

        fn station() -> Elements {
            Elements::from_tle(None, LINES[0].as_bytes(), LINES[1].as_bytes()).unwrap()
        }

        fn satellite(inclination: f64, eccentricity: f64, mean_motion: f64) -> Elements {
            Elements { inclination, eccentricity, mean_motion, ..station() }
        }

        /// Propagates in two steps, which share the state of a resonant orbit.
        fn in_steps(constants: &Constants, t: f64) -> (Vec<Prediction>, Option<ResonanceState>) {
            let mut state = constants.initial_state();
            let step = |t| constants.propagate_from_state(MinutesSinceEpoch(t), state.as_mut(), false).unwrap();
            ([t, t + t].map(step).into(), state)
        }

        parts! {
            Prediction { position, velocity }
            MinutesSinceEpoch { 0 }
            Orbit { inclination, right_ascension, eccentricity, argument_of_perigee, mean_anomaly, mean_motion }
            Elements {
                mean_motion_dot, mean_motion_ddot, drag_term, inclination, right_ascension, eccentricity,
                argument_of_perigee, mean_anomaly, mean_motion
            }
        }

        /// Its fields are private, so it is judged by what it predicts.
        impl Part<f64> for Constants {
            fn add_to(self, outcome: &mut Outcome<f64>) {
                in_steps(&self, f64::from(500)).0.add_to(outcome);
            }
        }
    }

    elements(years = 20.53, minutes = 90.7) within 1e-10 {
        let (station, [first, second]) = (station(), LINES);
        let noon = chrono::NaiveDate::from_ymd_opt(2020, 7, 14).unwrap().and_hms_opt(12, 3, 4).unwrap();
    } [
        Elements::from_tle(None, first.as_bytes(), second.as_bytes()),
        <Elements as Deserialize>::deserialize(&mut serde_json::Deserializer::from_str(MESSAGE)),
        tle::parse_2les(&format!("{first}\n{second}")),
        tle::parse_3les(&format!("ISS\n{first}\n{second}")),
        tle::julian_years_since_j2000(&noon),
        tle::julian_years_since_j2000_afspc_compatibility_mode(&noon),
        Elements::epoch(&station),
        Elements::epoch_afspc_compatibility_mode(&station),
        Elements::datetime_to_minutes_since_epoch(&station, &noon),
        // The epoch of the lines is known to a few nanoseconds, so it gives no one date.
        Elements::minutes_since_epoch_to_datetime(&Elements { datetime: noon, ..station.clone() }, &MinutesSinceEpoch(minutes.floor()))
            .map(|time| time.to_string()),
        model::iau_epoch_to_sidereal_time(years),
        model::afspc_epoch_to_sidereal_time(years),
    ]

    near_the_earth(i = 51.6, e = 0.01, n = 15.5, t = 90.7, angle = 0.9, rate = 0.0676, years = 20.53) {
        let orbit = || Orbit::from_kozai_elements(&WGS72, angle, angle, e, angle, angle, rate);
        let constants = || Constants::from_elements(&satellite(i, e, n)).unwrap();
    } [
        Orbit::from_kozai_elements(&WGS84, angle, angle, e, angle, angle, rate),
        Constants::new(WGS72, iau_epoch_to_sidereal_time, years, e * e, orbit().unwrap()),
        Constants::from_elements(&satellite(i, e, n)),
        Constants::from_elements_afspc_compatibility_mode(&satellite(i, e, n)),
        Constants::propagate(&constants(), MinutesSinceEpoch(t)),
        Constants::propagate_from_state(&constants(), MinutesSinceEpoch(t), None, true),
        Constants::propagate_afspc_compatibility_mode(&constants(), MinutesSinceEpoch(t)),
    ]

    in_deep_space(steep = 64.2, flat = 3.9, e = 0.69, round = 0.003, twice = 2.005, once = 1.008, t = 800.3) {
        let resonant = || Constants::from_elements(&satellite(steep, e, twice)).unwrap();
    } [
        // In resonance with half a day, with a day, and with neither.
        Constants::from_elements(&satellite(steep, e, twice)),
        Constants::from_elements(&satellite(flat, round, once)),
        Constants::from_elements(&satellite(steep, round, flat)),
        Constants::propagate_afspc_compatibility_mode(&resonant(), MinutesSinceEpoch(-t)),
        Constants::initial_state(&resonant()).map(|state| state.t()),
        in_steps(&resonant(), t).1.map(|state| ResonanceState::t(&state)),
    ]

    errors(e = 1.3, t = 90.7) {
        let (eccentricity, motion) = (OutOfRangeEpochEccentricity(e), KozaiElementsError::NegativeKozaiMeanMotion);
        let late = MinutesSinceEpochToDatetimeError::MinutesToNanoseconds(t);
    } [
        Text(|f| <Error as Display>::fmt(&Error::OutOfRangeEccentricity { eccentricity: e, t }, f)),
        Text(|f| <OutOfRangeEpochEccentricity as Display>::fmt(&eccentricity, f)),
        Text(|f| <MinutesSinceEpochToDatetimeError as Display>::fmt(&late, f)),
        Text(|f| <ElementsError as Display>::fmt(&<ElementsError as From<KozaiElementsError>>::from(motion.clone()), f)),
        Text(|f| <ElementsError as From<OutOfRangeEpochEccentricity>>::from(eccentricity.clone()).fmt(f)),
    ]
}
