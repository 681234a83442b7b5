//! `qi completions`.

use std::io::Write;

use clap::{Args, Command};
use clap_complete::Shell;

use crate::outcome::{Failure, Outcome};

/// Print the completions for a shell
#[derive(Args)]
#[command(after_help = "\
Examples:
  qi completions bash > ~/.local/share/bash-completion/completions/qi
  qi completions zsh > ~/.zfunc/_qi
  qi completions fish > ~/.config/fish/completions/qi.fish")]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: Command, out: &mut impl Write) -> Result<Outcome, Failure> {
        // The generator would panic on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "qi", &mut script);
        out.write_all(&script)?;
        Ok(Outcome::Proved)
    }
}
