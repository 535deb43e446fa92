//! The frame of a JFLAP file of any type, and its states and transitions.

use crate::draw::{Point, Sketch, positions};
use crate::model::file_text::FileText;
use crate::model::text::xml;
use dfagen_syntax::error::Error;
use dfagen_theory::StateId;
use dfagen_theory::id::{Id, IdVec};
use std::collections::HashSet;

/// An element that holds `value`. An `attribute` starts with its space.
pub fn element(name: &str, attribute: &str, value: &str) -> String {
    if value.is_empty() {
        format!("<{name}{attribute}/>")
    } else {
        format!("<{name}{attribute}>{}</{name}>", xml(value))
    }
}

/// The elements that mark a state.
pub fn marks(start: bool, accepting: bool) -> String {
    [
        if start { "<initial/>" } else { "" },
        if accepting { "<final/>" } else { "" },
    ]
    .concat()
}

pub struct JflapFile(FileText);

impl JflapFile {
    pub fn new(kind: &str) -> Result<Self, Error> {
        let mut file = FileText::default();
        writeln!(
            file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>"
        )?;
        writeln!(file, "\t<type>{kind}</type>")?;
        Ok(Self(file))
    }

    /// Adds XML, as a line of its own.
    pub fn line(&mut self, depth: usize, content: &str) -> Result<(), Error> {
        writeln!(self.0, "{}{content}", "\t".repeat(depth))
    }

    /// Adds a state at `place`. `fields` are its further elements.
    pub fn state(
        &mut self,
        id: StateId,
        name: &str,
        place: Point,
        fields: &str,
    ) -> Result<(), Error> {
        let attributes = format!("id=\"{}\" name=\"{}\"", id.index(), xml(name));
        let place = format!("<x>{:.1}</x><y>{:.1}</y>", place.x, place.y);
        self.line(2, &format!("<state {attributes}>{place}{fields}</state>"))
    }

    /// Adds the states of a machine. `sketch` is asked for only if they are few enough to lay out.
    pub fn states(
        &mut self,
        names: &IdVec<StateId, String>,
        start: StateId,
        accepting: &[StateId],
        sketch: impl FnOnce() -> Sketch,
    ) -> Result<(), Error> {
        let accepting: HashSet<_> = accepting.iter().collect();
        let places = positions(names.len(), sketch);
        for (id, name) in names.entries() {
            let marks = marks(id == start, accepting.contains(&id));
            self.state(id, name, places[id], &marks)?;
        }
        Ok(())
    }

    pub fn transition(&mut self, from: StateId, to: StateId, fields: &str) -> Result<(), Error> {
        let (from, to) = (from.index(), to.index());
        self.line(
            2,
            &format!("<transition><from>{from}</from><to>{to}</to>{fields}</transition>"),
        )
    }

    pub fn finish(mut self) -> Result<String, Error> {
        self.line(0, "</structure>")?;
        Ok(self.0.finish())
    }
}
