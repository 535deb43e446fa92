//! The program whose instructions callgrind counts. The tests append the type `Source`, the
//! function `view` that makes one of bytes, the hooks, and a lexer in two modules, `auto` and
//! `jumps`.
//!
//! A request on standard input is a line `MODULE ROUTE STRIDE LENGTH`, and then that many bytes.
//! The answer is a line with a sum of the tokens. Callgrind has written its count by then.

use std::hint::black_box;
use std::io::{self, BufRead, Read};

/// A way through a lexer, which takes a source and a stride.
type Route = fn(&Source, usize) -> usize;

/// Callgrind counts what happens within a call of this function, which it knows by name.
#[unsafe(no_mangle)]
#[inline(never)]
fn counted_run(route: Route, source: &Source, stride: usize) -> usize {
    black_box(route(source, stride))
}

fn main() {
    let mut requests = io::stdin().lock();
    let mut line = String::new();
    while requests.read_line(&mut line).unwrap() > 0 {
        let words: Vec<_> = line.split_whitespace().collect();
        let [module, route, stride, length] = words[..] else {
            panic!("{line:?} is no request");
        };
        let route = match module {
            "auto" => auto::routes::named(route),
            "jumps" => jumps::routes::named(route),
            _ => panic!("there is no module {module}"),
        };
        let mut input = vec![0; length.parse().unwrap()];
        requests.read_exact(&mut input).unwrap();
        let sum = counted_run(black_box(route), view(&input), stride.parse().unwrap());
        println!("{sum}");
        line.clear();
    }
}
