//! What the user writes in `#[verified(…)]` on a module, and in `verified_module!(…)`.

use syn::{
    Attribute, Error, Ident, LitStr, Path, Result, Token, Visibility,
    ext::IdentExt,
    parenthesized,
    parse::{Parse, ParseStream},
};

use crate::library;

pub struct Options {
    pub library: Path,
    /// The items that are left out, each by the end of its path.
    pub skip: Vec<Path>,
    /// How a path starts in the source, and what stands for that start in the twin.
    pub replace: Vec<(Path, Path)>,
    /// Whether `replace(f32 = f64)` was given, which reaches further than other replacements.
    pub widens_singles: bool,
    /// The features that the source sees, in place of its crate's defaults.
    pub features: Option<Vec<String>>,
}

fn list<T>(input: ParseStream<'_>, item: fn(ParseStream<'_>) -> Result<T>) -> Result<Vec<T>> {
    let content;
    parenthesized!(content in input);
    Ok(content.parse_terminated(item, Token![,])?.into_iter().collect())
}

fn replacement(input: ParseStream<'_>) -> Result<(Path, Path)> {
    let (from, _, to) =
        (Path::parse_mod_style(input)?, input.parse::<Token![=]>()?, input.parse()?);
    Ok((from, to))
}

impl Parse for Options {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut options = Self {
            library: library::path(),
            skip: Vec::new(),
            replace: Vec::new(),
            widens_singles: false,
            features: None,
        };
        while !input.is_empty() {
            let name = Ident::parse_any(input)?;
            match &*name.to_string() {
                "crate" => {
                    options.library = input.parse::<Token![=]>().and_then(|_| input.parse())?
                }
                "skip" => options.skip.extend(list(input, Path::parse_mod_style)?),
                "replace" => options.replace.extend(list(input, replacement)?),
                "features" => {
                    options.features = Some(list(input, |it| Ok(it.parse::<LitStr>()?.value()))?)
                }
                _ => {
                    let known = "the options of a twin are `skip(item, …)`, `replace(path = path, …)`, \
                                 `features(\"name\", …)` and `crate = path`";
                    return Err(Error::new(name.span(), known));
                }
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        let widens = |(from, to): &mut (Path, Path)| from.is_ident("f32") && to.is_ident("f64");
        options.widens_singles = options.replace.extract_if(.., widens).count() > 0;
        Ok(options)
    }
}

/// `pub mod name = "path", options`.
pub struct Invocation {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub name: Ident,
    pub path: LitStr,
    pub options: Options,
}

impl Parse for Invocation {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attrs, vis) = (Attribute::parse_outer(input)?, input.parse()?);
        let head = || -> Result<_> {
            let (_, name) = (input.parse::<Token![mod]>()?, input.parse()?);
            let (_, path) = (input.parse::<Token![=]>()?, input.parse()?);
            Ok((name, path))
        };
        let (name, path) = head().map_err(|error| {
            Error::new(error.span(), "expected `mod name = \"path/to/file.rs\"`")
        })?;
        if input.parse::<Option<Token![;]>>()?.is_none() && !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(Self { attrs, vis, name, path, options: input.parse()? })
    }
}
