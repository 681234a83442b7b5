//! The procedural macros of qi. Use them through the `qi` library.
