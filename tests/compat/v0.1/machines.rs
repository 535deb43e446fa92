//! The user's own symbols, and machines with outputs.

use super::Value;
use dfagen::dfa;

enum Message {
    Open,
    Data(u8),
    Key { code: u8 },
    Close,
}

mod codes {
    pub const ESCAPE: i32 = 27;
}

#[test]
fn own_symbols() {
    use Message::*;
    dfa! {
        let session = Message::Open (Message::Data(..) | Message::Key { .. })* Message::Close;
        assert session <= until(Message::Close);
        fn is_legal(&[Message]) -> bool = session+;
        fn leading(&[Message]) -> Option<usize> = prefix(symbol("Open") any);
        fn first(&[Message]) -> Option<Range<usize>> = find(Message::Close+);
        fn name(&[Message]) -> Option<u8> = match { Message::Open => 1, any => 2 };
        struct Session(&[Message]) = session;
        fn is_nested(&[Message]) -> bool = grammar { S -> Message::Open S* Message::Close; };
    }
    let messages = [Open, Data(1), Key { code: 2 }, Close];
    assert!(is_legal(&messages) && !is_legal(&messages[1..]));
    assert_eq!((leading(&messages), first(&messages), name(&[Open]), name(&[Close])), (Some(2), Some(3..4), Some(1), Some(2)));
    assert!(is_nested(&[Open, Open, Close, Close]) && !is_nested(&[Open, Open, Close]));
    has!(Session: Value + Default);
    let mut session = const { Session::new() };
    session.feed(&messages);
    assert!(session.is_match() && !session.is_dead());
}

#[test]
fn labels() {
    dfa! {
        const fn numbers(&[i32]) -> bool = 25 0b110 (-1) (1..=5) codes::ESCAPE;
        fn flags(&[bool]) -> bool = true false*;
        fn names(&[&str]) -> bool = symbol("open") symbol("close");
        fn characters(&[char]) -> bool = 'a' "[b-z]+";
        fn pays(&[u32]) -> bool = include("compat/v0.1/files/coins.csv");
        fn pays_as_text(&str) -> bool = include("compat/v0.1/files/coins.csv");
    }
    const _: () = assert!(numbers(&[25, 6, -1, 3, 27]) && !numbers(&[25, 6, -1, 6, 27]));
    assert!(flags(&[true, false]) && !flags(&[false]));
    assert!(names(&["open", "close"]) && !names(&["open", "shut"]));
    assert!(characters(&['a', 'b']) && !characters(&['a', 'a']));
    assert!(pays(&[5, 10]) && !pays(&[10]) && pays_as_text("5 10") && !pays_as_text("510"));
}

#[test]
fn mealy() {
    dfa! {
        #[derive(PartialOrd)]
        pub machine Door(Message) -> &'static str {
            start Shut;
            Shut -> "wide open": Message::Open | Message::Key { .. } => "creak";
            "wide open" -> 25: Message::Close => "bang";
            "wide open" -> "wide open": _ => "";
            25 -> Shut: any - Message::Open => "click";
        }
        machine Blink(u8) -> bool { start A; A -> B: 0 => true; B -> C: 0 => false; C -> B: 0 => true; }
        machine Edges(char) -> char = include("compat/v0.1/files/mealy.tsv");
    }
    has!(Door: Value + Default + PartialOrd);
    has!(DoorState: Value + PartialOrd);
    const _: () = assert!(matches!(Door::from_state(DoorState::S25).state(), DoorState::S25));
    let mut door = const { Door::new() };
    assert_eq!((door.step(Message::Close), door.state()), (None, DoorState::Shut));
    assert_eq!((door.step(Message::Open), door.state()), (Some("creak"), DoorState::wide_open));
    assert_eq!([door.step(Message::Data(0)), door.step(Message::Close)], [Some(""), Some("bang")]);
    assert_eq!(BlinkState::C, BlinkState::A);
    assert_eq!(Edges::new().step('1'), Some('u'));
}

#[test]
fn moore() {
    dfa! {
        machine Parity(char) -> bool {
            start Even => true;
            state Odd => false;
            Even -> Odd: '1';
            Odd -> Even: '1';
        }
    }
    let mut parity = Parity::default();
    assert_eq!((parity.output(), parity.step('1'), parity.output()), (true, Some(false), false));
}
