//! Lambert's azimuthal equal-area projection of the ellipsoid, in its oblique form.
//!
//! The ellipsoid is first mapped to a sphere of the same area (the authalic sphere), and that
//! sphere is projected around a chosen centre. PROJ has this projection too. But each field needs
//! its own centre, and making a PROJ object takes longer than cutting a field. Angles are in
//! radians.

use geo::Coord;

#[derive(Clone, Copy)]
pub(super) struct Ellipsoid {
    /// The semi-major axis, in metres.
    pub radius: f64,
    eccentricity: f64,
}

impl Ellipsoid {
    pub fn new(semi_major: f64, semi_minor: f64) -> Self {
        Self {
            radius: semi_major,
            eccentricity: (1.0 - (semi_minor / semi_major).powi(2)).max(0.0).sqrt(),
        }
    }

    /// The area between the equator and the latitude with this sine, in units of π·radius².
    fn zone_area(&self, sine: f64) -> f64 {
        let e = self.eccentricity;
        if e < 1e-9 {
            return 2.0 * sine;
        }
        (1.0 - e * e) * (sine / (1.0 - (e * sine).powi(2)) + (e * sine).atanh() / e)
    }

    /// The inverse of [`Self::zone_area`], by Newton's method.
    fn sine_at(&self, area: f64, guess: f64) -> f64 {
        let e2 = self.eccentricity.powi(2);
        (0..4).fold(guess, |sine, _| {
            let slope = 2.0 * (1.0 - e2) / (1.0 - e2 * sine * sine).powi(2);
            sine - (self.zone_area(sine) - area) / slope
        })
    }
}

/// The projection around one centre. Areas are true everywhere. Lengths and directions are true at
/// the centre.
#[derive(Clone, Copy)]
pub(super) struct EqualArea {
    ellipsoid: Ellipsoid,
    /// The centre's longitude.
    meridian: f64,
    /// [`Ellipsoid::zone_area`] at the pole.
    hemisphere_area: f64,
    /// The sine and cosine of the centre's latitude on the authalic sphere.
    sine: f64,
    cosine: f64,
    /// Metres in one unit of x and of y of the projected unit sphere.
    scale: Coord,
}

impl EqualArea {
    pub fn at(centre: Coord, ellipsoid: Ellipsoid) -> Self {
        let hemisphere_area = ellipsoid.zone_area(1.0);
        let sine = ellipsoid.zone_area(centre.y.sin()) / hemisphere_area;
        let cosine = cosine_of(sine);
        let parallel = centre.y.cos() / cosine_of(ellipsoid.eccentricity * centre.y.sin());
        let east = ellipsoid.radius * parallel / cosine;
        let north = ellipsoid.radius.powi(2) * hemisphere_area / 2.0 / east;
        Self {
            ellipsoid,
            meridian: centre.x,
            hemisphere_area,
            sine,
            cosine,
            scale: Coord { x: east, y: north },
        }
    }

    /// From longitude (x) and latitude (y) to metres east and north of the centre.
    pub fn project(&self, place: Coord) -> Coord {
        let sine = self.ellipsoid.zone_area(place.y.sin()) / self.hemisphere_area;
        let cosine = cosine_of(sine);
        let (across, along) = (place.x - self.meridian).sin_cos();
        let stretch = (2.0 / (1.0 + self.sine * sine + self.cosine * cosine * along)).sqrt();
        Coord {
            x: self.scale.x * stretch * cosine * across,
            y: self.scale.y * stretch * (self.cosine * sine - self.sine * cosine * along),
        }
    }

    /// The inverse of [`Self::project`].
    pub fn unproject(&self, point: Coord) -> Coord {
        let (x, y) = (point.x / self.scale.x, point.y / self.scale.y);
        let chord_squared = x * x + y * y;
        let up = 1.0 - chord_squared / 2.0;
        let shrink = (1.0 - chord_squared / 4.0).sqrt();
        let sine = up * self.sine + y * shrink * self.cosine;
        let turn = (x * shrink).atan2(up * self.cosine - y * shrink * self.sine);
        let area = sine * self.hemisphere_area;
        Coord {
            x: self.meridian + turn,
            y: self.ellipsoid.sine_at(area, sine).asin(),
        }
    }
}

fn cosine_of(sine: f64) -> f64 {
    ((1.0 - sine) * (1.0 + sine)).sqrt()
}
