//! Mistypes one digit in every row of the bundled tables, and counts what the audit finds and names.
//!
//! `cargo bench --bench accuracy`; add `-- misses` to list what it misses. Seeded, so the figures repeat.

use std::collections::{BTreeSet, HashMap};
use std::error::Error;

use sectio::{AuditOptions, ImportOptions, Key, Scope, Section, Severity, Store, Table, audit, export};

/// Each family gets about this many slips, however few rows it has.
const SLIPS_PER_FAMILY: usize = 1500;

struct Group {
    title: &'static str,
    /// Those that share a table.
    families: &'static [&'static [&'static str]],
    least_change: f64,
    /// Found, and right cell named.
    targets: [f64; 2],
}

const GROUPS: [Group; 3] = [
    Group { title: "W shapes, 1 % or more", families: &[&["aisc:W"]], least_change: 0.01, targets: [0.97, 0.95] },
    Group {
        title: "WT, hollow sections, IPE and HE, lumber: 2 % or more",
        families: &[&["aisc:WT"], &["aisc:HSS"], &["en:IPE", "en:HE"], &["lumber"]],
        least_change: 0.02,
        targets: [0.98, 0.95],
    },
    Group {
        title: "Tapered shapes and angles: 3 % or more",
        families: &[&["aisc:S", "aisc:ST"], &["aisc:C", "aisc:MC"], &["aisc:L"], &["aisc:2L"], &["is:ISMB", "is:ISA"]],
        least_change: 0.03,
        targets: [0.95, 0.90],
    },
];

/// Main dimensions and properties. J and Cw join them where the shape has a formula.
const KEYS: [Key; 18] = {
    use Key::*;
    [D, B, Leg, Tw, Tf, T, Weight, A, Ix, Sx, Zx, Rx, Iy, Sy, Zy, Ry, J, Cw]
};

#[derive(Default)]
struct Tally {
    planted: usize,
    found: usize,
    named: usize,
    as_errors: usize,
}

impl Tally {
    fn shares(&self) -> [f64; 3] {
        [self.found, self.named, self.as_errors].map(|count| count as f64 / self.planted as f64)
    }

    fn print(&self, title: &str) {
        let [found, named, as_errors] = self.shares().map(|share| 100.0 * share);
        println!("| {title} | {} | {found:.1} % | {named:.1} % | {as_errors:.1} % |", self.planted);
    }
}

/// One of the first three significant digits, changed so that the figure moves by at least `least`.
fn mistyped(text: &str, least: f64, random: &mut fastrand::Rng) -> Result<String, Box<dyn Error>> {
    let first = text.find(|c| ('1'..='9').contains(&c)).ok_or("a figure of zero")?;
    let places: Vec<usize> = (first..text.len()).filter(|&at| text.as_bytes()[at].is_ascii_digit()).take(3).collect();
    loop {
        let at = places[random.usize(..places.len())];
        let new = format!("{}{}{}", &text[..at], random.digit(10), &text[at + 1..]);
        let ratio = new.parse::<f64>()? / text.parse::<f64>()?;
        if ratio > 0.0 && (ratio - 1.0).abs() >= least {
            return Ok(new);
        }
    }
}

#[derive(Default)]
struct Blame {
    keys: BTreeSet<Key>,
    is_error: bool,
    messages: Vec<String>,
}

/// By section name.
fn blame(rows: &[Vec<String>]) -> Result<HashMap<String, Blame>, Box<dyn Error>> {
    let csv: String = rows.iter().map(|row| row.join(",") + "\n").collect();
    let catalogue = Table::parse(csv.as_bytes(), "planted.csv", &ImportOptions::default())?.into_catalogue()?;
    let mut blame = HashMap::<String, Blame>::new();
    for finding in audit(&catalogue.sections, &AuditOptions::default()).findings {
        for name in finding.sections {
            let entry = blame.entry(name).or_default();
            entry.keys.extend(&finding.fields);
            entry.is_error |= finding.severity == Severity::Error;
            entry.messages.push(finding.message.clone());
        }
    }
    Ok(blame)
}

fn plant(sections: &[Section], least: f64, lists_misses: bool) -> Result<Tally, Box<dyn Error>> {
    let mut csv = Vec::new();
    export(sections, &mut csv)?;
    let sound: Vec<Vec<String>> =
        String::from_utf8(csv)?.lines().map(|line| line.split(',').map(String::from).collect()).collect();
    let column_of = |key: Key| sound[0].iter().position(|header| header.split(' ').next() == Some(key.symbol()));
    let (before, nothing) = (blame(&sound)?, Blame::default());
    let (mut tally, mut random) = (Tally::default(), fastrand::Rng::with_seed(1));
    while tally.planted < SLIPS_PER_FAMILY {
        let (mut rows, mut planted) = (sound.clone(), Vec::new());
        // A row that the audit already objects to would make any slip in it look found.
        for (row, section) in rows[1..].iter_mut().zip(sections).filter(|(_, it)| !before.contains_key(it.name())) {
            let is_checkable = |&key: &Key| {
                section
                    .get(key)
                    .is_some_and(|it| it.published.is_some() && (key.is_dimension() || it.computed.is_some()))
            };
            let keys: Vec<Key> = KEYS.into_iter().filter(is_checkable).collect();
            let key = keys[random.usize(..keys.len())];
            let cell = &mut row[column_of(key).ok_or("a published figure has no column")?];
            let new = mistyped(cell, least, &mut random)?;
            planted.push((section.name(), key, std::mem::replace(cell, new.clone()), new));
        }
        let after = blame(&rows)?;
        for (name, key, old, new) in planted {
            let blame = after.get(name).unwrap_or(&nothing);
            let is_named = blame.keys.iter().eq([&key]);
            tally.planted += 1;
            tally.found += usize::from(!blame.messages.is_empty());
            tally.named += usize::from(is_named);
            tally.as_errors += usize::from(blame.is_error);
            if lists_misses && !is_named {
                eprintln!("{name}: {key} {old} typed as {new}: {}", blame.messages.join(" "));
            }
        }
    }
    Ok(tally)
}

fn main() -> Result<(), Box<dyn Error>> {
    let (store, lists_misses) = (Store::in_memory()?, std::env::args().any(|argument| argument == "misses"));
    println!("| Tables | Slips | Found | Right cell named | Called an error |\n|---|---:|---:|---:|---:|");
    let mut missed = Vec::new();
    for Group { title, families, least_change, targets } in GROUPS {
        let mut total = Tally::default();
        for families in families {
            let mut sections =
                store.sections(&families.iter().fold(Scope::default(), |scope, it| scope.with_family(it)))?;
            sections.retain(|section| section.get(Key::A).is_some_and(|area| area.published.is_some()));
            let tally = plant(&sections, least_change, lists_misses)?;
            tally.print(&families.join(", "));
            total.planted += tally.planted;
            total.found += tally.found;
            total.named += tally.named;
            total.as_errors += tally.as_errors;
        }
        total.print(&format!("**{title}**"));
        missed.extend(total.shares().iter().zip(targets).any(|(share, target)| *share < target).then_some(title));
    }
    if missed.is_empty() { Ok(()) } else { Err(format!("below target: {}", missed.join("; ")).into()) }
}
