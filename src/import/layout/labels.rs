//! The columns that name and sort the rows, and each row's name and family.

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;

use super::body::Body;
use super::header::Header;
use super::heading::words_of;
use super::sizes::size_symbols;
use crate::catalogue::{Designation, Family, Figure};
use crate::import::escape::unguarded;
use crate::import::purpose::Purpose;
use crate::import::reading::Usage;
use crate::import::source::cell::{looks_numeric, means_no_value};
use crate::property::Key;
use crate::shapes::Shape;

/// The text columns, by position.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    /// One column, or two for a name split over two cells.
    pub name: Vec<usize>,
    pub aliases: Vec<usize>,
    pub family: Option<usize>,
    pub shape: Option<usize>,
    pub material: Option<usize>,
    /// Whether the table writes a name once for several rows.
    names_span_rows: bool,
    /// By row, where a name continues the one above: `310 UB ` for `40.4` under `310 UB 46.2`.
    series: HashMap<usize, CompactString>,
}

impl Labels {
    /// Settles the purpose of every text column, and fills down those that are written once for several rows.
    pub fn find(header: &mut Header, body: &mut Body) -> Labels {
        let mut names = Vec::new();
        for (column, heading) in header.headings.iter_mut().enumerate() {
            let examples = || body.examples(column);
            if heading.purpose == Purpose::Label {
                heading.purpose = purpose_of_label(&examples(), body.len());
            }
            let is_open = heading.purpose == Purpose::Unknown && !header.is_own_layout && column < 3;
            if heading.purpose == Purpose::Name || (is_open && holds_designations(&examples(), body.len())) {
                let examples = examples();
                let distinct = examples.iter().collect::<HashSet<_>>().len();
                let counts_rows = body.len() > 1
                    && (1..body.len().min(20)).all(|row| {
                        let number = |row| body.text(row, column).parse::<i64>().ok();
                        number(row).is_some() && number(row) == number(row - 1).map(|above| above.saturating_add(1))
                    });
                let is_plain_number = examples.iter().all(|text| text.parse::<f64>().is_ok());
                let shows_family = |text: &&&str| family_in_name(&Designation::parse(text)).is_some();
                let demerits = [
                    !heading.is_fixed,
                    counts_rows,
                    2 * examples.iter().filter(shows_family).count() <= examples.len(),
                    is_open,
                    !size_symbols(&heading.text).is_empty(),
                    is_plain_number,
                    10 * distinct < 7 * examples.len(),
                ];
                if heading.is_fixed || !(examples.is_empty() || (counts_rows && heading.rank > 3)) {
                    names.push((demerits, heading.rank, column));
                }
            }
        }
        let with = |purpose| {
            (0..header.headings.len()).filter(|&column| header.headings[column].purpose == purpose).collect::<Vec<_>>()
        };
        let first = |purpose| with(purpose).into_iter().min_by_key(|&column| !header.headings[column].is_fixed);
        let mut labels = Labels {
            name: names.into_iter().min().map(|(.., column)| column).into_iter().collect(),
            aliases: with(Purpose::Aliases),
            family: first(Purpose::Family),
            shape: first(Purpose::Shape),
            material: first(Purpose::Material),
            ..Labels::default()
        };
        if labels.name.is_empty() && !labels.aliases.is_empty() {
            labels.name.push(labels.aliases.remove(0));
        }
        if !header.is_own_layout {
            labels.join_and_fill(header, body);
            labels.continue_series(body);
        }
        labels
    }

    fn join_and_fill(&mut self, header: &Header, body: &mut Body) {
        let continues = |column: usize| {
            let is_rest =
                |text: &&str| text.strip_prefix(['x', 'X', '×']).is_some_and(|rest| looks_numeric(rest.trim()));
            let examples = body.examples(column);
            column < header.headings.len() && !examples.is_empty() && examples.iter().all(is_rest)
        };
        self.name = match self.name[..] {
            [name] if continues(name + 1) => vec![name, name + 1],
            [name] if name > 0 && continues(name) => vec![name - 1, name],
            _ => self.name.clone(),
        };
        let blanks =
            |body: &Body, column| (0..body.len()).map(|row| body.text(row, column).is_empty()).collect::<Vec<_>>();
        let is_merged =
            |blank: &[bool]| blank.first() == Some(&false) && 4 * blank.iter().filter(|&&it| it).count() >= blank.len();
        if let Some(&name) = self.name.first() {
            let blanks =
                |body: &Body, column| (0..body.len()).map(|row| body.is_left_blank(row, column)).collect::<Vec<_>>();
            let blank = blanks(body, name);
            self.names_span_rows = self.name.len() == 1 && is_merged(&blank);
            // The cells merged with the name are blank on the very same rows.
            let merged = (name..header.headings.len()).take_while(|&column| blanks(body, column) == blank).count();
            for column in (name..name + merged).filter(|_| self.names_span_rows || self.name.len() == 2) {
                body.repeat_where(column, |row, _| blank[row]);
            }
        }
        for column in [self.family, self.shape, self.material].into_iter().flatten() {
            if is_merged(&blanks(body, column)) {
                body.repeat_where(column, |_, text| text.is_empty());
            }
        }
    }

    fn continue_series(&mut self, body: &Body) {
        let [column] = self.name[..] else { return };
        let is_number = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let mut last_full = "";
        for (row, text) in (0..body.len()).map(|row| (row, body.text(row, column))) {
            let size = text.trim_start_matches(['x', 'X', '×', ' ']);
            if size.is_empty() || !size.chars().all(is_number) {
                last_full = text;
            } else if family_in_name(&Designation::parse(last_full)).is_some()
                && Designation::parse(last_full).sizes.len() > 1
            {
                let series = last_full.trim_end_matches(is_number);
                let has_own_times = size.len() < text.len();
                let series = if has_own_times { series.trim_end_matches(['x', 'X', '×', ' ']) } else { series };
                self.series.extend(last_full.ends_with(is_number).then(|| (row, series.into())));
            }
        }
    }

    /// Whether other rows have the row's name too, so that it needs its thickness or weight added.
    pub fn name_is_shared(&self, body: &Body, row: usize) -> bool {
        self.names_span_rows || matches!(self.name[..], [column] if body.is_merged_down(row, column))
    }

    /// Each text column with what it holds.
    pub fn usages(&self) -> impl Iterator<Item = (usize, Usage)> {
        let lists = [
            (&self.name[..], Usage::Name),
            (&self.aliases, Usage::Aliases),
            (self.family.as_slice(), Usage::Family),
            (self.shape.as_slice(), Usage::Shape),
            (self.material.as_slice(), Usage::Material),
        ];
        lists.into_iter().flat_map(|(columns, usage)| columns.iter().map(move |&column| (column, usage)))
    }

    pub fn name(&self, body: &Body, row: usize) -> CompactString {
        if let Some(series) = self.series.get(&row) {
            return series.clone() + body.text(row, self.name[0]);
        }
        let mut name = CompactString::default();
        for text in self.name.iter().map(|&column| body.text(row, column)).filter(|text| !text.is_empty()) {
            name.extend([if name.is_empty() { "" } else { " " }, &unguarded(text)]);
        }
        name
    }

    pub fn aliases(&self, body: &Body, row: usize, name: &str) -> Vec<CompactString> {
        let mut aliases: Vec<CompactString> = Vec::new();
        for cell in self.aliases.iter().map(|&column| unguarded(body.text(row, column))) {
            for alias in cell.split('|').map(str::trim).filter(|alias| !means_no_value(alias) && *alias != name) {
                if !aliases.iter().any(|known| known == alias) {
                    aliases.push(alias.into());
                }
            }
        }
        aliases
    }
}

fn purpose_of_label(examples: &[&str], rows: usize) -> Purpose {
    let all = |holds: &dyn Fn(&str) -> bool| !examples.is_empty() && examples.iter().all(|text| holds(text));
    let is_family = |text: &str| Family::named(text).is_some();
    let distinct = examples.iter().collect::<HashSet<_>>().len();
    if all(&|text| text.parse::<Shape>().is_ok()) {
        Purpose::Shape
    } else if 2 * examples.iter().filter(|text| is_family(text)).count() > examples.len() {
        Purpose::Family
    } else if examples.iter().any(|text| text.contains(char::is_numeric)) || distinct == rows.min(60) {
        Purpose::Name
    } else {
        Purpose::Unknown
    }
}

/// Whether an unlabelled column could be the names: not plain numbers, and mostly different.
fn holds_designations(examples: &[&str], rows: usize) -> bool {
    let is_name = |text: &&&str| !looks_numeric(text) || text.contains(|c: char| c.is_alphabetic() || c == '×');
    let has_sizes = examples.iter().all(|text| text.contains(char::is_numeric));
    let distinct = examples.iter().collect::<HashSet<_>>().len();
    2 * examples.iter().filter(is_name).count() > examples.len() && (has_sizes || distinct == rows.min(60))
}

/// The family that a name shows. `S1` and `W2` are marks on a drawing: an American name has two sizes or a schedule.
pub(crate) fn family_in_name(name: &Designation) -> Option<&'static Family> {
    let is_mark = |family: &Family| {
        family.name.len() <= 2 && !family.standard.is_some_and(|it| it.defines_sizes()) && name.sizes.len() < 2
    };
    name.family.filter(|family| !is_mark(family))
}

/// The one family that a title or a sheet's name mentions.
pub(crate) fn family_in_title(title: &str) -> Option<&'static Family> {
    let words =
        title.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 1 && !word.contains(char::is_lowercase));
    let plain = words_of(title);
    let is_mentioned =
        |family: &&Family| family.title_words().is_some_and(|words| plain.contains(&format!(" {words}")));
    let spelled_out = Family::all().filter(|family| !family.is_a_kind()).filter(is_mentioned);
    let mut families: Vec<&Family> = words.filter_map(Family::spelled).chain(spelled_out).collect();
    families.dedup_by_key(|family| family.name);
    let [family] = families[..] else { return None };
    let is_meant = |kind: &&Family| kind.title_words().is_some_and(|word| plain.contains(&format!(" {word} ")));
    family.kinds().find(is_meant).or(Some(family))
}

/// A name made of the dimensions, for a row that has none.
pub(crate) fn from_dimensions(family: &str, shape: Option<Shape>, figures: &[Figure], line: u32) -> CompactString {
    let keys = shape.map_or(&[Key::D, Key::B, Key::T, Key::Tw, Key::Tf][..], |shape| shape.form().named_by);
    let text = |key: &Key| figures.iter().find(|figure| figure.key == *key).map(|figure| figure.text.as_str());
    let sizes: Vec<&str> = keys.iter().filter_map(text).collect();
    if sizes.is_empty() { format!("line {line}") } else { format!("{family}{}", sizes.join("x")) }.into()
}
