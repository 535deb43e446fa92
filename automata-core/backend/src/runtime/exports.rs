//! What generated code may use of the runtime. The files that these names come from declare their
//! own needs in the same way, by their imports.

pub(crate) use crate::block::block;
pub(crate) use crate::decode::{decode, utf8_length};
pub(crate) use crate::earley::{EarleyParser, EarleyTables};
pub(crate) use crate::ends::{ends, has_middle};
pub(crate) use crate::fill::{fill, fill_rows};
pub(crate) use crate::lanes::bulk::BulkLanes;
pub(crate) use crate::lanes::driver::Lanes;
pub(crate) use crate::lanes::window::HAS_ROOM_FOR_LANES;
pub(crate) use crate::lexer::cause::Cause;
pub(crate) use crate::lexer::checkpoint::Checkpoint;
pub(crate) use crate::lexer::chunked::Chunked;
pub(crate) use crate::lexer::direct::Direct;
pub(crate) use crate::lexer::hook::Hook;
pub(crate) use crate::lexer::iterator::{Lexer, lex, lex_into, lex_with};
pub(crate) use crate::lexer::modes::Action;
pub(crate) use crate::lexer::position::{Locator, Position};
pub(crate) use crate::lexer::reader::{Reader, lex_reader};
pub(crate) use crate::lexer::spanned::{LexError, Spanned};
pub(crate) use crate::lexer::token::Token;
pub(crate) use crate::predictive::{PredictiveParser, PredictiveTables};
pub(crate) use crate::run_end::run_end;
pub(crate) use crate::scan::decide::Condition;
pub(crate) use crate::scan::look_around::neighbor_before;
pub(crate) use crate::scan::memo::LONG_BACKTRACK;
pub(crate) use crate::scan::table::{Match, scan_by_table};
pub(crate) use crate::scan::word::{load_word, lower_case};
pub(crate) use crate::search::matches::Matches;
pub(crate) use crate::search::prefix::resolve_prefix;
pub(crate) use crate::skip::{skip_blocks, skip_bytes, skip_whole_blocks};
pub(crate) use crate::tape::Tape;
pub(crate) use crate::vector::Vector;
pub(crate) use crate::walk::bytes::walk_bytes;
pub(crate) use crate::walk::long::walk_long;
pub(crate) use crate::walk::text::walk_text;
