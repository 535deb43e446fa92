//! The frame of a JFLAP file of any type, in the schema of version 7.

use super::File;
use crate::inspect::picture::Point;
use crate::inspect::text::{is_xml, xml};
use dfagen_syntax::error::Error;
use dfagen_theory::StateId;
use dfagen_theory::id::Id;

/// Whether JFLAP takes `c` for one symbol. It counts in UTF-16.
pub(in crate::inspect) fn is_symbol(c: char) -> bool {
    is_xml(c) && c.len_utf16() == 1
}

pub(in crate::inspect) fn element(name: &str, attribute: &str, value: &str) -> String {
    if value.is_empty() {
        format!("<{name}{attribute}/>")
    } else {
        format!("<{name}{attribute}>{}</{name}>", xml(value))
    }
}

/// The elements that mark a state.
pub(in crate::inspect) fn marks(start: bool, accepting: bool) -> String {
    [
        if start { "<initial/>" } else { "" },
        if accepting { "<final/>" } else { "" },
    ]
    .concat()
}

pub(in crate::inspect) struct JflapFile(File);

impl JflapFile {
    pub fn new(kind: &str) -> Result<Self, Error> {
        let mut file = File::default();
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

    pub fn state(
        &mut self,
        id: StateId,
        name: &str,
        Point { x, y }: Point,
        fields: &str,
    ) -> Result<(), Error> {
        let (id, name) = (id.index(), xml(name));
        self.line(
            2,
            &format!(
                "<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{fields}</state>"
            ),
        )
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
