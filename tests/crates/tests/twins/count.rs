//! How many of the float functions in the sources the tests run.

use crate::{astro, geographiclib, glam, judge::Needs, kurbo, sgp4, statrs};

pub struct Crate {
    pub name: &'static str,
    /// All that the counted files have.
    pub functions: &'static [Function],
    /// The text of each call that is judged.
    pub groups: &'static [(Needs, &'static [&'static str])],
}

pub struct Function {
    /// As a full call spells it: `angle::limit_to_360`, `Vec2::dot` or `<Vec2 as Add>::add`.
    pub path: &'static str,
    /// Whether its signature has a float, or a type that holds one.
    pub is_float: bool,
    pub is_public: bool,
    /// All the names in its body.
    pub words: &'static [&'static str],
}

impl Function {
    fn is_called_in(&self, code: &str) -> bool {
        let [code, path] = [code, self.path].map(|text| text.replace(char::is_whitespace, ""));
        code.match_indices(&format!("{path}("))
            .any(|(at, _)| !code[..at].ends_with(|c: char| c == '_' || c.is_alphanumeric()))
    }

    fn names(&self, other: &Self) -> bool {
        other.path.rsplit("::").next().is_some_and(|name| self.words.contains(&name))
    }
}

impl Crate {
    /// The most that any call of the function needs.
    fn needs(&self, function: &Function) -> Option<Needs> {
        let calls = |texts: &[&str]| texts.iter().any(|text| function.is_called_in(text));
        self.groups.iter().filter(|(_, texts)| calls(texts)).map(|&(needs, _)| needs).max()
    }

    /// The float functions that do not pass with this much. A public function passes if it is called
    /// and all its calls do. No test can call a private one, so it passes with one that names it.
    fn left(&self, given: Needs) -> Vec<&'static str> {
        let (mut run, mut left): (Vec<_>, Vec<_>) =
            self.functions.iter().partition(|f| self.needs(f).is_some_and(|needs| needs <= given));
        while let Some(i) = left.iter().position(|f| !f.is_public && run.iter().any(|g| g.names(f)))
        {
            run.push(left.remove(i));
        }
        left.iter().filter(|f| f.is_float).map(|f| f.path).collect()
    }
}

#[test]
fn nine_in_ten_float_functions_pass_in_intervals() {
    let crates = [astro::ALL, geographiclib::ALL, glam::ALL, kurbo::ALL, sgp4::ALL, statrs::ALL];
    let (mut total, mut missed) = (0, 0);
    for source in crates {
        let count = source.functions.iter().filter(|f| f.is_float).count();
        println!("{}: {count} float functions", source.name);
        for given in [Needs::Intervals, Needs::Forms, Needs::LongForms] {
            let left = source.left(given);
            println!("  {} pass with {given:?}; left: {left:?}", count - left.len());
        }
        assert!(count > 0, "the inventory of {} is empty", source.name);
        total += count;
        missed += source.left(Needs::Intervals).len();
    }
    assert!(10 * missed <= total, "{missed} of {total} are left");
}
