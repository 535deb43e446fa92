//! What every verb works on: the subject of a command, and the terms in which it is shown.

pub mod arms;
pub mod diagram;
pub mod errors;
pub mod file_text;
pub mod frame;
pub mod grammar_notation;
pub mod load;
pub mod move_notation;
pub mod stages;
pub mod subject;
pub mod symbols;
pub mod text;
pub mod transducer;
