//! The symbols and words that head the columns of section tables, and what each may mean.

use super::heading::Purpose;
use crate::property::Key::{self, *};

/// A property that is given about an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stem {
    SecondMoment,
    Elastic,
    Plastic,
    Gyration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AxisName {
    X,
    Y,
    Z,
    Strong,
    Weak,
    Major,
    Minor,
}

/// What a symbol or phrase may mean, the likeliest first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Term {
    pub keys: &'static [Key],
    pub stems: &'static [Stem],
    /// A last resort, which counts only where the geometry confirms it.
    pub rarely: Option<Key>,
    /// Used for other things too, so that it counts only where the geometry confirms it.
    pub is_vague: bool,
}

pub(super) const fn keys(keys: &'static [Key]) -> Term {
    Term { keys, stems: &[], rarely: None, is_vague: false }
}

const fn stems(stems: &'static [Stem]) -> Term {
    Term { keys: &[], stems, rarely: None, is_vague: false }
}

const fn vague(term: Term) -> Term {
    Term { is_vague: true, ..term }
}

const SECOND_MOMENT: Term = stems(&[Stem::SecondMoment]);
const ELASTIC: Term = stems(&[Stem::Elastic]);
const PLASTIC: Term = stems(&[Stem::Plastic]);
const GYRATION: Term = stems(&[Stem::Gyration]);
const RATIOS: Term = keys(&[
    WebRatio,
    InnerWebRatio,
    HalfFlangeRatio,
    ClearOutstandRatio,
    OutstandRatio,
    FlatDepthRatio,
    WidthRatio,
    DepthRatio,
]);

/// Whole symbols, without spaces, dots, commas and underscores. One with a capital matches only as written.
const SYMBOLS: &[(&str, Term)] = &[
    ("T", keys(&[Tf, T, Tw])),
    ("D", keys(&[D, Slope, Hc])),
    ("S", Term { rarely: Some(Tw), ..stems(&[Stem::Elastic, Stem::Plastic]) }),
    ("d", keys(&[D, Hc])),
    ("h", keys(&[D, Hi, Hc])),
    ("ht od do dia da dext ø φ dcl hh", keys(&[D])),
    ("b", keys(&[B, Leg])),
    ("bf wf bfl bw", keys(&[B])),
    ("leg", keys(&[Leg, D])),
    ("b1 b2 l1 l2 leg1 leg2", keys(&[Leg, D, B])),
    ("gap", keys(&[Gap])),
    ("tw ta t1 ts", keys(&[Tw, T])),
    ("s", Term { keys: &[Tw, T], ..stems(&[Stem::Elastic]) }),
    ("tf t2 tg", keys(&[Tf])),
    ("t thk", keys(&[T, Tf, Tw])),
    ("e", vague(keys(&[T, Tf, Tw, Cx, Cy, CyTop]))),
    ("e1", vague(keys(&[Tf, Cx, Cy, CyTop]))),
    ("tdes tdesign td", keys(&[T])),
    ("tnom tn", keys(&[Tnom])),
    ("r", Term { keys: &[R], ..GYRATION }),
    ("r1 rroot rr", keys(&[R])),
    ("ro rout rext", vague(keys(&[R]))),
    ("r2 rtoe", keys(&[R2])),
    ("ri rin rint", vague(keys(&[R2]))),
    ("kdes kdesign k", keys(&[K])),
    ("slope", keys(&[Slope])),
    ("w", Term { keys: &[Weight, B], ..ELASTIC }),
    ("wt wgt g m gk", keys(&[Weight])),
    ("p q", vague(keys(&[Weight]))),
    ("a", Term { rarely: Some(Tw), ..keys(&[A, D]) }),
    ("ag", keys(&[A])),
    ("f ax", vague(keys(&[A]))),
    ("j it jt", keys(&[J])),
    ("kv kt ik lt", vague(keys(&[J]))),
    ("cw iω", keys(&[Cw])),
    ("iw", keys(&[Cw, I1])),
    ("kw cm lw", vague(keys(&[Cw]))),
    ("rts", keys(&[Rts])),
    ("rt", keys(&[Rt])),
    ("ho h0", keys(&[Ho, Hi])),
    ("hi hw dw d1 h1 hc dclear", keys(&[Hi, Hc])),
    ("x xbar xc xs xg cx ex xl", keys(&[Cx, Cy, CyTop])),
    ("y ybar yc ys yg cy ey z zs cz ez c", keys(&[Cy, CyTop, Cx])),
    ("ixy iyz", keys(&[Ixy])),
    ("ip", keys(&[Ip])),
    ("i1", keys(&[I1, Ix])),
    ("i2", keys(&[I2, Iy])),
    ("tanα tana tanalpha tgα", keys(&[TanAlpha])),
    ("theta", keys(&[Theta])),
    ("bf/2tf b/2tf b/2t bf2tf", keys(&[HalfFlangeRatio, OutstandRatio, ClearOutstandRatio])),
    ("bftw/2tf bftw/tf cf/tf c/tf bo/tf", keys(&[OutstandRatio, ClearOutstandRatio, WidthRatio])),
    ("h/tw cw/tw c/tw d/tw dw/tw d1/tw hw/tw hi/tw htw", keys(&[WebRatio, InnerWebRatio, FlatDepthRatio, DepthRatio])),
    ("b/t b/tdes b/tf", keys(&[WidthRatio, HalfFlangeRatio])),
    ("h/t h/tdes d/t d/tdes", keys(&[DepthRatio, FlatDepthRatio, WebRatio])),
];

/// Symbols that take an axis: `Wel` and `y`. They may stand alone for the strong axis.
const STEMS: &[(&str, Term)] = &[
    ("I", SECOND_MOMENT),
    ("ii", GYRATION),
    ("i", stems(&[Stem::Gyration, Stem::SecondMoment])),
    ("j", SECOND_MOMENT),
    // Text taken from a PDF often has l for I.
    ("l", vague(SECOND_MOMENT)),
    ("w wel we sel zel", ELASTIC),
    ("ze", vague(ELASTIC)),
    ("wpl wp zp zpl spl sp", PLASTIC),
    ("s", stems(&[Stem::Elastic, Stem::Plastic])),
    ("z", stems(&[Stem::Plastic, Stem::Elastic])),
    ("r", GYRATION),
    ("k", vague(GYRATION)),
];

const AXES: &[(&str, AxisName)] = &[
    ("u uu", AxisName::Major),
    ("v vv", AxisName::Minor),
    ("major strong max 33 stark fort fuerte", AxisName::Strong),
    ("minor weak min 22 schwach faible debil", AxisName::Weak),
    ("x xx", AxisName::X),
    ("y yy", AxisName::Y),
    ("z zz", AxisName::Z),
];

/// Pieces of words that mark a column as something else, however like a property the rest of it reads.
const FOREIGN: &str = "surface|shear|notch|clearance|detailing|price|cost|cut from|bolt|gauge|gage|rivet|hole|perimeter|\
    paint|effective|capacity|resistance|strength|stress|span|volume|class|index|coefficient|parameter|factor|per tonne|\
    bundle|piece|stock|elasticity|young|density|statical|first moment| net |inside d|inner d|tolerance|oberfl|preis";

/// Phrases, tried in order. `+` joins what must all occur, `|` separates alternatives, and a space is a word's edge.
const PHRASES: &[(&str, Term)] = &[
    (" ratio|slender|local buckling", RATIOS),
    ("warping|wolb|gauchissement|alabeo", keys(&[Cw])),
    ("torsion|venant", keys(&[J])),
    ("polar", keys(&[Ip, J])),
    ("product", keys(&[Ixy])),
    ("gyration|giration| giro|heitsradius|heitshalbmesser|heidsstraal", GYRATION),
    ("plasti", PLASTIC),
    ("elasti", ELASTIC),
    ("modul|widerstand|weerstand|resistente", stems(&[Stem::Elastic, Stem::Plastic])),
    (
        "inert|inerci|inerzi|second moment|2nd moment|heitsmoment|heidsmoment|moment of area|flachenmoment",
        SECOND_MOMENT,
    ),
    ("centroid|of gravity|schwerpunkt", keys(&[Cx, Cy, CyTop])),
    ("between+fillet|flange", keys(&[Hc, Hi, Ho])),
    ("clear|web +depth|height", keys(&[Hi, Hc])),
    (" tan ", keys(&[TanAlpha])),
    ("slope|taper|neigung", keys(&[Slope])),
    ("toe|inner|inside|internal+radi", keys(&[R2])),
    ("radi|rayon|raggio|fillet", keys(&[R])),
    ("web|steg| ame |alma|anima|lijf+thi|thk|dick|stark|dikte|epaiss|espes|spess", keys(&[Tw, T])),
    ("stem+thi|thk", keys(&[Tw])),
    ("flan|flens|aile| ala |semelle+thi|thk|dick|stark|dikte|epaiss|espes|spess", keys(&[Tf])),
    ("nominal+wall|thick", keys(&[Tnom])),
    ("wall|wand| leg +thi|thk|dick|stark", keys(&[T])),
    ("thick|dicke|starke|dikte|epaisseur|espesor|spessore", keys(&[T, Tf, Tw, B])),
    (" wall ", keys(&[T])),
    ("weight|mass|gewicht|poids|peso| wt |masa|vikt|масса|вес", keys(&[Weight])),
    ("area|flache|querschnitt| aire|oppervlak|площадь", keys(&[A])),
    ("width|breadth|breite|breedte|largeur|anch|larghezza|bredd|ширина", keys(&[B, Leg, D])),
    ("depth|height|hohe|hoehe|hoogte|hauteur|altura|altezza|canto|hojd|diamet|durchmesser|высота", keys(&[D])),
    ("short+ leg", keys(&[B, Leg])),
    (" leg|schenkel", keys(&[D, B, Leg])),
    (" web ", vague(keys(&[Tw]))),
    (" flange ", vague(keys(&[Tf, B]))),
];

/// Headers of text columns, tried in order; of several name columns the earlier phrase wins.
const LABELS: &[(&str, Purpose)] = &[
    ("alias| edi |metric name|metric desig|imperial desig", Purpose::Aliases),
    ("material|species|grade|werkstoff", Purpose::Material),
    ("designation|label|bezeichnung|designacion|nomenclature", Purpose::Name),
    (" name|name | nom | nombre|naam", Purpose::Name),
    ("family|reihe|serie ", Purpose::Family),
    ("nominal+size|dimension", Purpose::Name),
    (
        "section|shape|size|profil|perfil|profiel|type| typ |series|member| beam|description| item | id | mark|dimension|\
      querschnitt|category|профил",
        Purpose::Label,
    ),
];

fn listed<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    let find =
        |word: &str| table.iter().find(|(words, _)| words.split(' ').any(|known| known == word)).map(|row| row.1);
    find(word).or_else(|| find(&word.to_lowercase()))
}

/// A symbol with its axis, if it names one. `text` has no spaces or punctuation but `/`.
pub(super) fn symbol(text: &str) -> Option<(Term, Option<AxisName>)> {
    // France writes the elastic modulus as I/v.
    if let Some((axis, _)) = text.strip_prefix('I').and_then(|rest| rest.split_once("/v")) {
        return Some((ELASTIC, listed(AXES, axis)));
    }
    let stem = |letters: &str, axis: &str| {
        // In `IY` the case says nothing.
        let is_capitals = letters == "I" && axis.contains(char::is_uppercase);
        if is_capitals { Some(stems(&[Stem::SecondMoment, Stem::Gyration])) } else { listed(STEMS, letters) }
    };
    let with_axis = text.char_indices().skip(1).find_map(|(at, _)| {
        let (letters, axis) = text.split_at(at);
        // `Wy,pl` for `Wpl,y`.
        let qualifier = ["el", "pl"].into_iter().find(|end| axis.to_lowercase().ends_with(end)).unwrap_or("");
        let name = listed(AXES, axis.get(..axis.len() - qualifier.len())?)?;
        Some((stem(&format!("{letters}{qualifier}"), axis)?, Some(name)))
    });
    // `Zx` is a modulus, but `z` a centroid, and `Z` a modulus again.
    let is_modulus = text == "Z";
    let whole =
        listed(SYMBOLS, text).filter(|_| !is_modulus).or_else(|| stem(text, "").filter(|_| with_axis.is_none()));
    whole.map(|term| (term, None)).or(with_axis)
}

fn occurs(pattern: &str, words: &str) -> bool {
    pattern.split('+').all(|all| all.split('|').any(|any| words.contains(any)))
}

/// In these functions `words` is lower case without accents, with a space at each edge of every word.
pub(super) fn is_foreign(words: &str) -> bool {
    occurs(FOREIGN, words)
}

pub(super) fn phrase(words: &str) -> Option<Term> {
    PHRASES.iter().find(|(pattern, _)| occurs(pattern, words)).map(|row| row.1)
}

/// The purpose of a text column, and the rank of the phrase that gave it.
pub(super) fn label(words: &str) -> Option<(Purpose, usize)> {
    LABELS.iter().zip(0..).find(|((pattern, _), _)| occurs(pattern, words)).map(|(row, rank)| (row.1, rank))
}

/// Every axis that the words name, the most telling first.
pub(super) fn axes(words: &str) -> impl Iterator<Item = AxisName> {
    AXES.iter()
        .filter(|(names, _)| words.split(' ').any(|word| names.split(' ').any(|name| name == word)))
        .map(|row| row.1)
}
