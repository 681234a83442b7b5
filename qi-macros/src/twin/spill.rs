//! Writing a twin to a file beside the compiler's output, and including it from there.
//!
//! Tokens that a macro reads from a file have no place, so every error would point at the call of the
//! macro. In a file of its own, an error shows the code that it is about.

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io::{self, Write},
    path::PathBuf,
    process,
    time::SystemTime,
};

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::quote;
use syn::Ident;

/// The twin itself, if the compiler has no folder for its output or that cannot be written.
pub fn through_file(name: &Ident, twin: TokenStream) -> TokenStream {
    let folder = env::args_os().skip_while(|argument| argument != "--out-dir").nth(1);
    let file = folder.and_then(|folder| write(std::path::absolute(folder).ok()?, name, &twin).ok());
    match file.as_ref().and_then(|file| file.to_str()) {
        Some(file) => quote!(include!(#file);),
        None => twin,
    }
}

fn write(folder: PathBuf, name: &Ident, twin: &TokenStream) -> io::Result<PathBuf> {
    let (mut text, mut hasher) = (String::new(), DefaultHasher::new());
    print(twin.clone(), 0, true, &mut text);
    text.hash(&mut hasher);
    let file = folder.join(format!("{name}-{:016x}.twin.rs", hasher.finish()));
    // Another compiler may write the same file, so it appears whole or not at all.
    let draft = file.with_extension(process::id().to_string());
    let mut handle = fs::File::create(&draft)?;
    handle.write_all(text.as_bytes())?;
    // A source that is newer than the start of the build would make cargo build again.
    handle.set_modified(SystemTime::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30))?;
    drop(handle);
    fs::rename(draft, &file).map(|()| file)
}

/// Prints one statement, item or field to a line.
fn print(tokens: TokenStream, depth: usize, has_lines: bool, text: &mut String) {
    let new_line = |text: &mut String, depth: usize| {
        text.truncate(text.trim_end().len());
        text.push('\n');
        text.push_str(&"  ".repeat(depth));
    };
    let mut angles = 0_u32;
    for token in tokens {
        let is_tight = match &token {
            TokenTree::Punct(mark) => ",;".contains(mark.as_char()),
            TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
            _ => false,
        };
        if is_tight {
            text.truncate(text.trim_end().len());
        }
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                text.push('{');
                new_line(text, depth + 1);
                print(group.stream(), depth + 1, true, text);
                new_line(text, depth);
                text.push('}');
                new_line(text, depth);
            }
            TokenTree::Group(group) => {
                let is_list = group.delimiter() == Delimiter::Bracket;
                text.push(if is_list { '[' } else { '(' });
                print(group.stream(), depth, false, text);
                text.truncate(text.trim_end().len());
                text.push_str(if is_list { "] " } else { ") " });
            }
            TokenTree::Punct(mark) => {
                text.push(mark.as_char());
                angles = match mark.as_char() {
                    '<' => angles + 1,
                    '>' => angles.saturating_sub(1),
                    ';' => 0,
                    _ => angles,
                };
                let is_long = text.len() - text.rfind('\n').unwrap_or(0) > 200;
                match mark.as_char() {
                    ';' if has_lines => new_line(text, depth),
                    ',' if has_lines && angles == 0 || is_long => new_line(text, depth),
                    _ if mark.spacing() == Spacing::Alone && !text.ends_with("::") => {
                        text.push(' ')
                    }
                    _ => {}
                }
            }
            word => {
                text.push_str(&word.to_string());
                text.push(' ');
            }
        }
    }
}
