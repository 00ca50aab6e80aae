//! `fieldcut generate`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fieldcut::generate::{self, CommuneOptions, Generated};
use fieldcut::internal::Failure;
use fieldcut::partition::{self, InstanceClass};

use super::Exit;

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
    /// Fields, entitlements and a pipeline file that cuts them
    Commune(CommuneFlags),
    /// Old parcels, about ten a household, and a pipeline file that consolidates them
    Fragmented(CommuneFlags),
    /// A bare instance for `fieldcut solve`, on standard output
    Instance {
        /// The paper's u, mu or mn, or the village classes quota and log-normal
        #[arg(long, default_value = "u")]
        class: InstanceClass,
        /// The number of areas
        #[arg(
            long,
            short,
            visible_alias = "n",
            value_name = "N",
            default_value_t = 20
        )]
        number: usize,
        /// Another seed gives another instance
        #[arg(long, value_name = "N", default_value_t = 1)]
        seed: u64,
    },
}

#[derive(clap::Args)]
struct CommuneFlags {
    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The number of households [default: 300, fragmented 120]
    #[arg(long, value_name = "N")]
    households: Option<usize>,
    /// The number of fields [default: one for every 12.5 households]
    #[arg(long, value_name = "N")]
    fields: Option<usize>,
    /// Another seed gives another commune
    #[arg(long, value_name = "N", default_value_t = CommuneOptions::default().seed)]
    seed: u64,
    /// Replace files that are in the way
    #[arg(long)]
    force: bool,
}

pub(super) fn execute(arguments: Arguments) -> Result<Exit, Failure> {
    let subcommand = arguments
        .subcommand
        .or(arguments.commune.map(Subcommand::Commune));
    match subcommand.ok_or_else(|| Failure::Usage("--out is missing; name a folder".into()))? {
        Subcommand::Commune(commune) => commune.write(generate::try_commune, "entitlements"),
        Subcommand::Fragmented(commune) => commune.write(generate::try_fragmented, "old parcels"),
        Subcommand::Instance {
            class,
            number,
            seed,
        } => print_instance(class, number, seed),
    }?;
    Ok(Exit::Done)
}

fn print_instance(class: InstanceClass, number: usize, seed: u64) -> Result<(), Failure> {
    let instance = partition::generate(class, number, seed)
        .map_err(|cause| Failure::Usage(format!("--number is {number}: {cause}").into()))?;
    let mut out = BufWriter::new(io::stdout().lock());
    match write!(out, "{instance}").and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Impossible(
            format!("cannot write the instance: {cause}").into(),
        )),
        _ => Ok(()),
    }
}

impl CommuneFlags {
    fn write(
        self,
        make: fn(&Path, &CommuneOptions) -> Result<Generated, Failure>,
        plots: &str,
    ) -> Result<(), Failure> {
        let mut options = CommuneOptions::default();
        options.households = self.households;
        options.fields = self.fields;
        options.seed = self.seed;
        options.force = self.force;
        let generated = make(&self.out, &options)?;
        print_stdout!(
            "Made up {} households with {} {plots} in {} fields.",
            generated.households,
            generated.plots,
            generated.fields
        );
        print_stdout!(
            "Next: fieldcut run {}",
            self.out.join("pipeline.toml").display()
        );
        Ok(())
    }
}
