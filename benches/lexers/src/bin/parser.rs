//! One recursive-descent parser for Protobuf, over dfagen and over logos.

use anyhow::bail;
use dfagen_bench::Topic;
use dfagen_bench::inputs::GRPC_SOURCES;
use dfagen_bench_lexers::{against_variants, plain};
use dfagen_bench_rivals::parser::{self, Parsed};
use dfagen_bench_rivals::protobuf::PARSERS;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/protobuf.rs"));

fn parse(text: &str) -> Parsed {
    parser::parse(text, protobuf::lex(text).map(plain!(protobuf)))
}

fn main() -> ExitCode {
    dfagen_bench::run(|bench| {
        let mut cases = Vec::new();
        if bench.files().is_empty() {
            cases.push((
                format!("{}, file by file", GRPC_SOURCES.name()),
                GRPC_SOURCES.read_files()?,
            ));
        }
        for input in bench.inputs(&[GRPC_SOURCES])? {
            cases.push((input.name, vec![input.text]));
        }
        for (case, texts) in cases {
            let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
            // Two parsers that gave up at the same place would agree, and do little work.
            for text in &texts {
                if let Err(error) = parse(text) {
                    bail!("cannot parse {case} at `{:.60}`", &text[error.offset..]);
                }
            }
            against_variants(bench, Topic::Parser, &case, &texts, parse, PARSERS)?;
        }
        Ok(())
    })
}
