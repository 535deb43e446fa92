dfagen::dfa! {
    machine Clash(u32) -> u8 {
        start idle;
        idle -> idle: 5 | 10 => 0;
        idle -> busy: 10 => 1;
    }
    machine NoStart(u32) -> u8 { a -> a: 1 => 0; }
    machine NoOutput(u32) -> u8 { start a; a -> a: 1; }
    machine BothKinds(u32) -> u8 { start a => 1; a -> a: 1 => 0; }
    machine Sequence(u32) -> u8 { start a; a -> a: 1 2 => 0; }
    machine Accepting(u32) -> u8 { start a; accept a; }
}

// A machine that is in error still has its states and its methods.
fn main() {
    let _ = (Clash::new().step(5), ClashState::busy);
    let _ = (NoOutput::new().step(1), BothKinds::new().output());
}
