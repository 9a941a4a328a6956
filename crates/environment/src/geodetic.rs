use nalgebra::Vector3;

/// A place by its latitude, longitude and height on an ellipsoid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Geodetic {
    /// The angle of the ellipsoid's normal from the equator, north positive.
    pub latitude_deg: f64,
    /// East positive.
    pub longitude_deg: f64,
    /// Along the normal.
    pub height_km: f64,
}

impl Geodetic {
    /// The place at a body-fixed position, with its longitude from −180 to 180.
    pub fn of(position_km: Vector3<f64>, radius_km: f64, flattening: f64) -> Self {
        let squared_eccentricity = flattening * (2.0 - flattening);
        let (across_km, mut raised_km) = (position_km.xy().norm(), position_km.z);
        let mut normal_km = radius_km;
        // The normal meets the axis below the centre. Each round gains a factor of e², or 150.
        for _ in 0..8 {
            let sine = raised_km / across_km.hypot(raised_km).max(f64::MIN_POSITIVE);
            normal_km = radius_km / (1.0 - squared_eccentricity * sine * sine).sqrt();
            raised_km = position_km.z + normal_km * squared_eccentricity * sine;
        }
        Self {
            latitude_deg: raised_km.atan2(across_km).to_degrees(),
            longitude_deg: position_km.y.atan2(position_km.x).to_degrees(),
            height_km: across_km.hypot(raised_km) - normal_km,
        }
    }

    /// The upward normal, in body-fixed axes.
    pub fn up(&self) -> Vector3<f64> {
        let (sin_latitude, cos_latitude) = self.latitude_deg.to_radians().sin_cos();
        let (sin_longitude, cos_longitude) = self.longitude_deg.to_radians().sin_cos();
        Vector3::new(
            cos_latitude * cos_longitude,
            cos_latitude * sin_longitude,
            sin_latitude,
        )
    }

    /// The body-fixed position.
    pub fn position_km(&self, radius_km: f64, flattening: f64) -> Vector3<f64> {
        let (squared_eccentricity, up) = (flattening * (2.0 - flattening), self.up());
        let normal_km = radius_km / (1.0 - squared_eccentricity * up.z * up.z).sqrt();
        up * (normal_km + self.height_km) - Vector3::z() * (normal_km * squared_eccentricity * up.z)
    }
}
