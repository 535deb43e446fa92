dfagen::dfa! {
    lexer shapes(&str) {
        token Int(u8) = "[0-9]+";
        token Int(u16) = "0x[0-9]+";
        token Pair(u8, u8) = "1,1";
        token Size(n: u32, u8) = "(?<n>1)px";
        token Name = "[a-z]+" => value(str::len);
        skip ' ' => value(str::len);
        token Twice(u8) = '2' => value(f), try_value(g);
        token Indent => push(main);
    }
    lexer two_values(&str) {
        token Int(u8) = "[0-9]+";
        skip '#' => goto(hex);
        mode hex { token Int = "[0-9a-f]+" => try_value(|text| u8::from_str_radix(text, 16)); }
    }
    #[dfa(kind_traits, read, errors = "all")]
    lexer declarations(&str) {
        state &str;
        error Box<dyn std::error::Error>;
        error u8;
        literal ALL = "all";
        pub token Word = "[a-z]+";
    }
}

fn main() {
    let _ = shapes::lex("").values().next();
    let _ = two_values::Value::Int(1);
}
