//! The message of a conversion that failed. A `LexError` holds it without the heap.

/// With more, Clippy would warn of each function of the user's that returns a `LexError`.
const LONGEST_MESSAGE: usize = 78;
const ELLIPSIS: &str = "…";

/// What a conversion that failed has said. If that is more than 78 bytes, it ends in `…`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Message {
    length: u8,
    bytes: [u8; LONGEST_MESSAGE],
}

impl Message {
    #[cold]
    #[inline(never)]
    pub(crate) fn of(error: &dyn ::core::fmt::Display) -> Self {
        let (length, bytes) = (0, [0; LONGEST_MESSAGE]);
        let mut writer = MessageWriter(Self { length, bytes });
        if ::core::fmt::write(&mut writer, ::core::format_args!("{error}")).is_err() {
            let room = LONGEST_MESSAGE - ELLIPSIS.len();
            let mut kept = room.min(writer.0.as_str().len());
            while !writer.0.as_str().is_char_boundary(kept) {
                kept -= 1;
            }
            writer.0.length = kept as u8;
            writer.append(ELLIPSIS);
        }
        writer.0
    }

    /// Its text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        ::core::str::from_utf8(&self.bytes[..usize::from(self.length)]).unwrap_or_default()
    }
}

impl ::core::fmt::Debug for Message {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        ::core::fmt::Debug::fmt(self.as_str(), f)
    }
}

struct MessageWriter(Message);

impl MessageWriter {
    /// Tells whether there was room.
    #[inline]
    fn append(&mut self, text: &str) -> bool {
        let Message { length, bytes } = &mut self.0;
        let Some(room) = bytes[usize::from(*length)..].get_mut(..text.len()) else {
            return false;
        };
        room.copy_from_slice(text.as_bytes());
        *length += text.len() as u8;
        true
    }
}

impl ::core::fmt::Write for MessageWriter {
    #[inline]
    fn write_str(&mut self, text: &str) -> ::core::fmt::Result {
        for character in text.chars() {
            if !self.append(character.encode_utf8(&mut [0; 4])) {
                return Err(::core::fmt::Error);
            }
        }
        Ok(())
    }
}
