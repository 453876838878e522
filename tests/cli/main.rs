//! The program as its users run it: one module per command.

mod audit;
mod blocks;
mod caveats;
mod composite;
mod diff;
mod export;
mod faults;
mod formats;
mod import;
mod lightest;
mod limits;
mod list;
mod manual;
mod marked;
mod names;
mod output_files;
mod overlay;
mod reinforce;
mod rows;
mod shapes;
mod show;
mod span;
mod support;
mod text;
mod witness;
mod workbooks;
