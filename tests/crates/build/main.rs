//! Finds the sources of the published crates where cargo has put them. For each crate it writes the
//! line that makes its twin, and the list of the functions that `tests/twins` has to run.

mod inventory;

use std::{
    env,
    error::Error,
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use quote::{ToTokens, quote};
use serde_json::Value;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Published {
    name: &'static str,
    version: &'static str,
    /// Those of `verified_module!`. They leave out what the tests do not need, to save time.
    options: &'static str,
    /// The files and folders in `src` whose functions count.
    counted: &'static [&'static str],
}

const CRATES: [Published; 6] = [
    Published {
        name: "astro",
        version: "2.0.0",
        // The position of the Sun needs the series of the Earth alone. The others have 30,000 terms.
        options: "skip(aberr, asteroid, binary_star, lunar, misc, parallax, pluto, precess, star, transit,
                planet::earth, planet::mars, planet::jupiter, planet::saturn,
                VSOPD_87::mercury, VSOPD_87::venus, VSOPD_87::mars, VSOPD_87::jupiter,
                VSOPD_87::saturn, VSOPD_87::uranus, VSOPD_87::neptune),
            replace(VSOPD_87::mercury = VSOPD_87::earth, VSOPD_87::venus = VSOPD_87::earth,
                VSOPD_87::mars = VSOPD_87::earth, VSOPD_87::jupiter = VSOPD_87::earth,
                VSOPD_87::saturn = VSOPD_87::earth, VSOPD_87::uranus = VSOPD_87::earth,
                VSOPD_87::neptune = VSOPD_87::earth)",
        counted: &["angle.rs", "atmos.rs", "coords.rs", "interpol.rs", "sun.rs", "time.rs", "orbit"],
    },
    Published {
        name: "geographiclib-rs",
        version: "0.2.7",
        options: "skip(Geodesic, DirectGeodesic, InverseGeodesic, geodesic_line, polygon_area)",
        counted: &["geomath.rs"],
    },
    Published {
        name: "glam",
        version: "0.30.10",
        options: r#"features("std", "scalar-math"),
            skip(f32, i8, u8, i16, u16, i32, u32, i64, u64, usize)"#,
        counted: &["f64/dquat.rs"],
    },
    Published { name: "kurbo", version: "0.11.3", options: "", counted: &["common.rs", "vec2.rs"] },
    Published { name: "sgp4", version: "2.4.0", options: "", counted: &["."] },
    Published {
        name: "statrs",
        version: "0.18.0",
        options: "skip(distribution, generate, statistics, stats_tests)",
        counted: &["function"],
    },
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=Cargo.toml");
    let (metadata, out) = (metadata()?, PathBuf::from(env::var("OUT_DIR")?));
    for published @ Published { name, options, counted, .. } in &CRATES {
        let source = published.source(&metadata)?;
        let root = source.join("lib.rs");
        println!("cargo::rerun-if-changed={}", root.display());
        let twin = format!("qi::verified_module!(pub mod twin = {root:?}, {options});");
        fs::write(out.join(format!("{name}.rs")), twin)?;

        let mut files = Vec::new();
        counted.iter().try_for_each(|path| parse(&source.join(path), &mut files))?;
        fs::write(out.join(format!("{name}-functions.rs")), inventory::of(&files).to_string())?;

        // The original keeps this module private, so the tests compile it once more.
        if let [(module, file)] = &files[..]
            && module == "geomath"
        {
            let items = file.items.iter().filter(|item| inventory::is_compiled(item));
            let items = items.map(ToTokens::to_token_stream);
            fs::write(out.join("geomath.rs"), quote!(#(#items)*).to_string())?;
        }
    }
    Ok(())
}

impl Published {
    /// The folder `src`.
    fn source(&self, metadata: &Value) -> Result<PathBuf> {
        let Self { name, version, .. } = self;
        let manifest = (metadata["packages"].as_array().into_iter().flatten())
            .find(|package| package["name"] == *name && package["version"] == *version)
            .and_then(|package| package["manifest_path"].as_str())
            .ok_or_else(|| format!("{name} {version} is not among the dependencies"))?;
        Ok(Path::new(manifest).with_file_name("src"))
    }
}

/// What `cargo metadata` says. It needs every package of the workspace, so it may have to fetch
/// some that this build has not.
fn metadata() -> Result<Value> {
    let (cargo, target) = (env::var("CARGO")?, env::var("TARGET")?);
    let ask = |flag| {
        let arguments = ["metadata", "--format-version=1", "--filter-platform", &target, flag];
        Command::new(&cargo).args(arguments).output()
    };
    let answer = match ask("--frozen")? {
        answer if answer.status.success() => answer,
        _ => ask("--locked")?,
    };
    if !answer.status.success() {
        return Err(String::from_utf8_lossy(&answer.stderr).into());
    }
    Ok(serde_json::from_slice(&answer.stdout)?)
}

/// Adds a file, or those of a folder, each with the name of its module.
fn parse(path: &Path, files: &mut Vec<(String, syn::File)>) -> Result<()> {
    if path.is_dir() {
        return fs::read_dir(path)?.try_for_each(|entry| parse(&entry?.path(), files));
    }
    let module = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    files.push((module, syn::parse_file(&fs::read_to_string(path)?)?));
    Ok(())
}
