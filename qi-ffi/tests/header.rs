//! The header that is checked in is the one that the sources give.

use std::path::Path;

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/lib.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);

    let path = root.join("include/qi.h");
    if std::env::var_os("QI_WRITE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    let (generated, stored) = (String::from_utf8(generated), std::fs::read_to_string(path));
    assert!(
        generated.unwrap().lines().eq(stored.unwrap().lines()),
        "include/qi.h is out of date: run `QI_WRITE_HEADER=1 cargo test -p qi-ffi`"
    );
}
