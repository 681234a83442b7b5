//! The source of a twin as one stream of tokens, with its `mod` declarations followed.

mod attributes;
mod edition;
mod manifest;

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use proc_macro2::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Ident, LitStr, Result};

pub use self::attributes::is_configured_away;
use self::{attributes::Config, manifest::Manifest};
use super::{
    options::Options,
    tokens::{back, flat, group, is_mark, is_word, refill, word},
};

/// What the source is to the code around it, which decides where its paths lead.
#[derive(PartialEq)]
pub enum Kind {
    /// The inside of the module with this name. The twin lies one level deeper.
    Inline(String),
    /// The file of the module with this name.
    Module(String),
    Crate,
}

pub struct Source {
    pub tokens: TokenStream,
    pub kind: Kind,
    /// That of the source, if it is older than 2021.
    pub edition: Option<u16>,
    /// All that were read.
    pub files: Vec<PathBuf>,
}

impl Source {
    pub fn inline(tokens: TokenStream, name: &Ident, options: &Options) -> Result<Self> {
        let config = Config { features: options.features.clone(), is_foreign: false };
        let tokens = Reader { config, files: Vec::new(), open: Vec::new(), span: name.span() }
            .read(tokens, None)?;
        Ok(Self { tokens, kind: Kind::Inline(name.to_string()), edition: None, files: Vec::new() })
    }

    pub fn of_file(path: &LitStr, options: &Options) -> Result<Self> {
        let home = home();
        let file = home.join(path.value());
        let manifest = Manifest::of_other_package(&file, &home);
        let features =
            (options.features.clone()).or_else(|| Some(manifest.as_ref()?.default_features(&home)));
        let config = Config { features, is_foreign: true };
        let mut reader = Reader { config, files: Vec::new(), open: Vec::new(), span: path.span() };

        let (folder, stem) = (file.parent().unwrap_or(&home), file.file_stem().unwrap_or_default());
        let is_root = stem == "lib"
            || stem == "main"
            || manifest.as_ref().is_some_and(|it| it.is_root(&file));
        let name = if stem == "mod" { folder.file_name().unwrap_or_default() } else { stem };
        let kind =
            if is_root { Kind::Crate } else { Kind::Module(name.to_string_lossy().into_owned()) };
        let own_folder = folder.join(stem);
        let tokens = reader
            .file(&file, if !is_root && own_folder.is_dir() { &own_folder } else { folder })?;

        let edition =
            manifest.as_ref().map_or_else(|| edition::guess(&tokens), Manifest::old_edition);
        reader.files.extend(manifest.map(|manifest| manifest.path));
        Ok(Self { tokens: edition::migrate(tokens, edition), kind, edition, files: reader.files })
    }

    /// Names the file in a syntax error, since tokens that were read from one have no place.
    pub fn blame(&self, error: Error) -> Error {
        let is_broken = |file: &&PathBuf| {
            fs::read_to_string(file).is_ok_and(|text| syn::parse_file(&text).is_err())
        };
        match self.files.iter().find(is_broken) {
            Some(file) => {
                Error::new(error.span(), format!("cannot parse {}: {error}", file.display()))
            }
            None => error,
        }
    }
}

/// The folder of the calling package.
fn home() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// Whether the calling package depends on this crate.
pub fn is_dependency(name: &str) -> bool {
    Manifest::of_folder(&home()).is_some_and(|manifest| manifest.depends_on(name))
}

/// Where the files of the modules at some point are.
#[derive(Clone)]
struct Folders {
    /// That of the file which is being read.
    file: PathBuf,
    /// That from which a `#[path]` starts.
    paths: PathBuf,
    modules: PathBuf,
}

struct Reader {
    config: Config,
    files: Vec<PathBuf>,
    /// The files that are being read, one within the other.
    open: Vec<PathBuf>,
    span: Span,
}

impl Reader {
    fn file(&mut self, path: &Path, modules: &Path) -> Result<TokenStream> {
        let span = self.span;
        let refuse = |cause: &dyn std::fmt::Display| {
            Error::new(span, format!("cannot read {}: {cause}", path.display()))
        };
        let text = fs::read_to_string(path).map_err(|error| refuse(&error))?;
        let whole = path.canonicalize().map_err(|error| refuse(&error))?;
        if self.open.contains(&whole) {
            return Err(refuse(&"it is a module of itself"));
        }
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let has_shebang =
            text.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
        let code =
            if has_shebang { text.split_once('\n').map_or("", |(_, rest)| rest) } else { &text };
        let tokens = code.parse().map_err(|error| refuse(&error))?;
        let folder = path.parent().unwrap_or(path).to_owned();
        self.files.push(whole.clone());
        self.open.push(whole);
        let tokens = self.read(
            tokens,
            Some(&Folders { file: folder.clone(), paths: folder, modules: modules.to_owned() }),
        );
        self.open.pop();
        tokens
    }

    /// Without folders, the code is inline, and the compiler finds what it includes.
    fn read(&mut self, tokens: TokenStream, folders: Option<&Folders>) -> Result<TokenStream> {
        let (tokens, mut out) = (flat(tokens), Vec::new());
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            if let Some((attribute, after)) = self.config.attribute(rest) {
                out.extend(attribute);
                rest = after;
                continue;
            }
            let module = word(out.last()).filter(|_| is_word(back(&out, 1), "mod"));
            let called =
                word(back(&out, 1)).filter(|_| is_mark(out.last(), '!')).unwrap_or_default();
            rest = after;
            match (token, module, folders) {
                (TokenTree::Punct(end), Some(name), Some(folders)) if end.as_char() == ';' => {
                    let content = self.module(&mut out, &name, folders)?;
                    out.push(Group::new(Delimiter::Brace, content).into());
                }
                (TokenTree::Group(body), Some(name), Some(folders)) => {
                    let (_, path) = attributes::take_path(&mut out);
                    let modules = folders
                        .modules
                        .join(path.as_deref().unwrap_or(name.trim_start_matches("r#")));
                    let inner =
                        Folders { file: folders.file.clone(), paths: modules.clone(), modules };
                    out.push(refill(body, self.read(body.stream(), Some(&inner))?));
                }
                (TokenTree::Group(condition), ..) if called == "cfg" => {
                    out.push(refill(condition, self.config.settle(condition.stream())));
                }
                (TokenTree::Group(argument), _, Some(folders)) if called.starts_with("include") => {
                    let Ok(name) = syn::parse2::<LitStr>(argument.stream()) else {
                        out.push(token.clone());
                        continue;
                    };
                    let path = folders.file.join(name.value());
                    if called != "include" {
                        out.push(refill(
                            argument,
                            [Literal::string(&path.to_string_lossy()).into()],
                        ));
                        continue;
                    }
                    out.truncate(out.len() - 2);
                    let content = self.file(&path, &folders.modules)?;
                    if syn::parse2::<syn::Expr>(content.clone()).is_ok() {
                        out.extend(quote!((#content)));
                    } else {
                        out.extend(content);
                        rest = &rest[usize::from(is_mark(rest.first(), ';'))..];
                    }
                }
                (TokenTree::Group(inner), ..) => {
                    out.push(refill(inner, self.read(inner.stream(), folders)?))
                }
                _ => out.push(token.clone()),
            }
        }
        Ok(out.into_iter().collect())
    }

    /// The content of `mod name;`, whose attributes end `before`.
    fn module(
        &mut self,
        before: &mut Vec<TokenTree>,
        name: &str,
        folders: &Folders,
    ) -> Result<TokenStream> {
        let (is_on, path) = attributes::take_path(before);
        let folder = folders.modules.join(name.trim_start_matches("r#"));
        let (file, modules) = match path {
            Some(path) => {
                let file = folders.paths.join(path);
                (file.clone(), file.parent().unwrap_or(&file).to_owned())
            }
            None if folder.join("mod.rs").is_file() => (folder.join("mod.rs"), folder),
            None => (folder.with_extension("rs"), folder),
        };
        match is_on {
            Some(false) => Ok(TokenStream::new()),
            // Only the compiler knows whether the file is needed.
            None => Ok(self.file(&file, &modules).unwrap_or_else(crate::refusal::tokens)),
            Some(true) => self.file(&file, &modules),
        }
    }
}

/// The content of an attribute's brackets, if the tokens end with one.
fn last_attribute(tokens: &[TokenTree]) -> Option<&Group> {
    group(tokens.last(), Delimiter::Bracket).filter(|_| is_mark(back(tokens, 1), '#'))
}
