//! A section's properties as its dimensions give them.

use super::{FitRow, Material, Section};
use crate::property::{Key, KeySet, Values};
use crate::shapes::{Convention, Impossible, Profile, Shape, TorsionFormula};

#[derive(Clone, Debug)]
pub(crate) struct Computed {
    pub values: Values,
    /// `None` if a dimension is missing.
    pub profile: Option<Result<Profile, Impossible>>,
    /// The radii and slope that were fitted to the published properties.
    pub fitted: KeySet,
}

/// The wanted properties of a profile. The weight is given as the area that it is the weight of.
pub(crate) fn outline_properties(
    profile: &Profile,
    convention: Convention,
    dimensions: &Values,
    wanted: KeySet,
    torsion: TorsionFormula,
) -> Result<Values, Impossible> {
    let mut values = profile.properties(wanted, torsion)?;
    let weighed = convention.weighed_profile(profile, dimensions).filter(|_| wanted.contains(Key::Weight));
    let area = match weighed {
        Some(nominal) => Some(nominal.outline()?.moments().area),
        None => values.get(Key::A),
    };
    values.set(Key::Weight, area);
    let toe = dimensions.get(Key::R).map(|r| profile.tf + r).filter(|_| convention == Convention::LooseFillet);
    if let Some(k) = toe.or(dimensions.get(Key::K).filter(|_| profile.shape.has_flanges() && !dimensions.has(Key::R))) {
        let clear = profile.d - if profile.shape == Shape::Tee { k } else { 2.0 * k };
        // Where k is not the fillet's toe, there is no telling what the publisher's clear depth was worked from.
        let clear = Some(clear).filter(|_| convention == Convention::AsGiven || toe.is_some());
        values.set(Key::Hc, clear);
        values.set(Key::WebRatio, clear.map(|clear| clear / profile.tw));
    }
    Ok(values)
}

impl Computed {
    pub fn of(section: &Section) -> Computed {
        use Key::*;
        let published = section.published();
        let convention = section.group.convention;
        let row = |shape| FitRow { shape, convention, figures: &section.figures, density: section.steel_density() };
        let fitted = section.shape().and_then(|shape| row(shape).outline());
        let guess = fitted.as_deref().unwrap_or_default();
        let settled = section.shape().and_then(|shape| convention.settle(shape, &published, guess));
        let fitted = settled.iter().flat_map(|it| &it.unknowns).take(guess.len()).map(|unknown| unknown.key).collect();
        let profile = settled.map(|it| it.profile);
        let everything = Key::ALL.iter().copied().collect();
        let measured =
            profile.map(|it| outline_properties(&it, convention, &published, everything, convention.torsion()));
        let mut values = measured.and_then(Result::ok).unwrap_or_else(|| {
            let radius = |moment| published.get(moment).zip(published.get(A)).map(|(i, a)| (i / a).sqrt());
            let area = published.get(A).map(|area| area * convention.wall_ratio().unwrap_or(1.0));
            let derived = [(Weight, area), (Rx, radius(Ix)), (Ry, radius(Iy))];
            derived.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
        });
        let density = section.material().and_then(Material::density);
        values.set(Weight, values.get(Weight).zip(density).map(|(area, density)| area * density.base() * 1e-6));
        if let Some(modulus) = section.material().and_then(Material::modulus) {
            for (stiffness, property) in [(Ea, A), (EIx, Ix), (EIy, Iy)] {
                values.set(stiffness, published.get(property).or(values.get(property)).map(|it| it * modulus.base()));
            }
        }
        Computed { values, profile: profile.zip(measured).map(|(profile, measured)| measured.map(|_| profile)), fitted }
    }

    /// The radii, slope and wall that the outline has and the table does not give.
    pub fn assumptions(&self, section: &Section) -> Vec<(Key, f64)> {
        let Some(Ok(profile)) = self.profile else { return Vec::new() };
        let given = |key| section.figure(key).is_some();
        let tapers = profile.slope > 0.0;
        let follows_from_k = given(Key::K) && profile.shape.has_flanges() && !tapers;
        let is_loose = section.group.convention == Convention::LooseFillet;
        let has_corners = !matches!(profile.shape, Shape::Tube | Shape::Rectangle);
        let is_hollow = matches!(profile.shape, Shape::Box | Shape::Tube);
        let wall_differs = section.figure(Key::T).is_none_or(|wall| wall.base() != profile.tw);
        // Without a known family, only a figure about the weak axis shows that flanges are parallel.
        let may_taper = profile.shape.has_flanges()
            && super::Family::named(&section.group.family).is_none()
            && ![Key::Iy, Key::Sy, Key::Ry].into_iter().any(given);
        let open = [
            (Key::T, profile.tw, is_hollow && wall_differs),
            (Key::R, profile.r, has_corners && (is_loose || !(given(Key::R) || follows_from_k))),
            (Key::R2, profile.r2, has_corners && !given(Key::R2) && (tapers || !profile.shape.has_flanges())),
            (Key::Slope, profile.slope, (tapers || may_taper) && !given(Key::Slope)),
        ];
        open.into_iter().filter(|(_, _, is_assumed)| *is_assumed).map(|(key, value, _)| (key, value)).collect()
    }
}
