//! The program as its users run it: one module per command.

mod audit;
mod composite;
mod diff;
mod export;
mod faults;
mod import;
mod lightest;
mod limits;
mod list;
mod manual;
mod reinforce;
mod show;
mod support;
