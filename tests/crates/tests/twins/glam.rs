//! glam: the quaternion `DQuat`, with the vectors and matrices that it needs.

compare! {
    "glam" = ::glam;
    {
        use std::{fmt::{Debug, Display}, iter::{Product, Sum}, ops::*};

        use root::{self as dquat, DAffine3, DMat3, DMat4, DQuat, DVec2, DVec3, DVec4, EulerRot};

        parts!(DQuat { x, y, z, w } DVec3 { x, y, z } DVec4 { x, y, z, w });
    }

    constructors(x = 0.3, y = -0.5, z = 0.7, w = 1.1) {
        let (u, v) = (DVec3::new(x, y, z).normalize(), DVec3::new(w, z, x).normalize());
        let q = DQuat::from_xyzw(x, y, z, w).normalize();
    } [
        dquat::dquat(x, y, z, w),
        DQuat::from_xyzw(x, y, z, w),
        DQuat::from_array([x, y, z, w]),
        DQuat::from_vec4(DVec4::new(x, y, z, w)),
        DQuat::from_slice(&[x, y, z, w]),
        DQuat::from_axis_angle(u, w),
        DQuat::from_scaled_axis(u * w),
        DQuat::from_rotation_x(w),
        DQuat::from_rotation_y(w),
        DQuat::from_rotation_z(w),
        [EulerRot::YXZ, EulerRot::ZXZEx].map(|order| DQuat::from_euler(order, x, y, z)),
        DQuat::from_mat3(&DMat3::from_quat(q)),
        DQuat::from_mat4(&DMat4::from_quat(q)),
        DQuat::from_affine3(&DAffine3::from_quat(q)),
        DQuat::from_rotation_arc(u, v),
        DQuat::from_rotation_arc_colinear(u, -v),
        DQuat::from_rotation_arc_2d(DVec2::from_angle(x), DVec2::from_angle(w)),
        DQuat::look_to_lh(u, v),
        DQuat::look_to_rh(u, v),
        DQuat::look_at_lh(u, v, DVec3::Y),
        DQuat::look_at_rh(u, v, DVec3::Y),
        <DQuat as Default>::default(),
    ]

    methods(x = 0.3, y = -0.5, z = 0.7, w = 1.1, s = 0.4) {
        let (p, q) = (DQuat::from_xyzw(x, y, z, w).normalize(), DQuat::from_rotation_y(w));
    } [
        changed([s; 4], |slice| DQuat::write_to_slice(p, slice)),
        DQuat::to_axis_angle(p),
        DQuat::to_scaled_axis(p),
        [EulerRot::YXZ, EulerRot::ZXZEx].map(|order| DQuat::to_euler(p, order)),
        DQuat::to_array(&p),
        DQuat::xyz(p),
        DQuat::conjugate(p),
        DQuat::inverse(p),
        DQuat::dot(p, q),
        DQuat::length(p + q),
        DQuat::length_squared(p + q),
        DQuat::length_recip(p + q),
        DQuat::normalize(p + q),
        [p, DQuat::NAN].map(|p| (DQuat::is_finite(p), DQuat::is_nan(p))),
        [p, p + q].map(|p| (DQuat::is_normalized(p), DQuat::is_near_identity(p))),
        DQuat::angle_between(p, q),
        DQuat::rotate_towards(&p, q, s),
        (DQuat::abs_diff_eq(p, q, s), DQuat::abs_diff_eq(p, q, w)),
        DQuat::lerp(p, q, s),
        DQuat::slerp(p, -q, s),
        DQuat::mul_vec3(p, DVec3::new(z, w, s)),
        DQuat::mul_quat(p, q),
    ]

    traits(x = 0.3, y = -0.5, z = 0.7, w = 1.1, s = 0.4) {
        let (p, q) = (DQuat::from_xyzw(x, y, z, w), DQuat::from_xyzw(s, z, x, y));
        let v = DVec3::new(z, w, s);
    } [
        <DQuat as Add>::add(p, q),
        <DQuat as Add<&DQuat>>::add(p, &q),
        <&DQuat as Add<DQuat>>::add(&p, q),
        <&DQuat as Add<&DQuat>>::add(&p, &q),
        changed(p, |p| <DQuat as AddAssign>::add_assign(p, q)),
        changed(p, |p| <DQuat as AddAssign<&DQuat>>::add_assign(p, &q)),
        <DQuat as Sub>::sub(p, q),
        <DQuat as Sub<&DQuat>>::sub(p, &q),
        <&DQuat as Sub<DQuat>>::sub(&p, q),
        <&DQuat as Sub<&DQuat>>::sub(&p, &q),
        changed(p, |p| <DQuat as SubAssign>::sub_assign(p, q)),
        changed(p, |p| <DQuat as SubAssign<&DQuat>>::sub_assign(p, &q)),
        <DQuat as Mul>::mul(p, q),
        <DQuat as Mul<&DQuat>>::mul(p, &q),
        <&DQuat as Mul<DQuat>>::mul(&p, q),
        <&DQuat as Mul<&DQuat>>::mul(&p, &q),
        changed(p, |p| <DQuat as MulAssign>::mul_assign(p, q)),
        changed(p, |p| <DQuat as MulAssign<&DQuat>>::mul_assign(p, &q)),
        <DQuat as Mul<f64>>::mul(p, s),
        <DQuat as Mul<&f64>>::mul(p, &s),
        <&DQuat as Mul<f64>>::mul(&p, s),
        <&DQuat as Mul<&f64>>::mul(&p, &s),
        changed(p, |p| <DQuat as MulAssign<f64>>::mul_assign(p, s)),
        changed(p, |p| <DQuat as MulAssign<&f64>>::mul_assign(p, &s)),
        <DQuat as Div<f64>>::div(p, s),
        <DQuat as Div<&f64>>::div(p, &s),
        <&DQuat as Div<f64>>::div(&p, s),
        <&DQuat as Div<&f64>>::div(&p, &s),
        changed(p, |p| <DQuat as DivAssign<f64>>::div_assign(p, s)),
        changed(p, |p| <DQuat as DivAssign<&f64>>::div_assign(p, &s)),
        <DQuat as Mul<DVec3>>::mul(p, v),
        <DQuat as Mul<&DVec3>>::mul(p, &v),
        <&DQuat as Mul<DVec3>>::mul(&p, v),
        <&DQuat as Mul<&DVec3>>::mul(&p, &v),
        <DQuat as Neg>::neg(p),
        <&DQuat as Neg>::neg(&p),
        (<DQuat as PartialEq>::eq(&p, &q), DQuat::IDENTITY == DQuat::default()),
        *<DQuat as AsRef<[f64; 4]>>::as_ref(&p),
        <DQuat as Sum<DQuat>>::sum([p, q].into_iter()),
        <DQuat as Sum<&DQuat>>::sum([p, q].iter()),
        <DQuat as Product>::product([p, q].into_iter()),
        <DQuat as Product<&DQuat>>::product([p, q].iter()),
        <DVec4 as From<DQuat>>::from(p),
        <(f64, f64, f64, f64) as From<DQuat>>::from(p),
        <[f64; 4] as From<DQuat>>::from(p),
        Text(|f| <DQuat as Debug>::fmt(&p, f)),
        Text(|f| <DQuat as Display>::fmt(&p, f)),
    ]
}
