//! A template language with conditions, loops and filters. `packing-list.txt` shows all of it.
//!
//! Every value is text. A loop splits its list at commas, and a condition holds if its variable has
//! a value that is not empty.

mod error;
mod lexer;
mod parser;
mod render;
mod tree;

pub use error::Error;

/// Fills in a template from pairs of a name and a value.
///
/// # Errors
/// If the template does not parse, or needs a variable that has no value.
pub fn render(source: &str, variables: &[(&str, &str)]) -> Result<String, Error> {
    let nodes = parser::parse(source)?;
    let mut renderer = render::Renderer {
        variables: variables.to_vec(),
        output: String::new(),
    };
    renderer.render(&nodes)?;
    Ok(renderer.output)
}
