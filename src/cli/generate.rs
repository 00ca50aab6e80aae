//! `fieldcut generate`: writes a made-up commune to try the program on, or prints an instance for
//! `fieldcut solve`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fieldcut::generate::{self, CommuneOptions, Generated};
use fieldcut::internal::{Failure, msg};
use fieldcut::partition::{self, InstanceClass};

use super::exit::Exit;
use super::{console, flag_values, options};

/// `generate --out DIR`, without a subcommand, is short for `generate commune --out DIR`.
#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    subcommand: Option<Subcommand>,
    #[command(flatten)]
    commune: Option<CommuneFlags>,
}

#[derive(clap::Subcommand)]
enum Subcommand {
    Commune(CommuneFlags),
    Fragmented(CommuneFlags),
    Instance {
        #[arg(long, default_value = "u")]
        #[arg(value_parser = flag_values::parsed_by(InstanceClass::parse))]
        class: InstanceClass,
        #[arg(long, short, alias = "n", value_name = "N", default_value_t = 20)]
        number: usize,
        #[arg(long, value_name = "N", default_value_t = 1)]
        seed: u64,
    },
}

/// The flags that serde does not skip set the [`CommuneOptions`] of the same names.
#[derive(clap::Args, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
struct CommuneFlags {
    #[arg(long, value_name = "DIR")]
    #[serde(skip)]
    out: PathBuf,
    #[arg(long, value_name = "N")]
    households: Option<u32>,
    #[arg(long, value_name = "N")]
    fields: Option<u32>,
    #[arg(long, value_name = "N", default_value_t = CommuneOptions::default().seed)]
    #[serde(skip)]
    seed: u64,
    #[arg(long)]
    force: bool,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let subcommand = (arguments.subcommand).or(arguments.commune.map(Subcommand::Commune));
    match subcommand.ok_or_else(|| Failure::Usage(msg!(cli_generate_needs_out)))? {
        Subcommand::Commune(flags) => flags.write(generate::try_commune, "entitlements"),
        Subcommand::Fragmented(flags) => flags.write(generate::try_fragmented, "parcels"),
        Subcommand::Instance {
            class,
            number,
            seed,
        } => print_instance(class, number, seed),
    }?;
    Ok(Exit::Done)
}

fn print_instance(class: InstanceClass, number: usize, seed: u64) -> Result<(), Failure> {
    let instance = partition::generate(class, number, seed).map_err(|error| {
        let cause = Failure::from(error).message();
        Failure::Usage(msg!(cli_bad_number_of_areas, number, cause))
    })?;
    let mut out = BufWriter::new(io::stdout().lock());
    match write!(out, "{instance}").and_then(|()| out.flush()) {
        // A broken pipe only means that the reader, such as `head`, has all that it wants.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Impossible(msg!(
            cli_cannot_write_instance,
            cause = &cause
        ))),
        _ => Ok(()),
    }
}

impl CommuneFlags {
    /// `kind` chooses the summary's word for what `generate` makes: `entitlements` or `parcels`.
    fn write(
        self,
        generate: fn(&Path, &CommuneOptions) -> Result<Generated, Failure>,
        kind: &str,
    ) -> Result<(), Failure> {
        let mut options: CommuneOptions = options::from_flags(&self)?;
        options.seed = self.seed;
        let generated = generate(&self.out, &options)?;
        console::print(&msg!(
            cli_generated,
            households = msg!(count_households, count = generated.households),
            count = generated.plots,
            kind,
            fields = msg!(count_fields, count = generated.fields),
        ));
        let pipeline = self.out.join("pipeline.toml");
        console::print(&msg!(cli_generated_next, pipeline = &pipeline));
        Ok(())
    }
}
