//! What names stand for.

use std::collections::HashMap;

use qi::Expr;

pub type Scope<'a> = HashMap<&'a str, Array>;

/// A number, a vector or a matrix.
pub struct Array {
    /// The length along each index; none for a number.
    pub shape: Vec<usize>,
    /// The last index runs fastest.
    pub entries: Vec<Expr>,
}

impl Array {
    /// The name of an entry as it is written, such as `x(2,1)`.
    pub fn entry_name(&self, name: &str, mut entry: usize) -> String {
        let mut indices = Vec::new();
        for length in self.shape.iter().rev() {
            indices.insert(0, (entry % length + 1).to_string());
            entry /= length;
        }
        if indices.is_empty() { name.to_owned() } else { format!("{name}({})", indices.join(",")) }
    }
}
