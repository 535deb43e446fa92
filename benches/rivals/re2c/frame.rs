pub fn fill(text: &std::ffi::CStr, tokens: &mut Vec<crate::Token>) {
    // re2c reads without bounds checks. No rule goes past the NUL that ends `text`.
    let yyinput = text.to_bytes_with_nul();
    let (mut yycursor, mut yymarker) = (0, 0);
    'lex: loop {
        let start = yycursor;
        let kind = 'token: {
            /*!re2c
            re2c:api = simple;
            re2c:YYCTYPE = u8;
            re2c:yyfill:enable = 0;
            RULES
            [\x00] { return; }
            [\xc0-\xff] [\x80-\xbf]* { EMIT(Error) }
            * { EMIT(Error) }
            */
        };
        tokens.push(crate::Token { start, end: yycursor, kind });
    }
}
