//! The name under which the calling crate knows the library.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::Span;
use syn::{Ident, Path, parse_quote};

/// `::qi`, or the new name of a renamed dependency.
pub fn path() -> Path {
    // The lookup reports the name of the package, which is not that of its library.
    let name = match crate_name("qi-arith") {
        Ok(FoundCrate::Name(name)) if name != "qi_arith" => name,
        _ => "qi".to_owned(),
    };
    let name = Ident::new(&name, Span::call_site());
    parse_quote!(::#name)
}
