//! What the manifest of another package says of its source: the edition, and the features.

use std::{
    fs,
    path::{Path, PathBuf},
};

use toml_edit::{DocumentMut, Item};

pub struct Manifest {
    pub path: PathBuf,
    document: DocumentMut,
}

impl Manifest {
    pub fn of_folder(folder: &Path) -> Option<Self> {
        let path = folder.join("Cargo.toml").canonicalize().ok()?;
        let document: DocumentMut = fs::read_to_string(&path).ok()?.parse().ok()?;
        document.contains_key("package").then_some(Self { path, document })
    }

    /// That of the package which the file is in, unless that is the one in `home`.
    pub fn of_other_package(file: &Path, home: &Path) -> Option<Self> {
        let manifest = file.canonicalize().ok()?.ancestors().find_map(Self::of_folder)?;
        Self::of_folder(home).is_none_or(|own| own.path != manifest.path).then_some(manifest)
    }

    fn get(&self, table: &str, key: &str) -> Option<&Item> {
        self.document.get(table)?.get(key)
    }

    pub fn is_root(&self, file: &Path) -> bool {
        self.get("lib", "path").and_then(Item::as_str).is_some_and(|root| file.ends_with(root))
    }

    /// The edition, if it is older than 2021. A package that names none has that of 2015.
    pub fn old_edition(&self) -> Option<u16> {
        match self.get("package", "edition") {
            Some(edition) => edition.as_str()?.parse().ok().filter(|&year| year < 2021),
            None => Some(2015),
        }
    }

    /// Whether any of its tables of dependencies has this one.
    pub fn depends_on(&self, name: &str) -> bool {
        let targets = self.document.get("target").and_then(Item::as_table_like);
        let mut tables = targets
            .into_iter()
            .flat_map(|it| it.iter())
            .map(|(_, target)| target)
            .chain([self.document.as_item()]);
        tables.any(|table| {
            ["dependencies", "dev-dependencies"]
                .iter()
                .any(|kind| table.get(kind).is_some_and(|it| it.get(name).is_some()))
        })
    }

    /// The optional crate that an entry in the list of a feature turns on. It may be spelled `dep:name`,
    /// `name/feature`, or `name` if no feature is called so.
    fn dependency<'a>(&self, entry: &'a str) -> Option<&'a str> {
        match (entry.strip_prefix("dep:"), entry.split_once('/')) {
            (Some(name), _) => Some(name),
            (_, Some((name, _))) => {
                self.get("dependencies", name)?.get("optional")?.as_bool()?.then_some(name)
            }
            _ => self.get("features", entry).is_none().then_some(entry),
        }
    }

    /// The default features, less those that need a crate which the package in `home` does not have.
    pub fn default_features(&self, home: &Path) -> Vec<String> {
        let host = Self::of_folder(home);
        let is_there = |name: &str| {
            // A twin has its own `libm`. Without its feature, `Real` lacks the traits of serde.
            name == "libm"
                || (name != "serde" || cfg!(feature = "serde"))
                    && host.as_ref().is_some_and(|host| host.depends_on(name))
        };
        let (mut features, mut wanted) = (Vec::new(), vec!["default"]);
        while let Some(name) = wanted.pop() {
            let needs = self.get("features", name).and_then(Item::as_array);
            let needs: Option<Vec<&str>> =
                needs.map(|list| list.iter().filter_map(|it| it.as_str()).collect());
            // A name that is no feature is that of a dependency.
            let is_possible = needs.as_ref().map_or_else(
                || is_there(name),
                |needs| {
                    name == "default"
                        || needs.iter().filter_map(|need| self.dependency(need)).all(is_there)
                },
            );
            if is_possible && !features.iter().any(|known| known == name) {
                features.push(name.to_owned());
                wanted
                    .extend(needs.into_iter().flatten().filter_map(|need| need.split('/').next()));
            }
        }
        features
    }
}
