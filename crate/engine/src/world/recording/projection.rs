//! From degrees to metres, for everything that must lie on one map.

/// The mean radius, in metres.
const EARTH: f64 = 6_371_008.8;

/// The azimuthal equidistant projection. Distances are true to 1% within 1,500 km of its centre.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Projection {
    /// Of the centre, in degrees north.
    pub latitude: f64,
    /// Of the centre, in degrees east.
    pub longitude: f64,
    /// The metres east and north of the centre at which x and y are 0.
    pub corner: [f64; 2],
}

impl Projection {
    /// With x and y counted from the centre.
    pub fn around(latitude: f64, longitude: f64) -> Self {
        Self { latitude, longitude, corner: [0.0; 2] }
    }

    /// With x and y counted from `corner`.
    pub fn with_corner(self, corner: [f64; 2]) -> Self {
        Self { corner, ..self }
    }

    /// The x and y of a place, in metres.
    pub fn metres(&self, latitude: f64, longitude: f64) -> [f64; 2] {
        let (sin_centre, cos_centre) = libm::sincos(self.latitude.to_radians());
        let (sin_east, cos_east) = libm::sincos((longitude - self.longitude).to_radians());
        let (sin, cos) = libm::sincos(latitude.to_radians());
        let (x, y) = (cos * sin_east, cos_centre * sin - sin_centre * cos * cos_east);
        let chord = (x * x + y * y).sqrt();
        let angle = libm::atan2(chord, sin_centre * sin + cos_centre * cos * cos_east);
        let [x, y] = if chord > 0.0 { [x / chord, y / chord] } else { [0.0, 1.0] };
        [x * angle * EARTH - self.corner[0], y * angle * EARTH - self.corner[1]]
    }
}
