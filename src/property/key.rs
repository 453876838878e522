//! Keys: their words, their kind of unit, and other publishers' symbols for them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::units::{Kind, Unit, UnitSystem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Defines the outline.
    Dimension,
    /// Follows from the outline, and is always worth showing.
    Main,
    /// Follows from the outline; shown where it tells something new.
    Extra,
    /// A ratio or a clear distance. Publishers define these in several ways, so they show only when published.
    Detail,
}

/// Whose symbols a table uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Notation {
    #[default]
    American,
    European,
    Australian,
    Indian,
}

struct Description {
    symbol: &'static str,
    kind: Kind,
    role: Role,
    words: &'static str,
    /// European, Australian and Indian symbols; empty where they are the key itself.
    foreign: [&'static str; 3],
}

macro_rules! keys {
    ($($key:ident $symbol:literal $kind:ident $role:ident $words:literal $([$($foreign:literal)+])?;)+) => {
        /// A dimension or property of a section. x is the horizontal axis, S is elastic and Z is plastic.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Key {
            $(#[doc = concat!("`", $symbol, "`: ", $words, ".")] $key,)+
        }

        impl Key {
            /// Every key, dimensions first.
            pub const ALL: &'static [Key] = &[$(Key::$key),+];

            /// The key with exactly this symbol.
            pub(crate) fn from_symbol(symbol: &str) -> Option<Key> {
                match symbol {
                    $($symbol => Some(Key::$key),)+
                    _ => None,
                }
            }
        }

        const DESCRIPTIONS: &[Description] = &[$(Description {
            symbol: $symbol,
            kind: Kind::$kind,
            role: Role::$role,
            words: $words,
            foreign: keys!(@foreign $($($foreign)+)?),
        }),+];
    };
    (@foreign) => { ["", "", ""] };
    (@foreign $($foreign:literal)+) => { [$($foreign),+] };
}

keys! {
    D "d" Length Dimension "Depth" ["h" "" "D"];
    B "b" Length Dimension "Width" ["" "" "B"];
    Leg "leg" Length Dimension "Outstanding leg";
    Gap "gap" Length Dimension "Gap between the angles";
    Tw "tw" Length Dimension "Web thickness" ["" "" "t"];
    Tf "tf" Length Dimension "Flange thickness" ["" "" "T"];
    T "t" Length Dimension "Wall or leg thickness";
    Tnom "tnom" Length Dimension "Nominal wall";
    R "r" Length Dimension "Root or outer radius" ["" "r1" "R1"];
    R2 "r2" Length Dimension "Toe or inner radius" ["" "" "R2"];
    K "k" Length Dimension "Outer face to fillet toe";
    Slope "slope" Ratio Dimension "Inner flange slope";
    Weight "weight" Weight Main "Weight" ["G" "" "M"];
    A "A" Area Main "Area" ["" "Ag" ""];
    Cx "cx" Length Extra "Centroid, from the left";
    Cy "cy" Length Extra "Centroid, from the bottom";
    CyTop "cy_top" Length Detail "Centroid, from the top";
    Ix "Ix" Length4 Main "Second moment, strong axis" ["Iy" "" "Izz"];
    Sx "Sx" Length3 Main "Elastic modulus, strong axis" ["Wel,y" "Zx" "Zzz"];
    SxTop "Sx_top" Length3 Extra "Elastic modulus, to the top";
    SxBottom "Sx_bottom" Length3 Extra "Elastic modulus, to the bottom";
    Zx "Zx" Length3 Main "Plastic modulus, strong axis" ["Wpl,y" "Sx" "Zpz"];
    Rx "rx" Length Main "Radius of gyration, strong axis" ["iy" "" "rz"];
    Iy "Iy" Length4 Main "Second moment, weak axis" ["Iz" "" "Iyy"];
    Sy "Sy" Length3 Main "Elastic modulus, weak axis" ["Wel,z" "Zy" "Zyy"];
    SyLeft "Sy_left" Length3 Extra "Elastic modulus, to the left";
    SyRight "Sy_right" Length3 Extra "Elastic modulus, to the right";
    Zy "Zy" Length3 Main "Plastic modulus, weak axis" ["Wpl,z" "Sy" "Zpy"];
    Ry "ry" Length Main "Radius of gyration, weak axis" ["iz" "" ""];
    Ixy "Ixy" Length4 Extra "Product of inertia" ["Iyz" "" ""];
    Ip "Ip" Length4 Extra "Polar moment";
    I1 "I1" Length4 Extra "Second moment, major principal" ["Iu" "" "Iuu"];
    I2 "I2" Length4 Extra "Second moment, minor principal" ["Iv" "" "Ivv"];
    S2 "S2" Length3 Extra "Elastic modulus, minor principal";
    Ru "ru" Length Extra "Radius of gyration, major axis" ["iu" "" ""];
    Rv "rv" Length Extra "Radius of gyration, minor axis" ["iv" "" ""];
    Theta "theta" Angle Extra "Angle from x to the major axis";
    TanAlpha "tan_alpha" Ratio Detail "Tangent of the principal angle";
    PnaX "pna_x" Length Extra "Plastic axis, from the left";
    PnaY "pna_y" Length Extra "Plastic axis, from the bottom";
    J "J" Length4 Main "Torsion constant" ["It" "" "It"];
    Cw "Cw" Length6 Main "Warping constant" ["Iw" "Iw" "Iw"];
    Rts "rts" Length Main "Effective radius of gyration";
    Rt "rT" Length Main "Flange radius of gyration";
    Ea "EA" Force Main "Axial stiffness";
    EIx "EIx" Stiffness Main "Bending stiffness, strong axis" ["EIy" "" "EIzz"];
    EIy "EIy" Stiffness Main "Bending stiffness, weak axis" ["EIz" "" "EIyy"];
    Ho "ho" Length Detail "Distance between flange centres";
    Hi "hi" Length Detail "Depth between flanges";
    Hc "hc" Length Detail "Depth between fillets";
    HalfFlangeRatio "b/2tf" Ratio Detail "Flange slenderness";
    OutstandRatio "bo/tf" Ratio Detail "Flange slenderness, from the web";
    ClearOutstandRatio "cf/tf" Ratio Detail "Flange slenderness, from fillet";
    WebRatio "h/tw" Ratio Detail "Web slenderness, between fillets";
    InnerWebRatio "hi/tw" Ratio Detail "Web slenderness, between flanges";
    WidthRatio "b/t" Ratio Detail "Width to thickness";
    FlatDepthRatio "h/t" Ratio Detail "Flat depth to thickness";
    DepthRatio "d/t" Ratio Detail "Depth to thickness";
}

impl Key {
    fn description(self) -> &'static Description {
        &DESCRIPTIONS[self as usize]
    }

    /// The key as JSON, filters and findings spell it: `Ix`, `tw`, `Sx_top`.
    pub fn symbol(self) -> &'static str {
        self.description().symbol
    }

    /// What the key means, for an upright beam.
    pub fn words(self) -> &'static str {
        self.description().words
    }

    /// What its unit measures.
    pub fn kind(self) -> Kind {
        self.description().kind
    }

    /// Whether it defines the outline rather than follows from it.
    pub fn is_dimension(self) -> bool {
        self.role() == Role::Dimension
    }

    /// Its unit in a system of units.
    pub fn unit(self, system: impl Into<UnitSystem>) -> Unit {
        let system = system.into();
        let is_size = self.is_dimension() || matches!(self, Key::Ho | Key::Hi | Key::Hc);
        if is_size { system.dimensions } else { system.properties }.unit(self.kind())
    }

    pub(crate) fn role(self) -> Role {
        self.description().role
    }

    /// The symbol that tables in `notation` print.
    pub(crate) fn symbol_in(self, notation: Notation) -> &'static str {
        let [european, australian, indian] = self.description().foreign;
        let symbol = match notation {
            Notation::American => "",
            Notation::European => european,
            Notation::Australian => australian,
            Notation::Indian => indian,
        };
        if symbol.is_empty() { self.symbol() } else { symbol }
    }

    /// The same property about the other axis.
    pub(crate) fn other_axis(self) -> Option<Key> {
        use Key::*;
        self.partner(&[(Ix, Iy), (Sx, Sy), (Zx, Zy), (Rx, Ry), (Cx, Cy), (I1, I2), (Ru, Rv), (EIx, EIy)])
    }

    /// The plastic modulus for an elastic one, and the reverse.
    pub(crate) fn other_modulus(self) -> Option<Key> {
        self.partner(&[(Key::Sx, Key::Zx), (Key::Sy, Key::Zy)])
    }

    fn partner(self, pairs: &[(Key, Key)]) -> Option<Key> {
        pairs.iter().find_map(|&(a, b)| (self == a).then_some(b).or((self == b).then_some(a)))
    }

    /// Whether a real section can have zero for it.
    pub(crate) fn may_be_zero(self) -> bool {
        matches!(self, Key::Gap | Key::R | Key::R2 | Key::Slope | Key::Ixy | Key::Theta | Key::TanAlpha)
    }

    pub(crate) fn may_be_negative(self) -> bool {
        matches!(self, Key::Ixy | Key::Theta)
    }
}

/// Text that names no [`Key`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("'{text}' is not a key{advice}")]
pub struct UnknownKey {
    text: String,
    advice: String,
}

/// Case is ignored, except for `iy`: in Europe that is a radius of gyration.
impl FromStr for Key {
    type Err = UnknownKey;

    fn from_str(text: &str) -> Result<Key, UnknownKey> {
        let text = text.trim();
        let refuse = |advice: String| Err(UnknownKey { text: text.to_owned(), advice });
        if let Some(key) = Key::from_symbol(text) {
            return Ok(key);
        }
        if let Some(key) = Key::ALL.iter().find(|key| key.symbol_in(Notation::European) == text.replace('.', ",")) {
            return refuse(format!("; the European {text} is {key} here ({})", key.words().to_lowercase()));
        }
        let lower = text.to_lowercase();
        let spelled = |key: &&Key| key.symbol().eq_ignore_ascii_case(text) || key.words().eq_ignore_ascii_case(text);
        match (Key::ALL.iter().find(spelled), lower.as_str()) {
            (Some(&key), _) => Ok(key),
            (_, "bf") => Ok(Key::B),
            (_, "mass") => Ok(Key::Weight),
            (_, "kdes") => Ok(Key::K),
            _ => {
                let usual = Key::ALL.iter().filter(|key| matches!(key.role(), Role::Dimension | Role::Main));
                refuse(format!("; the usual ones are {}", usual.map(|key| key.symbol()).collect::<Vec<_>>().join(", ")))
            }
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol())
    }
}

impl Serialize for Key {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.symbol())
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
        let symbol = compact_str::CompactString::deserialize(deserializer)?;
        Key::from_symbol(&symbol).ok_or_else(|| serde::de::Error::custom(format!("unknown key {symbol}")))
    }
}
