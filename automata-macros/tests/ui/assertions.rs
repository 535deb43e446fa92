dfagen::dfa! {
    let decimal = r"[0-9]+\.[0-9]*";
    assert decimal == r"[0-9]*\.[0-9]*";
    assert decimal <= r"[0-9]+\.[0-9]+";
    assert "(?-u:.)" <= r"(?-u:[^\xFF])";
    assert decimal <= "[0-9.]+";
}

fn main() {}
