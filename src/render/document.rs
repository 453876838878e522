//! What there is to say, apart from the format that says it. All text in it is raw; each format escapes its own way.

use std::io::{self, Write};

use crate::audit::Severity;
use crate::import::{guarded, into_io};

#[derive(Default)]
pub struct Document {
    pub(super) blocks: Vec<Block>,
}

pub(super) enum Block {
    Heading(String),
    /// Sentences, each on a line of its own.
    Text(Vec<String>),
    /// Lines that keep their spacing.
    Fixed(Vec<String>),
    Table(Grid),
    Finding {
        severity: Severity,
        title: String,
        place: String,
        message: Vec<String>,
    },
}

impl Document {
    pub(super) fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub(super) fn text(&mut self, lines: impl IntoIterator<Item = String>) {
        let lines: Vec<String> = lines.into_iter().collect();
        self.blocks.extend((!lines.is_empty()).then_some(Block::Text(lines)));
    }

    /// Leaves out the columns that are empty in every row.
    pub(super) fn table(&mut self, mut grid: Grid) {
        let is_used: Vec<bool> =
            (0..grid.columns.len()).map(|at| grid.rows.iter().any(|row| !row[at].is_empty())).collect();
        fn keep<T>(items: &mut Vec<T>, is_used: &[bool]) {
            let mut flags = is_used.iter();
            items.retain(|_| flags.next() == Some(&true));
        }
        keep(&mut grid.columns, &is_used);
        grid.rows.iter_mut().for_each(|row| keep(row, &is_used));
        self.blocks.extend((!grid.columns.is_empty()).then_some(Block::Table(grid)));
    }
}

#[derive(Clone)]
pub(super) struct Column {
    /// One entry for each line of the header.
    pub title: Vec<String>,
    pub is_numeric: bool,
}

impl Column {
    pub fn words(title: &str) -> Column {
        Column { title: vec![title.to_owned()], is_numeric: false }
    }

    pub fn numbers(title: impl IntoIterator<Item = impl ToString>) -> Column {
        Column { title: title.into_iter().map(|line| line.to_string()).collect(), is_numeric: true }
    }

    pub fn joined_title(&self) -> String {
        self.title.iter().map(|line| line.trim()).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

pub struct Grid {
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Vec<String>>,
}

impl Grid {
    pub(super) fn new(columns: impl IntoIterator<Item = Column>) -> Grid {
        Grid { columns: columns.into_iter().collect(), rows: Vec::new() }
    }

    /// Titles separated by `|`; one that ends in `>` heads numbers.
    pub(super) fn titled(titles: &str) -> Grid {
        Grid::new(
            titles
                .split('|')
                .map(|title| title.strip_suffix('>').map_or(Column::words(title), |title| Column::numbers([title]))),
        )
    }

    pub(super) fn push(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        let mut row: Vec<String> = cells.into_iter().map(Into::into).collect();
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    pub(super) fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        let header: Vec<String> = self.columns.iter().map(Column::joined_title).collect();
        for row in std::iter::once(&header).chain(&self.rows) {
            writer.write_record(row.iter().map(|cell| guarded(cell).into_owned())).map_err(into_io)?;
        }
        writer.flush()
    }
}

/// A row of cells from values of any printable types.
macro_rules! cells {
    ($($cell:expr),* $(,)?) => { [$(ToString::to_string(&$cell)),*] };
}
pub(super) use cells;

/// A value, or an empty cell.
pub(super) fn or_blank(value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |value| value.to_string())
}
