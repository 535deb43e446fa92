//! The tokens of rustc's lexer, in our terms.

use ra_ap_rustc_lexer::{
    DocStyle, FrontmatterAllowed, LiteralKind as L, TokenKind as T, strip_shebang, tokenize,
};
use rust_lexer::rust::{Kind, Token};

pub fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = Vec::from_iter(strip_shebang(source).map(|end| Token {
        kind: Kind::Shebang,
        start: 0,
        end,
    }));
    let mut start = tokens.first().map_or(0, |shebang| shebang.end);
    for token in tokenize(&source[start..], FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        tokens.push(Token {
            kind: kind(token.kind),
            start,
            end,
        });
        start = end;
    }
    tokens
}

fn kind(kind: T) -> Kind {
    macro_rules! by_name {
        ($($name:ident)*) => {
            match kind {
                $(T::$name => Kind::$name,)*
                _ => Kind::Error,
            }
        };
    }
    match kind {
        T::LineComment { doc_style: None } => Kind::LineComment,
        T::LineComment {
            doc_style: Some(DocStyle::Inner),
        } => Kind::InnerLineDoc,
        T::LineComment {
            doc_style: Some(DocStyle::Outer),
        } => Kind::OuterLineDoc,
        T::BlockComment {
            doc_style: None,
            terminated: true,
        } => Kind::BlockComment,
        T::BlockComment {
            doc_style: Some(DocStyle::Inner),
            terminated: true,
        } => Kind::InnerBlockDoc,
        T::BlockComment {
            doc_style: Some(DocStyle::Outer),
            terminated: true,
        } => Kind::OuterBlockDoc,
        T::ForcedKeywordIdent => Kind::ForcedKeyword,
        T::Lifetime {
            starts_with_number: false,
        } => Kind::Lifetime,
        T::Literal { kind, .. } => literal(kind),
        _ => by_name! {
            Whitespace Ident RawIdent UnknownPrefix UnknownPrefixLifetime RawLifetime
            GuardedStrPrefix Semi Comma Dot OpenParen CloseParen OpenBrace CloseBrace OpenBracket
            CloseBracket At Pound Tilde Question Colon Dollar Eq Bang Lt Gt Minus And Or Plus Star
            Slash Caret Percent
        },
    }
}

fn literal(kind: L) -> Kind {
    match kind {
        L::Int {
            empty_int: false, ..
        } => Kind::Int,
        L::Float {
            empty_exponent: false,
            ..
        } => Kind::Float,
        L::Char { terminated: true } => Kind::Char,
        L::Byte { terminated: true } => Kind::Byte,
        L::Str { terminated: true } => Kind::Str,
        L::ByteStr { terminated: true } => Kind::ByteStr,
        L::CStr { terminated: true } => Kind::CStr,
        L::RawStr { n_hashes: Some(_) } => Kind::RawStr,
        L::RawByteStr { n_hashes: Some(_) } => Kind::RawByteStr,
        L::RawCStr { n_hashes: Some(_) } => Kind::RawCStr,
        _ => Kind::Error,
    }
}
