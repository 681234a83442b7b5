//! astro, of edition 2015: angles, refraction, coordinates, interpolation, the Sun, time and orbits.

compare! {
    "astro" = ::astro;
    {
        use root::{angle, atmos, coords, interpol, sun, time};
        use root::coords::{EclPoint, EqPoint, GeographPoint};
        use root::orbit::{Node, elliptic, near_parabolic, parabolic};
        use root::time::{CalType, Date, DayOfMonth};

        parts!(EclPoint { long, lat });
    }

    angles_and_refraction(a = 0.7, b = 0.3, c = 1.9, d = -0.4, degrees = 412.3456, air = 283.5) {} [
        angle::anglr_sepr(a, b, c, d),
        angle::deg_frm_dms(-23, 26, c),
        angle::dms_frm_deg(degrees),
        angle::deg_frm_hms(7, 45, c),
        angle::hms_frm_deg(degrees),
        angle::limit_to_360(-degrees),
        angle::limit_to_two_PI(degrees),
        atmos::refrac_frm_apprnt_alt_15(a),
        atmos::refrac_frm_true_alt_15(a),
        atmos::refrac_frm_apprnt_alt(b),
        atmos::refrac_frm_true_alt(b),
        atmos::refrac_by_pressr(degrees),
        atmos::refrac_by_temp(air),
        interpol::three_values(a, b, c, d),
        interpol::five_values(a, b, c, air, degrees, d),
    ]

    coordinates(a = 2.03, b = 0.49, c = 0.409, d = -0.6) {} [
        GeographPoint::anglr_sepr(&GeographPoint { long: a, lat: b }, &GeographPoint { long: c, lat: d }),
        EqPoint::anglr_sepr(&EqPoint { asc: a, dec: b }, &EqPoint { asc: c, dec: d }),
        EclPoint::anglr_sepr(&EclPoint { long: a, lat: b }, &EclPoint { long: c, lat: d }),
        coords::hr_angl_frm_observer_long(a, b, c),
        coords::hr_angl_frm_loc_sidr(a, b),
        coords::ecl_long_frm_eq(a, b, c),
        coords::ecl_lat_frm_eq(a, b, c),
        coords::asc_frm_ecl(a, b, c),
        coords::dec_frm_ecl(a, b, c),
        coords::az_frm_eq(a, b, d),
        coords::alt_frm_eq(a, b, d),
        coords::hr_angl_frm_hz(a, b, d),
        coords::dec_frm_hz(a, b, d),
        coords::gal_long_frm_eq(a, b),
        coords::gal_lat_frm_eq(a, b),
        coords::asc_frm_gal(a, b),
        coords::dec_frm_gal(a, b),
    ]

    sun_and_time(jd = 2448908.71, day = 4.81, long = 3.49, lat = 0.002, r = 0.9976, tilt = 0.409) {
        let date = Date { year: 1957, month: 10, decimal_day: day, cal_type: CalType::Gregorian };
    } [
        sun::semidiameter(r),
        sun::geocent_ecl_pos(jd),
        sun::ecl_coords_to_FK5(jd, long, lat),
        sun::geocent_rect_coords(long, lat, r, tilt),
        sun::ephemeris(jd, long, long + lat, tilt),
        sun::synodic_rot(1699),
        time::decimal_day(&DayOfMonth { day: 4, hr: 19, min: 26, sec: day, time_zone: long }),
        time::decimal_year(&date),
        time::julian_cent(jd),
        time::julian_mill(jd),
        time::julian_day(&date),
        time::julian_ephemeris_day(jd, day),
        time::date_frm_julian_day(jd),
        time::apprnt_sidr(long, lat, tilt),
        time::mn_sidr(jd),
        [-700, 333, 1200, 1650, 1880, 1977, 2030, 2100, 2300].map(|year| time::delta_t(year, 2)),
    ]

    orbits(angle = 1.95, e = 0.35, a = 2.2, b = 1.7, n = 0.3, t = 138.5, accuracy = 1e-9) {} [
        elliptic::true_anom(angle, e),
        elliptic::rad_vec_frm_ecc_anom(angle, a, e),
        elliptic::rad_vec_frm_true_anom(angle, a, e),
        elliptic::ecc_anom(angle, e, accuracy),
        elliptic::vel(b, a),
        elliptic::perih_vel(a, e),
        elliptic::aph_vel(a, e),
        elliptic::length_ramanujan(a, b),
        elliptic::length(a, b),
        elliptic::semimaj_axis(b, e),
        elliptic::mn_motion(a),
        elliptic::passage_through_node(angle, n, a, e, t, &Node::Ascend),
        parabolic::true_anom_and_rad_vec(t, a, b),
        parabolic::passage_through_node(angle, b, t, &Node::Descend),
    ]

    near_a_parabola(t = 138.5, perihelion = 2.2, e = 0.98, distance = 1.7, accuracy = 1e-9) in Forms {} [
        near_parabolic::true_anom_and_rad_vec(t, perihelion, e, distance, accuracy),
    ]
}
