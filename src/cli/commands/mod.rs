//! One small file per command: parse, call the library, print a report.

mod audit;
mod composite;
mod demands;
mod diff;
mod import;
mod inventory;
mod lightest;
mod list;
mod manual;
mod reinforce;
mod show;
mod span;
mod table_flags;
mod timber;
mod where_flag;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use sectio::StoreError;

use super::context::{Answer, Context, Globals};
use super::remedies::explained;

/// Look up, select, audit and combine steel and timber sections
#[derive(Parser)]
#[command(name = "sectio", version, arg_required_else_help = true, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    globals: Globals,
}

const AFTER_HELP: &str = "Examples:
  sectio show W14x38
  sectio lightest --ix 800 --max-depth 18in
  sectio audit aisc --family W
  sectio composite W14x38 --plate 9x3/4

Symbols are the same for every catalogue:
  Ix, Iy  second moment, strong and weak axis    Eurocode Iy, Iz
  Sx, Sy  elastic modulus, strong and weak axis  Eurocode Wel,y, Wel,z; Australian Zx, Zy
  Zx, Zy  plastic modulus, strong and weak axis  Eurocode Wpl,y, Wpl,z; Australian Sx, Sy
  rx, ry  radius of gyration                     Eurocode iy, iz

Exit status: 0 yes; 1 no (unknown section, nothing qualifies, an error found, tables differ); 2 bad usage or input.";

#[derive(Subcommand)]
enum Command {
    Show(show::Show),
    List(list::List),
    Lightest(lightest::Lightest),
    Audit(audit::Audit),
    Composite(composite::Composite),
    Reinforce(reinforce::Reinforce),
    Import(import::Import),
    Export(inventory::Export),
    Diff(diff::Diff),
    Catalogues(inventory::Catalogues),
    Materials(inventory::Materials),
    Remove(inventory::Remove),
    Completions(manual::Completions),
    Man(manual::Man),
}

pub fn run() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let context = Context::new(cli.globals);
    let outcome = match cli.command {
        Command::Show(command) => command.run(&context),
        Command::List(command) => command.run(&context),
        Command::Lightest(command) => command.run(&context),
        Command::Audit(command) => command.run(&context),
        Command::Composite(command) => command.run(&context, matches.subcommand().map_or(&matches, |(_, own)| own)),
        Command::Reinforce(command) => command.run(&context),
        Command::Import(command) => command.run(&context),
        Command::Export(command) => command.run(&context),
        Command::Diff(command) => command.run(&context),
        Command::Catalogues(command) => command.run(&context),
        Command::Materials(command) => command.run(&context),
        Command::Remove(command) => command.run(&context),
        Command::Completions(command) => command.run(&context, Cli::command()),
        Command::Man(command) => command.run(&context, Cli::command()),
    };
    match outcome {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(error) => {
            context.say("error", explained(&error));
            ExitCode::from(if matches!(error.downcast_ref(), Some(StoreError::NoSuchSection { .. })) { 1 } else { 2 })
        }
    }
}
