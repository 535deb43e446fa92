//! The trait `Source`.

use logos::Source;

#[test]
fn chunks_are_read_only_within_the_source() {
    let text = "aé";
    assert_eq!(text.read(1), Some(b"\xC3\xA9"));
    assert_eq!(text.read(2), Some(0xA9_u8));
    assert_eq!(text.read::<u8>(3), None);
    assert_eq!(text.as_bytes().read::<&[u8; 2]>(2), None);
    assert_eq!(String::from(text).read::<&[u8; 2]>(usize::MAX), None);
}

#[test]
fn only_text_has_boundaries_between_characters() {
    let (text, bytes) = (String::from("aé"), Vec::from("aé"));
    assert_eq!((text.slice(1..3), text.slice(1..2)), (Some("é"), None));
    assert_eq!(
        (bytes.slice(0..1), bytes.slice(1..4)),
        (Some(&b"a"[..]), None)
    );
    assert_eq!((text.find_boundary(2), bytes.find_boundary(2)), (3, 2));
    assert_eq!(
        [2, 3, 4].map(|index| text.is_boundary(index)),
        [false, true, false]
    );
    assert_eq!(
        [2, 3, 4].map(|index| bytes.is_boundary(index)),
        [true, true, false]
    );
    assert_eq!(Source::len(&text), 3);
}
